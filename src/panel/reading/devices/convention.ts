import type { Reading } from '../reading';

export interface DeviceMessage {
  readonly topic: string;
  /** The payload if it is an object, else empty. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/** What one family of devices means by its readings. Those of any other family stay as they are. */
export type Convention = (readings: readonly Reading[], message: DeviceMessage) => readonly Reading[];
