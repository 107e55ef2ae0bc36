// What every driver does in the same way: when to resynchronise, when to change the brightness, and a refresh's order.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';
import type { HardwareFeature } from '../../scene/hardware-features';
import type { Command } from '../../transports/transport';
import type { Driver, Frame } from '../contract/driver';
import { RefreshState } from './refresh-state';
import { ShadowBuffer } from './shadow-buffer';

/* eslint-disable @typescript-eslint/no-unused-vars -- the defaults name the parameters that subclasses get */
export abstract class BaseDriver implements Driver {
  protected readonly refresh: RefreshState;
  /** The module's brightness level, if it is known. */
  protected level: number | undefined;
  /** False while the module may be in the middle of a command, or in other modes than the driver's. */
  protected inSync = false;

  /** `sliceBytes` is the picture data in one step of a refresh. */
  constructor(
    screen: Size,
    sliceBytes: number,
    protected readonly shadow = new ShadowBuffer(screen),
  ) {
    this.refresh = new RefreshState(screen, sliceBytes);
  }

  /** The commands of `connect`. */
  protected abstract initialise(now: number, incompleteBytes: number): Command[];
  /** Completes any unfinished command and restores the driver's modes, without clearing. */
  protected abstract resync(frame: Frame): Command[];
  /** Writes what differs between the shadow buffer and the frame, and records it there. */
  protected abstract draw(frame: Frame): Command[];
  protected abstract brightness(level: number): Command[];

  connect(now: number, incompleteBytes: number): Command[] {
    this.invalidate();
    this.refresh.stop();
    this.inSync = true;
    return this.initialise(now, incompleteBytes);
  }

  choose(_offers: readonly HardwareFeature[]): HardwareFeature[] {
    return [];
  }

  /** The screen goes dark before it is drawn, and lights up only once the picture is there. */
  update(frame: Frame): Command[] {
    const commands = this.inSync ? [] : this.resync(frame);
    this.inSync = true;
    if (frame.level === 0) commands.push(...this.setLevel(0));
    return [...commands, ...this.draw(frame), ...this.setLevel(frame.level)];
  }

  nextDue(_now: number): number | undefined {
    return undefined;
  }

  startRefresh(): void {
    this.refresh.start();
  }

  refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh.phase === 'idle') return undefined;
    if (this.refresh.phase === 'settings') {
      this.refresh.phase = 'picture';
      this.level = undefined;
      return this.refreshSettings(frame);
    }
    const slice = this.refresh.nextSlice();
    const commands = slice ? this.refreshSlice(frame, slice) : this.refreshRest(frame);
    if (!commands) this.refresh.stop();
    return commands;
  }

  invalidate(): void {
    this.invalidateModes();
    this.shadow.invalidate();
  }

  afterUserCommands(_sent: readonly Command[]): void {
    this.invalidateModes();
    this.shadow.invalidate();
  }

  afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    this.afterUserCommands(sent);
    this.shadow.record(shown);
  }

  /** Called whenever bytes were lost or someone else's were sent. Extend it for the driver's own modes and caches. */
  protected invalidateModes(): void {
    this.inSync = false;
    this.level = undefined;
  }

  /** The first step of a refresh. */
  protected refreshSettings(frame: Frame): Command[] {
    return [...this.resync(frame), ...this.setLevel(frame.level)];
  }

  protected refreshSlice(frame: Frame, slice: Box): Command[] {
    this.shadow.invalidate(slice);
    return this.draw(frame);
  }

  /** The steps after the last slice, for ROM text or a cache. It is called until it gives undefined. */
  protected refreshRest(_frame: Frame): Command[] | undefined {
    return undefined;
  }

  protected setLevel(level: number): Command[] {
    const commands = level === this.level ? [] : this.brightness(level);
    this.level = level;
    return commands;
  }
}
