// What topics and device classes are known to measure, and how each is best shown.
import type { Value } from '../reading/reading';
import { isStateValue } from './states';

export interface Quantity {
  /** The words that name it in a topic, a field or a device class. */
  readonly names: readonly string[];
  readonly icon: string;
  /** The unit of a bare number. */
  readonly unit?: string;
  /** Bare numbers outside this range are in some other unit. */
  readonly plausible?: readonly [number, number];
  readonly decimals?: number;
  /** How many digits before the point it usually has at most. */
  readonly digits?: number;
  /** The ends of a bar or gauge. */
  readonly range?: readonly [number, number];
  /** Its name in a short label. */
  readonly short?: string;
  /** For what is on or off: the word for each, and the icon for off. */
  readonly state?: { readonly on: string; readonly off: string; readonly offIcon: string };
}

function measure(names: string, icon: string, details: Partial<Quantity> = {}): Quantity {
  return { names: names.split(', '), icon, ...details };
}

type TwoState = Quantity & Required<Pick<Quantity, 'state'>>;

function twoState(names: string, on: string, icon: string, off: string, offIcon = icon): TwoState {
  return { names: names.split(', '), icon, state: { on, off, offIcon } };
}

const DEGREES = { unit: '°C', plausible: [-100, 250], decimals: 1, digits: 2, range: [0, 40] } as const;
const PERCENT = { unit: '%', plausible: [0, 100], decimals: 0, digits: 3 } as const;
const TEMPERATURE = { ...DEGREES, short: 'temp' };
const SETPOINT = { ...DEGREES, short: 'set' };
const HUMIDITY = { ...PERCENT, digits: 2, short: 'hum' };
const UP_TO_1000 = { decimals: 0, range: [0, 1000] } as const;

const MEASURES = [
  measure('temperature, temp, local temperature, current temperature', 'thermometer', TEMPERATURE),
  measure('temperatur, température, temperatura, 気温, 温度, 室温', 'thermometer', TEMPERATURE),
  measure('setpoint, heating setpoint, target temperature', 'thermostat', SETPOINT),
  measure('current heating setpoint, occupied heating setpoint', 'thermostat', SETPOINT),
  measure('dew point, dewpoint', 'water-thermometer', { ...DEGREES, short: 'dew' }),
  measure('humidity, hum, luftfeuchtigkeit, feuchte, 湿度', 'water-percent', HUMIDITY),
  measure('moisture, soil moisture', 'sprout', { ...PERCENT, short: 'moist' }),
  measure('battery, batt, soc, battery level, battery percentage, battpercentage', 'battery', {
    ...PERCENT,
    plausible: [5, 100],
    short: 'batt',
  }),
  measure('brightness, dimmer', 'brightness-6', { ...PERCENT, short: 'dim' }),
  measure('position', 'window-shutter', { ...PERCENT, short: 'pos' }),
  measure('valve position, pi heating demand', 'valve', { ...PERCENT, short: 'valve' }),
  measure('cpu', 'chip', PERCENT),
  measure('progress', 'progress-check', PERCENT),
  measure('pressure', 'gauge', {
    unit: 'hPa',
    plausible: [800, 1100],
    decimals: 0,
    range: [950, 1050],
    short: 'press',
  }),
  measure('power, watts, active power', 'flash', { unit: 'W', decimals: 0, range: [0, 3000], short: 'pwr' }),
  measure('energy, kwh, energy total, energy today, energy yesterday', 'lightning-bolt', { unit: 'kWh' }),
  measure('power factor', 'angle-acute', { decimals: 2, digits: 1, range: [0, 1], short: 'PF' }),
  measure('voltage, volts', 'sine-wave', { unit: 'V', plausible: [0, 1000], range: [0, 250], short: 'volt' }),
  measure('current, amps', 'current-ac', { unit: 'A', range: [0, 16], short: 'curr' }),
  measure('frequency', 'sine-wave', { unit: 'Hz', short: 'freq' }),
  measure('illuminance, lux, illuminance lux, light lux', 'white-balance-sunny', {
    ...UP_TO_1000,
    unit: 'lx',
    short: 'lux',
  }),
  measure('co2, eco2, carbon dioxide', 'molecule-co2', { unit: 'ppm', decimals: 0, range: [400, 2000] }),
  measure('voc, tvoc, volatile organic compounds', 'air-filter', { ...UP_TO_1000, unit: 'ppb' }),
  measure('voc index, aqi, air quality index', 'air-filter', { decimals: 0, digits: 3, range: [0, 500] }),
  measure('pm25, pm2 5, pm2.5, pm10', 'blur', { unit: 'µg/m³', decimals: 0, digits: 3 }),
  measure('rssi, signal strength, wifi signal', 'wifi', {
    unit: 'dBm',
    plausible: [-130, -1],
    decimals: 0,
    range: [-100, -30],
  }),
  measure('rain, rainfall, precipitation', 'weather-rainy', { unit: 'mm' }),
  measure('wind, wind speed, wind avg', 'weather-windy', { decimals: 1, digits: 2, short: 'wind' }),
  measure('gust, wind max', 'weather-windy', { decimals: 1, digits: 2, short: 'gust' }),
  measure('wind direction, wind bearing, wind dir, wind dir deg', 'compass-outline', {
    unit: '°',
    decimals: 0,
    digits: 3,
    range: [0, 360],
    short: 'dir',
  }),
  measure('distance', 'ruler', { short: 'dist' }),
  measure('uv, uvi, uv index', 'sun-wireless', { digits: 2, range: [0, 11] }),
  measure('noise, sound pressure', 'volume-high', { unit: 'dB', decimals: 0, digits: 3 }),
  measure('price, cost, monetary', 'cash', { decimals: 2, digits: 2 }),
];

