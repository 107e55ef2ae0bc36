// Parameters that several commands share. Positions are dots; the encoders hold `top` and `height` to 8-dot rows.
import { choice, integer } from '../../../options/fields';
import { AREAS, BOX_STYLES } from '../encode/parameters';
import { FONT_HEIGHTS, MEMORY_COLUMNS, SCREEN, SECTOR_BYTES, SECTORS } from '../facts';

const top = integer(0, SCREEN.height - 8).default(0);

export const inWindow = { left: integer(0, SCREEN.width - 1).default(0), top };
export const inMemory = { left: integer(0, MEMORY_COLUMNS - 1).default(0), top };
export const inEither = { area: choice(AREAS).default('window'), ...inMemory };
export const boxSize = { width: integer(1, SCREEN.width), height: integer(8, SCREEN.height) };
export const size = choice(FONT_HEIGHTS).default(16);
export const style = choice(BOX_STYLES).default('normal');
export const sector = integer(1, SECTORS);
export const inFlash = {
  sector,
  address: integer(0, SECTOR_BYTES - 1).default(0),
  storedHeight: integer(1, SCREEN.height),
};
