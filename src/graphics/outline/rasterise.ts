// Rasterises an outline to 1-bit dots.
import { Bitmap } from '../bitmap';
import type { Size } from '../box';
import type { Edge } from './flatten';

const SCANS_PER_ROW = 8;
/** A little over half, so that mirrored dots that are exactly half covered agree despite rounding. */
const MOSTLY = 0.51;
/** How far a stroke or a gap thinner than a dot must stand out from both sides to be kept. */
const THIN_FEATURE = 0.3;

/** How much of each dot lies inside the outline, by the non-zero winding rule. */
function coverageOf(edges: readonly Edge[], { width, height }: Size): Float32Array {
  const scans = Array.from({ length: height * SCANS_PER_ROW }, (): { x: number; direction: number }[] => []);
  for (const [x1, y1, x2, y2] of edges) {
    const first = Math.max(0, Math.ceil(Math.min(y1, y2) * SCANS_PER_ROW - 0.5));
    const end = Math.min(scans.length, Math.ceil(Math.max(y1, y2) * SCANS_PER_ROW - 0.5));
    for (let scan = first; scan < end; scan++) {
      const x = x1 + (((scan + 0.5) / SCANS_PER_ROW - y1) * (x2 - x1)) / (y2 - y1);
      scans[scan].push({ x: Math.min(Math.max(x, 0), width), direction: Math.sign(y2 - y1) });
    }
  }
  const coverage = new Float32Array(width * height);
  scans.forEach((crossings, scan) => {
    const row = Math.floor(scan / SCANS_PER_ROW) * width;
    let winding = 0;
    let from = 0;
    for (const { x: to, direction } of crossings.sort((a, b) => a.x - b.x)) {
      for (let x = Math.floor(from); winding !== 0 && x < to; x++) {
        coverage[row + x] += (Math.min(to, x + 1) - Math.max(from, x)) / SCANS_PER_ROW;
      }
      winding += direction;
      from = to;
    }
  });
  return coverage;
}

/** Whether a dot is the peak, or half of the peak, of a line of five that holds a feature too thin to round to a dot. */
function isThinFeature([farBefore, before, own, after, farAfter]: readonly number[]): boolean {
  if (own < THIN_FEATURE || own < before - 0.01 || own < after - 0.01) return false;
  if (before >= MOSTLY || after >= MOSTLY) return false;
  const shared = own + Math.max(before, after);
  return shared >= 0.6 && Math.min(before, farBefore) < own - 0.2 && Math.min(after, farAfter) < own - 0.2;
}

/** Lights the dots that are mostly inside an outline, and keeps strokes that fall between two dots. `gain` multiplies the coverage. */
export function fillOutline(edges: readonly Edge[], size: Size, gain = 1): Bitmap {
  const { width, height } = size;
  const coverage = coverageOf(edges, size).map((share) => share * gain);
  const at = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : coverage[y * width + x];
  const around = [-2, -1, 0, 1, 2];
  const bitmap = Bitmap.ofSize(size);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const own = at(x, y);
      if (own < THIN_FEATURE) continue;
      const lit =
        own >= MOSTLY ||
        isThinFeature(around.map((step) => at(x + step, y))) ||
        isThinFeature(around.map((step) => at(x, y + step)));
      bitmap.set(x, y, +lit);
    }
  }
  return bitmap;
}
