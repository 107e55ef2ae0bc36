// What the rest of the package knows of a link: commands, link settings, the Transport interface and its errors.
/** One whole command of a module, with the time that the module needs for it. */
export interface Command {
  readonly bytes: Uint8Array;
  /** The command in words, for the sidebar: "write 24 bytes at 10,8". */
  readonly label: string;
  /** Microseconds that the module is busy after each byte, or after the byte at an index. A slow wire may cover them. */
  readonly busyUs?: number | ((index: number) => number);
  /** How many bytes the module keeps that arrive while it is busy. */
  readonly bufferBytes?: number;
  /** Milliseconds that the module is busy or ignores input after the last byte. The display's writer waits out long ones. */
  readonly holdMs?: number;
  /** Padding that completes a command which was cut off. If the module refuses it (I2C NACK), none was pending. */
  readonly filler?: boolean;
  /** If I2C refuses a part of it, completing it with zeros and sending it again gives the same result. */
  readonly repeatable?: boolean;
  /** It writes flash or EEPROM. However short it is, an interruption must be recorded as an incomplete write. */
  readonly nonVolatile?: boolean;
  /** It switches the tube's supply, which must then stay so for `intervalMs`, across a restart of Node-RED too. */
  readonly powerSwitch?: { readonly on: boolean; readonly intervalMs: number };
  /** The module leaves the USB bus after this command and comes back after `holdMs`. */
  readonly dropsUsb?: boolean;
}

export interface UsbIdentity {
  readonly vendorId: number;
  readonly productIds: readonly number[];
}

/** The pace of an asynchronous serial line. */
export interface LineSettings {
  readonly baudRate: number;
  readonly parity: 'none' | 'even' | 'odd';
}

export type LinkSettings =
  | {
      readonly kind: 'hid';
      readonly usb: UsbIdentity;
      /** Absent: the first attached module that no other display has open. */
      readonly path?: string;
    }
  | ({ readonly kind: 'serial'; readonly path: string; readonly flowControl: 'none' | 'cts' } & LineSettings)
  | ({ readonly kind: 'tcp'; readonly host: string; readonly port: number } & LineSettings)
  | {
      readonly kind: 'i2c';
      readonly bus: number;
      readonly address: number;
      readonly maxTransferBytes?: number;
      /** Takes the place of each command's `bufferBytes`. */
      readonly bufferBytes?: number;
    }
  | {
      readonly kind: 'spi';
      readonly bus: number;
      readonly chipSelect: number;
      readonly speedHz: number;
      readonly mode: 0 | 3;
      readonly lsbFirst: boolean;
      /** Chip select stays low for a whole command. Otherwise it rises after each byte. */
      readonly selectPerCommand?: boolean;
    };

export interface TransportListener {
  /** Bytes from the module, without the link's framing, split in any way. */
  data(bytes: Uint8Array): void;
  /** The link broke. Called at most once, and never after `close`. */
  lost(error: Error): void;
}

export interface SendOptions {
  /** Aborts a long command part-way; `send` then rejects. */
  readonly signal?: AbortSignal;
  /** Told how many of the command's bytes have left. */
  readonly onProgress?: (sent: number) => void;
}

/** An open link to one module. */
export interface Transport {
  /**
   * Sends one command at the module's pace, and settles when its bytes have left and `busyUs` and `holdMs` have passed.
   * One call at a time. It always settles: a write that hangs is a failure. After a failure, only `close` may be called.
   */
  send(command: Command, options?: SendOptions): Promise<void>;
  /** Ends any `send`, and frees the device and every timer. It is quick, may be repeated, and never rejects. */
  close(): Promise<void>;
}

/** Why a link does not work: `summary` fits a node's status, and `message` adds the remedy. */
export class LinkError extends Error {
  constructor(
    readonly summary: string,
    readonly cure: string,
  ) {
    super(`${summary}. ${cure}`);
  }
}
