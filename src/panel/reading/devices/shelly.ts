// Gives a Shelly's fields plain names and units, converts its energy to kWh, and marks its diagnostics.
import { readable } from '../../meaning/names';
import { MAX_LABEL, SWITCH, type Reading, type Convention } from '../reading';

interface Meaning {
  /** Matched against `<component>/<field>`, without the channel's number. */
  readonly path: RegExp;
  readonly name: string;
  readonly unit?: string;
  readonly divisor?: number;
  readonly deviceClass?: string;
}

/** Each gives the device, the component, its channel and the field. */
const FIRST_GENERATION = /(?:^|\/)shellies\/([^/]+)(?:\/([^/]+)(?:\/(\d+))?(?:\/(.+))?)?$/;
const LATER_GENERATIONS =
  /(?:^|\/)([^/]+)\/status\/(switch|light|rgbw?|cct|cover|input|temperature|humidity|illuminance|devicepower|pm1|em1?(?:data)?|smoke|flood|script):(\d+)(?:\/(.+))?$/;
const DIAGNOSTIC =
  /\/events\/rpc\/|\/status\/(?:sys|cloud|mqtt|wifi|ws|ble|eth|bthome|knx|matter|\w*ui)\/|(?:^|\/)shelly[^/]*\/(?:status\/[a-z_]+\/|announce\/|debug\/|rpc\/)/i;
const FACTORY_NAME = /^shelly[\w.-]*-[\da-f]{2,8}([\da-f]{4})$/i;
const WH_PER_KWH = 1000;
const WATT_MINUTES_PER_KWH = 60 * WH_PER_KWH;

const MEANINGS: readonly Meaning[] = [
  { path: /^light$|^(?:light|rgbw?|cct)\/output$/, name: '', deviceClass: 'light' },
  { path: /^relay$|\/output$/, name: '', deviceClass: SWITCH },
  { path: /^roller$|^cover\/state$/, name: '', deviceClass: 'cover' },
  { path: /^input(?:\/state)?$/, name: 'input', deviceClass: SWITCH },
  { path: /\/(?:a|act_|total_act_)?power$/, name: 'power', unit: 'W' },
  { path: /^(?:relay|light|roller)\/energy$/, name: 'energy', unit: 'kWh', divisor: WATT_MINUTES_PER_KWH },
  {
    path: /\/(?:aenergy\/total|total_act|total_act_energy)$|^emeter\/total$/,
    name: 'energy',
    unit: 'kWh',
    divisor: WH_PER_KWH,
  },
  { path: /(?:^|\/)voltage$/, name: 'voltage', unit: 'V' },
  { path: /\/(?:total_)?current$/, name: 'current', unit: 'A' },
  { path: /^temperature\/tC$|^ext_temperature$/, name: 'temperature', unit: '°C' },
  { path: /^humidity\/rh$|^ext_humidity$/, name: 'humidity', unit: '%' },
  { path: /\/battery(?:\/percent)?$/, name: 'battery', unit: '%' },
  { path: /\/(?:current_)?pos$/, name: 'position', unit: '%' },
  { path: /\/brightness$/, name: 'brightness', unit: '%' },
  { path: /^sensor\/temperature$/, name: 'temperature' },
  { path: /^sensor\/humidity$/, name: 'humidity' },
  { path: /^sensor\/state$/, name: 'contact' },
  { path: /\/lux$/, name: 'illuminance' },
  { path: /\/motion$/, name: 'motion' },
  { path: /^smoke\/alarm$|^sensor\/smoke$/, name: 'smoke' },
  { path: /^flood\/alarm$|^sensor\/flood$/, name: 'flood' },
  { path: /^sensor\/gas$/, name: 'gas' },
];

/** A Shelly's reading with a plain name and its unit, or hidden. Any other reading stays as it is. */
function withMeaning(reading: Reading): Reading {
  const { topic, value } = reading;
  if (DIAGNOSTIC.test(topic)) return { ...reading, rank: 'hidden' };
  const parts = FIRST_GENERATION.exec(topic) ?? LATER_GENERATIONS.exec(topic);
  if (!parts) return reading;
  const [, device, component, channel = '0', field] = parts;
  const path = [component, field].filter(Boolean).join('/');
  const meaning = MEANINGS.find((one) => one.path.test(path));
  if (!meaning) return { ...reading, rank: 'hidden' };
  const isState = meaning.deviceClass === SWITCH && (value === 0 || value === 1);
  return {
    ...reading,
    device: readable(device.replace(FACTORY_NAME, 'Shelly $1')).slice(0, MAX_LABEL),
    deviceId: device,
    name: `${channel === '0' ? '' : channel.slice(0, 3)} ${meaning.name}`.trim(),
    field: undefined,
    on: isState ? value === 1 : undefined,
    usualUnit: meaning.unit,
    deviceClass: meaning.deviceClass,
    rank: meaning.name === 'battery' ? 'battery' : 'sensor',
    value: typeof value === 'number' ? value / (meaning.divisor ?? 1) : value,
  };
}

/** A Shelly's `id` is its channel, which its topics have already. */
function withoutId(reading: Reading): Reading {
  const { alias } = reading;
  const isShelly =
    alias !== undefined &&
    [DIAGNOSTIC, FIRST_GENERATION, LATER_GENERATIONS].some((topic) => topic.test(alias));
  return isShelly ? { ...reading, topic: alias, alias: undefined } : reading;
}

export const shelly: Convention = (readings) => readings.map(withoutId).map(withMeaning);
