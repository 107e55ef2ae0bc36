// Names a value and the device that it belongs to, from what its source declares or else from its topic.
import { boundedCache } from '../../base/bounded-cache';
import type { Reading } from '../reading/reading';
import { findMention, findNoun } from './measures';
import { thingOfName } from './two-states';
import { splitSpeltUnit } from './units';
import { capitalised, splitWords } from './words';

export type Named = Pick<Reading, 'topic' | 'source' | 'alias' | 'field' | 'device' | 'deviceId' | 'name'>;

export interface Names {
  /** "Living room", or empty. */
  readonly device: string;
  /** The same for the values of one device, and different for two devices of one name. */
  readonly deviceKey: string;
  /** "temperature"; empty if the value is the state of the device itself. */
  readonly name: string;
  /** A shorter form of the name, or the name. */
  readonly short: string;
  /** The words of the topic, for telling apart values that have the same names. */
  readonly path: readonly string[];
}

/** Last levels that only say "this is the value", or which of several. The level before is the value's own name. */
const VALUE_LEVEL = /^(?:state|value|val|get|level|\d\d?)?$/i;
const UNIT_FIELD = /(?<=\/)[^/]{1,40}\/(?:[cf]|mps|mph|kph|knots|mm|in)$/i;
/** Levels that do not say which value it is. */
const FILLER = new RegExp(
  '^(?:home|house|homie|homeassistant|zigbee2mqtt|z2m|zwave|tasmota|esphome|shellies|tele|stat|\\w*mqtt|' +
    '(?:binary_|text_)?sensors?|devices?|states?|status|\\w*values|value|val|get|(?:last|dashboard_|sensor_?)?data|obs|loop|report|json|payload|decoded(?:_payload)?|object|' +
    'uplink_message|up|events?|telemetry|readings?|measurements?|state_?(?:name|text)|attr(?:ibute)?s?|(?:get_?)?realtime|properties|params|result|fields|context|' +
    'stats|info|components|(?:last_?known|current)_?state|\\w*data_?points|main|contact|\\d{4,}|)$',
  'i',
);
/** Levels that name a part of a device, and not the device. */
const PART = /^(?:ac|dc|l\d|pv ?\d|s0|(?:phase|ch|channel)[ _]?\w|in|out|total|current|\d{1,3})(?: \d+)*$/i;
/** Levels that a system puts between the device and the value. */
const STRUCTURE: readonly [RegExp, string][] = [
  [/^[a-z_]+\.(?=[a-z\d_]+(?:\/|$))/, ''],
  [/\/(?:switch|number|select|light|fan|cover|lock|valve|climate)(?=\/[^/]+(?:\/state){1,2}$)/, ''],
  [/\/SENSOR\/(?:[^/]+\/)+(?=[^/]*[^/\d])/, '/'],
  [/(?:^|\/)stat(\/.+)?\/POWER(\d*)$/, '$1 $2'],
  [/(?<=\p{L})\/\d{2,3}\/\d\/(?:currentValue$|(?=value\/\d+$))/u, '/'],
  [/^(?:[^/]*\/){0,4}?([^/]+)\/[^/]+\/endpoint_\d+\/(?:currentValue$)?/, '$1/'],
];
const SYMBOL = /^(?:co2|voc|tvoc|pm\d+|uvi?|cpu|ram|pv|ev|tv|ups|nas|rssi|soc|ac|dc|l\d)$/i;
const LONG_ADDRESS = /(?<![\da-z])(?:0x)?(?=[a-f]*\d)[\da-f]{8,}([\da-f]{4})(?![\da-z])/gi;
const CACHED_NAMES = 4000;

const lowerCase = (words: readonly string[]): string[] => words.map((word) => word.toLowerCase());

/** Words as they stand in a sentence. */
function inSentence(words: readonly string[]): string[] {
  return words.map((word) => {
    if (/^pm25$/i.test(word)) return 'PM2.5';
    if (SYMBOL.test(word)) return word.toUpperCase();
    return /^\p{Lu}(?:\p{Ll}+|\p{Lu}{3,})$/u.test(word) ? word.toLowerCase() : word;
  });
}

/** A name in words, if it is written as an identifier. A long address keeps its end, where addresses differ. */
export function readable(name: string): string {
  const short = name.replace(/(?<=\b[\da-f]{2}):(?=[\da-f]{2}\b)/gi, '').replace(LONG_ADDRESS, '$1');
  return /\s/.test(short) ? short : inSentence(splitWords(short)).join(' ');
}

/** The value's own name as its source writes it. Only this name may give a unit or a state. */
export function ownName({ topic, source, alias, field, device, name }: Named): string {
  if (name !== undefined) return name || (device ?? '');
  // In `{temp: {c: 20}}`, the field is only the unit.
  const [ending] = (source !== undefined && UNIT_FIELD.exec(topic)) || [];
  if (ending && splitSpeltUnit(ending).unit) return ending;
  const isOwn = (level: string): boolean => !VALUE_LEVEL.test(level);
  return field?.split('/').findLast(isOwn) ?? device ?? (alias ?? topic).split('/').findLast(isOwn) ?? '';
}

/** The telling levels of a topic, each as words, with a number joined to the level before it. */
function levelsOf(topic: string): string[][] {
  const path = STRUCTURE.reduce((text, [pattern, instead]) => text.replace(pattern, instead), topic);
  const all = path.split('/');
  const telling = all.filter((level) => !FILLER.test(level));
  const joined = (telling.length > 0 ? telling : all).join('/').replace(/\/(\d+)(?=\/|$)/g, ' $1');
  return joined
    .split('/')
    .map((level) => splitWords(readable(level)))
    .filter((words) => words.length > 0);
}

