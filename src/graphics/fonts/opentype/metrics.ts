// Measures an outline font, and chooses its scale for a line of some height.
import { extentOf, type Edge } from '../../outline/flatten';
import type { Face } from './face';
import { mainStem, type HintingMetrics } from './hinting';

export interface LineMetrics extends HintingMetrics {
  /** The number of rows above the baseline. */
  readonly baseline: number;
}

/** Between these heights a line gains room for the accents of capitals. A lower line squeezes them in. */
const ACCENT_LINES = [12, 32];
/** A pixel font is drawn at a whole multiple of its grid, unless that would make it smaller than this share. */
const MIN_PIXEL_FONT_SHARE = 0.7;
const MAX_PIXEL_ROWS = 32;

const edgesOf = (face: Face, characters: readonly string[]): Edge[] =>
  characters.flatMap((character) => face.outline(character)?.edges ?? []);

/** The side of a pixel in ems, if the outlines are made of square pixels. */
function pixelSize(edges: readonly Edge[]): number | undefined {
  const holdsForMost = (test: (edge: Edge) => boolean): boolean =>
    edges.filter(test).length > 0.9 * edges.length;
  if (!holdsForMost(([x1, y1, x2, y2]) => Math.min(Math.abs(x1 - x2), Math.abs(y1 - y2)) < 0.005))
    return undefined;
  const [bottom, top] = extentOf(edges, 1);
  for (let rows = 3; rows <= MAX_PIXEL_ROWS; rows++) {
    const pixel = (top - bottom) / rows;
    const isOnGrid = (ems: number): boolean => Math.abs(ems / pixel - Math.round(ems / pixel)) < 0.15;
    if (holdsForMost(([x1, y1, x2]) => isOnGrid(y1 - bottom) && isOnGrid(x2 - x1))) return pixel;
  }
  return undefined;
}

/** Font headers state line heights that are often far too tall or too low, so the ink is measured. */
export function lineMetrics(face: Face, height: number): LineMetrics {
  const plain = edgesOf(
    face,
    face.samples.filter((character) => !/[ÄÉ]/.test(character)),
  );
  const [bottom, plainTop] = extentOf(plain, 1);
  const [, accentTop] = extentOf(edgesOf(face, face.samples), 1);
  const share = Math.max(0, Math.min((height - ACCENT_LINES[0]) / (ACCENT_LINES[1] - ACCENT_LINES[0]), 1));
  const top = plainTop + share * (accentTop - plainTop);
  const largest = height / Math.max(top - bottom, 0.2);
  const pixel = pixelSize(plain);
  const onGrid = pixel ? Math.floor(largest * pixel + 0.02) / pixel : 0;

  const em = onGrid >= MIN_PIXEL_FONT_SHARE * largest ? onGrid : largest;
  const spare = height - (top - bottom) * em;
  return hintingMetrics(face, em, Math.round(top * em + spare / 2), height);
}

export function hintingMetrics(face: Face, em: number, baseline: number, height: number): LineMetrics {
  const heightOf = (character: string, end: 0 | 1): number[] => {
    const edges = face.outline(character)?.edges;
    return edges ? [extentOf(edges, 1)[end]] : [];
  };
  const zone = (position: number, isTop: boolean, bias = 0): LineMetrics['zones'][number] => ({
    position: position * em,
    target: Math.max(baseline - height, Math.min(Math.round(position * em + bias), baseline)),
    isTop,
  });
  const stem = (axis: 0 | 1): number => em * (mainStem(face.outline('H')?.edges ?? [], axis) ?? 0);
  return {
    em,
    baseline,
    stems: [stem(0), stem(1)],
    zones: [
      zone(0, false),
      // Rounding the x-height up keeps the counters of a and e open.
      ...heightOf('x', 1).map((position) => zone(position, true, 0.25)),
      ...[...heightOf('H', 1), ...heightOf('b', 1)].map((position) => zone(position, true)),
      ...heightOf('p', 0).map((position) => zone(position, false)),
    ],
  };
}
