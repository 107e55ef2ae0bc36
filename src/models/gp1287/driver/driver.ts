// Draws with plain writes. Chip select ends each command, so the tube never waits for the rest of one.
import type { Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import type { Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
import { bytesPerColumn, packColumns } from '../../kit/columns';
import { CoverPlanner } from '../../kit/planning/cover';
import { BEFORE_SCAN_MS, WRITE_HEADER_BYTES, type TubeCommands } from '../commands';

/** Each transfer is a call into the kernel from a worker thread, which takes about as long as this many bytes. */
const TRANSFER_COST = 12;

const [RESET, SCAN_MODE, BRIGHTNESS, DISPLAY_MODE] = [0xaa, 0xcc, 0xa0, 0x80];

export class TubeDriver extends BaseDriver {
  private readonly planner: CoverPlanner;
  /** Whether the display mode shows the picture; undefined from a set-up until the mode has been sent. */
  private isLit: boolean | undefined;

  constructor(
    screen: Size,
    private readonly commands: TubeCommands,
  ) {
    super(screen, Infinity);
    this.planner = new CoverPlanner(screen, {
      rowStep: 8,
      cost: (width, height) => TRANSFER_COST + WRITE_HEADER_BYTES + width * bytesPerColumn(height),
    });
  }

  /** A display mode also starts the scan. So the settings and the picture go before it, in case power was lost. */
  override update(frame: Frame): Command[] {
    if (this.isLit !== frame.level > 0) this.invalidate();
    return super.update(frame);
  }

  /**
   * The whole refresh is one short step, in the order of the start-up sequence, so a tube that lost power never scans
   * without its settings or shows its uninitialised memory. The reset is left out, because it blanks the screen.
   */
  override refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh.phase === 'idle') return undefined;
    this.refresh.stop();
    this.invalidate();
    return this.update(frame);
  }

  /** The defaults are not documented, so a user's reset or set-up gets the scan settings and the brightness that it lacks. */
  prepare(commands: readonly Command[]): Command[] {
    const { encode, setUp } = this.commands;
    // The codes from the current command up to the next display mode, which may start the scan.
    const codes = new Set<number>();
    const completed = commands.toReversed().map((command) => {
      const [code] = command.bytes;
      if (code === DISPLAY_MODE) codes.clear();
      codes.add(code);
      if (code !== RESET && code !== SCAN_MODE) return [command];
      const hasBrightness = codes.has(BRIGHTNESS);
      const missing = !codes.has(SCAN_MODE)
        ? setUp(1)
        : hasBrightness
          ? []
          : [encode.brightness({ level: 1 })];
      return [command, ...missing];
    });
    return completed.reverse().flat();
  }

  protected initialise(): Command[] {
    this.shadow.fill(0);
    this.isLit = true;
    return this.commands.initialise();
  }

  /** The wake ends a standby that a user, or noise on the wires, has caused. */
  protected resync({ level }: Frame): Command[] {
    this.isLit = undefined;
    return [this.commands.encode.wake(), ...this.commands.setUp(level)];
  }

  protected brightness(level: number): Command[] {
    if (this.isLit !== undefined) return [this.commands.encode.brightness({ level })];
    this.isLit = level > 0;
    return this.commands.start(this.isLit);
  }

  protected draw(frame: Frame): Command[] {
    const { boxes } = this.planner.cover(this.shadow.needs(frame));
    return boxes.map((box, index) => {
      this.shadow.record(frame.dots, box);
      const data = packColumns(frame.dots, box, 'lsb');
      const write = this.commands.encode.writeData({ ...box, height: 8 * bytesPerColumn(box.height), data });
      const scanStartsNext = this.isLit === undefined && index === boxes.length - 1;
      return scanStartsNext ? { ...write, holdMs: BEFORE_SCAN_MS } : write;
    });
  }
}
