// Gathers the words and options that say what a value is.
import type { Reading } from '../reading/reading';
import { ownName } from './names';
import { splitSpeltUnit } from './units';
import { wordsOf } from './words';

/** The user's options that bear on the meaning. A tile's options may be passed whole. */
export interface Hints {
  /** `none` leaves the unit out. */
  readonly unit?: string;
  readonly kind?: string;
  readonly onText?: string;
  readonly offText?: string;
  readonly warnWhen?: string;
  readonly guessUnits?: boolean;
  readonly temperatureUnit?: string;
}

/** `at` is when the value came, in milliseconds since 1970. */
export type TimedReading = Reading & { readonly at?: number };

/** A value, and the lower-case words that say what it is. */
export interface Evidence {
  readonly reading: TimedReading;
  readonly hints: Hints;
  readonly own: readonly string[];
  readonly speltUnit?: string;
  readonly deviceClass: readonly string[];
  /** All words of its names and of the end of its topic. */
  readonly context: readonly string[];
}

export function evidenceOf(reading: TimedReading, hints: Hints): Evidence {
  const { topic, field = '', device = '', name = '' } = reading;
  const { words, unit: speltUnit } = splitSpeltUnit(ownName(reading));
  const own = words.map((word) => word.toLowerCase());
  while (own.length > 1 && /^(?:state|value)$/.test(own[own.length - 1])) own.pop();
  const path = `${topic.split('/').slice(-3).join('/')}/${field}`;
  const context = wordsOf(`${device} ${reading.name === undefined ? path : name}`).filter(
    (word) => !/^(?:state|value|val)$/.test(word),
  );
  return {
    reading,
    hints,
    own,
    speltUnit,
    context,
    deviceClass: wordsOf(reading.deviceClass ?? ''),
  };
}
