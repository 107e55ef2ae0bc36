// The types and limits of what is read out of a message.
/** null is a value that its source does not know at present. */
export type Value = number | boolean | string | null;

/** One value out of a message, with what the message says about it. */
export interface Reading {
  /** The message's topic, followed by the path of the field if it came in an object. */
  readonly topic: string;
  /** The message's topic, if that is not the same. */
  readonly source?: string;
  /** The name of its field, if the topic does not end in that. */
  readonly field?: string;
  readonly value: Value;
  /** Which of two states the value is, if its source says which payload means what. */
  readonly on?: boolean;
  /** The unit that its source declares; empty if the source declares that it has none. */
  readonly unit?: string;
  /** The unit that its system uses for such values; empty if that varies. It counts as a guess. */
  readonly usualUnit?: string;
  readonly decimals?: number;
  /** The name of its device. If there is one, `name` does not repeat it. */
  readonly device?: string;
  /** What its source calls it and takes it for, such as Home Assistant's friendly name, device class and icon. */
  readonly name?: string;
  readonly deviceClass?: string;
  readonly icon?: string;
  /** What `data` holds, if it is shown in place of the value. */
  readonly content?: 'media' | 'list' | 'forecast';
  /** The whole payload, field or Home Assistant entity as bounded JSON, where a tile needs more than the value. */
  readonly data?: unknown;
  /** The whole message as bounded JSON, where a template needs it. */
  readonly message?: unknown;
  /** The numbers of a payload that was a whole series. */
  readonly series?: readonly (number | null)[];
  /** A setting or diagnostic value, such as link quality. It gets no automatic tile. */
  readonly minor?: boolean;
}

export type PanelInput =
  | { readonly type: 'readings'; readonly readings: readonly Reading[] }
  /** A tile for the topic itself shows no value, and the tiles of its fields go. */
  | { readonly type: 'emptied' }
  | { readonly type: 'removed' };

/** The device class of a relay. It shows On or Off even if it is called "garage door". */
export const SWITCH = 'switch';

export const MAX_TOPIC = 1000;
export const MAX_UNIT = 16;
export const MAX_LABEL = 200;

/** `fields` is the payload if that is an object, else empty. */
export type DeviceMessage = Readonly<{ topic: string; fields: Readonly<Record<string, unknown>> }>;
/** Adds what is known of one system to its readings, and leaves those of other systems unchanged. */
export type Convention = (readings: readonly Reading[], message: DeviceMessage) => readonly Reading[];
