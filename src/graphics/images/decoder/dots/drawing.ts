// Turns a drawing into dots by its shapes rather than its brightness.
import { Bitmap } from '../../../bitmap';
import type { Size } from '../../../box';
import { MID_GREY } from '../../protocol';
import type { Rgba } from '../raster';
import { CLEAR, coloursOf, contrastOf, isNearlyBlack, lumaOf, type Colours } from './colour';
import { denoised, sharpened, withoutHalo } from './filters';
import { foregroundOf } from './nesting';
import { isOutline, segment, thicknessOf } from './regions';
import { sampleParts } from './sampling';
import { separate } from './separation';

export interface Origin {
  readonly isLossy: boolean;
  /** For pixel art, how many times it has been enlarged. */
  readonly pixelSize?: number;
}

/** Smaller differences of colour are shading, noise or shadow. */
const MAX_TOLERANCE = 32;
const MIN_TOLERANCE = 8;
const MIN_AREA_IN_DOTS = 0.3;

/** Bright stays lit, so a drawing on white, or a black one on red, is dark on a lit background. */
function isLit(background: number, { pixels }: Colours): boolean {
  if (isNearlyBlack(background)) return false;
  const luma = lumaOf(background);
  return luma >= MID_GREY || pixels.reduce((sum, colour) => sum + lumaOf(colour) - luma, 0) < 0;
}

function frameToDots(
  colours: Colours,
  background: number,
  target: Size,
  { isLossy, pixelSize = 0 }: Origin,
): Bitmap {
  const { width, height } = colours;
  const contrast = contrastOf(colours, background);
  if (contrast <= MIN_TOLERANCE) return Bitmap.ofSize(target).fill(+!isNearlyBlack(background));
  const isBackgroundLit = isLit(background, colours);
  const tolerance = Math.max(MIN_TOLERANCE, Math.min(contrast / 6, MAX_TOLERANCE));
  const smooth = isLossy ? denoised(colours, 1.5 * tolerance) : colours;
  const clean = sharpened(background === CLEAR ? withoutHalo(smooth, pixelSize || 1) : smooth, tolerance);
  const { labels, regions } = segment(clean, background, tolerance);
  // Pixel art on black is made for LEDs: dim pixels round its parts off, and a coloured fill is meant to shine.
  const isForLeds = pixelSize > 0 && isNearlyBlack(background);
  for (const region of isForLeds ? regions : [])
    region.isShading = region.borders.has(0) && thicknessOf(region) <= 1.1 * pixelSize;
  const isFill = (outer: number, inner: number): boolean =>
    // Only enlarged pixels have room for a line between a fill and its outline.
    isForLeds && pixelSize > 1
      ? !isNearlyBlack(regions[inner].colour) && thicknessOf(regions[inner]) > thicknessOf(regions[outer])
      : !isBackgroundLit && isOutline(regions, outer, inner);
  const pixelsPerDot = Math.sqrt((width * height) / (target.width * target.height));
  const isForeground = foregroundOf(regions, MIN_AREA_IN_DOTS * pixelsPerDot ** 2, isFill);
  const parts = { width, height, labels, regions, isForeground };
  const sampled = sampleParts(parts, target);
  const dots = new Bitmap(target.width, target.height, sampled.dots);
  separate(dots, sampled.labels, parts, pixelsPerDot);
  return isBackgroundLit ? dots.invert() : dots;
}

/** If an animation has a dark background at all, it has it throughout, or a part that grows to fill it would flicker. */
export function drawingToDots(frames: readonly Rgba[], target: Size, origin: Origin): Bitmap[] {
  const own = frames.map((frame) => coloursOf(frame));
  const dark = own.find(({ background }) => isNearlyBlack(background))?.background;
  return own.map((found, index) => {
    const colours =
      dark === undefined || isNearlyBlack(found.background) ? found : coloursOf(frames[index], dark);
    return frameToDots(colours, colours.background, target, origin);
  });
}
