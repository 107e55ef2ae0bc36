// Lays out a notice: an icon and a text centred together, or the icon at the left and the text scrolling beside it.
import { earliest } from '../base/time';
import { Bitmap } from '../graphics/bitmap';
import type { Size } from '../graphics/box';
import type { FontSize } from '../graphics/fonts/font';
import { checkIcon, renderIcon } from '../graphics/icons/icons';
import { layoutText, renderLayout } from '../graphics/text/layout';
import { fontsFor } from '../graphics/text-style';
import { Marquee } from '../scene/marquee';
import type { Notice } from '../scene/notices';
import { bytesOf } from '../scene/strip';
import { textStrip } from './text/strip';
import { builtInTypeface } from './text/typeface';

export interface NoticeStyle {
  readonly iconName?: string;
  readonly size: FontSize | 'fit' | 'fill';
  readonly blink: boolean;
  readonly invert: boolean;
  readonly speed: number;
}

export interface NoticeLayout extends Pick<Notice, 'at' | 'bytes'> {
  /** The time that it takes to come to the end of the text. */
  readonly readMs: number;
}

const BLINK_MS = 500;
const START_DELAY_MS = 1000;
const GAP_DOTS = 40;
const STRIP_HEIGHT = 16;
/** The icons are drawn on a grid of 24, and are crispest at these sizes. */
const ICON_SIZES = [64, 48, 32, 24, 16, 12];
/** A notice is read from across a room: rather than go below this size, it scrolls. */
const MIN_STILL_SIZE = 12;

function stillText(text: string, room: Size, { size }: NoticeStyle): Bitmap | undefined {
  const fonts = fontsFor(size, room.height).filter(
    (font) => typeof size === 'number' || font.height >= MIN_STILL_SIZE,
  );
  const layout = layoutText(text, {
    ...room,
    fonts,
    align: 'center',
    valign: 'middle',
    wrap: true,
    overflow: 'clip',
  });
  if (!layout.fits) return undefined;
  const dots = renderLayout(layout);
  const ink = dots.litBox();
  return dots.crop({ left: ink?.left ?? 0, top: 0, width: ink?.width ?? 0, height: dots.height });
}

export async function layOutNotice(text: string, screen: Size, style: NoticeStyle): Promise<NoticeLayout> {
  const { width, height } = screen;
  // A strip has no rows to spare: its icon and a scrolling text take them all.
  const isStrip = height <= STRIP_HEIGHT;
  const margin = Math.max(2, Math.round(height / 16));
  const iconSize =
    ICON_SIZES.find((size) => size <= Math.min(isStrip ? height : height * 0.75, width / 4)) ?? height;
  const icon =
    style.iconName === undefined ? undefined : renderIcon(checkIcon(style.iconName, 'iconName'), iconSize);
  const iconSpan = icon ? icon.width + 2 * margin : 0;
  const room = { width: width - iconSpan - 2 * margin, height };
  const still = stillText(text, room, style);
  const left = still ? Math.floor((width - iconSpan - still.width) / 2) : margin;
  const background = Bitmap.ofSize(screen);
  if (icon) background.draw(icon, left, (height - icon.height) >> 1);
  if (still) background.draw(still, left + iconSpan, 0);
  const strip = still
    ? undefined
    : await textStrip(text, builtInTypeface(style.size), isStrip ? height : height >> 1);
  const marquee =
    strip &&
    new Marquee(strip, room.width, { speed: style.speed, gap: GAP_DOTS, startDelayMs: START_DELAY_MS });

  const at: Notice['at'] = (elapsedMs) => {
    const dots = background.clone();
    const moving = marquee?.at(elapsedMs);
    if (moving) dots.draw(moving.dots, left + iconSpan, Math.floor((height - moving.dots.height) / 2));
    if (style.invert) dots.invert();
    const phase = Math.floor(elapsedMs / BLINK_MS);
    const nextMs = earliest(moving?.nextMs, style.blink ? (phase + 1) * BLINK_MS : undefined);
    return { dots, dark: style.blink && phase % 2 === 1, nextMs };
  };
  const bytes = background.dots.length + (strip ? bytesOf(strip) : 0);
  return { at, bytes, readMs: marquee ? marquee.readMs + START_DELAY_MS : 0 };
}
