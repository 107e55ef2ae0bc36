// Lays out and draws the text of a node in its box.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';
import {
  layoutText,
  layoutTextTimeSliced,
  renderLayout,
  type LayoutOptions,
  type TextLayout,
} from '../../graphics/text/layout';
import type { HardwareText } from '../../scene/hardware-features';
import { boxOn } from '../placement';
import type { TextOptions } from './options';
import type { Typeface } from './typeface';

export interface TextBlock {
  readonly box: Box;
  readonly dots: Bitmap;
  readonly layout: TextLayout;
}

/** With a numeric size and no height, the box is as tall as the text. */
export function hasAutoHeight({ size, height }: TextOptions): boolean {
  return typeof size === 'number' && height === undefined;
}

function layoutOptions(typeface: Typeface, room: Box, options: TextOptions): LayoutOptions {
  const autoHeight = hasAutoHeight(options);
  const scrolls = options.overflow === 'scroll';
  return {
    width: room.width,
    ...(autoHeight ? { maxHeight: room.height } : { height: room.height }),
    fonts: typeface.fonts(room.height),
    align: options.align,
    valign: options.valign,
    // A box with no height of its own would grow instead of ever scrolling.
    wrap: options.wrap && !(scrolls && autoHeight),
    overflow: options.overflow === 'clip' ? 'clip' : 'ellipsis',
    rowStep: typeface.rom?.[0].rowStep,
  };
}

function blockOf(layout: TextLayout, room: Box, options: TextOptions): TextBlock {
  const dots = renderLayout(layout);
  return { box: { ...room, height: layout.height }, dots: options.invert ? dots.invert() : dots, layout };
}

/** Lays text out and draws it, in the box that the options give. */
export function setText(text: string, typeface: Typeface, screen: Size, options: TextOptions): TextBlock {
  const room = boxOn(screen, options);
  return blockOf(layoutText(typeface.spell(text), layoutOptions(typeface, room, options)), room, options);
}

/** The same for a text that may be long: hundreds of an outline font's glyphs at once would stall Node-RED. */
export async function setLongText(
  text: string,
  typeface: Typeface,
  screen: Size,
  options: TextOptions,
): Promise<TextBlock> {
  if (!typeface.isOutline) return setText(text, typeface, screen, options);
  const room = boxOn(screen, options);
  return blockOf(await layoutTextTimeSliced(text, layoutOptions(typeface, room, options)), room, options);
}

/** The block as the module's own text, unless a character would be cut or lie off the font's rows. */
export function asHardwareText(
  { box, layout }: TextBlock,
  typeface: Typeface,
  invert: boolean,
): HardwareText | undefined {
  const font = typeface.rom?.find((one) => one === layout.font);
  if (!font || box.top % font.rowStep !== 0 || font.height > box.height) return undefined;
  const whole = ({ text, left, width }: TextLayout['lines'][number]): boolean =>
    left >= 0 && left + width <= box.width && [...text].every((character) => font.glyph(character));
  if (!layout.lines.every(whole)) return undefined;
  const lines = layout.lines
    .filter(({ text }) => text !== '')
    .map(({ text, left, top }) => ({ text, left: box.left + left, top: box.top + top }));
  return { kind: 'text', box, size: font.height, invert, lines };
}
