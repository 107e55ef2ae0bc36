// Tells drawings, which are flat colours with sharp edges, from photographs, whose colours change everywhere.
import type { Size } from '../../../box';
import type { Rgba } from '../raster';
import {
  borderOf,
  chromaOf,
  CLEAR,
  coloursOf,
  contrastOf,
  distance,
  lumaOf,
  NEARLY_BLACK,
  type Colours,
} from './colour';

export type Encoding = 'vector' | 'lossless' | 'lossy';

interface Sample {
  readonly colour: number;
  /** Pixels to the nearest edge: 1 on it, and Infinity beyond the reach of a lossy format's noise. */
  readonly toEdge: number;
}

/** Nothing this small can be told as a photograph once it is dithered. */
const MAX_ICON = 16;
const MAX_SAMPLES = 2000;
const MAX_COLOURS = 12;
const MAX_CLUSTERS = 3;
const MAX_PALETTE = 200;
/** JPEG's noise reaches this many pixels from an edge. Beyond that, a flat colour stays within the tolerance. */
const NOISE_REACH = 6;
const NOISE_TOLERANCE = 2;
/** A drawing's colours are at least this far apart, and a photograph's run into each other. */
const MIN_COLOUR_GAP = 16;
/** Lossy formats keep brightness better than hue, so a plain border may vary four times this much in one channel. */
const BORDER_NOISE = 10;
const VIVID_CHROMA = 40;

function samplesOf({ width, height, pixels }: Colours, edge: number, reach: number): Sample[] {
  const at = (x: number, y: number): number =>
    pixels[Math.max(0, Math.min(y, height - 1)) * width + Math.max(0, Math.min(x, width - 1))];
  const toEdge = (x: number, y: number): number => {
    const own = at(x, y);
    for (let far = 1; far <= reach; far++) {
      const across = Math.max(distance(own, at(x - far, y)), distance(own, at(x + far, y)));
      const down = Math.max(distance(own, at(x, y - far)), distance(own, at(x, y + far)));
      if (across > edge || down > edge) return far;
    }
    return Infinity;
  };
  const samples: Sample[] = [];
  const step = Math.max(1, Math.floor(Math.sqrt(pixels.length / MAX_SAMPLES)));
  for (let y = 0; y < height; y += step) {
    for (let x = (y / step) % step; x < width; x += step)
      samples.push({ colour: at(x, y), toEdge: toEdge(x, y) });
  }
  return samples;
}

/** The share of the samples that have one of the commonest colours, which must be more than `gap` apart. */
function flatShare(samples: readonly Sample[], tolerance: number, maxColours: number, gap = 0): number {
  const palette: { colour: number; count: number }[] = [];
  for (const { colour } of samples) {
    const known = palette.find((entry) => distance(entry.colour, colour) <= tolerance);
    if (known) known.count++;
    else if (palette.length < MAX_PALETTE) palette.push({ colour, count: 1 });
  }
  const commonest: typeof palette = [];
  for (const entry of palette.sort((a, b) => b.count - a.count)) {
    if (commonest.every(({ colour }) => distance(colour, entry.colour) > gap)) commonest.push(entry);
  }
  const flat = commonest.slice(0, maxColours).reduce((sum, { count }) => sum + count, 0);
  return samples.length > 0 ? flat / samples.length : 1;
}

/** What the pixels that are far from any edge tell of a lossy picture, if they tell anything. */
function isFlatBetweenEdges(samples: readonly Sample[], background: number): boolean | undefined {
  const quiet = samples.filter(({ toEdge }) => toEdge === Infinity);
  const shareOf = (some: Sample[], tolerance = NOISE_TOLERANCE): number =>
    flatShare(some, tolerance, MAX_COLOURS, MIN_COLOUR_GAP);
  // Beside a lamp or a time stamp, all else in a night photograph would pass for a background.
  if (lumaOf(background) < NEARLY_BLACK && shareOf(quiet) < 0.7) return false;
  const parts = quiet.filter(({ colour }) => distance(colour, background) > MIN_COLOUR_GAP);
  const isFlat =
    quiet.length > 0.25 * samples.length && shareOf(quiet) > 0.8 && shareOf(parts, 2 * NOISE_TOLERANCE) > 0.7;
  return isFlat || undefined;
}

