// Shapes that have a picture of their own, which replaces all that is in their box.
import { LIMITS } from '../../base/limits';
import { readNumber } from '../../base/values';
import { choice, field, flag, integer, text as textField, type Field } from '../../options/fields';
import { Bitmap } from '../bitmap';
import { intersection, overlaps, type Box, type Size } from '../box';
import { checkIcon, MAX_ICON, renderIcon } from '../icons/icons';
import { PICTURES_ACCEPTED } from '../images/formats';
import { decodeStill, PICTURE_OPTIONS } from '../images/picture';
import { fontsFor, TEXT_STYLE } from '../text-style';
import { ALIGNS, layoutText, renderLayout, VALIGNS, type Align, type Valign } from '../text/layout';
import { payloadText } from '../text/payload';
import { renderBar } from '../widgets/bar';
import { renderChart } from '../widgets/chart';
import { renderGauge } from '../widgets/gauge';
import type { Level } from '../widgets/scale';
import type { Canvas } from './canvas';
import { renderQr } from './qr';
import { boxIn, inkOf, shapeType, type CommonFields, type ShapeType } from './shape-type';

/** How far a box may reach past the canvas. Further to the left, for text that a flow slides by itself. */
const OVERHANG = { left: 2048, other: 256 };
const MAX_VALUES = 100_000;

const BOXED = { transparent: flag().default(false) };
const PLACED = { ...BOXED, align: TEXT_STYLE.align, valign: TEXT_STYLE.valign };

type Boxed = CommonFields & { transparent: boolean };

const amount = (): Field<number> => field({ kind: 'number', accepts: 'a number' }, readNumber);

/** The box, cut to a size that is cheap to draw; empty if none of it shows. */
function drawnBox(canvas: Canvas, shape: CommonFields): Box {
  const box = boxIn(canvas.box, shape);
  if (!overlaps(box, canvas.box)) return { ...box, width: 0, height: 0 };
  return intersection(box, {
    left: -OVERHANG.left,
    top: -OVERHANG.other,
    width: canvas.box.width + OVERHANG.left + OVERHANG.other,
    height: canvas.box.height + 2 * OVERHANG.other,
  });
}

function put(canvas: Canvas, box: Box, picture: Bitmap, shape: Boxed): void {
  const ink = inkOf(shape);
  if (!shape.transparent) canvas.fill({ ...box, height: picture.height }, 1 - ink);
  canvas.stamp(picture, box, ink);
}

function placed(picture: Bitmap, size: Size, { align, valign }: { align: Align; valign: Valign }): Bitmap {
  const left = Math.floor(((size.width - picture.width) * ALIGNS.indexOf(align)) / 2);
  const top = Math.floor(((size.height - picture.height) * VALIGNS.indexOf(valign)) / 2);
  return Bitmap.ofSize(size).draw(picture, left, top);
}

const showable = field(
  {
    kind: 'other',
    accepts: `text of at most ${LIMITS.textCharacters} characters, a number or a list of lines`,
  },
  (value) => {
    try {
      payloadText(value);
      return value;
    } catch {
      return undefined;
    }
  },
);

export const text = shapeType(
  {
    ...BOXED,
    ...TEXT_STYLE,
    text: showable.default(''),
    overflow: choice(['ellipsis', 'clip']).default('ellipsis'),
  },
  { value: 'text' },
  (canvas, shape) => {
    const words = payloadText(shape.text, shape.decimals);
    const box = drawnBox(canvas, shape);
    if (box.width === 0) return;
    const autoHeight = typeof shape.size === 'number' && shape.height === undefined;
    const layout = layoutText(words, {
      ...shape,
      width: box.width,
      height: autoHeight ? undefined : box.height,
      maxHeight: box.height,
      fonts: fontsFor(shape.size, box.height),
    });
    put(canvas, box, renderLayout(layout), shape);
  },
);

const iconName = field({ kind: 'text', accepts: 'the name of an icon, such as mdi:home' }, (value) =>
  typeof value === 'string' ? checkIcon(value, 'iconName') : undefined,
);

export const icon = shapeType(
  { ...PLACED, iconName, size: integer(1, MAX_ICON).optional() },
  { name: 'iconName', icon: 'iconName' },
  (canvas, shape) => {
    const box = drawnBox(canvas, { width: shape.size, height: shape.size, ...shape });
    const side = Math.min(shape.size ?? MAX_ICON, box.width, box.height);
    if (side > 0) put(canvas, box, placed(renderIcon(shape.iconName, side), box, shape), shape);
  },
);

export const image = shapeType(
  {
    ...BOXED,
    ...PICTURE_OPTIONS,
    image: field({ kind: 'other', accepts: PICTURES_ACCEPTED }, (value) => value),
  },
  { data: 'image', src: 'image' },
  async (canvas, shape) => {
    const box = drawnBox(canvas, shape);
    put(
      canvas,
      box,
      await decodeStill(shape.image, box, { ...shape, invert: false, warn: canvas.warn }),
      shape,
    );
  },
);

function levelType(render: (size: Size, level: Level) => Bitmap): ShapeType {
  const fields = { ...BOXED, value: amount(), min: amount().default(0), max: amount().default(100) };
  return shapeType(fields, {}, (canvas, shape) => {
    const box = drawnBox(canvas, shape);
    if (box.width > 0) put(canvas, box, render(box, shape), shape);
  });
}

export const bar = levelType(renderBar);
export const gauge = levelType(renderGauge);

const values = field(
  { kind: 'other', accepts: `a list of at most ${MAX_VALUES} numbers, with null for a gap` },
  (list): readonly unknown[] | undefined =>
    Array.isArray(list) &&
    list.length <= MAX_VALUES &&
    list.every((one) => one === null || readNumber(one) !== undefined)
      ? list
      : undefined,
);

export const chart = shapeType(
  {
    ...BOXED,
    values,
    min: amount().optional(),
    max: amount().optional(),
    style: choice(['line', 'bar']).default('line'),
  },
  { data: 'values', kind: 'style' },
  (canvas, shape) => {
    const box = drawnBox(canvas, shape);
    if (box.width === 0) return;
    const series = { ...shape, values: shape.values.map((value) => readNumber(value) ?? null) };
    put(canvas, box, renderChart(box, series), shape);
  },
);

export const qr = shapeType({ ...PLACED, text: textField(LIMITS.textCharacters) }, {}, (canvas, shape) => {
  // Part of a code is of no use, so it is fitted to what shows of its box.
  const box = intersection(boxIn(canvas.box, shape), canvas.box);
  const side = Math.min(box.width, box.height);
  if (side > 0) put(canvas, box, placed(renderQr(shape.text, side), box, shape), shape);
});
