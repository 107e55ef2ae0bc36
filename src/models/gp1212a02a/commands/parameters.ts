// Parameters and timing that several commands share, and the fields that are computed from them. Positions are in dots.
import type { Box } from '../../../graphics/box';
import { choice, integer } from '../../../options/fields';
import type { Timing } from '../../kit/command-table';
import { checkRange, multipleOf } from '../../kit/ranges';
import { FONT_HEIGHTS, MEMORY_COLUMNS, ROWS, SCREEN, SECTOR_BYTES, SECTORS } from '../variants';

export type Area = 'window' | 'memory';
type Position = Pick<Box, 'left' | 'top'>;

const top = multipleOf(8, 0, SCREEN.height - 8).default(0);

export const inWindow = { left: integer(0, SCREEN.width - 1).default(0), top };
export const inMemory = { left: integer(0, MEMORY_COLUMNS - 1).default(0), top };
export const inEither = { area: choice(['window', 'memory']).default('window'), ...inMemory };
export const boxSize = { width: integer(1, SCREEN.width), height: multipleOf(8, 8, SCREEN.height) };
export const size = choice<number>(FONT_HEIGHTS).default(16);
export const style = choice(['normal', 'reverse', 'blink']).default('normal');
export const sector = integer(1, SECTORS);
export const inFlash = {
  sector,
  address: integer(0, SECTOR_BYTES - 1).default(0),
  storedHeight: integer(1, SCREEN.height),
};

export const columnsOf = (area: Area): number => (area === 'window' ? SCREEN.width : MEMORY_COLUMNS);
export const fontOf = (height: number): number => FONT_HEIGHTS.findIndex((one) => one === height);

/** Addresses run down each column and then to the right (AN 3-2-3). */
export function addressOf({ left, top }: Position, area: Area = 'window'): number {
  return checkRange('left', left, 0, columnsOf(area) - 1) * ROWS + top / 8;
}

/** The address of a box, which must lie wholly in its area. */
export function boxFields(box: Box, area: Area = 'window'): { position: number } {
  checkRange('width', box.width, 1, Math.min(SCREEN.width, columnsOf(area) - box.left));
  checkRange('height', box.height, 8, SCREEN.height - box.top, 8);
  return { position: addressOf(box, area) };
}

export function flashFields({ storedHeight }: { storedHeight: number }): { storedRows: number } {
  return { storedRows: Math.ceil(storedHeight / 8) };
}

const PROCESSING_US = 12_000;

/**
 * For a command that works on a whole area. The module takes no data while it processes one (AN 3-1-2), and the
 * datasheets give no time.
 */
export function pauseAfter(_fields: unknown, { length }: Uint8Array): Timing {
  return { busyUs: (index) => (index === length - 1 ? PROCESSING_US : 0) };
}
