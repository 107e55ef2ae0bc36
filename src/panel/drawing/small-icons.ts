// Icons at a tile's sizes. Those that would be a blob when small are redrawn here, replaced or left out.
import { Bitmap } from '../../graphics/bitmap';
import { renderIcon } from '../../graphics/icons/icons';
import { doubled } from './faces';

const REDRAWN_SIZE = 16;

/** From rows of `#` and `.` between spaces. */
function dotsOf(text: string): Bitmap {
  const rows = text.trim().split(/\s+/);
  return new Bitmap(
    rows[0].length,
    rows.length,
    Uint8Array.from(rows.join(''), (dot) => +(dot === '#')),
  );
}

const CLOUD = `
  ......####......
  .....######.....
  ....########....
  ..###########...
  .##############.
  ################
  ################
  ################
  .##############.`;
const SMALL_CLOUD = `
  .....####.....
  ....######....
  ..#########...
  .############.
  ##############
  ##############
  .############.`;
const SUN = `
  .......#.......
  .......#.......
  ..#.........#..
  ...#..###..#...
  .....#####.....
  ....#######....
  ....#######....
  ##..#######..##
  ....#######....
  .....#####.....
  ...#..###..#...
  ..#.........#..
  .......#.......
  .......#.......`;
const RISING_SUN = `
  .....#.....
  .#.......#.
  ....###....
  ...#####...
  #..#####..#
  ......##...`;
const SMALL_MOON = '..##.. .##... .##... .###.# ..####';
const DROP = '.# .# #. #.';
const FLAKE = '.#. #.# .#.';
const BOLT = '..##. .##.. ##### ..##. .##.. .#...';
const MIST = '############';

/** The parts of each icon, with their left and top. */
// prettier-ignore
const WEATHER: Readonly<Record<string, readonly (readonly [string, number, number])[]>> = {
  sunny: [[SUN, 0, 1]],
  cloudy: [[CLOUD, 0, 3]],
  'partly-cloudy': [[RISING_SUN, 5, 1], [SMALL_CLOUD, 0, 7]],
  'night-partly-cloudy': [[SMALL_MOON, 9, 1], [SMALL_CLOUD, 0, 7]],
  rainy: [[CLOUD, 0, 1], [DROP, 3, 11], [DROP, 7, 11], [DROP, 11, 11]],
  pouring: [[CLOUD, 0, 1], [DROP, 1, 11], [DROP, 4, 12], [DROP, 7, 11], [DROP, 10, 12], [DROP, 13, 11]],
  snowy: [[CLOUD, 0, 1], [FLAKE, 1, 11], [FLAKE, 6, 13], [FLAKE, 11, 11]],
  'snowy-rainy': [[CLOUD, 0, 1], [DROP, 2, 11], [FLAKE, 6, 12], [DROP, 11, 11]],
  lightning: [[CLOUD, 0, 0], [BOLT, 5, 10]],
  'lightning-rainy': [[CLOUD, 0, 0], [DROP, 1, 11], [BOLT, 5, 10], [DROP, 12, 11]],
  fog: [[CLOUD, 0, 1], [MIST, 1, 11], [MIST, 3, 13]],
};

/** What stands in for an icon below 20 dots. */
const SIMPLER = new Map([
  ['water-percent', 'water'],
  ['water-thermometer', 'water'],
  ['account-off-outline', 'account-outline'],
  ['molecule-co2', 'weather-windy'],
  ['gauge', 'speedometer'],
  ['thermostat', 'thermometer'],
  ['white-balance-sunny', 'weather-sunny'],
]);

/** `isChosen` says that the user named this icon, so that no other may stand in for it. */
export function tileIcon(name: string, size: number, isChosen = false): Bitmap {
  const shown = size < 20 && !isChosen ? (SIMPLER.get(name) ?? name) : name;
  const weather = shown.replace(/^(?:mdi:)?weather-/, '');
  const isRedrawn =
    weather !== shown &&
    Object.hasOwn(WEATHER, weather) &&
    (size === REDRAWN_SIZE || size === 2 * REDRAWN_SIZE);
  if (!isRedrawn) return renderIcon(shown, size);
  const icon = new Bitmap(REDRAWN_SIZE, REDRAWN_SIZE);
  for (const [part, left, top] of WEATHER[weather]) icon.draw(dotsOf(part), left, top, 'light');
  return size === REDRAWN_SIZE ? icon : doubled(icon);
}

/** An hourglass, which marks a stale value. No icon is this small. */
export const STALE_MARK = dotsOf('##### #...# .#.#. ..#.. .#.#. ##### #####');
