import type { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';
import { layoutText, renderLayout, type TextLayout } from '../../graphics/text/layout';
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

/** Lays text out and draws it, in the box that the options give. */
export function setText(text: string, typeface: Typeface, screen: Size, options: TextOptions): TextBlock {
  const room = boxOn(screen, options);
  const autoHeight = hasAutoHeight(options);
  const scrolls = options.overflow === 'scroll';
  const layout = layoutText(typeface.spell(text), {
    width: room.width,
    ...(autoHeight ? { maxHeight: room.height } : { height: room.height }),
    fonts: typeface.fonts(room.height),
    align: options.align,
    valign: options.valign,
    // A box with no height of its own would grow instead of ever scrolling.
    wrap: options.wrap && !(scrolls && autoHeight),
    overflow: options.overflow === 'clip' ? 'clip' : 'ellipsis',
    rowStep: typeface.rom?.[0].rowStep,
  });
  const dots = renderLayout(layout);
  return { box: { ...room, height: layout.height }, dots: options.invert ? dots.invert() : dots, layout };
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
