import { monotonicNow } from '../../base/time';
import type { Bitmap } from '../../graphics/bitmap';
import type { Command } from '../../transports/transport';
import type { PreservedArea } from '../render/preserved-area';
import type { ModuleState } from '../link/module-state';
import type { OpenLink } from '../link/open-link';
import type { Compositor } from '../render/compositor';
import type { Writer } from '../link/writer';

/** What a job may do while it has the module to itself. */
export class JobContext {
  constructor(
    readonly link: OpenLink,
    private readonly parts: { state: ModuleState; stage: Compositor; writer: Writer },
    private readonly area: PreservedArea,
  ) {}

  /** Lit where no flow has drawn since the job was asked for. */
  get undrawn(): Bitmap {
    return this.area.mask;
  }

  /** True when a flow has set the brightness since the job was asked for. */
  get relit(): boolean {
    return this.area.relit;
  }

  /** The dots that the module has now, as the viewer sees them. */
  screen(): Bitmap {
    const { state, stage } = this.parts;
    return stage.oriented(state.mirror.screen(monotonicNow()).dots);
  }

  /**
   * Call before commands whose effect the driver does not know, and send what it gives in their place. What they draw
   * stays until it is drawn over or refreshed.
   */
  leaveScreenTo(commands: readonly Command[]): readonly Command[] {
    const { state, stage, writer } = this.parts;
    const prepared = state.driver.prepare?.(commands) ?? commands;
    state.driver.afterUserCommands(commands);
    stage.keep(this.area);
    writer.postponeRefresh();
    return prepared;
  }

  /** Call after a macro. When it did `exactly` what the host compiled, the driver need not send its dots again. */
  takeScreenBack(exactly: boolean, userCommands: readonly Command[]): void {
    const { state, stage } = this.parts;
    const shown = exactly && !stage.showsForeignDots ? state.mirror.screen(monotonicNow()).dots : undefined;
    if (shown) state.driver.afterMacro(shown, userCommands);
    else state.driver.afterUserCommands(userCommands);
    stage.reclaim();
  }

  async redraw(): Promise<void> {
    await this.link.ready();
    await this.parts.writer.sendFrame(this.link);
  }

  /** Makes sure that the next byte starts a command, whatever the module has missed unnoticed. */
  bringInStep(): Promise<void> {
    return this.parts.writer.bringInStep(this.link);
  }

  refresh(): Promise<void> {
    return this.parts.writer.refreshNow(this.link);
  }
}
