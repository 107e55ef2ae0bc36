// How much light each pixel asks for, from 0 to 255.
import { MID_GREY } from '../../protocol';
import { greyOf, type Rgba } from '../raster';

const WHITISH = 192;
/** A share of a picture that is too small to say what kind of picture it is. */
const TRACE = 0.05;
/** The standard deviation of grey in a drawing of one colour. */
const ONE_TONE = 12;
const FAINTEST_INK = 64;

function greyAt(rgba: Uint8Array, at: number): number {
  return greyOf(rgba[at], rgba[at + 1], rgba[at + 2]);
}

/** Whether this is a drawing on a transparent ground that its own brightness would not show well. */
function isSilhouette(rgba: Uint8Array): boolean {
  let [ink, white, sum, squares, clear] = [0, 0, 0, 0, 0];
  for (let at = 0; at < rgba.length; at += 4) {
    const [grey, alpha] = [greyAt(rgba, at), rgba[at + 3]];
    ink += alpha;
    sum += alpha * grey;
    squares += alpha * grey * grey;
    if (grey >= WHITISH) white += alpha;
    if (alpha < MID_GREY) clear++;
  }
  if (clear === 0 || ink === 0 || white >= TRACE * ink) return false;
  const mean = sum / ink;
  if (squares / ink - mean ** 2 < ONE_TONE ** 2) return true;
  // A night photograph with rounded corners is no drawing.
  return mean < MID_GREY && clear >= (TRACE * rgba.length) / 4;
}

/** Icon sets make their grey from black that is half transparent, which would be dithered. */
function strongestInk(rgba: Uint8Array): number {
  let strongest = FAINTEST_INK;
  for (let at = 3; at < rgba.length; at += 4) strongest = Math.max(strongest, rgba[at]);
  return strongest;
}

/** Bright is lit and transparent is dark, but a dark drawing is lit where it is opaque. Give all frames at once. */
export function lightOf(rgba: Uint8Array): Uint8Array {
  const silhouette = isSilhouette(rgba);
  const fullInk = silhouette ? strongestInk(rgba) : 255;
  const light = new Uint8Array(rgba.length / 4);
  for (let index = 0; index < light.length; index++) {
    const alpha = rgba[4 * index + 3];
    light[index] = Math.round(((silhouette ? 255 : greyAt(rgba, 4 * index)) * alpha) / fullInk);
  }
  return light;
}

const MAX_MEAN_NOISE = 20;
const MAX_MID_TONES = 0.01;

/** Whether this was pure black and white before lossy compression added its noise. */
export function wasBlackAndWhite(light: Uint8Array): boolean {
  let [noise, midTones, bright] = [0, 0, 0];
  for (const level of light) {
    noise += Math.min(level, 255 - level);
    if (Math.abs(level - MID_GREY) < 40) midTones++;
    if (level >= MID_GREY) bright++;
  }
  const hasBoth = bright > 0 && bright < light.length;
  return hasBoth && noise <= MAX_MEAN_NOISE * light.length && midTones <= MAX_MID_TONES * light.length;
}

/** Whether a frame is opaque and has only black and white, or had before it was compressed. */
export function isBlackAndWhite({ data }: Rgba, isLossy: boolean): boolean {
  for (let at = 0; at < data.length; at += 4) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    const isGrey = Math.max(red, green, blue) - Math.min(red, green, blue) <= (isLossy ? MAX_MEAN_NOISE : 0);
    if (data[at + 3] < 255 || !isGrey || (!isLossy && red % 255 !== 0)) return false;
  }
  return !isLossy || wasBlackAndWhite(lightOf(data));
}

/** The darkest and the brightest share of a photograph, which may be lost. */
const CLIPPED_SHARE = 0.01;
/** A narrower range of greys is only noise, and is not stretched further. */
const MIN_RANGE = 16;
/** In a night photograph, lamps and a time stamp take up to this share, and all else lies in the lowest greys. */
const LAMP_SHARE = 0.1;
/** The rest is stretched towards this level, the further the darker it is. */
const NIGHT_LEVEL = 224;

/** Spreads the greys over the whole scale, in place. */
export function stretchContrast(light: Uint8Array): void {
  const sorted = light.toSorted();
  const levelAt = (share: number): number => sorted[Math.round(share * (light.length - 1))];
  const [low, belowLamps, high] = [CLIPPED_SHARE, 1 - LAMP_SHARE, 1 - CLIPPED_SHARE].map(levelAt);
  const range = Math.max(MIN_RANGE, high - low);
  // A flat picture stays near its own grey.
  const start = low - ((range - (high - low)) * low) / 255;
  const stretch = (level: number): number => ((level - start) * 255) / range;
  const knee = stretch(belowLamps);
  const isNight = knee < MID_GREY && belowLamps - low >= MIN_RANGE / 2;
  const raised = NIGHT_LEVEL - (knee * (NIGHT_LEVEL - MID_GREY)) / MID_GREY;
  const raise = (level: number): number =>
    level < knee ? (level * raised) / knee : 255 - ((255 - level) * (255 - raised)) / (255 - knee);
  const curve = Uint8ClampedArray.from({ length: 256 }, (_, level) =>
    isNight ? raise(stretch(level)) : stretch(level),
  );
  light.forEach((level, index) => (light[index] = curve[level]));
}
