import type { Value } from '../reading/reading';

export interface TwoStates {
  readonly on: string;
  readonly off: string;
}

const ON_OFF = { on: 'On', off: 'Off' };
const PAIRS: readonly TwoStates[] = [
  { on: 'Open', off: 'Closed' },
  { on: 'Unlocked', off: 'Locked' },
  { on: 'Online', off: 'Offline' },
  { on: 'Home', off: 'Away' },
  { on: 'Wet', off: 'Dry' },
  { on: 'Yes', off: 'No' },
  { on: 'Detected', off: 'Clear' },
  ON_OFF,
];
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
  return pair && { on: pair.on.toLowerCase() === word, words: pair === ON_OFF ? undefined : pair };
}

export function isStateValue(value: Value): boolean {
  return readState(value) !== undefined;
}
