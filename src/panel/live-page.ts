// The page that shows. Its design is chosen once, and a tile is redrawn only when its content changes.
import { isDeepStrictEqual } from 'node:util';
import { earliest, SECOND_MS } from '../base/time';
import { Bitmap } from '../graphics/bitmap';
import type { Size } from '../graphics/box';
import type { Picture } from '../graphics/images/picture';
import { renderLine } from '../graphics/text/line';
import type { LayerView } from '../scene/layer';
import type { Content, Kind, TimedContent } from './content/content';
import { drawBackground } from './drawing/background';
import type { ValueFonts } from './drawing/faces';
import { alignedLeft, type Frame } from './drawing/frame';
import { cellsOf } from './drawing/headings';
import { framesOf } from './drawing/page-style';
import { drawTile, type TilePicture } from './drawing/tile';
import type { LabelSet } from './labels/label-set';
import type { Page } from './layout';
import type { Pictures } from './pictures';

/** One value as the panel shows it: the answer to `msg.vfd.describe`. */
export interface Description {
  readonly page: number;
  readonly topic: string;
  readonly kind: Kind;
  readonly label: string;
  readonly text: string;
  readonly unit: string;
  readonly unitGuessed: boolean;
  readonly iconName: string;
  readonly rows?: string[][];
}

/** How far a tile's text has scrolled, or its list has turned. It is kept across page changes, so that all is read. */
export interface Progress {
  key?: string;
  elapsedMs: number;
}

/** What a page needs of its panel. */
export interface PageContext {
  readonly size: Size;
  readonly labels: LabelSet;
  readonly fonts: ValueFonts;
  readonly pictures?: Pictures;
  /** By tile id. */
  readonly progress: Map<string, Progress>;
}

interface Design {
  readonly keys: readonly string[];
  readonly frames: readonly Frame[];
  readonly background: Bitmap;
  readonly labels: Bitmap;
  readonly tiles: { content: TimedContent; decoded?: Picture; picture: TilePicture }[];
}

const USUAL_TURN_SECONDS = 5;

/** All that a page's design depends on, of a tile's content. */
function designKey({
  kind,
  samples,
  unit,
  sampleUnit = unit,
  icon,
  iconIsChosen,
  label,
  stale,
}: Content): string {
  return JSON.stringify([
    kind,
    samples,
    samples && sampleUnit,
    icon !== undefined,
    iconIsChosen,
    label,
    stale,
  ]);
}

const looksTheSame = (a: TimedContent, b: TimedContent): boolean =>
  a === b || isDeepStrictEqual({ ...a, until: 0 }, { ...b, until: 0 });

export class LivePage {
  private design?: Design;
  private lastViewed?: number;

  /** It is the page at `index` of `count`. */
  constructor(
    readonly page: Page,
    private readonly index: number,
    private readonly count: number,
    private readonly context: PageContext,
  ) {}

  /** `now` is on the scene's clock, and `epochMs` is the same moment in milliseconds since 1970. */
  view(now: number, epochMs: number): LayerView & { dots: Bitmap } {
    this.countTime(now);
    const { background, labels, tiles } = this.refresh(epochMs);
    const dots = background.clone();
    let nextChange: number | undefined;
    for (const [index, { tile, box }] of this.page.tiles.entries()) {
      const { content, picture } = tiles[index];
      const { motion } = picture.drawn;
      const elapsedMs = this.context.progress.get(tile.id)?.elapsedMs ?? 0;
      const moving = motion?.at(elapsedMs);
      // The flip blend makes what moves dark on a highlighted tile.
      dots.draw(
        motion && moving
          ? picture.dots.clone().draw(moving.dots, motion.left, motion.top, 'flip')
          : picture.dots,
        box.left,
        box.top,
      );
      // The system clock can be set at any time, so a clock looks at it every second.
      const until = content.kind === 'clock' ? epochMs + SECOND_MS - (epochMs % SECOND_MS) : content.until;
      const nextMove = moving && Number.isFinite(moving.nextMs) ? now + moving.nextMs - elapsedMs : undefined;
      nextChange = earliest(nextChange, nextMove, until === undefined ? undefined : now + until - epochMs);
    }
    return { dots: dots.draw(labels, 0, 0, 'flip'), nextChange };
  }