/** Splits "Living room temperature" before the measure that it ends in. */
function splitAtMeasure(words: readonly string[]): [string[], string[]] {
  const start = findNoun(lowerCase(words))?.start ?? words.length;
  return [words.slice(0, start), words.slice(start)];
}

function isMeasure(words: readonly string[]): boolean {
  return findNoun(lowerCase(words))?.start === 0;
}

function fromTopic(topic: string): [device: string[], name: string[]] {
  const levels = levelsOf(topic);
  // In "humidity/percent", the last level is only the unit.
  const [before = [], last = []] = levels.slice(-2);
  if (
    last.length === 1 &&
    splitSpeltUnit([...before, ...last].join(' ')).words.length === before.length &&
    findNoun(lowerCase(before))
  )
    levels.pop();
  const own = inSentence(splitSpeltUnit(levels.pop()?.join(' ') ?? '').words);
  // "temperature/attic" is the attic's temperature.
  if (
    levels.length === 1 &&
    isMeasure(levels[0]) &&
    !findMention(lowerCase(own)) &&
    !PART.test(own.join(' '))
  )
    return [own, levels[0]];
  const parts: string[] = [];
  const isPart = (words: string[]): boolean =>
    PART.test(words.join(' ')) || (isMeasure(words) && !/^\d+$/.test(words.at(-1) ?? ''));
  while (levels.length > 1 && isPart(levels[levels.length - 1])) parts.unshift(...(levels.pop() ?? []));
  const device = levels.pop();
  // An address is no name by itself.
  if (device && /^(?=.*\d)[\da-f]{4,}$/i.test(device.join(''))) device.unshift(...(levels.pop() ?? []));
  return device ? [device, [...parts, ...own]] : splitAtMeasure(own);
}

function split({ topic, alias, field, device, name }: Named): [device: string[], name: string[]] {
  const wordsIn = (text: string): string[] => text.split(/\s+/).filter(Boolean);
  if (device === undefined) {
    if (name !== undefined) return splitAtMeasure(wordsIn(name));
    // With an alias, the topic has an id in it, which is a poor name.
    return fromTopic(
      alias === undefined ? topic : `${alias.replace(/\/\d+$/, field ? '' : '$&')}/${field ?? ''}`,
    );
  }
  if (name !== undefined) return [wordsIn(device), wordsIn(name)];
  if (field === undefined) return splitAtMeasure(wordsIn(device));
  const levels = field.split('/').every((level) => FILLER.test(level))
    ? []
    : levelsOf(field)
        .filter((words) => words.join() !== '1')
        .slice(-2);
  return [wordsIn(device), inSentence(splitSpeltUnit(levels.flat().join(' ')).words)];
}

function makeNames(named: Named): Names {
  const [deviceWords, nameWords] = split(named);
  // "Kitchen sensor humidity" says no more than "Kitchen humidity", but "Sensor 2" needs its word.
  const isDeclared = named.device !== undefined || named.name !== undefined;
  const owner = deviceWords.filter(
    (word, index) => isDeclared || index === 0 || !/^(?:sensor|data)$/.test(word),
  );
  const said = lowerCase(owner);
  const repeatsDevice =
    said.length > 0 && said.every((word, index) => word === nameWords[index]?.toLowerCase());
  const all = nameWords
    .slice(repeatsDevice ? said.length : 0)
    .filter((word, index, words) => /^\d/.test(word) || words.lastIndexOf(word) === index)
    .filter(
      (word, index, words) =>
        isDeclared || index === 0 || words[index + 1] === 'of' || !/^(?:state|value|contact)$/.test(word),
    );
  const isSaid = all.length === 1 && said.includes(all[0].toLowerCase()) && thingOfName(lowerCase(all));
  const words = isSaid || (said.length > 0 && all.join() === 'on') ? [] : all;
  const short = findNoun(lowerCase(words))?.measure.short;
  const device = capitalised(owner.join(' '));
  const name = words.join(' ');
  const { topic, source } = named;
  const place = named.device === undefined && named.name === undefined ? placeOf(source ?? topic, said) : '';
  return {
    device,
    deviceKey: `${named.deviceId ?? place}/${device.toLowerCase()}`,
    name,
    short: short ? name.replace(/temperature/i, short) : name,
    path: topic.split('/').flatMap((level) => splitWords(readable(level))),
  };
}

/** The telling levels before the one that names the device, and any serial number. */
function placeOf(topic: string, device: readonly string[]): string {
  const levels = topic.split('/').filter((level) => !FILLER.test(level));
  const words = levels.map((level) => lowerCase(splitWords(readable(level))));
  // In "ups/ups.load", the value's level starts with the device's name too.
  const whole = words.findLastIndex((level) => level.join() === device.join());
  const index = whole >= 0 ? whole : words.findLastIndex(([first]) => first === device[0]);
  const serials = [/(?<=^|\/)\d{7,}(?=\/)/g, LONG_ADDRESS].flatMap((form) => topic.match(form) ?? []);
  return [...levels.slice(0, Math.max(index, 0)), ...serials].join('/');
}

const cachedNames = boundedCache(CACHED_NAMES, (key: string) => makeNames(JSON.parse(key) as Named));

export function namesOf({ topic, source, alias, field, device, deviceId, name }: Named): Names {
  return cachedNames(JSON.stringify({ topic, source, alias, field, device, deviceId, name }));
}
