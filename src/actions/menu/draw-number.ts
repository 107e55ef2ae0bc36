// Draws the screen on which a menu's number is set: the label, the value between arrows, and a bar for its range.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import { measureLine, renderLine, truncateLine } from '../../graphics/text/line';
import { renderBar } from '../../graphics/widgets/bar';
import { BUILT_IN_FONTS } from '../../panel/drawing/faces';
import { drawHeading, type ListStyle } from './draw-list';
import type { Item } from './options';

/** An up arrow over a down arrow, each shown while the value can still go that way. */
function drawArrows(side: number, canRise: boolean, canFall: boolean): Bitmap {
  const dots = new Bitmap(2 * side - 1, 2 * side + (side >> 1) + 1);
  for (let y = 0; y < side; y++) {
    const line = { left: side - 1 - y, width: 2 * y + 1, height: 1 };
    dots.fill(+canRise, { ...line, top: y }).fill(+canFall, { ...line, top: dots.height - 1 - y });
  }
  return dots;
}

/** The value and its arrows, as large as fits, with the same width for all values. */
function drawValue(room: Size, { min, max }: Item, value: number, textOf: (value: number) => string): Bitmap {
  const layouts = BUILT_IN_FONTS.values.map((font) => {
    const side = Math.max(3, Math.round(font.height / 5));
    const textWidth = Math.max(...[min, max, value].map((one) => measureLine(textOf(one), font)));
    return { font, side, textWidth, width: textWidth + 4 * side };
  });
  const { font, side, textWidth, width } =
    layouts.find((one) => one.font.height <= room.height && one.width <= room.width) ??
    layouts[layouts.length - 1];
  const text = renderLine(textOf(value), font);
  const arrows = drawArrows(side, value < max, value > min);
  return new Bitmap(width, font.height)
    .draw(text, textWidth - text.width, 0)
    .draw(arrows, width - arrows.width, (font.height - arrows.height) >> 1);
}

export function drawNumber(
  screen: Size,
  style: ListStyle,
  item: Item,
  value: number,
  textOf: (value: number) => string,
): Bitmap {
  const { width, height } = screen;
  const { font, headingFont, padding } = style;
  const dots = Bitmap.ofSize(screen);
  if (height < 24) {
    const figure = drawValue({ width: width * 0.7, height: font.height }, item, value, textOf);
    const label = renderLine(truncateLine(item.label, font, width - figure.width - 4 * padding), font);
    dots.draw(label, padding, (height - label.height) >> 1);
    return dots.draw(figure, width - padding - figure.width, (height - figure.height) >> 1);
  }
  const isTall = height >= 48;
  if (!isTall)
    dots.draw(renderLine(truncateLine(item.label, headingFont, width - padding), headingFont), padding, 0);
  const top = isTall ? drawHeading(dots, style, item.label) : headingFont.height;
  const bar = renderBar({ width: width - 2 * padding, height: Math.max(5, height >> 3) }, { ...item, value });
  const room = { width: width - 2 * padding, height: height - top - bar.height - 1 };
  const figure = drawValue(room, item, value, textOf);
  dots.draw(figure, (width - figure.width) >> 1, top + ((room.height - figure.height + 1) >> 1));
  return dots.draw(bar, padding, height - bar.height);
}
