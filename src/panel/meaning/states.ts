// Recognises the words for the two states of a switch, door, lock and the like.
import type { Value } from '../reading/reading';

export type TwoStates = Readonly<Record<'on' | 'off', string>>;

const PAIRS = [
  'On/Off',
  'Open/Closed',
  'Unlocked/Locked',
  'Online/Offline',
  'Home/Away',
  'Wet/Dry',
  'Yes/No',
  'Detected/Clear',
]
  .map((pair) => pair.split('/'))
  .map(([on, off]) => ({ on, off }));
const SPELLINGS = new Map([
  ['opened', 'open'],
  ['close', 'closed'],
  ['unlock', 'unlocked'],
  ['lock', 'locked'],
  ['not_home', 'away'],
]);
const MAX_WORD = 8;

/** Which of two states a value is, and the words for both unless it only says on or off. */
export function readState(value: Value): { on: boolean; words?: TwoStates } | undefined {
  if (typeof value === 'boolean') return { on: value };
  if (typeof value !== 'string' || value.length > MAX_WORD) return undefined;
  const word = SPELLINGS.get(value.toLowerCase()) ?? value.toLowerCase();
  const pair = PAIRS.find(({ on, off }) => on.toLowerCase() === word || off.toLowerCase() === word);
  return pair && { on: pair.on.toLowerCase() === word, words: pair === PAIRS[0] ? undefined : pair };
}

export function isStateValue(value: Value): boolean {
  return readState(value) !== undefined;
}
