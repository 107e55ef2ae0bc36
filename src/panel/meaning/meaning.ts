// Decides what a stored value is: a number with its unit, a state, a time or a text.
// The evidence counts in this order: the user's options, what the source declares, a unit spelt in the name,
// a known system's convention, and the noun that the value's own name ends in. Other words only choose an icon.
import { DAY_MS } from '../../base/time';
import { isRecord } from '../../base/values';
import { SWITCH, type Reading } from '../reading/reading';
import { evidenceOf, type Evidence, type Hints, type TimedReading } from './evidence';
import { findMention, findNoun } from './measures';
import { numberMeaning, type NumberMeaning } from './numbers';
import { subjectIcon, weatherIcon } from './subjects';
import { readClockDuration, readTime, toSeconds, type PointInTime } from './time';
import {
  readTwoState,
  switchedThing,
  thingOfClass,
  thingOfName,
  thingWithStates,
  TOGGLE,
  type TwoState,
} from './two-states';
import { capitalised } from './words';

export type { Hints, NumberMeaning };
export type { StateKey } from './two-states';

export type Meaning = { readonly icon?: string } & (
  | NumberMeaning
  | ({ readonly type: 'state'; readonly on: boolean | null } & Pick<TwoState, 'states' | 'icons'>)
  /** `key` is an identifier such as heat_cool, and `text` its English. */
  | { readonly type: 'text'; readonly text: string; readonly key?: string }
  | { readonly type: 'weather'; readonly condition: string }
  | ({ readonly type: 'time' } & PointInTime)
  | { readonly type: 'duration'; readonly seconds: number; readonly value: number; readonly unit: string }
  /** It runs until `endsAt`, or is paused with `seconds` left. */
  | { readonly type: 'timer'; readonly endsAt?: number; readonly seconds: number }
  | ({ readonly type: 'event'; readonly text: string } & PointInTime)
  /** The content is in the entry's `data`. `text` says it in one line. */
  | { readonly type: 'media' | 'list' | 'forecast'; readonly text: string }
);

const TIME_NAME =
  /^(?:time|timestamp|ts|date|datetime|dt|epoch|at|last|next|since|until|seen|updated|changed|sunrise|sunset|start|started|end|expires|due|eta|arrival|departure)$/;
const COUNT_NAME = /^(?:bytes|octets|count|counter|size|free|used)$/;
/** The years 2017 to 2049 in milliseconds. Few other numbers are so large. */
const UNIX_MS = { min: 1.5e12, max: 2.5e12 };
/** A count is unlikely to be this near to the present Unix time. */
const NEAR_MS = 7 * DAY_MS;

/** Whether the value is on; null if it is a state that is not known at present, and undefined if it is no state. */
function isOn({ reading, hints, own, deviceClass }: Evidence, isThing: boolean): boolean | null | undefined {
  const { value } = reading;
  const said = readTwoState(value)?.on;
  const hasStateOptions =
    (hints.onText ?? hints.offText) !== undefined || readTwoState(hints.warnWhen ?? null) !== undefined;
  const isAsked =
    hints.kind === 'state' || (hasStateOptions && !findNoun(own) && (value === 0 || value === 1));
  if (value === null)
    return isAsked || (isThing && !reading.unit && !findNoun([...own, ...deviceClass])) ? null : undefined;
  // A tile of another kind, such as a chart, keeps a declared 0 or 1 as a number.
  if (reading.on !== undefined && ((hints.kind ?? 'auto') === 'auto' || isAsked || said !== undefined))
    return reading.on;
  return typeof value === 'number' && isAsked ? value !== 0 : said;
}

function stateMeaning(evidence: Evidence): Meaning | undefined {
  const { reading, own, deviceClass, context } = evidence;
  const { value } = reading;
  const declared = reading.deviceClass === SWITCH ? switchedThing(context) : thingOfClass(deviceClass);
  const isContact = own.at(-1) === 'contact' && reading.on === undefined && reading.deviceClass === undefined;
  const mayGuess = reading.deviceClass === undefined && !(isContact && typeof value === 'string');
  const named = mayGuess ? thingOfName(own) : undefined;
  let on = isOn(evidence, (declared ?? named) !== undefined);
  if (on === undefined) return undefined;
  // A contact that is made belongs to a closed door or window.
  if (isContact && typeof value === 'boolean') on = !value;
  let thing = declared ?? named ?? switchedThing(context);
  if (isContact && named) thing = thingWithStates(named.states, context);
  // The value's own word counts, unless the source has declared both its class and what it means.
  const said = readTwoState(value);
  const isFullyDeclared = reading.on !== undefined && declared !== undefined && declared !== TOGGLE;
  if (said?.states && said.on === on && said.states[1] !== thing.states[1] && !isFullyDeclared)
    thing = thingWithStates(said.states, [...context, ...deviceClass]);
  return { type: 'state', on, states: thing.states, icons: thing.icons, icon: thing.icons[on ? 1 : 0] };
}

