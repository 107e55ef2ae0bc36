// Icons at a tile's sizes. Those that would be a blob when small are redrawn here, replaced or left out.
import { Bitmap } from '../../graphics/bitmap';
import { renderIcon } from '../../graphics/icons/icons';
import { doubled } from './faces';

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

const TINY_CLOUD = '....####.... ...######... .##########. ############ .##########.';
const TINY_SUN =
  '.....#..... .#.......#. ....###.... ...#####... ...#####... #..#####..# ....###.... .#.......#. .....#.....';
const TINY_RISING_SUN = '..###. .##### .##### ...### ....#.';
const TINY_DROP = '.# #.';

/** The same for the size of a label's icon. */
// prettier-ignore
const TINY_WEATHER: typeof WEATHER = {
  sunny: [[TINY_SUN, 0, 1]],
  cloudy: [[TINY_CLOUD, 0, 4]],
  'partly-cloudy': [[TINY_RISING_SUN, 6, 1], [TINY_CLOUD, 0, 6]],
  rainy: [[TINY_CLOUD, 0, 1], [DROP, 2, 7], [DROP, 5, 7], [DROP, 8, 7]],
  pouring: [[TINY_CLOUD, 0, 1], [DROP, 0, 7], [DROP, 3, 7], [DROP, 6, 7], [DROP, 9, 7]],
  snowy: [[TINY_CLOUD, 0, 1], [FLAKE, 2, 7], [FLAKE, 7, 8]],
  'snowy-rainy': [[TINY_CLOUD, 0, 1], [DROP, 2, 7], [FLAKE, 7, 8]],
  lightning: [[TINY_CLOUD, 0, 0], [BOLT, 3, 6]],
  'lightning-rainy': [[TINY_CLOUD, 0, 0], [TINY_DROP, 0, 7], [BOLT, 3, 6], [TINY_DROP, 10, 7]],
  fog: [[TINY_CLOUD, 0, 1], [MIST, 0, 7], [MIST, 0, 9]],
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
  const [parts, side] = size === 12 ? [TINY_WEATHER, 12] : [WEATHER, 16];
  if (weather === shown || !Object.hasOwn(parts, weather) || ![12, 16, 32].includes(size))
    return renderIcon(shown, size);
  const icon = new Bitmap(side, side);
  for (const [part, left, top] of parts[weather]) icon.draw(dotsOf(part), left, top, 'light');
  return size === side ? icon : doubled(icon);
}

/** An hourglass, which marks a stale value. No icon is this small. */
export const STALE_MARK = dotsOf('##### #...# .#.#. ..#.. .#.#. ##### #####');