  /** Another page follows. A list then goes on with its next rows when this one comes again. */
  leave(now: number): void {
    this.design?.tiles.forEach(({ picture }, index) => {
      const { stepMs } = picture.drawn.motion ?? {};
      const progress = this.context.progress.get(this.page.tiles[index].tile.id);
      if (stepMs && progress)
        progress.elapsedMs =
          Math.round((progress.elapsedMs + now - (this.lastViewed ?? now)) / stepMs) * stepMs;
    });
  }

  describe(epochMs: number): Description[] {
    const { frames, tiles } = this.refresh(epochMs);
    return tiles.map(
      ({ content: { kind, text, unit = '', unitGuessed = false, icon = '' }, picture }, index) => {
        const { rows } = picture.drawn;
        const topic = this.page.tiles[index].tile.topic ?? '';
        const label = frames[index].fullLabel;
        return {
          page: this.index + 1,
          topic,
          kind,
          label,
          text,
          unit,
          unitGuessed,
          iconName: icon,
          ...(rows && { rows }),
        };
      },
    );
  }

  /** The size of each tile's body. */
  bodies(epochMs: number): Size[] {
    return this.designFor(this.page.tiles.map(({ tile }) => tile.content(epochMs))).frames.map(
      ({ body }) => body,
    );
  }

  private countTime(now: number): void {
    for (const { tile } of this.page.tiles) {
      const progress = this.context.progress.get(tile.id);
      if (progress) progress.elapsedMs += now - (this.lastViewed ?? now);
    }
    this.lastViewed = now;
  }

  private refresh(epochMs: number): Design {
    const contents = this.page.tiles.map(({ tile }) => tile.content(epochMs));
    const design = this.designFor(contents);
    const { pictures, progress } = this.context;
    const labelFace = design.frames.find(({ label }) => label)?.label?.face;
    const turnMs =
      (this.count > 1 && this.page.seconds > 0
        ? Math.min(this.page.seconds, 2 * USUAL_TURN_SECONDS)
        : USUAL_TURN_SECONDS) * SECOND_MS;
    for (const [index, { tile, box }] of this.page.tiles.entries()) {
      const [content, frame] = [contents[index], design.frames[index]];
      const old = design.tiles.at(index);
      const decoded = pictures?.of(tile, content.kind, frame.body);
      const isSame = old && old.decoded === decoded && looksTheSame(old.content, content);
      const picture = isSame
        ? old.picture
        : drawTile(box, content, frame, { turnMs, labelFace, picture: decoded });
      design.tiles[index] = { content, decoded, picture };
      const key = picture.drawn.motion?.key;
      if (key === undefined) progress.delete(tile.id);
      else if (progress.get(tile.id)?.key !== key) progress.set(tile.id, { key, elapsedMs: 0 });
    }
    return design;
  }

  private designFor(contents: readonly Content[]): Design {
    const { design, page, context } = this;
    const keys = contents.map((content, index) =>
      design?.tiles[index]?.content === content ? design.keys[index] : designKey(content),
    );
    if (design?.keys.every((key, index) => key === keys[index])) return design;
    const frames = framesOf(cellsOf(page.tiles, contents, context.labels), context.fonts);
    const boxes = page.tiles.map(({ box }) => box);
    const labels = Bitmap.ofSize(context.size);
    for (const [index, { label }] of frames.entries()) {
      if (!label) continue;
      const line = renderLine(label.text, label.face);
      const { left, top, height } = boxes[index];
      const visible = line.crop({
        left: 0,
        top: 0,
        width: line.width,
        height: Math.max(0, Math.min(line.height, height - label.box.top)),
      });
      labels.draw(
        visible,
        left + alignedLeft(label.box, line.width - 1, label.align),
        top + label.box.top,
        'light',
      );
    }
    const undivided = new Set(boxes.filter((_, index) => frames[index].continues));
    const background = drawBackground(context.size, boxes, undivided, this.index, this.count);
    return (this.design = { keys, frames, background, labels, tiles: [] });
  }
}
