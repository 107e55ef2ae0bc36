// A media tile's body: the title, the artist, and a bar for how far the track has played.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { measureLine, renderLine, truncateLine } from '../../graphics/text/line';
import { renderBar } from '../../graphics/widgets/bar';
import type { Content, Track } from '../content/content';
import { stopwatchText } from '../content/time-text';
import {
  FACE_32,
  LARGE_LABEL_FACE,
  LARGE_VALUE_FACE,
  MEDIUM_FACE,
  SMALL_FACE,
  VALUE_FACE,
  type Face,
} from './faces';
import { cutLeft, MIN_STACKED_HEIGHT, place, type Drawn, type Motion } from './frame';
import { tileIcon } from './small-icons';
import { scrolling } from './text';

const THIN_BAR = 3;
const MIN_WIDTH_FOR_TIMES = 180;
/** The fonts and baselines of the title and the artist, by the height that they have. */
// prettier-ignore
const STYLES = [
  { minHeight: 72, titles: [FACE_32, LARGE_VALUE_FACE, VALUE_FACE], artists: [LARGE_LABEL_FACE, MEDIUM_FACE], baselines: [24, 47] },
  { minHeight: 36, titles: [LARGE_VALUE_FACE, VALUE_FACE], artists: [MEDIUM_FACE, SMALL_FACE], baselines: [17, 31] },
  { minHeight: 0, titles: [VALUE_FACE, MEDIUM_FACE], artists: [MEDIUM_FACE, SMALL_FACE], baselines: [12, 23] },
];

/** A line in the first font in which it fits. If there is none, it scrolls in the first. */
function drawLine(
  dots: Bitmap,
  text: string,
  faces: readonly Face[],
  box: Box,
  baseline: number,
): Motion | undefined {
  const face = faces.find((one) => measureLine(text, one) <= box.width + 1);
  if (!face) {
    const scrolled = faces.find(({ height }) => height <= 16) ?? faces[0];
    return scrolling(text, scrolled, { ...box, top: baseline - scrolled.baseline });
  }
  dots.draw(renderLine(text, face), box.left, baseline - face.baseline, 'light');
  return undefined;
}

function drawProgress(dots: Bitmap, { position, duration }: NonNullable<Track['progress']>, box: Box): void {
  let bar = box;
  if (box.height >= SMALL_FACE.height) {
    const total = renderLine(stopwatchText(duration), SMALL_FACE);
    place(dots, renderLine(stopwatchText(position), SMALL_FACE), box, 'left');
    place(dots, total, { ...box, width: box.width + 1 }, 'right');
    bar = {
      left: box.left + total.width + 3,
      top: box.top + 2,
      width: box.width - 2 * total.width - 6,
      height: THIN_BAR,
    };
  }
  if (bar.width > 0) dots.draw(renderBar(bar, { value: position, min: 0, max: duration }), bar.left, bar.top);
}

/** With `hasIcon`, the icon stands at the left. Otherwise the label has it. */
export function drawMedia(dots: Bitmap, content: Content, box: Box, hasIcon: boolean): Drawn {
  const { title, artist, progress } = content.track ?? { title: content.text, artist: '' };
  const isStrip = box.height < MIN_STACKED_HEIGHT + 8;
  const barHeight = !progress
    ? 0
    : isStrip
      ? 2
      : box.height >= 40 && box.width >= MIN_WIDTH_FOR_TIMES
        ? SMALL_FACE.height
        : THIN_BAR;
  const bottom = box.top + box.height;
  if (progress)
    drawProgress(dots, progress, {
      ...box,
      top: bottom - barHeight - +(barHeight === THIN_BAR),
      height: barHeight,
    });
  const words = { ...box, height: box.height - barHeight - (isStrip ? 0 : 2) };
  const size =
    hasIcon && content.icon !== undefined && box.width >= 100
      ? [24, 16, 12].find((one) => one <= words.height && one <= box.width / 7)
      : undefined;
  if (size) place(dots, tileIcon(content.icon ?? '', size, content.iconIsChosen), words, 'left');
  const room = cutLeft(words, size ? size + 3 : 0);
  if (isStrip || artist === '') {
    const faces = [LARGE_VALUE_FACE, VALUE_FACE, MEDIUM_FACE, SMALL_FACE]
      .filter(({ height }) => height <= Math.max(8, room.height + 2))
      .slice(0, 2);
    return {
      motion: drawLine(
        dots,
        content.text,
        faces,
        room,
        room.top + Math.min(room.height - 2, (room.height + faces[0].baseline * 0.75) >> 1),
      ),
    };
  }
  const { titles, artists, baselines } =
    STYLES.find(({ minHeight }) => room.height >= minHeight) ?? STYLES[0];
  const top = room.top + Math.max(0, (room.height - baselines[1] - 3) >> 1);
  const second = measureLine(artist, artists[0]) <= room.width + 1 ? artists[0] : artists[1];
  dots.draw(
    renderLine(truncateLine(artist, second, room.width + 1), second),
    room.left,
    top + baselines[1] - second.baseline,
    'light',
  );
  return { motion: drawLine(dots, title, titles, room, top + baselines[0]) };
}
