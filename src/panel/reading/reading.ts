/** null is a value that its source does not know at present. */
export type Value = number | boolean | string | null;

/** One value out of a message, with what the message says about it. */
export interface Reading {
  /** The message's topic, followed by the path of the field if it came in an object. */
  readonly topic: string;
  /** The message's topic, if that is not the same. */
  readonly source?: string;
  /** The field that it is, where its topic does not say. */
  readonly field?: string;
  readonly value: Value;
  readonly unit?: string;
  /** What its source calls it and takes it for, such as Home Assistant's friendly name, device class and icon. */
  readonly name?: string;
  readonly deviceClass?: string;
  readonly icon?: string;
  /** The numbers of a payload that was a whole series. */
  readonly series?: readonly (number | null)[];
  /** Housekeeping such as link quality: it has a tile only if one is listed for it. */
  readonly minor?: boolean;
}

export type PanelInput =
  | { readonly type: 'readings'; readonly readings: readonly Reading[] }
  /** A tile for the topic itself shows no value, and the tiles of its fields go. */
  | { readonly type: 'emptied' }
  | { readonly type: 'removed' };

/** The device class of what is only on or off, whatever its name says: a garage door's relay is not open. */
export const SWITCH = 'switch';

export const MAX_TOPIC = 1000;
export const MAX_UNIT = 16;
export const MAX_LABEL = 200;
