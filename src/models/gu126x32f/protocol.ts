// The module's command codes, and how long it is busy after each byte.
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';

export const WIDTH = 126;
export const HEIGHT = 32;
export const SCREEN: Box = { left: 0, top: 0, width: WIDTH, height: HEIGHT };
export const TOP_LEVEL = 7;
export const LEVELS = [14, 29, 43, 57, 71, 86, 100];

/** The most that a length byte can announce. */
export const MAX_DATA = 255;
export const LAST_SLOT = 7;
export const POWER_UP_SLOT = 0;
export const MACRO_MEMORY = 480;

export const CODE = {
  clearToEnd: 0x0e,
  selfTest: 0x0f,
  cursor: 0x10,
  setPixel: 0x16,
  clearPixel: 0x17,
  graphic: 0x18,
  reset: 0x19,
  writeMode: 0x1a,
  escape: 0x1b,
  graphicArea: 0x1f,
  firstCharacter: 0x20,
  hexPrefix: 0x60,
} as const;

export const AREAS = { set: 0x11, clear: 0x12, invert: 0x13, setOutline: 0x14, clearOutline: 0x15 } as const;
export const MOVES = { left: 0x08, right: 0x09, down: 0x0a, home: 0x0b, up: 0x0c, lineStart: 0x0d } as const;
export const FONTS = { mini: 0x1c, '5x7': 0x1d, '10x14': 0x1e } as const;
export type AreaAction = keyof typeof AREAS;
export type FontName = keyof typeof FONTS;

/** What follows 1BH. */
export const ESCAPED = {
  hexOff: 0x42,
  checksum: 0x43,
  enablePort: 0x44,
  powerOff: 0x46,
  hexOn: 0x48,
  comms: 0x49,
  keyScan: 0x4b,
  lock: 0x4c,
  eraseMacros: 0x4d,
  setPort: 0x4f,
  powerOn: 0x50,
  readPort: 0x52,
  unlock: 0x55,
  firstLevel: 0xf8,
} as const;

const { comms, enablePort, eraseMacros, keyScan, lock, unlock } = ESCAPED;
const EEPROM_CODES: readonly number[] = [comms, enablePort, eraseMacros, keyScan, lock, unlock];

/** Whether 1BH and this byte write, erase, lock or unlock the EEPROM. */
export function touchesEeprom(escaped: number): boolean {
  return escaped <= LAST_SLOT || EEPROM_CODES.includes(escaped);
}

export function isArea(code: number): boolean {
  return code >= AREAS.set && code <= AREAS.clearOutline;
}

export function isMacroCall(code: number): boolean {
  return code >= 1 && code <= LAST_SLOT;
}

/** The scan period, and as much again for an underscore cursor that a user may have turned on. */
const MARGIN_US = 100;

export const BUSY_US = {
  plain: 50 + MARGIN_US,
  graphicByte: 250 + MARGIN_US,
  character: 400 + MARGIN_US,
  reset: 500 + MARGIN_US,
  area: 1000 + MARGIN_US,
  clearToEnd: 2500 + MARGIN_US,
  eepromByte: 5000 + MARGIN_US,
  macroSlot: 10_000 + MARGIN_US,
  macroEnd: 20_000 + MARGIN_US,
  erase: 100_000 + MARGIN_US,
} as const;

/** A macro of unknown content may be full of the slowest one-byte command. */
export const UNKNOWN_MACRO_MS = Math.ceil((MAX_DATA * BUSY_US.clearToEnd) / 1000);

function busyInEscape(bytes: Uint8Array, index: number): number {
  const code = bytes[1];
  if (index === 0 || !touchesEeprom(code)) return BUSY_US.plain;
  if (code === eraseMacros) return BUSY_US.erase;
  if (code === comms || code === enablePort) return index === 2 ? BUSY_US.eepromByte : BUSY_US.plain;
  if (code > LAST_SLOT) return BUSY_US.eepromByte;
  if (index === 1) return BUSY_US.macroSlot;
  if (index === 2 + bytes[2]) return BUSY_US.macroEnd;
  return index === 2 ? BUSY_US.plain : BUSY_US.eepromByte;
}

/** Microseconds of work after one byte of the command in `bytes`. The body of a macro that it starts is not counted. */
export function busyAfter(bytes: Uint8Array, index: number): number {
  const code = bytes[0];
  if (code >= CODE.firstCharacter) return BUSY_US.character;
  if (isArea(code)) return index === 4 ? BUSY_US.area : BUSY_US.plain;
  switch (code) {
    case CODE.graphic:
      return index >= 2 ? BUSY_US.graphicByte : BUSY_US.plain;
    case CODE.graphicArea:
      return index >= 5 ? BUSY_US.graphicByte : BUSY_US.plain;
    case CODE.escape:
      return busyInEscape(bytes, index);
    case CODE.reset:
      return BUSY_US.reset;
    case CODE.clearToEnd:
      return BUSY_US.clearToEnd;
    default:
      return BUSY_US.plain;
  }
}

/** One command with its busy times. */
export function timed(label: string, header: readonly number[], data: ArrayLike<number> = []): Command {
  const bytes = new Uint8Array(header.length + data.length);
  bytes.set(header);
  bytes.set(data, header.length);
  return { label, bytes, busyUs: (index) => busyAfter(bytes, index) };
}

export function joinBytes(commands: readonly Command[]): Buffer {
  return Buffer.concat(commands.map(({ bytes }) => bytes));
}
