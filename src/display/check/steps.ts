// The steps of "Check my module" that every model has. A model's own steps follow them.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import { builtInFont } from '../../graphics/fonts/built-in';
import { renderLine } from '../../graphics/text/line';
import type { CheckStep } from '../../models/contract/check';
import type { DisplaySettings } from '../settings';

export interface Step extends CheckStep {
  /** The share of the model's brightness levels to use, from 0 to 1. */
  brightness?(elapsedMs: number): number;
}

const BRIGHTNESS_STEPS = 4;
const PHASE_MS = 900;
const phaseAt = (elapsedMs: number, phases: number): number => Math.floor(elapsedMs / PHASE_MS) % phases;

function label(text: string, { height }: Size): Bitmap {
  const line = renderLine(text, builtInFont(height < 32 ? 8 : 16));
  return line.crop(line.litBox() ?? { left: 0, top: 0, ...line });
}

function drawCentred(picture: Bitmap, part: Bitmap, offset = 0): Bitmap {
  return picture.draw(
    part,
    ((picture.width - part.width) >> 1) + offset,
    (picture.height - part.height) >> 1,
  );
}

/** It looks the same upside down, and its sides break into steps when the bits of a byte are reversed. */
function diamond({ width, height }: Size): Bitmap {
  const picture = new Bitmap(width, height);
  for (let top = 0; top < height; top++) {
    const half = Math.min(top + 1, height - top);
    picture.fill(1, { left: (width >> 1) - half, top, width: 2 * half, height: 1 });
  }
  return picture;
}

function arrowUp(screen: Size): Bitmap {
  const size = Math.min(32, screen.height - 2);
  const arrow = diamond({ width: size, height: size });
  arrow.fill(0, { left: 0, top: size >> 1, width: size, height: size });
  arrow.fill(1, { left: (size >> 1) - (size >> 3), top: size >> 1, width: 2 * (size >> 3), height: size });
  const word = label('UP', screen);
  return drawCentred(drawCentred(Bitmap.ofSize(screen), arrow, -size), word, word.width >> 1);
}

function frame(screen: Size): Bitmap {
  const { width, height } = screen;
  const picture = new Bitmap(width, height)
    .fill(1)
    .fill(0, { left: 1, top: 1, width: width - 2, height: height - 2 });
  return drawCentred(picture, label(`${width} × ${height}`, screen));
}

/** A number that moves, inverts and repeats, because drivers send those changes with their optimised commands. */
function movingNumber(screen: Size, elapsedMs: number): Bitmap {
  const phase = phaseAt(elapsedMs, 4);
  const number = label(phase === 3 ? '5678' : '1234', screen);
  const tile = drawCentred(new Bitmap(number.width + 6, number.height + 4), number);
  return drawCentred(Bitmap.ofSize(screen), phase === 2 ? tile.invert() : tile, phase === 0 ? -13 : 13);
}

/** One more block for each step in brightness. */
function brightnessBlocks({ width, height }: Size, elapsedMs: number): Bitmap {
  const picture = new Bitmap(width, height);
  const [pitch, top] = [20, (height - 12) >> 1];
  for (let block = 0; block <= phaseAt(elapsedMs, BRIGHTNESS_STEPS); block++) {
    const left = ((width - BRIGHTNESS_STEPS * pitch) >> 1) + block * pitch;
    picture.fill(1, { left: left + 2, top, width: pitch - 4, height: 12 });
  }
  return picture;
}

/** The bit order comes first, because a wrong one garbles every other picture. */
export function stepsFor({ model, driver, rotate, bitOrder }: DisplaySettings): Step[] {
  const steps: Step[] = [
    {
      name: 'bitOrder',
      picture: diamond,
      cure: model.hasBitOrder ? { bitOrder: bitOrder === 'lsb' ? 'msb' : 'lsb' } : undefined,
    },
    { name: 'orientation', picture: arrowUp, cure: { rotate: 180 - rotate } },
    { name: 'edges', picture: frame },
    { name: 'allDots', picture: (screen) => Bitmap.ofSize(screen).fill(1) },
    {
      name: 'brightness',
      picture: brightnessBlocks,
      brightness: (elapsedMs) => phaseAt(elapsedMs, BRIGHTNESS_STEPS) / (BRIGHTNESS_STEPS - 1),
    },
    { name: 'updates', picture: movingNumber, cure: { optimize: false } },
    ...(model.checkSteps ?? []),
  ];
  return steps.filter((step) => step.applies?.(driver) ?? true);
}