/** A small lossy picture is noisy all over, but a drawing's colours still lie in a few distant clusters. */
function hasFewClusters(samples: readonly Sample[], background: number, contrast: number): boolean {
  const radius = contrast / 9;
  const parts = samples.filter(({ colour, toEdge }) => toEdge > 1 && distance(colour, background) > radius);
  return parts.length > 0.05 * samples.length && flatShare(parts, radius, MAX_CLUSTERS, 3 * radius) > 0.8;
}

function hasPlainBorder(colours: Colours, background: number): boolean {
  const border = borderOf(colours, 0);
  const isPlain = (colour: number): boolean =>
    Math.abs(lumaOf(colour) - lumaOf(background)) <= BORDER_NOISE &&
    distance(colour, background) < 4 * BORDER_NOISE;
  return border.filter(isPlain).length > 0.95 * border.length;
}

/** Whether the background or the parts have strong colours. A lamp at night is too small to count. */
function isVivid(samples: readonly Sample[], background: number, contrast: number): boolean {
  const parts = samples.filter(({ colour }) => distance(colour, background) > contrast / 6);
  if (lumaOf(background) < NEARLY_BLACK && parts.length < 0.1 * samples.length) return false;
  const chroma = parts.reduce((sum, { colour }) => sum + chromaOf(colour), 0) / parts.length;
  return Math.max(chroma, chromaOf(background)) > VIVID_CHROMA;
}

function looksDrawn(frame: Rgba, encoding: Encoding): boolean {
  const colours = coloursOf(frame);
  const { background } = colours;
  // Tolerances are relative to the contrast, so that a dark photograph is not taken for one flat colour.
  const contrast = contrastOf(colours, background);
  // Icons have shading, and are what comes as an SVG or on a transparent background.
  const isIcon = encoding === 'vector' || background === CLEAR;
  const isNoisy = encoding === 'lossy' && !isIcon;
  const samples = samplesOf(colours, Math.max(8, contrast / 6), isNoisy ? NOISE_REACH : 1);
  if (isNoisy && contrast > 2 * MIN_COLOUR_GAP) {
    // Hardly any photograph has both of these signs, however noisy a logo or an icon is.
    const signs = +hasPlainBorder(colours, background) + +isVivid(samples, background, contrast);
    if (signs === 2) return true;
    const verdict = isFlatBetweenEdges(samples, background);
    if (verdict !== undefined) return verdict;
    if (signs === 1 && hasFewClusters(samples, background, contrast)) return true;
  }

  const tolerance = Math.max(1, contrast / (isIcon ? 32 : 80));
  const parts = samples.filter(({ colour }) => distance(colour, background) > 2 * tolerance);
  const inside = parts.filter(({ toEdge }) => toEdge > 1);
  const onEdge = parts.length - inside.length;
  // Lines and lettering are all edge. With little background between them, that is texture or a halftone.
  if (onEdge > 0.6 * samples.length) return false;
  if (onEdge > inside.length && parts.length < 0.6 * samples.length) return true;
  if (isIcon) return flatShare(inside, tolerance, MAX_COLOURS) >= 0.6;
  // The flat colours must leave most greys unused, or any grey photograph would pass.
  const maxColours = Math.max(2, Math.min(MAX_COLOURS, contrast / (6 * tolerance + 3)));
  return flatShare(inside, tolerance, maxColours) >= 0.85;
}

/** An animation is one or the other as a whole, by its first, middle and last frames. */
export function isDrawing(frames: readonly Rgba[], source: Size, encoding: Encoding): boolean {
  if (encoding !== 'vector' && Math.max(source.width, source.height) <= MAX_ICON) return true;
  const tried = [...new Set([0, frames.length >> 1, frames.length - 1])];
  return 2 * tried.filter((index) => looksDrawn(frames[index], encoding)).length > tried.length;
}