function timeMeaning({ reading, hints, own, deviceClass, speltUnit }: Evidence): Meaning | undefined {
  const { value } = reading;
  const isAutomatic = (hints.kind ?? 'auto') === 'auto' && hints.unit === undefined;
  if (typeof value === 'number') {
    if (!isAutomatic) return undefined;
    const unit = reading.unit || speltUnit;
    const seconds = unit ? toSeconds(value, unit) : undefined;
    const isLong = deviceClass[0] === 'duration' ? unit !== 'ms' : unit === 's' || unit === 'min';
    if (unit && seconds !== undefined && seconds >= 60 && isLong && !readTime(value))
      return { type: 'duration', seconds, value, unit, icon: 'timer-outline' };
    const isNamed = [...own, ...deviceClass].some((word) => TIME_NAME.test(word));
    const isLarge = Number.isInteger(value) && value >= UNIX_MS.min && value < UNIX_MS.max;
    const isNear =
      Math.abs(value * 1000 - (reading.at ?? NaN)) < NEAR_MS && !own.some((word) => COUNT_NAME.test(word));
    const isLikely = isNamed || ((isLarge || isNear) && !findMention(own));
    if ((unit && seconds === undefined) || findNoun(own) || !isLikely) return undefined;
  }
  const time = readTime(value);
  return time && { type: 'time', ...time, icon: time.dateOnly ? 'calendar' : 'clock-outline' };
}

/** A Home Assistant timer or calendar, whose attributes say more than its state. */
function entityMeaning({ data, value, deviceClass }: Reading): Meaning | undefined {
  const attributes = isRecord(data) && isRecord(data.attributes) ? data.attributes : {};
  const timeOf = (given: unknown): PointInTime | undefined =>
    typeof given === 'string' ? readTime(given) : undefined;
  if (deviceClass === 'timer' && (value === 'active' || value === 'paused')) {
    const endsAt = value === 'active' ? timeOf(attributes.finishes_at)?.epochMs : undefined;
    const seconds = readClockDuration(attributes.remaining);
    if (endsAt !== undefined || (value === 'paused' && seconds !== undefined))
      return { type: 'timer', endsAt, seconds: seconds ?? 0, icon: 'timer-outline' };
  }
  if (deviceClass !== 'calendar' || value === null || data === undefined) return undefined;
  const start = timeOf(attributes.start_time);
  if (!start || typeof attributes.message !== 'string')
    return { type: 'text', text: 'No event', key: 'no_event', icon: 'calendar' };
  return {
    type: 'event',
    text: attributes.message,
    ...start,
    dateOnly: attributes.all_day === true,
    icon: 'calendar',
  };
}

function textMeaning({ reading, hints, context, deviceClass }: Evidence): Meaning {
  const text = `${reading.value}`;
  const isWeather = deviceClass[0] === 'weather' || text !== 'exceptional';
  const sky = hints.kind !== 'text' && isWeather ? weatherIcon(text) : undefined;
  if (sky) return { type: 'weather', condition: text, icon: sky };
  const icon = subjectIcon([...context, ...deviceClass]);
  const isIdentifier = (reading.name ?? reading.deviceClass) !== undefined && /^[a-z_]+$/.test(text);
  if (!isIdentifier) return { type: 'text', text, icon };
  return { type: 'text', text: capitalised(text.replaceAll('_', ' ')), key: text, icon };
}

export function meaningOf(reading: TimedReading, hints: Hints = {}): Meaning {
  const { value, content } = reading;
  const evidence = evidenceOf(reading, hints);
  const isText = hints.kind === 'text';
  if (content && value !== null && !isText && typeof value === 'string')
    return {
      type: content,
      text: value,
      icon: content === 'media' ? 'music' : subjectIcon(evidence.context),
    };
  const special = isText
    ? undefined
    : (entityMeaning(reading) ?? stateMeaning(evidence) ?? timeMeaning(evidence));
  if (special) return special;
  return value === null || typeof value === 'number' ? numberMeaning(evidence, value) : textMeaning(evidence);
}
