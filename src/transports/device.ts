// The interface that each kind of link (serial, TCP, HID, I2C, SPI) implements.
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
   * Reserves a device before it is opened, or rejects if another display has it. An `autoSelected` device was not named
   * by the user, and is handed over to a display that does name it.
   */
  claim(key: string, autoSelected?: boolean): Promise<void>;
  /** Fires when the display no longer wants the device. */
  readonly closing: AbortSignal;
}
