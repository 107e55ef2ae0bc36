// Draws with images and ROM text, and brings back a module that lost bytes or power, or got a user's commands.
import { Bitmap } from '../../../graphics/bitmap';
import type { HardwareFeature } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import type { Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
import { filler } from '../../kit/raw-stream';
import type { Encoders } from '../commands';
import type { Firmware } from '../emulator/state';
import { paceOf } from '../timing';
import { HEADER_BYTES, ImageWriter, MAX_WRITE, type Picture } from './image-writer';
import { Modes } from './modes';
import { cellsOf, isText, RomText, type Cell } from './rom-text';
import { UserCommands } from './user-commands';

/** The filler. "Cursor home" is harmless between commands, and out of range at the end of every image header. */
const HOME = 0x0b;
/** The parameters of a scroll action, the longest of those that stop the module. */
const ACTION_PARAMETER_BYTES = 5;

/** A frame as lines of ROM characters, and a picture that leaves their cells alone. */
function partsOf({ dots, keep, features }: Frame): { picture: Picture; lines: Cell[][] } {
  const texts = features.filter(isText);
  if (texts.length === 0) return { picture: { dots, keep }, lines: [] };
  const picture = { dots: dots.clone(), keep: keep?.clone() ?? Bitmap.ofSize(dots) };
  for (const { box, invert } of texts) picture.dots.fill(+invert, box);
  const lines = texts.flatMap(cellsOf);
  for (const cell of lines.flat()) picture.keep.fill(1, cell);
  return { picture, lines };
}

export class Gu7000Driver extends BaseDriver {
  private readonly modes: Modes;
  private readonly text: RomText;
  private readonly user: UserCommands;
  private readonly images: ImageWriter;
  private readonly startsWithCursor: boolean;
  private powered: boolean | undefined;
  /** The last level above 0 that was sent. The module keeps it while its power is off. */
  private litLevel: number | undefined;

  /** `firmware` is for the dry run of a user's commands. */
  constructor(
    private readonly firmware: Firmware,
    private readonly encode: Encoders,
    private readonly uses: { romText: boolean; dotUnit: boolean },
  ) {
    // The refresh is one slice, because the image writer sizes its steps by what it has to cut.
    super(firmware.variant, Infinity);
    const { variant } = firmware;
    this.startsWithCursor = firmware.newState().memory.window.showsCursor;
    this.modes = new Modes(encode);
    this.text = new RomText(variant, encode, this.modes);
    this.user = new UserCommands(firmware);
    this.images = new ImageWriter(variant, encode, this.modes, this.shadow, uses.dotUnit);
  }

  override choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return offers.filter(isText).filter((text) => this.uses.romText && this.text.canShow(text));
  }

  override update(frame: Frame): Command[] {
    if (this.inSync) this.user.assumeUndone();
    return super.update(frame);
  }

  prepare(commands: readonly Command[]): Command[] {
    if (this.inSync) this.user.assumeUndone();
    return this.user.prepare([...this.text.deleteUserCharacters(), ...this.modes.undo(), ...commands]);
  }

  override invalidate(): void {
    this.user.afterLoss();
    super.invalidate();
  }

  override afterUserCommands(sent: readonly Command[]): void {
    this.user.afterSending(sent);
    super.afterUserCommands(sent);
  }

  protected override invalidateModes(): void {
    super.invalidateModes();
    this.text.invalidate(this.user.definedCodes);
    this.modes.invalidate();
  }

  protected initialise(_now: number, incompleteBytes: number): Command[] {
    const { memoryWidth, height, startMs } = this.firmware.variant;
    const longestImage = HEADER_BYTES + (memoryWidth * height) / 8;
    const length = Math.min(Math.max(incompleteBytes, MAX_WRITE), longestImage);
    // The module may have got its power together with the adapter.
    return [...this.completeCommand(length, startMs), ...this.reset()];
  }

  protected resync(): Command[] {
    const commands = this.completeCommand(MAX_WRITE);
    // Only "initialise" is known to put a scrolled view back.
    if (this.user.shifted) return [...commands, ...this.reset()];
    const stopBlink = this.encode.blink({ pattern: 'normal', onTime: 1, offTime: 1, count: 1 });
    return [
      ...commands,
      ...this.user.follow([...(this.user.blinking ? [stopBlink] : []), ...this.restoreModes()]),
    ];
  }

  protected draw(frame: Frame): Command[] {
    // A screen that is lit takes its new brightness first, so that a picture never shows too bright.
    const commands = this.powered === false ? [] : this.setLevel(frame.level);
    const { picture, lines } = partsOf(frame);
    // Only the module knows the dots of its characters.
    for (const cell of lines.flat()) this.shadow.invalidate(cell);
    return [...commands, ...this.text.write(lines), ...this.images.draw(picture)];
  }

  protected brightness(level: number): Command[] {
    const on = level > 0;
    const commands = on && level !== this.litLevel ? [this.encode.brightness({ level })] : [];
    if (on !== this.powered) commands.push(this.encode.power({ on }));
    if (on) this.litLevel = level;
    this.powered = on;
    return commands;
  }

  protected override refreshSettings(frame: Frame): Command[] {
    this.text.startRefresh();
    this.images.startRefresh();
    return [this.filler(MAX_WRITE), ...this.user.follow(this.restoreModes()), ...this.setLevel(frame.level)];
  }

  protected override refreshSlice(frame: Frame): Command[] {
    return this.refreshRest(frame) ?? [];
  }

  protected override refreshRest(frame: Frame): Command[] | undefined {
    const { picture, lines } = partsOf(frame);
    return this.text.refreshStep(lines) ?? this.images.refreshStep(picture);
  }

  private filler(length: number, byte = HOME): Command {
    return { ...filler(length, byte), ...paceOf(this.firmware.variant) };
  }

  /** An action that was cut off would take the usual filler as a long time, so it gets zeros first. */
  private completeCommand(length: number, holdMs?: number): Command[] {
    const zeros = this.user.mayHaveCutAction ? [this.filler(ACTION_PARAMETER_BYTES, 0)] : [];
    return [...this.user.complete(), ...zeros, { ...this.filler(length), holdMs }];
  }

  /** The datasheet does not say that "initialise" clears the screen or selects the base window, so both follow it. */
  private reset(): Command[] {
    this.user.assumeInitialised();
    this.text.assumeInitialised();
    const commands = [this.encode.reset(), ...this.restoreModes(), ...this.images.clear()];
    this.modes.assumeDefaults();
    return commands;
  }

  /** Everything that an image depends on. Any byte ends a screen saver, and text sets its own modes. */
  private restoreModes(): Command[] {
    const { encode, modes } = this;
    this.powered = this.litLevel = undefined;
    modes.invalidate();
    return [
      encode.selectWindow({ window: 0 }),
      ...modes.set('screenMode', { mode: 'display' }),
      ...modes.set('reverse', { on: false }),
      encode.mixture({ mode: 'normal' }),
      ...(this.uses.romText || this.user.hasSent
        ? [encode.writeMode({ mode: 'overwrite' }), encode.scrollSpeed({ speed: 0 })]
        : []),
      // Early firmware lacks this command, so it is sent only where the cursor may be on.
      ...(this.startsWithCursor || this.user.showedCursor ? [encode.showCursor({ on: false })] : []),
    ];
  }
}
