// Values with two states: the words that devices send for them, and the things that have them.
import type { Value } from '../reading/reading';
import { endingFinder } from './words';

// prettier-ignore
export type StateKey =
  | 'off' | 'on' | 'closed' | 'open' | 'locked' | 'unlocked' | 'offline' | 'online' | 'away' | 'home'
  | 'dry' | 'wet' | 'no' | 'yes' | 'clear' | 'detected' | 'motion' | 'empty' | 'present' | 'smoke'
  | 'alarm' | 'ok' | 'problem' | 'still' | 'moving' | 'low' | 'idle' | 'charging';

export interface TwoState {
  /** The nouns and Home Assistant device classes that name it, between commas. */
  readonly names: string;
  /** Off, then on. */
  readonly states: readonly [StateKey, StateKey];
  readonly icons: readonly [string, string];
}

function thing(names: string, off: StateKey, offIcon: string, on: StateKey, onIcon: string): TwoState {
  return { names, states: [off, on], icons: [offIcon, onIcon] };
}

export const TOGGLE = thing('switch', 'off', 'toggle-switch-off-outline', 'on', 'toggle-switch');

/** What is switched on and off. Such a word anywhere in a topic may choose the icon. */
const SWITCHED = [
  thing('light, lights, lamp, bulb', 'off', 'lightbulb-outline', 'on', 'lightbulb-on'),
  thing('plug, outlet, socket', 'off', 'power-plug-off', 'on', 'power-plug'),
  thing('fan', 'off', 'fan-off', 'on', 'fan'),
  thing('heating, heater, radiator, climate', 'off', 'radiator-off', 'on', 'radiator'),
  thing('alarm, siren', 'off', 'bell-off', 'on', 'bell-ring'),
];

/** Nouns that say by themselves what "on" means. */
const SENSED = [
  thing('door, door open, opening, contact, gate, open', 'closed', 'door-closed', 'open', 'door-open'),
  thing('window, window open', 'closed', 'window-closed', 'open', 'window-open'),
  thing('closed', 'open', 'door-open', 'closed', 'door-closed'),
  thing('locked', 'unlocked', 'lock-open-variant', 'locked', 'lock'),
  thing('garage door', 'closed', 'garage', 'open', 'garage-open'),
  thing('motion, occupancy, pir', 'clear', 'account-off-outline', 'motion', 'run'),
  thing('presence, occupant', 'empty', 'account-off-outline', 'present', 'account'),
  thing('leak, water leak, flood, wet', 'dry', 'water-off', 'wet', 'water-alert'),
  thing('smoke', 'clear', 'smoke-detector', 'smoke', 'fire'),
  thing('vibration', 'still', 'vibrate-off', 'moving', 'vibrate'),
  thing(
    'battery low, battery critical, low battery, lowbat, low bat',
    'ok',
    'battery',
    'low',
    'battery-alert',
  ),
  thing('charging', 'idle', 'battery', 'charging', 'battery-charging'),
  thing('connectivity, online, reachable', 'offline', 'lan-disconnect', 'online', 'lan-connect'),
];

/** These count only as device classes. As a name, `lock: true` may mean locked or unlocked. */
const DECLARED = [
  thing('lock', 'locked', 'lock', 'unlocked', 'lock-open-variant'),
  thing(
    'cover, blind, shutter, curtain, shade, awning',
    'closed',
    'window-shutter',
    'open',
    'window-shutter-open',
  ),
  thing('valve', 'closed', 'valve-closed', 'open', 'valve-open'),
  thing('garage', 'closed', 'garage', 'open', 'garage-open'),
  thing('presence, person, device tracker', 'away', 'home-outline', 'home', 'home-account'),
  thing('moisture', 'dry', 'water-off', 'wet', 'water-alert'),
  thing('gas, carbon monoxide', 'clear', 'check-circle-outline', 'alarm', 'alert'),
  thing('problem, safety', 'ok', 'check-circle-outline', 'problem', 'alert'),
  thing('sound, tamper', 'clear', 'check-circle-outline', 'detected', 'alert'),
  thing('moving', 'still', 'vibrate-off', 'moving', 'vibrate'),
  thing('battery', 'ok', 'battery', 'low', 'battery-alert'),
];

const ALL = [...SWITCHED, ...SENSED, ...DECLARED];
const findSwitchedEnding = endingFinder(SWITCHED);
const findNamed = endingFinder([...SWITCHED, ...SENSED]);
const findAny = endingFinder(ALL);

/** The thing that a value's own name ends in. `no_motion` and `disable_motion` name none. */
export function thingOfName(words: readonly string[]): TwoState | undefined {
  return words.some((word) => /^(?:no|not|(?:dis|en)abled?|mute|invert|ignore|detect)$/.test(word))
    ? undefined
    : findNamed(words)?.row;
}

export const thingOfClass = (words: readonly string[]): TwoState | undefined => findAny(words)?.row;

/** The last switched thing that some words mention. */
export function switchedThing(words: readonly string[]): TwoState {
  return words.map((word) => findSwitchedEnding([word])?.row).findLast(Boolean) ?? TOGGLE;
}

/** The thing that has these states: one that the words mention, else the first, such as a door for "open". */
export function thingWithStates(states: TwoState['states'], words: readonly string[]): TwoState {
  const suits = (one: TwoState | undefined): boolean => one?.states[1] === states[1];
  const mentioned = words.map((_, index) => thingOfClass(words.slice(0, index + 1))).findLast(suits);
  return { ...(mentioned ?? ALL.find(suits) ?? TOGGLE), states };
}

const PAIRS: readonly TwoState['states'][] = [
  TOGGLE.states,
  ['closed', 'open'],
  ['locked', 'unlocked'],
  ['offline', 'online'],
  ['away', 'home'],
  ['dry', 'wet'],
  ['no', 'yes'],
  ['clear', 'detected'],
];
const SPELLINGS = new Map([
  ['opened', 'open'],
  ['close', 'closed'],
  ['unlock', 'unlocked'],
  ['lock', 'locked'],
  ['not_home', 'away'],
]);
const MAX_WORD = 8;

/** Which of two states a value is. `states` is absent if it only says on or off, or true or false. */
export function readTwoState(value: Value): { on: boolean; states?: TwoState['states'] } | undefined {
  if (typeof value === 'boolean') return { on: value };
  if (typeof value !== 'string' || value.length > MAX_WORD) return undefined;
  const word = SPELLINGS.get(value.toLowerCase()) ?? value.toLowerCase();
  const pair = PAIRS.find(([off, on]) => word === off || word === on);
  return pair && { on: word === pair[1], states: pair === TOGGLE.states ? undefined : pair };
}
