// Tells drawings, which are flat colours with sharp edges, from photographs, whose colours change everywhere.
import type { Size } from '../../../box';
import type { Rgba } from '../raster';
import { backgroundOf, CLEAR, coloursOf, contrastOf, distance } from './colour';

/** Nothing this small can be told as a photograph once it is dithered. */
const MAX_ICON = 16;
const MAX_SAMPLES = 4000;
const MAX_COLOURS = 12;
const MAX_PALETTE = 200;

function looksDrawn(frame: Rgba, isVector: boolean): boolean {
  const colours = coloursOf(frame);
  const { width, height, pixels } = colours;
  const background = backgroundOf(colours);
  const contrast = contrastOf(colours, background);
  // Relative to the contrast, so that a dark photograph is not taken for one flat colour.
  const edge = Math.max(8, contrast / 6);
  // Icons have shading, and are what comes as an SVG or on a transparent background.
  const isIcon = isVector || background === CLEAR;
  const sameColour = Math.max(1, contrast / (isIcon ? 32 : 80));
  // The flat colours must leave most greys unused, or any grey photograph would pass.
  const maxColours = Math.max(2, Math.min(MAX_COLOURS, isIcon ? Infinity : contrast / (6 * sameColour + 3)));
  const palette: { colour: number; count: number }[] = [];
  let [onBackground, onEdge, inside] = [0, 0, 0];
  const step = Math.max(1, Math.floor(Math.sqrt(pixels.length / MAX_SAMPLES)));
  for (let y = 0; y < height; y += step) {
    for (let x = (y / step) % step; x < width; x += step) {
      const index = y * width + x;
      const colour = pixels[index];
      const neighbours = [
        x > 0 ? -1 : 0,
        x < width - 1 ? 1 : 0,
        y > 0 ? -width : 0,
        y < height - 1 ? width : 0,
      ];
      if (distance(colour, background) <= 2 * sameColour) onBackground++;
      else if (neighbours.some((offset) => distance(colour, pixels[index + offset]) > edge)) onEdge++;
      else {
        inside++;
        const known = palette.find((entry) => distance(entry.colour, colour) <= sameColour);
        if (known) known.count++;
        else if (palette.length < MAX_PALETTE) palette.push({ colour, count: 1 });
      }
    }
  }
  const total = onBackground + onEdge + inside;
  // Lines and lettering are all edge. With little background between them, that is texture or a halftone.
  if (onEdge > 0.6 * total) return false;
  if (onEdge > inside && onBackground > 0.4 * total) return true;
  const counts = palette.map(({ count }) => count).sort((a, b) => b - a);
  const inPalette = counts.slice(0, maxColours).reduce((sum, count) => sum + count, 0);
  return inPalette >= (isIcon ? 0.6 : 0.85) * inside;
}

/** An animation is one or the other as a whole, by its first, middle and last frames. */
export function isDrawing(frames: readonly Rgba[], source: Size, isVector: boolean): boolean {
  if (!isVector && Math.max(source.width, source.height) <= MAX_ICON) return true;
  const samples = [...new Set([0, frames.length >> 1, frames.length - 1])];
  return 2 * samples.filter((index) => looksDrawn(frames[index], isVector)).length > samples.length;
}
