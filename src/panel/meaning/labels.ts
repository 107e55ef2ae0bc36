import { splitUnit } from './named-unit';
import { findQuantity } from './quantities';
import { capitalised, splitWords, wordsOf } from './words';

export interface Label {
  /** The fullest first. A tile shows the first that fits. */
  readonly wordings: readonly string[];
  /** A still shorter one, which leaves it to the icon to tell a room's temperature from its humidity. */
  readonly besideIcon?: string;
}

export interface Labelled {
  readonly topic: string;
  /** The source's own name for it. */
  readonly name?: string;
}

interface Naming {
  /** What it belongs to: "Living room". */
  readonly subject: string;
  /** What is measured, if that is known: "temperature". */
  readonly measure: string;
  readonly short: string;
  readonly icon?: string;
}

/** Levels of a topic that say nothing about which value it is. */
const FILLER =
  /^(?:home|house|homie|homeassistant|zigbee2mqtt|z2m|tasmota|esphome|shellies|tele|stat|(?:binary_)?sensors?|devices?|state|status|value|val|data|contact)$/i;
const TASMOTA_SENSOR = /^(.*)\/SENSOR\/(?:.+\/)?([^/]*[^/\d][^/]*(?:\/\d+)?)$/;
const TASMOTA_RELAY = /(?:^|\/)stat((?:\/.+)?)\/POWER(\d*)$/;
const ESPHOME_COMPONENT =
  /\/(?:switch|text_sensor|number|select|light|fan|cover|lock|valve)(?=\/[^/]+(?:\/state){1,2}$)/;
const ENTITY_ID = /^[a-z_]+\.(?=[a-z\d_]+$)/;
/** "Front" alone is not a label. */
const NO_PLACE = /^(?:front|back|side|main|left|right)$/i;
/** What a device is called for being a sensor. "Living room climate" is in the living room. */
const DEVICE_WORDS =
  /(?: (?:sensor|multisensor|detector|thermometer|climate|temperature|temp|humidity|and|motion|presence))+$/i;
const SYMBOLS = /^(?:co2|voc|tvoc|pm\d+|uvi?|cpu|ram|pv|ev|tv|ups|nas|rssi|soc|l\d)$/i;

/** Words in the case of a sentence. A device's long address keeps its end, where addresses differ. */
function phrase(text: string): string[] {
  return splitWords(text.replace(/0x[\da-f]{12}(?=[\da-f]{4})/gi, '').replace(/pm2[._]5/gi, 'pm25')).map(
    (word) => {
      if (/^pm25$/i.test(word)) return 'PM2.5';
      if (SYMBOLS.test(word)) return word.toUpperCase();
      return /^\p{Lu}(?:\p{Ll}+|\p{Lu}{3,})$/u.test(word) ? word.toLowerCase() : word;
    },
  );
}

function topicWords(topic: string): string[] {
  const path = splitUnit(topic)
    .bare.replace(ESPHOME_COMPONENT, '')
    .replace(ENTITY_ID, '')
    .replace(TASMOTA_SENSOR, '$1/$2')
    .replace(TASMOTA_RELAY, '$1 $2')
    .replace(/\/(\d+)(?=\/|$)/g, ' $1');
  const levels = path.split('/').filter((level) => level !== '');
  const telling = levels.filter((level) => !FILLER.test(level));
  const chosen = (telling.length > 0 ? telling : levels).slice(-2);
  if (chosen.length === 2 && isMeasure(wordsOf(chosen[0])) && !isMeasure(wordsOf(chosen[1])))
    chosen.reverse();
  const words = chosen.flatMap(phrase);
  // "Kitchen sensor humidity" says no more than "Kitchen humidity", but "Sensor 2" needs its word.
  const isIdle = (word: string, index: number): boolean =>
    /^(?:sensor|state|contact)$/.test(word)
      ? index > 0
      : words.lastIndexOf(word) !== index && !/^\d/.test(word);
  return words.filter((word, index) => !isIdle(word, index));
}

/** Whether some words are the name of what has such a value, and no more. */
function names(words: string[], value: number | boolean): boolean {
  return findQuantity(words, value)?.names.includes(words.join(' ')) ?? false;
}

const isMeasure = (words: string[]): boolean => names(words, NaN);

function naming({ topic, name }: Labelled): Naming {
  const words = name ? name.split(/\s+/) : topicWords(topic);
  const lower = words.map((word) => word.toLowerCase());
  const count =
    [3, 2, 1].find(
      (last) => words.length >= last && (isMeasure(lower.slice(-last)) || names(lower.slice(-last), true)),
    ) ?? 0;
  const measure = words.slice(words.length - count).join(' ');
  const quantity =
    count > 0 ? findQuantity(lower.slice(-count), isMeasure(lower.slice(-count)) ? NaN : true) : undefined;
  return {
    subject: words.slice(0, words.length - count).join(' '),
    measure,
    short: quantity?.short ?? measure,
    icon: quantity?.icon,
  };
}

const join = (...parts: string[]): string => capitalised(parts.filter(Boolean).join(' '));

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item).toLowerCase();
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Adds to each subject the words of its topic that not all of its namesakes have. */
function tellApart(namesakes: { topic: string; naming: Naming }[]): void {
  const words = namesakes.map(({ topic }) => new Set(phrase(topic)));
  const shared = new Set([...words[0]].filter((word) => words.every((others) => others.has(word))));
  namesakes.forEach((one, index) => {
    const own = [...words[index]].filter((word) => !shared.has(word)).slice(0, 2);
    one.naming = { ...one.naming, subject: [one.naming.subject, ...own].join(' ').trim() };
  });
}

function placeOf(subject: string): string {
  const place = subject.replace(DEVICE_WORDS, '');
  return NO_PLACE.test(place) ? subject : place;
}

const namings = new WeakMap<Labelled, Naming>();

/** A label for each of some values, chosen so that no two read the same. */
export function labelsFor(items: readonly Labelled[]): Label[] {
  const all = items.map((item) => {
    if (!namings.has(item)) namings.set(item, naming(item));
    return { topic: item.topic, naming: namings.get(item) as Naming };
  });
  for (const group of groupBy(all, ({ naming }) => join(naming.subject, naming.measure)).values()) {
    if (group.length > 1) tellApart(group);
  }
  const bySubject = groupBy(all, ({ naming }) => naming.subject);
  const byLook = groupBy(all, ({ naming }) => `${naming.icon} ${naming.subject}`);
  const byPlace = groupBy(all, ({ naming }) => placeOf(naming.subject));
  const count = (groups: Map<string, unknown[]>, key: string): number =>
    groups.get(key.toLowerCase())?.length ?? 0;
  return all.map(({ topic, naming: { subject, measure, short, icon } }) => {
    const full = join(subject, measure) || topic;
    const sharing = count(bySubject, subject);
    const brief = count(byPlace, placeOf(subject)) === sharing ? placeOf(subject) : subject;
    const place = subject && measure && !NO_PLACE.test(brief) ? join(brief) : undefined;
    // "Landing smoke 100 %" must not be all that is said of a battery.
    if (place && sharing === 1 && icon !== 'battery') return { wordings: [full, join(subject), place] };
    const iconTells = count(byLook, `${icon} ${subject}`) === 1;
    return { wordings: [full, join(brief, short) || full], besideIcon: iconTells ? place : undefined };
  });
}
