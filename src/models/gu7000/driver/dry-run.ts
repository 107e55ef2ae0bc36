// Runs a user's bytes through the emulator's parser, to learn where each command ends, how long it stops the module
// and what it leaves behind. A table of commands cannot tell: text stops the module only when its line is full.
import type { Command } from '../../../transports/transport';
import { ByteParser } from '../../kit/byte-parser';
import { hex } from '../../kit/fault-log';
import type { Controller, Firmware, State } from '../emulator/state';
import { runCommand } from '../parser';
import { actionHoldMs, paceOf } from '../timing';
import type { Gu7000Variant } from '../variants';

const MAX_TEXT_BYTES = 128;
const LABEL_BYTES = 6;

export class DryRun implements Controller {
  readonly variant: Gu7000Variant;
  state: State;
  powered = true;
  nonVolatileWrites = 0;
  readonly now = 0;
  private holdMs = 0;
  private busyUs = 0;
  private readonly parser = new ByteParser(() => runCommand(this));

  constructor(readonly firmware: Firmware) {
    this.variant = firmware.variant;
    this.state = firmware.newState();
  }

  /** The bytes as commands with their pauses. Characters that need no pause stay together. */
  split(bytes: Uint8Array): Command[] {
    const commands: Command[] = [];
    let start = 0;
    for (let index = 0; index < bytes.length; index++) {
      const isText = !this.parser.midCommand && bytes[index] >= 0x20;
      this.holdMs = 0;
      this.parser.push(bytes[index]);
      const end = index + 1;
      const textGoesOn = isText && this.holdMs === 0 && bytes[end] >= 0x20 && end - start < MAX_TEXT_BYTES;
      if (end < bytes.length && (this.parser.midCommand || textGoesOn)) continue;
      commands.push(this.commandOf(bytes.subarray(start, end)));
      start = end;
    }
    return commands;
  }

  /** Zeros that complete the command which the bytes left open, if any. As a parameter, zero gives the shortest wait. */
  complete(): Command[] {
    let count = 0;
    for (this.holdMs = 0; this.parser.midCommand; count++) this.parser.push(0);
    if (count === 0) return [];
    return [{ ...this.commandOf(new Uint8Array(count)), label: 'complete a command', filler: true }];
  }

  work(ms: number): void {
    this.holdMs += ms;
  }

  slowByte(us: number): void {
    this.busyUs = Math.max(this.busyUs, us);
  }

  block(ms: number): void {
    this.holdMs += actionHoldMs(ms, this.variant);
  }

  report(): void {
    // A user's bytes go as they are; the preview's emulator reports their faults.
  }

  private commandOf(bytes: Uint8Array): Command {
    const label = `send ${hex(...bytes.subarray(0, LABEL_BYTES))}${bytes.length > LABEL_BYTES ? ' …' : ''}`;
    const busyUs = Math.max(this.busyUs, this.variant.byteUs);
    this.busyUs = 0;
    return { bytes, label, ...paceOf(this.variant), busyUs, ...(this.holdMs > 0 && { holdMs: this.holdMs }) };
  }
}
