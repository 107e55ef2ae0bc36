// Turns an object's fields into readings, and marks those that get no automatic tile.
import { refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord } from '../../base/values';
import { wordsOf } from '../meaning/words';
import { MAX_TOPIC, MAX_UNIT, type Reading } from './reading';
import { readScalar, readSeries, shortText, type Scalar } from './scalar';
import { tileTopic } from './topics';

type Json = Record<string, unknown>;
interface Field extends Scalar {
  readonly path: string;
  readonly series?: Reading['series'];
}

const MAX_DEPTH = 5;
const MAX_FIELDS = 5000;
const MAX_LIST = 8;

/** Matched against a field's path as lower-case words. */
const DIAGNOSTIC = new RegExp(
  [
    '\\b(?:linkquality|link quality|lqi|rssi|wifi|ssid|last seen|elapsed|update|uptime|heap|firmware|version)\\b',
    '\\b(?:calibration|sensitivity|timeout|threshold|precision|behavior|outage|indicator|startup|transition)\\b',
    '\\b(?:device temperature|child lock|colou?r|tamper|battery (?:low|ok|state)|(?:apparent|reactive) power)\\b',
    '\\b(?:id|ip|mac|units?|time|timestamp|ts|period|factor|endpoint|esp32)$',
    '^(?:device|action|level config) ',
  ].join('|'),
);

/** `{value: 21.5, unit: "°C"}` is one value, not two fields. */
function readValueWithUnit(object: Json): Scalar | undefined {
  const unit = shortText(object.unit ?? object.units ?? object.unit_of_measurement, MAX_UNIT);
  const keys = Object.keys(object).filter((key) => !DIAGNOSTIC.test(wordsOf(key).join(' ')));
  const scalar = unit || keys.length === 1 ? readScalar(object.value ?? object.val) : undefined;
  return scalar && (unit ? { ...scalar, unit } : scalar);
}

function flatten(payload: Json): Field[] {
  const fields: Field[] = [];
  let visited = 0;
  const visit = (given: unknown, path: string[]): void => {
    if (++visited > MAX_FIELDS) throw refusal('payload', payload, `at most ${MAX_FIELDS} fields`);
    const scalar = isRecord(given) ? readValueWithUnit(given) : readScalar(given);
    if (scalar) fields.push({ ...scalar, path: path.join('/') });
    else if (path.length >= MAX_DEPTH) return;
    else if (isRecord(given)) for (const key of Object.keys(given)) visit(given[key], [...path, key]);
    else if (Array.isArray(given) && given.length <= MAX_LIST) {
      given.forEach((item, index) => visit(item, [...path, String(index + 1)]));
    } else if (Array.isArray(given) && given.length <= LIMITS.textCharacters) {
      const numbers = readSeries(given);
      if (numbers) fields.push({ ...numbers, path: path.join('/') });
    }
  };
  visit(payload, []);
  return fields;
}

export function readFields(topic: string, payload: Json): Reading[] {
  const named = flatten(payload).map((field) => ({ field, name: wordsOf(field.path).join(' ') }));
  // The battery comes last, as a tile that is listed for the device shows the first field.
  named.sort((a, b) => +(a.name === 'battery') - +(b.name === 'battery'));
  return named.flatMap(({ field: { path, value, unit, series }, name }) => {
    if (topic.length + path.length >= MAX_TOPIC) return [];
    const own = tileTopic(topic, path);
    const minor = series !== undefined || DIAGNOSTIC.test(name);
    return [{ topic: own, source: own === topic ? undefined : topic, value, unit, minor, series }];
  });
}
