// What a job may do while it has the link to itself. Actions reach the driver and the writer only through this.
import { monotonicNow } from '../../base/time';
import type { Bitmap } from '../../graphics/bitmap';
import type { Command } from '../../transports/transport';
import { writeNonVolatile, type ShowProgress } from '../link/non-volatile-write';
import type { OpenLink } from '../link/open-link';
import type { Writer } from '../link/writer';
import type { PreservedArea } from '../render/preserved-area';

export class JobContext {
  constructor(
    readonly link: OpenLink,
    private readonly writer: Writer,
    /** What flows have changed since the job was queued. */
    readonly area: PreservedArea,
    private readonly stopped: AbortSignal,
  ) {}

  /** The dots that the module has now, as the viewer sees them. */
  screen(): Bitmap {
    return this.writer.compositor.oriented(this.link.module.mirror.screen(monotonicNow()).dots);
  }

  /**
   * Call before sending commands whose effect the driver does not know, and send the result instead of them. What they
   * draw stays until it is drawn over or refreshed.
   */
  prepareUserCommands(commands: readonly Command[]): readonly Command[] {
    const { driver } = this.link.module;
    const prepared = driver.prepare?.(commands) ?? commands;
    driver.afterUserCommands(commands);
    this.writer.compositor.preserve(this.area);
    this.writer.postponeRefresh();
    return prepared;
  }

  /** `exact` says that the macro did just what the host compiled, so the driver need not send its dots again. */
  afterMacro(exact: boolean, userCommands: readonly Command[]): void {
    const { driver, mirror } = this.link.module;
    const { compositor } = this.writer;
    if (exact && compositor.hostDrewAll) driver.afterMacro(mirror.screen(monotonicNow()).dots, userCommands);
    else driver.afterUserCommands(userCommands);
    compositor.preserve(undefined);
  }

  /** Lets the messages that wait for their drawing go on, so that a long job does not hold flows up. */
  releaseMessages(): void {
    this.writer.changes.sentUpTo(Infinity);
  }

  /** Undoes whatever the job did to the module. The flows' picture is drawn again when the job ends. */
  reinitialise(): Promise<void> {
    this.writer.compositor.preserve(undefined);
    return this.link.send(this.link.module.driver.connect(monotonicNow(), 0));
  }

  /** Sends the settings and the whole picture again. */
  refresh(): Promise<void> {
    return this.writer.refreshNow(this.link);
  }

  /** Writes flash or EEPROM, and waits until the module is ready again. */
  async writeNonVolatile(commands: readonly Command[], showProgress: ShowProgress): Promise<void> {
    // This also sends a frame, in which the host takes over any picture that the module showed from that memory.
    await this.writer.resynchronise(this.link);
    await writeNonVolatile(this.link, commands, showProgress, this.stopped);
  }
}
