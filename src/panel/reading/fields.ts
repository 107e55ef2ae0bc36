// An object's fields as readings, and which of them are worth a tile.
import { refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord } from '../../base/values';
import { findQuantity } from '../meaning/quantities';
import { wordsOf } from '../meaning/words';
import { LONGEST_TOPIC, LONGEST_UNIT, type Reading } from './reading';
import { readScalar, readSeries, shortText, type Scalar } from './scalar';
import { isTasmotaChatter, tileTopic } from './topics';

type Json = Record<string, unknown>;
interface Field extends Scalar {
  readonly path: string;
  readonly series?: Reading['series'];
}

const DEEPEST = 5;
const MOST_FIELDS = 5000;
const LONGEST_LIST = 8;
const BRIGHTEST_ZIGBEE = 254;

/** Matched against a field's path as lower-case words. */
const HOUSEKEEPING = new RegExp(
  [
    '\\b(?:linkquality|link quality|lqi|rssi|wifi|ssid|last seen|elapsed|update|uptime|heap|firmware|version)\\b',
    '\\b(?:calibration|sensitivity|timeout|threshold|precision|behavior|outage|indicator|startup|transition)\\b',
    '\\b(?:device temperature|child lock|colou?r|tamper|battery (?:low|ok|state)|(?:apparent|reactive) power)\\b',
    '\\b(?:id|ip|mac|units?|time|timestamp|ts|period|factor|endpoint|esp32)$',
    '^(?:device|action|level config) ',
  ].join('|'),
);
/** Zigbee2MQTT's devices have many settings, and these endings mark them. */
const SETTING =
  /\b(?:mode|type|delay|min|max|limit|offset|interval|duration|alarm|memory|protection|scale|preset|comfort|eco|frost|holiday|boost|detection)\b/;
const ZIGBEE_STATE = /^(?:state|action|position)\b/;

/** `{value: 21.5, unit: "°C"}` is one value, not two fields. */
function readValueWithUnit(object: Json): Scalar | undefined {
  const unit = shortText(object.unit ?? object.units ?? object.unit_of_measurement, LONGEST_UNIT);
  const keys = Object.keys(object).filter((key) => !HOUSEKEEPING.test(wordsOf(key).join(' ')));
  const scalar = unit || keys.length === 1 ? readScalar(object.value ?? object.val) : undefined;
  return scalar && (unit ? { ...scalar, unit } : scalar);
}

function flatten(payload: Json): Field[] {
  const fields: Field[] = [];
  let visited = 0;
  const visit = (given: unknown, path: string[]): void => {
    if (++visited > MOST_FIELDS) throw refusal('payload', payload, `at most ${MOST_FIELDS} fields`);
    const scalar = isRecord(given) ? readValueWithUnit(given) : readScalar(given);
    if (scalar) fields.push({ ...scalar, path: path.join('/') });
    else if (path.length >= DEEPEST) return;
    else if (isRecord(given)) for (const key of Object.keys(given)) visit(given[key], [...path, key]);
    else if (Array.isArray(given) && given.length <= LONGEST_LIST) {
      given.forEach((item, index) => visit(item, [...path, String(index + 1)]));
    } else if (Array.isArray(given) && given.length <= LIMITS.textCharacters) {
      const numbers = readSeries(given);
      if (numbers) fields.push({ ...numbers, path: path.join('/') });
    }
  };
  visit(payload, []);
  return fields;
}

/** Tasmota names the units that its user can choose beside the sensors. */
function tasmotaUnit(payload: Json, name: string): string | undefined {
  const report = isRecord(payload.StatusSNS) ? payload.StatusSNS : payload;
  if (/(?:temperature|dew point)\b/.test(name) && (report.TempUnit === 'C' || report.TempUnit === 'F')) {
    return `°${report.TempUnit}`;
  }
  return /pressure$/.test(name) ? shortText(report.PressureUnit, LONGEST_UNIT) : undefined;
}

function isZigbeeReading(name: string, field: Field): boolean {
  if (SETTING.test(name)) return false;
  return ZIGBEE_STATE.test(name) || findQuantity(name.split(' '), field.value) !== undefined;
}

export function readFields(topic: string, payload: Json): Reading[] {
  const zigbee = 'linkquality' in payload || /^zigbee2mqtt\//.test(topic);
  // So rtl_433 introduces each radio sensor.
  const radio = 'model' in payload && 'id' in payload && 'time' in payload;
  const onBattery = 'battery' in payload || 'battery_low' in payload;
  const named = flatten(payload).map((field) => ({ field, name: wordsOf(field.path).join(' ') }));
  // Zigbee2MQTT sorts fields by name, which would put the battery before what the device is for.
  named.sort((a, b) => +(a.name === 'battery') - +(b.name === 'battery'));
  const isUseful = (name: string): boolean =>
    !HOUSEKEEPING.test(name) &&
    !(zigbee && name === 'voltage' && onBattery) &&
    !(name === 'illuminance' && 'illuminance_lux' in payload);
  const knownDevice =
    (zigbee || radio) && named.some(({ name, field }) => isUseful(name) && isZigbeeReading(name, field));

  return named.flatMap(({ field, name }) => {
    const own = tileTopic(topic, field.path);
    if (own.length > LONGEST_TOPIC) return [];
    // Zigbee2MQTT empties a button's action straight after each press.
    if (zigbee && name === 'action' && field.value === null) return [];
    const { series } = field;
    const minor =
      series !== undefined ||
      !isUseful(name) ||
      isTasmotaChatter(own) ||
      (knownDevice && !isZigbeeReading(name, field));
    let { value, unit = tasmotaUnit(payload, name) } = field;
    if (zigbee && typeof value === 'number') {
      if (name === 'battery') unit = '%';
      if (name === 'voltage' && onBattery && value > 100) unit = 'mV';
      if (/^brightness\b/.test(name)) [value, unit] = [Math.round((value * 100) / BRIGHTEST_ZIGBEE), '%'];
    }
    const deviceClass = name === 'position' && 'local_temperature' in payload ? 'valve position' : undefined;
    return [
      { topic: own, source: own === topic ? undefined : topic, value, unit, deviceClass, minor, series },
    ];
  });
}
