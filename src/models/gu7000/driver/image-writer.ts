// Writes changed dots as images of whole rows at the cursor, which every version has and every public driver uses.
// Where it is allowed and saves a row of bytes, it uses a dot-unit image, which starts at any dot.
// Their data stays harmless if a module that lost the header reads it as commands.
import { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import type { Frame } from '../../contract/driver';
import { bytesPerColumn, packColumns } from '../../kit/columns';
import { CoverPlanner } from '../../kit/planning/cover';
import type { ShadowBuffer } from '../../kit/shadow-buffer';
import type { Encoders } from '../commands';
import { clearMs } from '../timing';
import type { Modes } from './modes';

/** A 128×32 screen takes three writes, and the filler and the modes fit one refresh step. */
const MAX_DATA_BYTES = 172;
/** A cursor move and an image's header. A dot-unit image's header is two bytes shorter. */
export const HEADER_BYTES = 15;
export const MAX_WRITE = HEADER_BYTES + MAX_DATA_BYTES;
/** 0.25 s at 9600 baud. */
const STEP_BYTES = 240;
/** The time of a byte at 38400 baud. */
const BYTE_MS = 0.26;

export type Picture = Pick<Frame, 'dots' | 'keep'>;

/**
 * Two bytes that picture data never holds. 1F 28 begins the actions, the images, which can be longer than the filler,
 * and the GU-3900's flash and set-up commands. 1F 73 slows text down, and 1F 43 shows the cursor. The others are the
 * GU-3900's: they define a macro, run one, and end 1C 7C 4D, which starts the mode for rewriting its memory.
 */
const UNSAFE_PAIRS = new Set([0x1f28, 0x1f73, 0x1f43, 0x1f3a, 0x1f5e, 0x7c4d]);

/** Cuts a box of the picture until no part's data holds an unsafe pair. */
function safeImages(picture: Bitmap, box: Box): (Box & { data: Uint8Array })[] {
  const data = packColumns(picture, box);
  const second = data.findIndex(
    (byte, index) => index > 0 && UNSAFE_PAIRS.has((data[index - 1] << 8) | byte),
  );
  if (second < 0) return [{ ...box, data }];
  const rows = box.height / 8;
  const [column, height] = [Math.floor(second / rows), (second % rows) * 8];
  const parts =
    height === 0
      ? [{ width: column }, { left: box.left + column, width: box.width - column }]
      : [{ height }, { top: box.top + height, height: box.height - height }];
  return parts.flatMap((part) => safeImages(picture, { ...box, ...part }));
}

const touches = (keep: Bitmap | undefined, box: Box): boolean => keep?.crop(box).dots.includes(1) === true;

/**
 * The box grown to whole bytes, since no datasheet says that unused bits are ignored. It leaves the grid of rows only
 * if that saves a byte in each column.
 */
function inWholeBytes(box: Box, { dots, keep }: Picture): Box {
  const top = box.top - (box.top % 8);
  const onGrid = { ...box, top, height: bytesPerColumn(box.top + box.height - top) * 8 };
  const height = bytesPerColumn(box.height) * 8;
  const offGrid = { ...box, top: Math.min(box.top, dots.height - height), height };
  return height < onGrid.height && !touches(keep, offGrid) ? offGrid : onGrid;
}

const lengthOf = (commands: readonly Command[]): number =>
  commands.reduce((sum, { bytes }) => sum + bytes.length, 0);

export class ImageWriter {
  private readonly rowPlanner: CoverPlanner;
  private readonly dotPlanner: CoverPlanner | undefined;
  /** During a refresh: the dots that neither it nor an update has written again yet. */
  private stale: Bitmap | undefined;

  constructor(
    screen: Size,
    private readonly encode: Encoders,
    private readonly modes: Modes,
    private readonly shadow: ShadowBuffer,
    usesDotUnit: boolean,
  ) {
    const rules = {
      maxDataBytes: MAX_DATA_BYTES,
      cost: (width: number, height: number) => HEADER_BYTES + width * bytesPerColumn(height),
    };
    this.rowPlanner = new CoverPlanner(screen, { ...rules, rowStep: 8 });
    this.dotPlanner = usesDotUnit ? new CoverPlanner(screen, { ...rules, rowStep: 1 }) : undefined;
  }

  draw(picture: Picture): Command[] {
    const { dots, keep } = picture;
    const { boxes, cost } = (this.dotPlanner ?? this.rowPlanner).cover(
      this.shadow.needs({ dots, keep, features: [] }),
    );
    if (!keep && cost * BYTE_MS > clearMs(dots) && !dots.dots.includes(1)) return this.clear();
    return boxes.flatMap((planned) => {
      const box = inWholeBytes(planned, picture);
      this.record(picture, box);
      return this.commandsFor(picture, box);
    });
  }

  /** A clear reaches the area that has the cursor, which text may have left at the edge of the hidden one. */
  clear(): Command[] {
    this.shadow.fill(0);
    this.stale = undefined;
    return [
      ...this.modes.set('screenMode', { mode: 'display' }),
      this.modes.moveCursor(0, 0),
      this.encode.clear(),
    ];
  }

  startRefresh(): void {
    this.stale = Bitmap.ofSize(this.shadow.dots).fill(1);
  }

  /** Undefined once every dot has been written again. */
  refreshStep(picture: Picture): Command[] | undefined {
    const { stale } = this;
    if (!stale) return undefined;
    const { keep } = picture;
    const needed = keep ? stale.clone().draw(keep, 0, 0, 'darken') : stale;
    const commands: Command[] = [];
    for (let box of this.rowPlanner.cover({ needed, spared: keep }).boxes) {
      let more = this.commandsFor(picture, box);
      const isFull = lengthOf([...commands, ...more]) > STEP_BYTES;
      if (isFull && commands.length > 0) return commands;
      // A box that has to be cut often may not fit a step even alone.
      while (lengthOf(more) > STEP_BYTES && box.width > 1) {
        box = { ...box, width: box.width >> 1 };
        more = this.commandsFor(picture, box);
      }
      this.record(picture, box);
      commands.push(...more);
      if (isFull) return commands;
    }
    // What was kept is written once it is free.
    this.shadow.unknown.draw(stale, 0, 0, 'light');
    this.stale = undefined;
    return commands.length > 0 ? commands : undefined;
  }

  private commandsFor({ dots, keep }: Picture, box: Box): Command[] {
    const { encode, modes } = this;
    const images = (picture: Bitmap): Command[] =>
      safeImages(picture, box).flatMap((image) =>
        image.top % 8 === 0
          ? [modes.moveCursor(image.left, image.top), encode.image(image)]
          : [...modes.beforeDotUnitImage(), encode.imageAt(image)],
      );
    if (!keep || !touches(keep, box)) return images(dots);
    // Kept dots share bytes with these. One pass darkens and one lights, and neither changes them.
    return [
      encode.mixture({ mode: 'and' }),
      ...images(dots.clone().draw(keep, 0, 0, 'light')),
      encode.mixture({ mode: 'or' }),
      ...images(dots.clone().draw(keep, 0, 0, 'darken')),
      encode.mixture({ mode: 'normal' }),
    ];
  }

  private record({ dots, keep }: Picture, box: Box): void {
    this.shadow.record(dots, box);
    if (keep) this.shadow.unknown.draw(keep.crop(box), box.left, box.top, 'light');
    this.stale?.fill(0, box);
  }
}
