import { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import type { DriverSettings } from '../contract/driver';
import { ShadowBuffer, type Needs } from '../kit/shadow-buffer';
import { CursorWrites } from './cursor-writes';
import * as encode from './encoders';
import { BYTE_US, SCREEN_SIZE, SETTLE_MS } from './facts';
import { HiddenHalf } from './hidden-half';
import type { Modes } from './modes';
import { newCoverPlanner, safeBoxes, writeBox, writeBytes } from './picture-writer';

/** 0.25 s at 9600 baud. */
const STEP_BYTES = 240;
const MAX_MOVES = 3;

/** The dots to show, and those that must not be written. */
export interface Picture {
  readonly dots: Bitmap;
  readonly keep?: Bitmap;
}

/** Knows the dots of the screen, and plans the commands that change them. */
export class Painter {
  readonly shadow = new ShadowBuffer(SCREEN_SIZE);
  /** During a refresh: the dots that it has not written again yet. */
  private stale: Bitmap | undefined;
  private readonly planner = newCoverPlanner();
  private readonly cursor: CursorWrites;
  private readonly hidden: HiddenHalf | undefined;
  private readonly clearCost: number;

  constructor(
    private readonly modes: Modes,
    { optimize, byteUs }: DriverSettings,
  ) {
    const byteMs = Math.max(byteUs, BYTE_US) / 1000;
    this.cursor = new CursorWrites(modes);
    this.hidden = optimize ? new HiddenHalf(modes, this.planner, byteMs) : undefined;
    this.clearCost = 1 + SETTLE_MS / byteMs;
  }

  forget(): void {
    this.shadow.forget();
    this.hidden?.forget();
  }

  /** Whether it reaches the hidden half is open, so that half is unknown afterwards. */
  clear(): Command {
    this.hidden?.forget();
    this.shadow.fill(0);
    this.stale?.fill(0);
    this.modes.lose('cursor');
    return encode.clear();
  }

  paint(picture: Picture): Command[] {
    const { dots } = picture;
    let needs = this.shadow.needs({ ...picture, features: [] });
    if (!needs) return [];
    let cover = this.planner.cover(needs);
    if (!needs.spared && cover.cost > this.clearCost && !dots.dots.includes(1)) return [this.clear()];

    const commands: Command[] = [];
    for (let moves = 0; this.hidden && moves < MAX_MOVES; moves++) {
      const source = this.trusted();
      const move = this.hidden.plan(source, dots, needs, cover);
      if (!move) {
        if (moves === 0) commands.push(...this.hidden.keep(source, cover));
        break;
      }
      commands.push(...this.hidden.run(move, source));
      this.record(dots, move.box);
      needs = { ...needs, needed: needs.needed.fill(0, move.box) };
      cover = move.rest;
    }
    return [...commands, ...cover.boxes.flatMap((box) => this.write(dots, box, needs))];
  }

  startRefresh(): void {
    this.stale = Bitmap.ofSize(SCREEN_SIZE).fill(1);
    this.hidden?.forget();
  }

  /** Empty when every dot has been written again, by these steps or by updates. */
  refreshStep({ dots, keep }: Picture): Command[] {
    if (!this.stale) return [];
    const needed = keep ? this.stale.clone().draw(keep, 0, 0, 'darken') : this.stale;
    const boxes = this.planner.cover({ needed, spared: keep }).boxes.flatMap((box) => safeBoxes(dots, box));
    const commands: Command[] = [];
    let room = STEP_BYTES;
    for (const box of boxes) {
      room -= writeBytes(box.width, box.height);
      if (room < 0) break;
      commands.push(...writeBox(dots, box));
      this.record(dots, box);
    }
    if (commands.length > 0) return commands;
    this.shadow.unknown.draw(this.stale, 0, 0, 'light');
    this.stale = undefined;
    return [];
  }

  /** A copy must not spread dots that the module may have lost. */
  private trusted(): ShadowBuffer {
    if (!this.stale) return this.shadow;
    const shadow = this.shadow.clone();
    shadow.unknown.draw(this.stale, 0, 0, 'light');
    return shadow;
  }

  private write(dots: Bitmap, box: Box, { spared }: Needs): Command[] {
    const atCursor = this.cursor.write(dots, box, spared);
    this.record(dots, atCursor?.box ?? box);
    return atCursor?.commands ?? writeBox(dots, box);
  }

  private record(dots: Bitmap, box: Box): void {
    this.shadow.record(dots, box);
    this.stale?.fill(0, box);
  }
}
