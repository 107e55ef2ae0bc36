// The part of a tile that shows its value.
import type { Bitmap } from '../../graphics/bitmap';
import { isEmpty, type Box } from '../../graphics/box';
import { layoutText, renderLayout } from '../../graphics/text/layout';
import { measureLine, oneLine, truncateLine } from '../../graphics/text/line';
import { renderBar } from '../../graphics/widgets/bar';
import { renderChart } from '../../graphics/widgets/chart';
import { renderGauge } from '../../graphics/widgets/gauge';
import type { Level } from '../../graphics/widgets/scale';
import { LongLine } from '../../scene/strip';
import { STEPS } from '../history';
import type { Look } from '../meaning/look';
import { FACES } from './faces';
import { renderFigure } from './figure';
import { cutLeft, cutTop, type Frame } from './frame';

export interface Strip {
  readonly text: string;
  readonly line: LongLine;
  /** The window that it moves through. */
  readonly box: Box;
  /** The width of the characters that the window holds whole before it moves. */
  readonly standingWidth: number;
}

const MAX_TEXT_HEIGHT = 32;
const BAR_PITCH = 4;

/** Draws a picture halfway down a box. */
export function place(dots: Bitmap, picture: Bitmap, box: Box, align: Frame['align']): void {
  const share = { left: 0, center: 0.5, right: 1 }[align];
  const left = box.left + Math.floor((box.width - picture.width) * share);
  dots.draw(picture, left, box.top + Math.floor((box.height - picture.height) / 2), 'light');
}

function levelOf({ amount, min = 0, max = 100 }: Look): Level {
  return { value: amount ?? min, min, max };
}

export function drawDial(dots: Bitmap, box: Box, look: Look): void {
  dots.draw(renderGauge(box, levelOf(look)), box.left, box.top);
}

/** A text stands still in the largest font that shows it all. Only one that fits in none scrolls. */
function drawText(dots: Bitmap, box: Box, look: Look): Strip | undefined {
  const text = look.unit ? `${look.text} ${look.unit}` : look.text;
  const fonts = FACES.filter(({ height }) => height <= Math.min(box.height, MAX_TEXT_HEIGHT));
  if (fonts.length === 0) return undefined;
  const layout = layoutText(text, {
    ...box,
    fonts,
    align: 'left',
    valign: 'middle',
    wrap: true,
    overflow: 'clip',
  });
  if (layout.fits) {
    dots.draw(renderLayout(layout), box.left, box.top);
    return undefined;
  }
  const font = fonts.find(({ height }) => height <= Math.max(16, box.width / 7)) ?? fonts[0];
  const top = box.top + ((box.height - font.height) >> 1);
  const standingWidth = measureLine(truncateLine(text, font, box.width).replace(/…$/, ''), font);
  const line = new LongLine(oneLine(text), font);
  return { text, line, box: { ...box, top, height: font.height }, standingWidth };
}

function renderHistory(box: Box, { history, style = 'line', min, max }: Look): Bitmap {
  const known = history?.values ?? [];
  // A young history grows from the right, and is not stretched over the whole plot.
  const spaced = Math.max(1, Math.floor((box.width + 1) / BAR_PITCH));
  const appended = style === 'bar' ? spaced : Math.min(Math.max(known.length, spaced), box.width);
  const length = history?.step ? STEPS : appended;
  const values = history?.whole ? known : [...Array<null>(length).fill(null), ...known].slice(-length);
  return renderChart(box, { values, min, max, style });
}

/** A bar or chart with its value: above it where there is height, else beside it. */
function drawWithWidget(dots: Bitmap, box: Box, look: Look): void {
  const isBar = look.kind === 'bar';
  const above = box.height >= 18 && box.width < Math.max(100, 4.5 * box.height);
  const room = above
    ? {
        ...box,
        height: isBar
          ? box.height - Math.max(8, Math.round(box.height / 3))
          : Math.max(10, Math.floor(box.height * 0.4)),
      }
    : cutLeft(box, Math.floor(box.width * (box.width > 160 ? 0.68 : 0.5)));
  const figure = renderFigure(look, room);
  if (figure) place(dots, figure, room, 'right');

  let rest = box;
  if (figure) rest = above ? cutTop(box, room.height + 2) : { ...box, width: box.width - room.width - 3 };
  if (isEmpty(rest)) return;
  const barSize = {
    width: rest.width,
    height: Math.min(rest.height, rest.height > 30 ? 20 : 11, rest.width),
  };
  place(dots, isBar ? renderBar(barSize, levelOf(look)) : renderHistory(rest, look), rest, 'left');
}

export function drawBody(dots: Bitmap, box: Box, look: Look, align: Frame['align']): Strip | undefined {
  if (look.kind === 'bar' || look.kind === 'chart') {
    drawWithWidget(dots, box, look);
    return undefined;
  }
  const figure = look.kind === 'text' ? undefined : renderFigure(look, box);
  if (!figure) return drawText(dots, box, look);
  place(dots, figure, box, align === 'center' ? align : 'right');
  return undefined;
}
