// Turns an object, or a list of objects, into readings. One rule holds at every depth: `value` or `val` is the
// object's reading, and a name or id says whose it is.
import { refusal } from '../../base/errors';
import { parseLenientJson } from '../../base/lenient-json';
import { LIMITS } from '../../base/limits';
import { isRecord, startOf } from '../../base/values';
import { findNoun } from '../meaning/measures';
import { readable } from '../meaning/names';
import { readTime } from '../meaning/time';
import { thingOfName } from '../meaning/two-states';
import { isUnitSymbol, unitSymbol } from '../meaning/units';
import { wordsOf } from '../meaning/words';
import { isZigbee2mqtt } from './devices/zigbee2mqtt';
import { identityOf, labelsIn, plainKey, topicNames, type Identity } from './identity';
import { MAX_TOPIC, MAX_UNIT, type Json, type Reading } from './reading';
import { readScalar, readSeries, shortText } from './scalar';
import { tileTopic } from './topics';

const MAX_DEPTH = 6;
const MAX_FIELDS = 5000;
/** A longer list of numbers is a series, and a longer list of objects without ids is a table. */
const MAX_SHORT_LIST = 8;
const MAX_DEVICES = 100;
/** Further fields are read only where a tile names them. */
const MAX_READINGS = 500;

const VALUE_KEYS = ['value', 'val', 'Value', 'measurementValue', 'sensorValue', 'v'];
const UNIT_KEYS = ['unit', 'units', 'Unit', 'unit_of_measurement', 'uom', 'u'];
/** Keys that may say what an object's `value` measures. */
const MEASURE_KEYS = [
  'name',
  'n',
  'label',
  'type',
  'valuetype',
  'sensortype',
  'property',
  'propertyname',
  'attribute',
  'characteristic',
  'parameter',
  'variable',
  'fieldname',
  'datafieldname',
  'key',
  'code',
  'path',
  'metric',
  'measurement',
];
const TIME_KEY = /^(?:time|timestamp|ts|t|date|datetime|dt|start|startsat|starttime|validfrom|from)$/;

/** Where the walk is. */
interface Place {
  readonly path: readonly string[];
  /** The path with devices' ids in it, which makes the topic. */
  readonly levels: readonly string[];
  /** How many of the levels lead to the device. */
  readonly deviceDepth: number;
  readonly device?: string;
  readonly deviceId?: string;
  readonly hidden?: boolean;
}

const below = (place: Place, key: string): Place => ({
  ...place,
  path: [...place.path, key],
  levels: [...place.levels, key],
});

/** The key of an object's own reading. `v` is that only beside SenML's `n` or `u`, as it may be volts. */
function valueKeyOf(object: Json): string | undefined {
  const key = VALUE_KEYS.find((one) => Object.hasOwn(object, one) && readScalar(object[one]) !== undefined);
  return key === 'v' && !('n' in object || 'u' in object) ? undefined : key;
}

/** In an object of texts alone, such as a song or a headline, a name is content and no device. */
function hasMeasurement(object: Json): boolean {
  return Object.entries(object).some(([key, given]) => {
    if (/^(?:state|status|val|value)$/i.test(key) || isRecord(given)) return true;
    return (
      !/id$/i.test(key) && typeof (typeof given === 'string' ? readScalar(given)?.value : given) !== 'string'
    );
  });
}

/** Some gateways send their readings as JSON text in a field. */
function withJsonParsed(given: unknown): unknown {
  const isJson = typeof given === 'string' && given.startsWith('{"') && given.length <= LIMITS.textCharacters;
  return (isJson && parseLenientJson(given)) || given;
}

function namesMeasure(object: Json): boolean {
  return Object.keys(object).some((key) => MEASURE_KEYS.includes(plainKey(key)));
}

/** Objects that differ in their time are one device's history or forecast. */
function isTimeSeries(items: readonly Json[]): boolean {
  const key = Object.keys(items[0]).find((one) => TIME_KEY.test(plainKey(one)));
  return key !== undefined && items.length > 1 && items[0][key] !== items[1][key];
}

class Walk {
  readonly readings: Reading[] = [];
  private readonly rowNames = new Set<string>();
  private visited = 0;

  constructor(
    private readonly topic: string,
    private readonly payload: unknown,
  ) {}

  visit(field: unknown, place: Place): void {
    if (++this.visited > MAX_FIELDS) throw refusal('payload', this.payload, `at most ${MAX_FIELDS} fields`);
    const given = withJsonParsed(field);
    const scalar = readScalar(typeof given === 'string' ? startOf(given, LIMITS.textCharacters) : given);
    if (scalar) this.add(place, scalar);
    else if (place.path.length >= MAX_DEPTH) return;
    else if (Array.isArray(given)) this.visitList(given, place);
    else if (isRecord(given)) this.visitObject(given, this.placeOfDevice(given, place));
  }

  private add(place: Place, reading: Omit<Reading, 'topic'>): void {
    if (this.readings.length >= MAX_READINGS) return;
    const { path, levels, device, deviceId, deviceDepth, hidden } = place;
    const [topic, alias] = [levels, path].map((parts) => tileTopic(this.topic, parts.join('/')));
    if (topic.length > MAX_TOPIC) return;
    this.readings.push({
      topic,
      source: topic === this.topic ? undefined : this.topic,
      alias: alias === topic ? undefined : alias,
      field: (device !== undefined && levels.slice(deviceDepth).join('/')) || undefined,
      path: path.join('/'),
      device,
      deviceId,
      rank: hidden ? 'hidden' : undefined,
      ...reading,
    });
  }

