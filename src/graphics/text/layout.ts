// Lays text out in a box: font size, lines and alignment.
import { forEachTimeSliced } from '../../base/time-slices';
import { Bitmap } from '../bitmap';
import type { Font } from '../fonts/font';
import { isRightToLeft, visualOrder } from './bidi';
import { cleanText } from './clean';
import { drawGlyphs, endWithEllipsis, prepareGlyphs, startThatFits, widthOf } from './glyphs';
import { expandTabs, withoutEndSpaces, wrapParagraph } from './wrap';

export const ALIGNS = ['left', 'center', 'right'] as const;
export const VALIGNS = ['top', 'middle', 'bottom'] as const;
export type Align = (typeof ALIGNS)[number];
export type Valign = (typeof VALIGNS)[number];

export interface LayoutOptions {
  readonly width: number;
  /** Without it the box is as tall as its lines, up to `maxHeight`. */
  readonly height?: number;
  readonly maxHeight?: number;
  /** Largest first; at least one. */
  readonly fonts: readonly Font[];
  readonly align: Align;
  readonly valign: Valign;
  readonly wrap: boolean;
  readonly overflow: 'ellipsis' | 'clip';
  /** Each line's top is a multiple of this. */
  readonly rowStep?: number;
}

export interface TextLine {
  /** Cleaned, without tabs and in visual order. A clipped line ends with the character that crosses the box's edge. */
  readonly text: string;
  readonly left: number;
  readonly top: number;
  readonly width: number;
}

export interface TextLayout {
  readonly font: Font;
  readonly width: number;
  readonly height: number;
  /** All of the text shows. */
  readonly fits: boolean;
  readonly lines: readonly TextLine[];
}

/** The lines of one font that the box has room for, before any is shortened. */
interface Attempt {
  readonly font: Font;
  readonly texts: { text: string; rightToLeft: boolean }[];
  fits: boolean;
  breaksWord: boolean;
  hasMore: boolean;
}

/** Work that pauses after each line, where a caller may let the event loop run. */
type Steps<Result> = Generator<void, Result>;

/** The share of the spare room that lies before the text. */
export const ALIGN_FACTORS = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

function availableHeight({ height, maxHeight }: LayoutOptions): number {
  return height ?? maxHeight ?? Infinity;
}

function linePitch(font: Font, { rowStep = 1 }: LayoutOptions): number {
  return Math.ceil(font.height / rowStep) * rowStep;
}

function* attempt(paragraphs: readonly string[], font: Font, options: LayoutOptions): Steps<Attempt> {
  const spare = availableHeight(options) - font.height;
  const maxLines = 1 + Math.floor(Math.max(0, spare) / linePitch(font, options));
  const result: Attempt = { font, texts: [], fits: spare >= 0, breaksWord: false, hasMore: false };
  for (const paragraph of paragraphs) {
    const text = expandTabs(paragraph, font);
    const rightToLeft = isRightToLeft(text);
    const lines = options.wrap ? wrapParagraph(text, font, options.width) : [{ text, breaksWord: false }];
    for (const line of lines) {
      if (result.texts.length === maxLines) {
        if (line.text.trim() === '') continue;
        return { ...result, fits: false, hasMore: true };
      }
      const shown = startThatFits(line.text, font, options.width);
      const whole = shown.length >= withoutEndSpaces(line.text).length;
      result.texts.push({ text: whole ? shown : line.text, rightToLeft });
      result.fits &&= whole;
      result.breaksWord ||= line.breaksWord;
      yield;
    }
  }
  return result;
}

/** The largest font that shows it all, preferring one that splits no word; otherwise the smallest. */
function* bestAttempt(paragraphs: readonly string[], options: LayoutOptions): Steps<Attempt> {
  const fonts = options.fonts.filter(
    ({ height }, index, all) => height <= availableHeight(options) || index === all.length - 1,
  );
  const attempts: Attempt[] = [];
  // An outline font has a hundred sizes, so the search is binary. The largest is tried first, as it often fits.
  function* largest(isGood: (tried: Attempt) => boolean): Steps<Attempt | undefined> {
    let [low, high] = [0, fonts.length];
    for (let index = 0; low < high; index = (low + high) >> 1) {
      attempts[index] ??= yield* attempt(paragraphs, fonts[index], options);
      if (isGood(attempts[index])) high = index;
      else low = index + 1;
    }
    return attempts[high];
  }
  return (
    (yield* largest(({ fits, breaksWord }) => fits && !breaksWord)) ??
    (yield* largest(({ fits }) => fits)) ??
    attempts[fonts.length - 1]
  );
}

function shorten(text: string, font: Font, hasMore: boolean, { width, overflow }: LayoutOptions): string {
  const start = startThatFits(text, font, width);
  if (start === text && !hasMore) return text;
  const marked = overflow === 'ellipsis' ? endWithEllipsis(text, font, width) : '';
  if (marked !== '') return marked;
  const [crossing = ''] = widthOf(start, font) < width ? text.slice(start.length) : '';
  return start + crossing;
}

function paragraphsOf(text: string): string[] {
  const paragraphs = cleanText(text).split('\n');
  // The line break that ends a command's output must not push the text up or make it smaller.
  if (paragraphs.length > 1 && paragraphs.at(-1) === '') paragraphs.pop();
  return paragraphs;
}

function placeLines({ font, texts, fits, hasMore }: Attempt, options: LayoutOptions): TextLayout {
  const { width, align, valign, rowStep = 1 } = options;
  const pitch = linePitch(font, options);
  const textHeight = (texts.length - 1) * pitch + font.height;
  const height = options.height ?? Math.min(textHeight, availableHeight(options));
  const firstTop = Math.floor((Math.max(0, height - textHeight) * ALIGN_FACTORS[valign]) / rowStep) * rowStep;
  const lines = texts.map(({ text: whole, rightToLeft }, index): TextLine => {
    const kept = fits ? whole : shorten(whole, font, hasMore && index === texts.length - 1, options);
    const shown = visualOrder(kept, rightToLeft);
    const lineWidth = widthOf(shown, font);
    // A clipped right-to-left line keeps its start, at the right edge.
    const slack = width - lineWidth;
    const left = slack < 0 && rightToLeft ? slack : Math.floor(Math.max(0, slack) * ALIGN_FACTORS[align]);
    return { text: shown, left, top: firstTop + index * pitch, width: lineWidth };
  });
  return { font, width, height, fits, lines };
}

/** Sets text in a box, in the first of the fonts that shows it all. */
export function layoutText(text: string, options: LayoutOptions): TextLayout {
  const steps = bestAttempt(paragraphsOf(text), options);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return placeLines(step.value, options);
}

/** The same for an outline font, whose glyphs take long to make. Those that show are then ready to be drawn. */
export async function layoutTextTimeSliced(text: string, options: LayoutOptions): Promise<TextLayout> {
  let best!: Attempt;
  function* steps(): Steps<void> {
    best = yield* bestAttempt(paragraphsOf(text), options);
  }
  await forEachTimeSliced(steps(), () => {});
  const layout = placeLines(best, options);
  await prepareGlyphs(layout.lines.map((line) => line.text).join(''), layout.font);
  return layout;
}

export function renderLayout(layout: TextLayout): Bitmap {
  const bitmap = Bitmap.ofSize(layout);
  for (const { text, left, top } of layout.lines) drawGlyphs(bitmap, text, layout.font, left, top);
  return bitmap;
}
