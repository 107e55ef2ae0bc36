// Fits a label into its width.
import type { Font } from '../../graphics/fonts/font';
import { measureLine, truncateLine } from '../../graphics/text/line';

/** The fullest wording that fits, if one does. */
export function wordingThatFits(wordings: readonly string[], font: Font, width: number): string | undefined {
  return wordings.find((text) => measureLine(text, font) <= width);
}

/** The shortest wording, cut to fit. A short last word or number is kept, as labels often differ only there. */
export function shortened(wordings: readonly string[], font: Font, width: number): string {
  const label = wordings.at(-1) ?? '';
  const [tail = ''] = /(?: \S{1,4}|\S{0,3}\d)$/.exec(label) ?? [];
  const room = width - measureLine(tail, font);
  if (room < width / 2) return truncateLine(label, font, width);
  return truncateLine(label.slice(0, label.length - tail.length), font, room) + tail.trimStart();
}
