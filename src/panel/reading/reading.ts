// The types and limits of what is read out of a message.

/** null is a value that its source does not know at present. */
export type Value = number | boolean | string | null;

/**
 * Whether a value gets an automatic tile.
 * - `sensor` and `known` are recognised, and get one. `sensor` is what a small battery device measures.
 * - `plain` gets one, but does not count as recognised.
 * - `unknown` gets one only if nothing of its device is recognised.
 * - `battery` gets one while it is low, or if its device has no `sensor` value.
 * - `hidden` gets none: a setting, an id or a diagnostic value.
 */
export const RANKS = ['sensor', 'known', 'plain', 'unknown', 'battery', 'hidden'] as const;
export type Rank = (typeof RANKS)[number];

/** One value out of a message, with what its source says about it. */
export interface Reading {
  /** The message's topic, then the device's id if the payload has one, then the path of the field. */
  readonly topic: string;
  /** The message's topic, if that is not the same. */
  readonly source?: string;
  /** Its topic without the device's id. A tile that is listed for this one shows whichever device reported last. */
  readonly alias?: string;
  /** The field that it is, where its topic does not say which part that is. */
  readonly field?: string;
  /** Where it is in the payload, with `/` between levels and lists counted from 1. */
  readonly path?: string;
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
  readonly deviceId?: string;
  readonly name?: string;
  /** Home Assistant's device class, or its domain. */
  readonly deviceClass?: string;
  readonly icon?: string;
  readonly rank?: Rank;
  /** The topic of the message that declared it. */
  readonly declaredBy?: string;
  /** Its entity is declared for a topic with wildcards, so several gateways may report it. */
  readonly isRelayed?: boolean;
  readonly availability?: DeclaredAvailability;
  /** It is stale when it is older than this. */
  readonly expireSeconds?: number;
  /** What `data` holds, if it is shown in place of the value. */
  readonly content?: 'media' | 'list' | 'forecast';
  /** The whole payload, field or Home Assistant entity as bounded JSON, where a tile needs more than the value. */
  readonly data?: unknown;
  /** The whole message as bounded JSON, where a template needs it. */
  readonly message?: unknown;
  /** The numbers of a payload that was a whole series. */
  readonly series?: readonly (number | null)[];
}

export interface DeclaredAvailability {
  readonly mode: 'all' | 'any' | 'latest';
  /** Each is the JSON text of `[topic, template, online payload, offline payload]`, and so serves as a key. */
  readonly checks: readonly string[];
}

export type Json = Readonly<Record<string, unknown>>;

/** `fields` is the payload if that is an object, else empty. */
export type DeviceMessage = Readonly<{ topic: string; fields: Json; temperatureUnit: string }>;
/** Adds what is known of one system to its readings, and leaves those of other systems unchanged. */
export type Convention = (readings: readonly Reading[], message: DeviceMessage) => readonly Reading[];

/** The device class of a relay. It shows On or Off even if it is called "garage door". */
export const SWITCH = 'switch';

export const MAX_TOPIC = 1000;
export const MAX_UNIT = 16;
export const MAX_LABEL = 200;
