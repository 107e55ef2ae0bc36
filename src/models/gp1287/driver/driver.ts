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
