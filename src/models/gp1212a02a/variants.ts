// The module, and the figures that its commands, driver and emulator share. In this folder, "AN" cites Futaba's
// application note, which is later and fuller than the specification.
import type { Size } from '../../graphics/box';
import type { Variant } from '../contract/variant';

export const SCREEN = { width: 256, height: 64 } as const;

export const VARIANTS: readonly Variant[] = [
  {
    name: 'GP1212A02A',
    maker: 'Futaba',
    ...SCREEN,
    links: {
      hid: { vendorId: 0x1008, productIds: [0x1015, 0x1013] },
      serial: {
        signal: 'rs232',
        baudRates: [
          { value: 9600, jumpers: 'J1 open, J2 open' },
          { value: 19200, jumpers: 'J1 short, J2 open' },
          { value: 38400, jumpers: 'J1 open, J2 short' },
        ],
        parities: [
          { value: 'none', jumpers: 'J3 open, J4 open' },
          { value: 'even', jumpers: 'J3 short, J4 open' },
          { value: 'odd', jumpers: 'J3 short, J4 short' },
        ],
        canRead: true,
      },
      // Public drivers send at most 8 bytes at a time, and a longer transfer might overrun with no error.
      i2c: { signal: 'logic5v', maxTransferBytes: 8, addresses: [{ value: 0x70, jumpers: 'fixed' }] },
    },
  },
];

/** Bytes in a column, of the window and of data memory alike. */
export const ROWS = 8;
export const MEMORY_COLUMNS = 2560;
/** The highest data memory address that a BMP box may be filled from. */
export const LAST_TRANSFER_ADDRESS = 0x4800;

export const SECTORS = 4;
export const SECTOR_BYTES = 0x10000;
/** The highest FROM address that a BMP box may be filled from. */
export const LAST_PICTURE_ADDRESS = 0xf800;
export const MAX_STORED_SCROLL = 0x2000;
export const MAX_MACRO = 0xfff0;
export const WAIT_UNIT_MS = 100;

/** Percent of full brightness at dimming 31H to 35H. */
export const LEVELS = [32, 45, 54, 79, 100] as const;
export const POWER_INTERVAL_MS = 10_000;
export const SCROLL_SPEEDS = ['fast', 'medium', 'slow'] as const;
/** Milliseconds a dot at the three scroll speeds. */
export const SCROLL_STEP_MS = { fast: 20, medium: 40, slow: 60 } as const;

export const FONT_HEIGHTS = [8, 16, 24, 32] as const;
export type FontHeight = (typeof FONT_HEIGHTS)[number];
export const USER_GLYPHS = 16;

/** The cell of a one-byte character, or of a two-byte one when `wide`. */
export function cellOf(height: number, wide = false): Size {
  return { width: wide ? height : Math.max(6, height / 2), height };
}

/** The cells of user glyphs, in the order of their codes. */
export const GLYPH_CELLS: readonly Size[] = [
  ...FONT_HEIGHTS.map((height) => cellOf(height)),
  ...FONT_HEIGHTS.slice(1).map((height) => cellOf(height, true)),
];

/** The data of "define glyph": the character's code, of one or two bytes, and then its dots (AN 4-5-4). */
export function glyphDataBytes(cell: number): number {
  const { width = 0, height = 0 } = GLYPH_CELLS.at(cell) ?? {};
  return (width === height ? 2 : 1) + (width * height) / 8;
}

export const MINUTE_MS = 60_000;

export function minuteOfWeek(time: { weekday: number; hour: number; minute: number }): number {
  return (time.weekday * 24 + time.hour) * 60 + time.minute;
}
