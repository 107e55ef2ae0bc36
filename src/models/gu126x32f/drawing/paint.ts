import type { Bitmap } from '../../../graphics/bitmap';
import type { ShadowBuffer, Needs } from '../../kit/shadow-buffer';
import { CODE } from '../protocol';
import { isHazard } from '../safeguards';
import type { Planner } from './planner';
import { BAND, essentialParts, pack, partOf, slid, STROKES, type Run } from './runs';
import type { Pen, Stylus } from './stylus';

interface Pass {
  readonly run: Run;
  readonly pen: Pen;
  readonly data: Uint8Array;
}

const PEN_ORDER: readonly Pen[] = ['or', 'and', 'overwrite'];

/** A run over spared dots goes twice: with the OR pen to light its own dots, and with the AND pen to darken them. */
function passesOf(run: Run, picture: Bitmap, { needed, spared }: Needs): Pass[] {
  const mask = spared && pack(run, spared);
  const data = pack(run, picture);
  if (!spared || !mask?.some(Boolean)) return [{ run, pen: 'overwrite', data }];
  const wrong = pack(run, needed);
  const passes = (pen: Pen, flip: number, merge: (dots: number, kept: number) => number): Pass[] =>
    essentialParts(run, (byte) => ((data[byte] ^ flip) & wrong[byte]) !== 0).map((part) => {
      const kept = pack(part, spared);
      return { run: part, pen, data: pack(part, picture).map((dots, byte) => merge(dots, kept[byte])) };
    });
  return [
    ...passes('or', 0, (dots, kept) => dots & ~kept),
    ...passes('and', 0xff, (dots, kept) => dots | kept),
  ];
}

/** Data with a 60H costs a "hex mode off". A run with a dot to spare has other bytes when it is slid by that dot. */
function withoutHexPrefix(run: Run, picture: Bitmap, { needed, spared }: Needs): Run {
  const holdsPrefix = (one: Run): boolean => pack(one, picture).includes(CODE.hexPrefix);
  if (!holdsPrefix(run)) return run;
  const used = pack(run, needed).reduce((all, dots) => all | dots);
  const others = [used & 0x01 ? undefined : slid(run, -1), used & 0x80 ? undefined : slid(run, 1)];
  return (
    others.find((one) => one && !holdsPrefix(one) && !(spared && pack(one, spared).some(Boolean))) ?? run
  );
}

/** One more byte is cheaper than the stylus's way round a hazardous position. */
function withSafeStart(run: Run): Run {
  return run.stroke === BAND && isHazard(run.x, run.y) ? partOf(run, -1, run.length) : run;
}

/** Takes the screen to the picture, and leaves the spared dots as they are. */
export function paint(
  stylus: Stylus,
  planner: Planner,
  shadow: ShadowBuffer,
  picture: Bitmap,
  spared?: Bitmap,
): void {
  const needs = shadow.needs({ dots: picture, keep: spared, features: [] });
  if (needs) {
    const { areas, pixels, runs } = planner.plan(shadow, picture, needs);
    for (const { effect, box } of areas) stylus.area(effect, box);
    for (const { left, top } of pixels) stylus.pixel(left, top, picture.get(left, top) === 1);
    // Mode by mode, the one in force first.
    const rank = ({ run, pen }: Pass): number =>
      (run.stroke === stylus.stroke ? -1 : STROKES.indexOf(run.stroke)) * PEN_ORDER.length +
      PEN_ORDER.indexOf(pen);
    const passes = runs.flatMap((run) =>
      passesOf(withSafeStart(withoutHexPrefix(run, picture, needs)), picture, needs),
    );
    for (const { run, pen, data } of passes.sort((a, b) => rank(a) - rank(b))) stylus.write(run, pen, data);
    shadow.record(picture);
  }
  if (spared) shadow.unknown.dots.set(spared.dots);
}
