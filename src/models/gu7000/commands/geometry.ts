// The parameters that give a place or a size, with the limits of one variant's memory.
import { integer, type Field } from '../../../options/fields';
import { multipleOf } from '../../kit/ranges';
import type { Gu7000Variant } from '../variants';

/** `rowTop` and `rowsHeight` are in dots too, for the commands that count in rows of eight. */
type Name = 'left' | 'top' | 'width' | 'height' | 'rowTop' | 'rowsHeight';

export function geometryOf({ memoryWidth, height }: Gu7000Variant): Record<Name, Field<number>> {
  return {
    left: integer(0, memoryWidth - 1).default(0),
    top: integer(0, height - 1).default(0),
    width: integer(1, memoryWidth),
    height: integer(1, height),
    rowTop: multipleOf(8, 0, height - 8).default(0),
    rowsHeight: multipleOf(8, 8, height),
  };
}
