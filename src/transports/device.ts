import type { Sending } from './sending';
import type { Command, TransportListener } from './transport';

/** What differs from link to link. DeviceTransport adds the guarantees of a Transport. */
export interface Device {
  /** A command marked `dropsUsb` breaks this link. */
  readonly leavesBus?: boolean;
  /** Writes one command at the module's pace, doing all its writing and waiting through `sending`. */
  transmit(command: Command, sending: Sending): Promise<void>;
  /** Called once, perhaps while a write is still under way. It may hang or reject. */
  release(): Promise<void>;
}

/** What a link is given while it opens. `data` and `lost` may be called at any time and any number of times. */
export interface DeviceOwner extends TransportListener {
  /**
   * Takes a device for this display before it is opened, or rejects if another display has it. One that is `borrowed`
   * was picked for the display, and is given up to a display that names it.
   */
  claim(key: string, borrowed?: boolean): Promise<void>;
  /** Fires when the display no longer wants the device. */
  readonly leaving: AbortSignal;
}
