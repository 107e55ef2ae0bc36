import { Bitmap } from '../../graphics/bitmap';
import { contains } from '../../graphics/box';
import type { HardwareFeature, HardwareText } from '../../scene/hardware-features';
import type { Command } from '../../transports/transport';
import type { Driver, DriverSettings, Frame } from '../contract/driver';
import * as encode from './encoders';
import { SCREEN_SIZE, HEIGHT, MEMORY_WIDTH } from './facts';
import { Modes } from './modes';
import { Painter, type Picture } from './painter';
import { MAX_WRITE, writeBytes } from './picture-writer';
import { actionFiller, filler, restoreModes } from './recovery';
import { ROM_FONTS } from './rom-font';
import { cellsOf, RomText, type Cell } from './rom-text';
import { UserCommands } from './user-commands';

function isText(feature: HardwareFeature): feature is HardwareText {
  return feature.kind === 'text';
}

function canShow(text: HardwareText): boolean {
  const font = ROM_FONTS.find(({ height }) => height === text.size);
  if (!font) return false;
  const fits = (cell: Cell): boolean =>
    cell.top % font.rowStep === 0 && contains(SCREEN_SIZE, cell) && font.glyph(cell.character) !== undefined;
  return cellsOf(text).flat().every(fits);
}

/** A frame as ROM characters, and a picture that leaves their cells alone. */
function partsOf({ dots, keep, features }: Frame): { picture: Picture; lines: Cell[][] } {
  const texts = features.filter(isText);
  if (texts.length === 0) return { picture: { dots, keep }, lines: [] };
  const picture = { dots: dots.clone(), keep: keep?.clone() ?? Bitmap.ofSize(dots) };
  for (const { box, invert } of texts) picture.dots.fill(+invert, box);
  const lines = texts.flatMap(cellsOf);
  for (const cell of lines.flat()) picture.keep.fill(1, cell);
  return { picture, lines };
}

export class Gu128x32dDriver implements Driver {
  private readonly modes = new Modes();
  private readonly text = new RomText(this.modes);
  private readonly user = new UserCommands();
  private readonly painter: Painter;
  private powered: boolean | undefined;
  private level: number | undefined;
  private inStep = false;
  /** True from `prepare` until `forget`, which then need not follow the same commands again. */
  private prepared = false;
  /** The last plan may have ended in the middle of a command. */
  private cutShort = false;
  private refresh: 'due' | 'running' | undefined;

  constructor(settings: DriverSettings) {
    this.painter = new Painter(this.modes, settings);
  }

  connect(_now: number, incompleteBytes: number): Command[] {
    const length = Math.min(Math.max(incompleteBytes, MAX_WRITE), writeBytes(MEMORY_WIDTH, HEIGHT));
    const commands = [...this.fillers(length, true), ...this.initialise()];
    this.inStep = true;
    this.prepared = false;
    this.refresh = undefined;
    return commands;
  }

  choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return offers.filter(isText).filter(canShow);
  }

  update(frame: Frame): Command[] {
    if (this.inStep) this.user.settle();
    const commands = this.inStep ? [] : this.recover();
    // A dark display lights only once it has the new picture.
    if (this.powered !== false) commands.push(...this.setLevel(frame.level));
    const { picture, lines } = partsOf(frame);
    commands.push(...this.text.write(lines));
    for (const cell of lines.flat()) this.painter.shadow.forget(cell);
    return [...commands, ...this.painter.paint(picture), ...this.setLevel(frame.level)];
  }

  nextDue(): undefined {
    return undefined;
  }

  startRefresh(): void {
    this.refresh = 'due';
  }

  refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh === undefined) return undefined;
    if (this.refresh === 'due') {
      this.refresh = 'running';
      this.powered = this.level = undefined;
      this.painter.startRefresh();
      this.text.startRefresh();
      return [filler(MAX_WRITE), ...this.restoreModes(), ...this.setLevel(frame.level)];
    }
    const { picture, lines } = partsOf(frame);
    const text = this.text.refreshStep(lines);
    const commands = text.length > 0 ? text : this.painter.refreshStep(picture);
    if (commands.length > 0) return commands;
    return (this.refresh = undefined);
  }

  prepare(commands: readonly Command[]): Command[] {
    if (this.inStep) this.user.settle();
    this.prepared = true;
    return this.user.follow([...this.modes.undo(), ...this.text.release(), ...commands]);
  }

  invalidate(): void {
    this.forget();
  }

  afterUserCommands(sent: readonly Command[]): void {
    this.forget(undefined, sent);
  }

  afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    this.forget(shown, sent);
  }

  private forget(shown?: Bitmap, sent: readonly Command[] = []): void {
    if (!this.prepared) this.user.follow(sent);
    this.cutShort = !this.prepared && sent.length === 0;
    this.prepared = this.inStep = false;
    this.powered = this.level = undefined;
    this.modes.forget();
    this.text.forget(this.user.definedCodes);
    this.painter.forget();
    if (shown) this.painter.shadow.record(shown);
  }

  private fillers(length: number, cutShort: boolean): Command[] {
    return [
      ...this.user.complete(),
      ...(cutShort && this.user.acted ? [actionFiller()] : []),
      filler(length),
    ];
  }

  private recover(): Command[] {
    this.inStep = true;
    const commands = this.fillers(MAX_WRITE, this.cutShort);
    // Only "initialise" is known to put a scrolled view back.
    if (this.user.shifted) return [...commands, ...this.initialise()];
    if (this.user.blinking) commands.push(...this.user.follow([encode.blink('normal', 1, 1, 1)]));
    return [...commands, ...this.restoreModes()];
  }

  private restoreModes(): Command[] {
    return this.user.follow(restoreModes(this.modes));
  }

  /** The datasheet does not say that it clears the screen, selects the base window or switches the power on. */
  private initialise(): Command[] {
    this.user.assumeInitialised();
    this.text.assumeInitialised();
    this.powered = this.level = undefined;
    const commands = [encode.initialise(), ...restoreModes(this.modes), this.painter.clear()];
    this.modes.assumeDefaults();
    return commands;
  }

  private setLevel(level: number): Command[] {
    const lit = level > 0;
    const commands = lit && level !== this.level ? [encode.brightness(level)] : [];
    if (lit !== this.powered) commands.push(encode.power(lit));
    if (lit) this.level = level;
    this.powered = lit;
    return commands;
  }
}
