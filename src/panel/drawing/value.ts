// The body of a tile that has one value: its icon or dial, the value, and its bar or chart.
import type { Bitmap } from '../../graphics/bitmap';
import { isEmpty, type Box } from '../../graphics/box';
import { renderBar } from '../../graphics/widgets/bar';
import { renderChart } from '../../graphics/widgets/chart';
import { renderGauge } from '../../graphics/widgets/gauge';
import type { Level } from '../../graphics/widgets/scale';
import type { Content } from '../content/content';
import { STEPS } from '../history';
import { digitHeight, MEDIUM_FACE, SMALL_FACE, type Face } from './faces';
import { drawFigure, faceFor, figureWidth, MAX_FIGURE } from './figure';
import { alignedLeft, cutLeft, iconSpan, MAX_TEXT_HEIGHT, place, type Drawn, type Frame } from './frame';
import { tileIcon } from './small-icons';
import { drawLongText } from './text';

const BAR_PITCH = 4;

function levelOf({ level: { value, min = 0, max = 100 } = {} }: Content): Level {
  return { value: value ?? min, min, max };
}

function renderHistory(box: Box, { history, style = 'line', level }: Content): Bitmap {
  const known = history?.values ?? [];
  // A short history grows from the right, and is not stretched over the whole plot.
  const spaced = Math.max(1, Math.floor((box.width + 1) / BAR_PITCH));
  const appended = style === 'bar' ? spaced : Math.min(Math.max(known.length, spaced), box.width);
  const length = history?.step ? STEPS : appended;
  const values = history?.whole ? known : [...Array<null>(length).fill(null), ...known].slice(-length);
  const chart = renderChart(box, { values, min: level?.min, max: level?.max, style });
  // A dotted axis shows where the chart will be.
  if (values[0] === null) for (let x = 0; x < box.width; x += 2) chart.set(x, box.height - 1);
  return chart;
}

function drawWidget(dots: Bitmap, box: Box, content: Content): void {
  const barSize = { width: box.width, height: Math.min(box.height, box.height > 20 ? 16 : 9, box.width) };
  place(
    dots,
    content.kind === 'bar' ? renderBar(barSize, levelOf(content)) : renderHistory(box, content),
    box,
    'left',
  );
}

function drawIcon(
  dots: Bitmap,
  content: Content,
  { valueIconSize: size, body }: Frame,
  left: number,
  middle: number,
): void {
  if (size === undefined || size <= 0) return;
  const top = Math.max(body.top, Math.min(Math.round(middle - size / 2), body.top + body.height - size));
  if (content.kind === 'gauge')
    dots.draw(
      renderGauge({ width: Math.round(size * 1.2), height: size }, levelOf(content)),
      left,
      top,
      'light',
    );
  else if (content.icon) dots.draw(tileIcon(content.icon, size, content.iconIsChosen), left, top, 'light');
}

export function drawValue(dots: Bitmap, content: Content, frame: Frame): Drawn {
  const { body, widget, baseline, align } = frame;
  if (widget && !isEmpty(widget)) drawWidget(dots, widget, content);
  const span = iconSpan(content, frame.valueIconSize);
  const room = cutLeft(body, span);
  if (isEmpty(room)) return {};
  const { text, unit, stale, samples } = content;
  const figure = { text, unit, stale };
  const all = [...new Set([...frame.faces, MEDIUM_FACE, SMALL_FACE])].filter(
    (face) => face.height <= frame.faces[0].height,
  );
  // Words are better on two lines than on one in a small font.
  const wraps = !samples && text.includes(' ') && room.height >= 24;
  // A text's font has room for any letter, so that it does not depend on whether a word has a g.
  const suitsText = ({ height }: Face): boolean =>
    height <= Math.min(MAX_TEXT_HEIGHT, Math.max(16, room.height + 2)) &&
    (!wraps || height >= Math.min(16, room.height / 2));
  const faces = samples ? all : all.filter(suitsText);
  const face = text.length <= MAX_FIGURE && !text.includes('\n') ? faceFor(figure, faces, room) : undefined;
  if (!face) {
    drawIcon(dots, content, frame, body.left, body.top + body.height / 2);
    return { motion: drawLongText(dots, unit ? `${text} ${unit}` : text, room, all, align) };
  }
  const left = alignedLeft(body, span + figureWidth(figure, face), align);
  const digits = digitHeight(frame.faces[0]);
  // A value that is much smaller than the page's font would hang below its icon.
  const ownBaseline =
    digits > 2 * digitHeight(face) ? baseline - ((digits - digitHeight(face)) >> 1) : baseline;
  drawIcon(dots, content, frame, left, ownBaseline - digitHeight(face) / 2);
  drawFigure(dots, figure, face, {
    left: left + span,
    baseline: ownBaseline,
    top: body.top,
    bottom: body.top + body.height,
  });
  return {};
}
