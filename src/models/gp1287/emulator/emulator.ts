// The tube in software. It collects the bytes of one period of chip select, and executes them as one command.
import type { Emulator, EmulatorSettings, Screen } from '../../contract/emulator';
import { FaultLog } from '../../kit/fault-log';
import { findFault } from '../parser';
import { MAX_DIMMING, type TubeVariant } from '../variants';
import { Controller } from './controller';

/** Twice the memory. Bytes past this are dropped, so that a chip select which never rises cannot use up memory. */
const MAX_BYTES = 8192;

export class TubeEmulator implements Emulator {
  readonly nonVolatileWrites = 0;
  private readonly log = new FaultLog();
  readonly faults = this.log.entries;
  private controller: Controller;
  private bytes: number[] = [];
  /** Power came in the middle of a command, so the controller did not see chip select fall. */
  private missedSelect = false;

  constructor(
    private readonly variant: TubeVariant,
    private readonly settings: EmulatorSettings,
  ) {
    this.controller = this.reset();
  }

  receive(bytes: Uint8Array): void {
    this.bytes.push(...bytes.subarray(0, MAX_BYTES - this.bytes.length));
  }

  deselect(at: number): void {
    const bytes = this.bytes.splice(0);
    const isIgnored = this.missedSelect || bytes.length === 0 || this.controller.ignores(bytes[0], at);
    this.missedSelect = false;
    if (isIgnored) return;
    const fault = findFault(this.variant.controller, bytes);
    if (fault) return this.log.report(fault);
    if (bytes[0] === 0xaa) {
      this.controller = this.reset();
      if (this.has('slowReset')) this.controller.busyUntil = at + 10;
      return;
    }
    this.controller.execute(bytes, at);
    const { dimming, isScanning } = this.controller;
    if (dimming > MAX_DIMMING && (bytes[0] === 0xa0 || (bytes[0] === 0x80 && isScanning)))
      this.log.report(`the brightness is ${dimming}, above the safe ${MAX_DIMMING}`);
  }

  screen(): Screen {
    return this.controller.screen();
  }

  nextChange(): undefined {
    return undefined;
  }

  takeReplies(): Uint8Array[] {
    return [];
  }

  powerCycle(): void {
    this.missedSelect = this.bytes.length > 0;
    this.controller = this.reset();
  }

  private has(quirk: string): boolean {
    return this.settings.quirks?.includes(quirk) ?? false;
  }

  private reset(): Controller {
    return new Controller(
      this.variant,
      (quirk) => this.has(quirk),
      (fault) => this.log.report(fault),
    );
  }
}
