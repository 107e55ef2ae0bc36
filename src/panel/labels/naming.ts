// Works out what each tile's label must say, so that no two devices, and no two values of a device, have the same.
import { findNoun } from '../meaning/measures';
import { namesOf } from '../meaning/names';
import type { Tile } from '../tile';

export interface Naming {
  /** The same for all values of one device. Absent if there is no device, or the user has given a label. */
  readonly deviceKey?: string;
  readonly device: string;
  /** The value's own name, and a shorter form of it. */
  readonly name: string;
  readonly short: string;
  /** Whether the unit or the state says all that the name does, as °C does for "temperature". */
  readonly unitSaysIt: boolean;
  /** Whether the name must be shown, as the device alone could mean another value. */
  readonly needsName: boolean;
}

interface Draft extends Pick<Naming, 'unitSaysIt'> {
  readonly topic: string;
  readonly key: string;
  readonly path: readonly string[];
  readonly unit?: string;
  readonly isBattery: boolean;
  device: string;
  name: string;
  short: string;
}

/** Measures whose unit others have too. */
const SHARED_UNIT =
  /set ?point|dew|target|battery|batt|soc|moisture|position|brightness|progress|cpu|gust|voc|pm\d/;

/** States whose own word says what is sensed. */
const SELF_NAMING = ['motion', 'smoke', 'present'];

export const joined = (...parts: string[]): string => parts.filter(Boolean).join(' ');

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item).toLowerCase();
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

function draftOf({ entryOrBlank: entry, meaning }: Tile): Draft {
  const { device, deviceKey, path, ...own } = namesOf(entry);
  const sensed = meaning.type === 'state' ? SELF_NAMING.find((key) => key === meaning.states[1]) : undefined;
  // "Hall motion occupancy" says it twice.
  const { name, short } = sensed && device.toLowerCase().includes(sensed) ? { name: '', short: '' } : own;
  const unit = meaning.type === 'number' ? meaning.unit : undefined;
  const noun = findNoun(name.toLowerCase().split(' '));
  const isPlainMeasure =
    noun?.start === 0 && noun.qualifiers.length === 0 && !SHARED_UNIT.test(name.toLowerCase());
  return {
    topic: entry.topic,
    key: device ? deviceKey : `topic ${entry.topic}`,
    device,
    name: name || (device ? '' : entry.topic),
    short: short || (device ? '' : entry.topic),
    path,
    unit,
    unitSaysIt:
      device !== '' &&
      (name === '' ||
        (sensed !== undefined && !name.includes(' ')) ||
        (unit !== undefined && isPlainMeasure)),
    isBattery: meaning.icon?.startsWith('battery') === true,
  };
}

/** Words that stand before the measure in all of a device's names are said once, as part of the device's name. */
function moveSharedStart(values: readonly Draft[]): void {
  const names = values.map(({ name }) => name.split(' '));
  const starts = names.map((words) => findNoun(words.map((word) => word.toLowerCase()))?.start ?? 0);
  let count = 0;
  while (names.every((words, index) => count < starts[index] && words[count] === names[0][count])) count++;
  if (values.length < 2 || count === 0) return;
  const rest = (name: string): string => name.split(' ').slice(count).join(' ');
  for (const draft of values) {
    draft.device = joined(draft.device, ...names[0].slice(0, count));
    draft.name = rest(draft.name);
    draft.short = rest(draft.short);
  }
}

/** For each of some namesakes, a word or two of its topic that sets it apart; failing that, a number. */
function differences(namesakes: readonly Draft[]): string[] {
  const paths = namesakes.map(({ path }) => path.map((word) => word.toLowerCase()));
  const counts = new Map<string, number>();
  for (const word of paths.flatMap((path) => [...new Set(path)]))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  const own = namesakes.map(({ path, device, name }) => {
    const said = joined(device, name).toLowerCase().split(' ');
    const differs = (word: string): boolean => counts.get(word) !== paths.length && !said.includes(word);
    return [...new Set(path)].filter((word) => differs(word.toLowerCase()));
  });
  for (const length of [1, 2, 3]) {
    const words = own.map((list) => list.slice(0, length).join(' '));
    if (new Set(words.map((word) => word.toLowerCase())).size === words.length) return words;
  }
  return namesakes.map((_, index) => `${index + 1}`);
}

function tellApart(drafts: readonly Draft[]): void {
  const withDevice = drafts.filter(({ device }) => device !== '');
  for (const namesakes of groupBy(withDevice, ({ device }) => device)) {
    const devices = groupBy(namesakes, ({ key }) => key);
    // Devices of one name need no more words if each has one value, and those have different names.
    const namesDiffer = groupBy(namesakes, ({ name }) => name).length === namesakes.length;
    if (devices.length === 1 || (namesDiffer && devices.length === namesakes.length)) continue;
    differences(devices.map(([first]) => first)).forEach((words, index) => {
      for (const draft of devices[index]) draft.device = joined(draft.device, words);
    });
  }
  for (const namesakes of groupBy(drafts, ({ device, name }) => joined(device, name))) {
    if (namesakes.length === 1) continue;
    differences(namesakes).forEach((words, index) => {
      const draft = namesakes[index];
      Object.assign(draft, {
        name: joined(draft.name, words),
        short: joined(draft.short, words),
        unitSaysIt: false,
      });
    });
  }
}

/** The naming of each topic among some tiles. */
export function nameTiles(tiles: readonly Tile[]): Map<string, Naming> {
  const byTopic = new Map(tiles.map((tile) => [tile.entryOrBlank.topic, tile]));
  const drafts = Array.from(byTopic.values(), draftOf);
  groupBy(drafts, ({ key }) => key).forEach(moveSharedStart);
  tellApart(drafts);
  const namings = new Map<string, Naming>();
  for (const namesakes of groupBy(drafts, ({ device, key }) => device || key)) {
    const isOneDevice = namesakes.every(({ key }) => key === namesakes[0].key);
    const unitCounts = new Map<string | undefined, number>();
    for (const { unit } of namesakes.filter(({ unitSaysIt }) => unitSaysIt))
      unitCounts.set(unit, (unitCounts.get(unit) ?? 0) + 1);
    for (const { topic, key, device, name, short, unit, isBattery, unitSaysIt: alone } of namesakes) {
      const unitSaysIt = alone && (name === '' || (isOneDevice && unitCounts.get(unit) === 1));
      // "Landing smoke 100 %" must not be all that is said of a battery.
      const needsName = !unitSaysIt && (device === '' || namesakes.length > 1 || isBattery);
      namings.set(topic, { deviceKey: device ? key : undefined, device, name, short, unitSaysIt, needsName });
    }
  }
  return namings;
}