const STATES = [
  twoState('door, opening, contact, gate', 'Open', 'door-open', 'Closed', 'door-closed'),
  twoState('window, window open', 'Open', 'window-open', 'Closed', 'window-closed'),
  twoState('garage door', 'Open', 'garage-open', 'Closed', 'garage'),
  twoState('cover, blind, blinds, shutter', 'Open', 'window-shutter-open', 'Closed', 'window-shutter'),
  twoState('curtain, curtains, shade, awning', 'Open', 'window-shutter-open', 'Closed', 'window-shutter'),
  twoState('lock', 'Unlocked', 'lock-open-variant', 'Locked', 'lock'),
  twoState('motion, occupancy, pir', 'Motion', 'run', 'Clear', 'account-off-outline'),
  twoState('presence, person, device tracker', 'Home', 'home-account', 'Away', 'home-outline'),
  twoState('occupant', 'Present', 'account', 'Empty', 'account-off-outline'),
  twoState('leak, water leak, moisture, flood', 'Wet', 'water-alert', 'Dry', 'water-off'),
  twoState('smoke', 'Smoke', 'fire', 'Clear', 'smoke-detector'),
  twoState('gas, carbon monoxide', 'Alarm', 'alert', 'Clear', 'check-circle-outline'),
  twoState('problem, safety', 'Problem', 'alert', 'OK', 'check-circle-outline'),
  twoState('vibration', 'Moving', 'vibrate', 'Still', 'vibrate-off'),
  twoState('battery', 'Low', 'battery-alert', 'OK', 'battery'),
  twoState('charging', 'Charging', 'battery-charging', 'Idle', 'battery'),
  twoState('connectivity, online', 'Online', 'lan-connect', 'Offline', 'lan-disconnect'),
  twoState('light, lights, lamp, bulb', 'On', 'lightbulb-on', 'Off', 'lightbulb-outline'),
  twoState('plug, outlet, socket', 'On', 'power-plug', 'Off', 'power-plug-off'),
  twoState('fan', 'On', 'fan', 'Off', 'fan-off'),
  twoState('heating, heater, radiator, climate', 'On', 'radiator', 'Off', 'radiator-off'),
  twoState('alarm', 'On', 'bell-ring', 'Off', 'bell-off'),
];

const TOGGLE = twoState('switch', 'On', 'toggle-switch', 'Off', 'toggle-switch-off-outline');
const SWITCHED = STATES.filter(({ state }) => state.on === TOGGLE.state.on);

/** Subjects that give an icon when nothing says what is measured. */
const THINGS = [
  measure('solar, pv', 'solar-power'),
  measure('water, tank', 'water'),
  measure('weather, forecast', 'weather-partly-cloudy'),
  measure('playing, music, song, track, radio, media player, speaker', 'music'),
  measure('tv', 'television'),
  measure('button', 'gesture-tap-button'),
  measure('person, device tracker', 'map-marker'),
  measure('lock', 'lock-question'),
  measure('cover, blind, shutter, curtain, shade, awning', 'window-shutter'),
  measure('gas', 'meter-gas'),
  measure('washer, washing, laundry', 'washing-machine'),
  measure('dishwasher', 'dishwasher'),
  measure('mail, mailbox', 'email-outline'),
  measure('calendar', 'calendar'),
  measure('bin, bins, trash, waste', 'trash-can-outline'),
  measure('car, ev', 'car'),
  measure('disk', 'harddisk'),
  measure('memory, ram', 'memory'),
];

/** The quantity that is named last in the words. A longer name wins over a shorter one. */
function findIn(quantities: readonly Quantity[], words: readonly string[]): Quantity | undefined {
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - 3); start < end; start++) {
      const name = words.slice(start, end).join(' ');
      const found = quantities.find(({ names }) => names.includes(name));
      if (found) return found;
    }
  }
  return undefined;
}

/** The quantity that some lower-case words name, if it suits the value. */
export function findQuantity(words: readonly string[], value: Value): Quantity | undefined {
  if (isStateValue(value)) return findIn(STATES, words);
  if (typeof value === 'string') return undefined;
  const mayBeState = value === null || value === 0 || value === 1;
  return findIn(MEASURES, words) ?? (mayBeState ? findIn(STATES, words.slice(-1)) : undefined);
}

/** What a switch with such a name turns on and off. */
export function findSwitched(words: readonly string[]): Quantity {
  return findIn(SWITCHED, words) ?? TOGGLE;
}

export function findThing(words: readonly string[]): Quantity | undefined {
  return findIn(THINGS, words);
}

/** The quantity that a unit implies. A percentage implies none. */
export function quantityOfUnit(unit: string | undefined): Quantity | undefined {
  if (!unit || unit === '%') return undefined;
  const plain = unit
    .replace('°F', '°C')
    .replace(/^kW$/, 'W')
    .replace(/^M?Wh$/, 'kWh');
  return MEASURES.find((quantity) => quantity.unit === plain);
}

/** `known` if its on state has this word, else the first quantity with that word: a door for "Open". */
export function quantityOfState(on: string | undefined, known: Quantity | undefined): TwoState {
  if (known?.state && (on ?? known.state.on) === known.state.on) return { ...known, state: known.state };
  return STATES.find(({ state }) => state.on === on) ?? TOGGLE;
}