  /** An object's name holds for all that is in it. A payload's id also becomes a level of its topics. */
  private placeOfDevice(object: Json, place: Place): Place {
    // Each such device has a topic of its own, and a thermostat's `sensor` or `zone` is a setting.
    if (place.path.length === 0 && isZigbee2mqtt(this.topic, object)) return place;
    const identity = identityOf(object, place.path.length === 0 ? this.topic : undefined);
    if (!identity || !hasMeasurement(object) || identity.key === place.device) return place;
    const isShared = place.path.length === 0 && !topicNames(this.topic, identity.key);
    if (!isShared && (identity.name === undefined || (place.path.length > 0 && valueKeyOf(object))))
      return place;
    const levels = isShared ? [identity.key] : place.levels;
    return this.named({ ...place, levels }, identity);
  }

  private named(place: Place, { key, name }: Identity): Place {
    const deviceId = `${this.topic}/${place.levels.slice(0, -1).join('/')}/${key}`;
    return { ...place, device: name ?? place.device, deviceId, deviceDepth: place.levels.length };
  }

  private visitObject(object: Json, place: Place): void {
    const valueKey = valueKeyOf(object);
    if (valueKey !== undefined) this.addValue(object, valueKey, place);
    for (const key of Object.keys(object)) {
      if (key === valueKey) continue;
      // What stands beside a value describes it, unless it is plainly a measurement too.
      const hidden = place.hidden || (valueKey !== undefined && findNoun(wordsOf(key))?.start !== 0);
      this.visit(object[key], { ...below(place, key), hidden });
    }
  }

  private addValue(object: Json, key: string, place: Place): void {
    const scalar = readScalar(object[key]) ?? { value: null };
    const unit = UNIT_KEYS.map((one) => shortText(object[one], MAX_UNIT)).find(Boolean);
    const labels = labelsIn(object);
    const candidates = MEASURE_KEYS.flatMap((one) => labels.get(one) ?? []).map(readable);
    const isMeasure = (text: string): boolean =>
      (findNoun(wordsOf(text)) ?? thingOfName(wordsOf(text))) !== undefined;
    const own = [labels.get('name'), labels.get('n')].map((text) => text && readable(text));
    const isRow = /^\d+$/.test(place.levels.at(-1) ?? '') && place.deviceId === undefined;
    const name =
      candidates.find(isMeasure) ??
      own.find((text) => text && text !== place.device) ??
      (isRow ? candidates[0] : undefined);
    const isDevice = name !== undefined && name === place.device;
    // One device may send each of its measurements in turn on one topic.
    const isLevel = name !== undefined && !topicNames([this.topic, ...place.levels].join('/'), name);
    // In a list, its name is a steadier level than its position, unless an earlier row has that name.
    const rowName = [...place.levels.slice(0, -1), name].join('/');
    const isFirstOfName = isRow && !this.rowNames.has(rowName);
    this.rowNames.add(rowName);
    const levels = isLevel
      ? [...place.levels.slice(0, isFirstOfName ? -1 : undefined), name.replace(/[/+#]/g, '_')]
      : place.levels;
    // A name that is only a measure leaves it to the topic to name the device.
    const isBare = findNoun(wordsOf(name ?? ''))?.start === 0 && (isDevice || place.device === undefined);
    const names = isBare
      ? { device: undefined, field: name }
      : { device: isDevice ? undefined : place.device, name, field: undefined };
    const path = [...place.path, key].join('/');
    this.add(
      { ...place, levels },
      { ...scalar, unit: unit ? unitSymbol(unit) : scalar.unit, path, ...names },
    );
  }

  private visitList(list: readonly unknown[], place: Place): void {
    const [amount, unit] = list;
    if (list.length === 2 && typeof amount === 'number' && typeof unit === 'string' && isUnitSymbol(unit))
      return this.add(place, { value: amount, unit });
    const items = list.length <= MAX_DEVICES && list.every(isRecord) ? list : [];
    const identities = items.map((item) => (hasMeasurement(item) ? identityOf(item) : undefined));
    const isOfDevices = items.length > 0 && identities.every(Boolean);
    const keys = new Set(identities.map((identity) => identity?.key));
    const areValues = items.length > 0 && items.every((item) => valueKeyOf(item) !== undefined);
    const isSeries = items.length > 0 && isTimeSeries(items) && (!isOfDevices || keys.size === 1);
    if (!isSeries && isOfDevices && (keys.size === items.length || areValues)) {
      const owner = place.path.at(-1) ?? this.topic.split('/').at(-1);
      items.forEach((item, index) => {
        const { key, name = readable(/^\d{1,3}$/.test(key) ? `${owner}_${key}` : key) } = identities[
          index
        ] as Identity;
        const at = { ...below(place, `${index + 1}`), levels: [...place.levels, key] };
        this.visitObject(item, this.named(at, { key, name }));
      });
    } else if (list.length <= MAX_SHORT_LIST || (areValues && !isSeries && items.every(namesMeasure))) {
      // Numbers after a Unix time are a row of a time series.
      const isRow = typeof list[0] === 'number' && readTime(list[0]) !== undefined;
      const hidden = place.hidden || isSeries || isRow;
      list.forEach((item, index) => this.visit(item, { ...below(place, `${index + 1}`), hidden }));
    } else if (list.length <= LIMITS.textCharacters) {
      const numbers = readSeries(list);
      if (numbers) this.add({ ...place, hidden: true }, numbers);
    }
  }
}

/** Throws an InputError for a payload with too many fields. */
export function readFields(topic: string, payload: Json | readonly unknown[]): Reading[] {
  const walk = new Walk(topic, payload);
  walk.visit(payload, { path: [], levels: [], deviceDepth: 0 });
  return walk.readings;
}
