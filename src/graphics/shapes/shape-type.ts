// The fields that all shapes share, and how a type of shape is defined.
import { readBoolean, readNumber } from '../../base/values';
import { field, flag, type Field, type Shape, type Values } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import type { Box, Size } from '../box';
import type { Canvas } from './canvas';

export type Painter = (canvas: Canvas) => void | Promise<void>;

export interface ShapeType {
  /** Checks a shape's fields. */
  read(fields: Record<string, unknown>): Painter;
}

/** Coordinates are clamped to this, so that arithmetic on them stays exact. */
const MAX_COORDINATE = 2 ** 40;

function dots(accepts: string, min: number): Field<number> {
  return field({ kind: 'number', accepts }, (value) => {
    const number = readNumber(value);
    if (number === undefined || number < min) return undefined;
    return Math.round(Math.min(Math.max(number, -MAX_COORDINATE), MAX_COORDINATE));
  });
}

export const coordinate = (): Field<number> => dots('a number of dots', -Infinity);
export const extent = (): Field<number> => dots('a number of dots, 0 or more', 0);

const COLORS = new Map([
  ['lit', true],
  ['white', true],
  ['dark', false],
  ['black', false],
]);

const COMMON_FIELDS = {
  left: coordinate().default(0),
  top: coordinate().default(0),
  width: extent().optional(),
  height: extent().optional(),
  color: field(
    { kind: 'flag', accepts: 'lit or dark (also white or black, on or off, 1 or 0)' },
    (value) =>
      readBoolean(value) ?? (typeof value === 'string' ? COLORS.get(value.trim().toLowerCase()) : undefined),
  ).default(true),
  invert: flag().default(false),
};

export type CommonFields = Values<typeof COMMON_FIELDS>;

const COMMON_ALIASES = { x: 'left', y: 'top', colour: 'color' };

/** 1 if the shape is drawn lit, 0 if dark. */
export function inkOf({ color, invert }: CommonFields): number {
  return +(color !== invert);
}

export function boxIn(screen: Size, { left, top, width, height }: CommonFields): Box {
  return {
    left,
    top,
    width: width ?? Math.max(0, screen.width - left),
    height: height ?? Math.max(0, screen.height - top),
  };
}

/** A type from its own fields, other names that people give them, and how it is drawn. */
export function shapeType<S extends Shape>(
  fields: S,
  aliases: Record<string, string>,
  paint: (canvas: Canvas, shape: CommonFields & Values<S>) => void | Promise<void>,
): ShapeType {
  const options = new OptionSet<Shape>({ ...COMMON_FIELDS, ...fields });
  const names = new Map(Object.entries({ ...COMMON_ALIASES, ...aliases }));
  return {
    read(given) {
      const renamed = Object.entries(given).map(([name, value]) => [names.get(name) ?? name, value]);
      const shape = options.parse(Object.fromEntries(renamed)) as CommonFields & Values<S>;
      return (canvas) => paint(canvas, shape);
    },
  };
}
