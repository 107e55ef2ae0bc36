// Decides which readings are worth an automatic tile, by their names and values.
import { boundedCache } from '../../base/bounded-cache';
import { BATTERY, findMention, findNoun, POWER } from '../meaning/measures';
import { ownName } from '../meaning/names';
import { weatherIcon } from '../meaning/subjects';
import { readTime } from '../meaning/time';
import { readTwoState, thingOfName } from '../meaning/two-states';
import { splitSpeltUnit } from '../meaning/units';
import { wordsOf } from '../meaning/words';
import type { Json, Rank, Reading } from './reading';

const anyOf = (...lists: string[]): string => `(?:^| )(?:${lists.join('|')})`;

/** The ends of names that are no reading, as a field or as a topic. */
const TECHNICAL = new RegExp(
  `${anyOf(
    'ids?|[dsu]id|uniqueid|idx|uuid|guid|\\w*eui|\\w*mac|ip|ipv\\d|addr|address|\\w*serial|serial ?number|sn|imei|token|hash|b?ssid|host|hostname|fqdn|port',
    'password|passwd|passphrase|secret|(?:api|pass|private|access) ?key|psk',
    'ur[li]|href|topic|\\w*version|ver|firmware|software|hardware|fw|device type|build|revision|model|sku|brand|manufacturer|vendor|protocol',
    'up ?time(?: \\w+)?|(?:free)?heap|rssi(?: \\w+)?|lqi|snr|link ?quality|tx ?power|qos|retain|ack|seq|sequence|crc|mic|nonce|transaction',
    'last ?(?:seen|changed|updated?|reported)|heartbeat|keepalive|timestamp|target value',
  )}(?: \\d+)?$`,
);
/** The ends of names that, in an object, only describe the message or the device. */
const DESCRIPTIVE = new RegExp(
  `${anyOf(
    'time|ts|tst|date|datetime|dt|epoch|(?:created|updated|received|published) at|elapsed|period|interval',
    'lat|lon|lng|latitude|longitude|acc|accuracy|tid|tz|timezone|coordinates',
    'units?|type|channel|endpoint|major|minor|icon|source|src|dst|method|cmd|cnt|(?<!power )factor|success',
  )}$`,
);
/** Words anywhere in a field's path that make it a setting, or a part of the transport. */
const SETTING = new RegExp(
  `${anyOf(
    'calibration|sensitivity|timeout|threshold|precision|behaviou?r|outage|indicator|startup|transition|offset|correction|hysteresis|limit|prohibit|hide|default',
    'settings?|config|configuration|options|flags|update|wifi|network|meta|metadata|tags(?! \\d)|headers|[rt]x info|esp32|firmware|fw|version|diagnostics?|debug',
    'device temperature|child lock|colou?r|tamper|battery (?:ok|state)|(?:apparent|reactive) power|power (?:apparent|reactive)',
  )}(?: |$)|^(?:action|level config|before|previous|old) |(?:^| )date `,
);
/** A URL, a file's path, a UUID, a MAC or IP address, a version, encoded bytes, and JSON or XML that could not be read. */
const TECHNICAL_TEXT =
  /^(?:[a-z]+:\/\/\S+|(?:data|(?:\w+\.)?urn):\S+|\/[\w./-]*|[\da-f]{8}-[\da-f-]{27}|(?:[\da-f]{2}:){5,7}[\da-f]{2}|v?\d+\.\d+\.\d{1,3}(?:[.+-]\S*)?|(?=.*[a-f])[\da-f]{16,}|[\w+/=-]{80,}|[a-z\d+/]{6,}==?)$|^\[?\s*\{\s*["']|^<[?!a-z].*>/i;
/** As a last word, these make a name such as `voltage_sag_count` something else than a measurement. */
const ABOUT_A_MEASURE =
  /^(?:count|num|raw|baseline|nominal|low|high|status|state|flag|code|error|mode|alarm|ok|enabled?|source|sensor|set|delay|label)$/;
/** Names that are measurements, though they do not say of what: `P_Grid`, `whToday`, `ups.load`, `tank_level`. */
const MEASUREMENT =
  /^[pe] \D|^k?w(?:h |now)|(?:^| )(?:load|usage|level|score)$|\B(?:power|energy|watt)|electricity/;
/** The paths of a device's own state. Deeper in a payload, `on` is that of a segment or a setting. */
const STATE =
  /(?:^|\/)(?:(?:state|status)(?:[/_]?(?:text|name))?|condition|weather(?:\/1\/description)?)$|^(?:[^/]+\/)?(?:on|relay\d?)$|(?:state|\d)\/on$/i;
/** The measures of small battery devices, by icon. */
const SENSOR_ICONS = /^(?:thermometer|water-percent|sprout|white-balance-sunny|molecule-co2|gauge)$/;
/** Their battery is a reading in its own right. */
const LARGE_BATTERY =
  /(?:^| )(?:cars?|ev|vehicles?|phone|solar|pv|inverter|ups|bms|vacuum|robot|mower)(?: |$)/;
const WORDED = /^(.*(?:state|status|mode))_?(?:name|text|str|string|description)$/i;
const MAX_UNKNOWN = 8;
const CACHED_NAMES = 4000;

const phraseOf = boundedCache(CACHED_NAMES, (name: string) => wordsOf(name).join(' '));

/** What a value's own name says, whatever the value. */
const factsOf = boundedCache(CACHED_NAMES, (name: string) => {
  const { words: spelt, unit } = splitSpeltUnit(name);
  const words = spelt.map((word) => word.toLowerCase());
  const noun = findNoun(words);
  const thing = thingOfName(words);
  return {
    bare: words.join(' '),
    unit,
    noun,
    thing,
    isMeasured:
      (unit ?? noun ?? (ABOUT_A_MEASURE.test(words.at(-1) ?? '') ? undefined : findMention(words))) !==
      undefined,
  };
});

function rankOf(reading: Reading, isField: boolean): Rank {
  const { value, path = '' } = reading;
  const name = ownName(reading);
  const { bare, unit, noun, thing, isMeasured } = factsOf(name);
  const isOwnValue = !isField || /(?:^|\/)(?:v|val|value)$/i.test(path);
  if (TECHNICAL.test(phraseOf(name)) || (typeof value === 'string' && TECHNICAL_TEXT.test(value)))
    return 'hidden';
  if (isField && (SETTING.test(phraseOf(path)) || (!isOwnValue && DESCRIPTIVE.test(bare)))) return 'hidden';
  if (!isOwnValue && reading.device !== undefined && /(?<!state |status )name$/.test(bare)) return 'hidden';
  if (!isOwnValue && /^time of /.test(bare) && readTime(value)) return 'hidden';
  if (!isOwnValue && bare.length === 1 && typeof value === 'string') return 'hidden';
  const isNumber = typeof value === 'number' || value === null;
  const isAlert =
    isField && typeof value === 'boolean' && isMeasured && /^(?:low|high|over|under) /.test(bare);
  if (isAlert || thing?.states[1] === 'low') return readTwoState(value)?.on ? 'plain' : 'hidden';
  if (isNumber && noun?.measure === BATTERY && noun.start === 0 && (reading.unit ?? unit ?? '%') === '%')
    return LARGE_BATTERY.test(phraseOf(reading.topic)) ? 'known' : 'battery';
  // Weather has its highs and lows. Other maxima in an object are what a device allows.
  if (isField && /(?:^| )(?:max|min)(?:imum)? /.test(bare) && !/temp|wind|gust|rain/.test(bare))
    return 'unknown';
  if (isNumber && SENSOR_ICONS.test(noun?.measure.icon ?? '')) return 'sensor';
  const state = readTwoState(value);
  if (state && thing && thing.states[1] !== 'on') return 'sensor';
  const levels = path.split('/');
  // In `temperature/bed/actual`, the measure is two levels up.
  const parent =
    factsOf(levels.at(-2) ?? '').noun ?? (bare === 'actual' ? factsOf(levels.at(-3) ?? '').noun : undefined);
  if (isNumber && (reading.unit || isMeasured || thing || MEASUREMENT.test(bare) || parent?.start === 0))
    return 'known';
  const isState = STATE.test(path);
  // A flag such as `flowToBattery` only mentions its measure.
  const maxWordsBefore = noun?.measure === POWER ? 1 : 0;
  const isOfMeasure = noun && noun.start <= maxWordsBefore;
  if (
    state &&
    (thing || isState || isOfMeasure || (typeof value === 'string' && state.states?.[1] !== 'yes'))
  )
    return 'known';
  if (isOwnValue && isField) return path.includes('/') ? 'unknown' : 'known';
  // A status deep in a payload is that of one part, such as how fresh its value is.
  if (isState && (/^(?:ok|success|200)$/i.test(`${value}`) || (levels.length > 2 && bare === 'status')))
    return 'unknown';
  // A state in other words, such as `power: "standby"`.
  const isWorded = bare === 'power' || (thing && thing.states[1] !== 'on');
  return isOwnValue || isState || isWorded || weatherIcon(`${value}`) ? 'plain' : 'unknown';
}

/** Of one value in two units, as in `tempc` and `tempf`, all but one are hidden. */
function withoutRepeats(readings: Reading[], temperatureUnit: string): Reading[] {
  const keyed = readings.map((reading) => {
    const { bare, unit } = factsOf(ownName(reading));
    const isUsual = unit === undefined || !/^°[CF]$/.test(unit) || unit === `°${temperatureUnit}`;
    return {
      reading,
      unit,
      isUsual,
      key: `${reading.topic.slice(0, reading.topic.lastIndexOf('/'))}/${bare.replace(/^(?:celsius|fahrenheit)$/, '')}`,
    };
  });
  const best = new Map<string, Reading>();
  // A temperature in the user's unit wins, then any name that spells its unit.
  const score = ({ unit, isUsual }: (typeof keyed)[number]): number => (isUsual ? (unit ? 0 : 1) : 2);
  for (const one of keyed.toSorted((a, b) => score(a) - score(b)))
    if (!best.has(one.key)) best.set(one.key, one.reading);
  const spelt = new Set(
    keyed
      .filter(({ unit }) => unit && /^(?:°[CF]|km\/h|mph|mm|in|hPa|inHg|lx)$/.test(unit))
      .map(({ key }) => key),
  );
  return keyed.map(({ reading, key }) =>
    spelt.has(key) && best.get(key) !== reading ? { ...reading, rank: 'hidden' } : reading,
  );
}

/** Gives a rank to each reading that has none. `fields` is the payload, if it is an object. */
export function ranked(readings: readonly Reading[], fields: Json, temperatureUnit: string): Reading[] {
  // A radio gateway passes on every beacon in range, with an estimate of its distance.
  const isRadioReport = 'rssi' in fields && ('id' in fields || 'mac' in fields);
  const hasPower = readings.some((reading) => factsOf(ownName(reading)).noun?.measure === POWER);
  const first = readings.map((reading) => reading.rank ?? rankOf(reading, reading.path !== undefined));
  const hasManyUnknown = first.filter((rank) => rank === 'unknown').length > MAX_UNKNOWN;
  const worded = readings.flatMap(
    ({ path = '', value }) => (typeof value === 'string' && WORDED.exec(path)?.[1]) || [],
  );
  const hasRows = readings.some(({ path = '' }) => /(?:^|\/)2\//.test(path));
  let unknown = 0;
  const all = readings.map((reading, index): Reading => {
    let rank = first[index];
    if (rank === 'battery' && hasPower && reading.rank === undefined) rank = 'known';
    // Beside `stateName`, `state` is its code.
    if (typeof reading.value === 'number' && worded.includes(reading.path ?? '')) rank = 'hidden';
    if (isRadioReport && (rank === 'unknown' || reading.path === 'distance')) rank = 'hidden';
    // The rows of a table are not worth a tile each, unless they are a few devices.
    const isRow =
      hasRows &&
      /(?:^|\/)\d+\//.test(reading.path ?? '') &&
      (reading.deviceId === undefined || hasManyUnknown);
    if (rank === 'unknown' && (isRow || ++unknown > MAX_UNKNOWN)) rank = 'hidden';
    return { ...reading, rank };
  });
  return all.length > 1 ? withoutRepeats(all, temperatureUnit) : all;
}
