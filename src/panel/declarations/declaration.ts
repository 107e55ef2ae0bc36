// What a source declares about a value, in one form for Home Assistant's discovery, its statestream and Homie.
import type { Reading } from '../reading/reading';

/** These pass into the reading as they are. */
export type Description = Pick<
  Reading,
  | 'device'
  | 'deviceId'
  | 'name'
  | 'unit'
  | 'deviceClass'
  | 'icon'
  | 'decimals'
  | 'availability'
  | 'expireSeconds'
>;

export interface Declaration extends Description {
  /** The topic of the message that made it. A later message on that topic replaces it. */
  readonly id: string;
  /**
   * `discovery` gives the topic of the value, which may have wildcards, or is empty for an entity with no value.
   * `attribute` holds the text of one of statestream's attributes in `name`. The others describe the topics at and
   * below `topic`.
   */
  readonly system: 'discovery' | 'statestream' | 'attribute' | 'homie' | 'unit';
  readonly topic: string;
  readonly template?: string;
  /** The payloads for the two states. */
  readonly on?: string;
  readonly off?: string;
  /** Whether a payload that is neither of them is shown, as a cover's "opening" is. */
  readonly hasOtherStates?: boolean;
  /** The payloads for such states, and their words. */
  readonly words?: readonly (readonly [payload: string, word: string])[];
  /** It reports no end of its state "on", which lasts this long. */
  readonly onSeconds?: number;
  /** A setting, or a diagnostic or disabled entity. */
  readonly hidden?: boolean;
  /** Its topics for commands, attributes and the like, which get no tile. */
  readonly otherTopics?: readonly string[];
}

/** A name as it stands after its device's. One with more capitalised words stays as it is. */
export function afterDevice(name: string): string {
  return /.\p{Lu}\p{Ll}/u.test(name)
    ? name
    : name.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
}
