// Draws with plain writes. Chip select ends each command, so the tube never waits for the rest of one.
import type { Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import type { Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
import { bytesPerColumn, packColumns } from '../../kit/columns';
import { CoverPlanner } from '../../kit/planning/cover';
import { WRITE_HEADER_BYTES, type TubeCommands } from '../commands';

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

  /**
   * The whole refresh is one short step, in the order of the start-up sequence, so a tube that lost power never scans
   * without its settings or shows its uninitialised memory. The reset is left out, because it blanks the screen.
   */
  override refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh.phase === 'idle') return undefined;
    this.refresh.stop();
    this.shadow.invalidate();
    return [...this.setUp(frame.level), ...this.update(frame)];
  }

  /** The default brightness is not documented, so a user's reset or set-up gets a safe one unless it brings its own. */
  prepare(commands: readonly Command[]): Command[] {
    let setsBrightness = false;
    const reversed = commands.toReversed().flatMap((command) => {
      const [code] = command.bytes;
      const needsOne = (code === RESET || code === SCAN_MODE) && !setsBrightness;
      if (code === BRIGHTNESS || code === DISPLAY_MODE) setsBrightness = code === BRIGHTNESS;
      return needsOne ? [this.commands.encode.brightness({ level: 1 }), command] : [command];
    });
    return reversed.reverse();
  }

  protected initialise(): Command[] {
    this.shadow.fill(0);
    this.isLit = true;
    return this.commands.initialise();
  }

  protected resync({ level }: Frame): Command[] {
    return [this.commands.encode.wake(), ...this.setUp(level)];
  }

  protected brightness(level: number): Command[] {
    const { encode, setUp, start } = this.commands;
    const wasLit = this.isLit;
    this.isLit = level > 0;
    if (wasLit === undefined) return start(this.isLit);
    // A display mode also starts the scan, so the settings go with it in case power was lost.
    return wasLit === this.isLit ? [encode.brightness({ level })] : [...setUp(level), ...start(this.isLit)];
  }

  protected draw(frame: Frame): Command[] {
    return this.planner.cover(this.shadow.needs(frame)).boxes.map((box) => {
      this.shadow.record(frame.dots, box);
      const data = packColumns(frame.dots, box, 'lsb');
      return this.commands.encode.writeData({ ...box, height: 8 * bytesPerColumn(box.height), data });
    });
  }

  private setUp(level: number): Command[] {
    this.isLit = this.level = undefined;
    return this.commands.setUp(level);
  }
}
