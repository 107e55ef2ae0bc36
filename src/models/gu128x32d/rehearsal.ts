import type { Command } from '../../transports/transport';
import { ByteParser } from '../kit/byte-parser';
import { hex } from '../kit/fault-log';
import { readCommand } from './emulator/read-command';
import { State, type Machine } from './emulator/state';
import { actionHoldMs, PACE } from './facts';

const MAX_TEXT = 128;
const LABEL_BYTES = 6;

function rawCommand(bytes: Uint8Array, holdMs: number): Command {
  const label = `send ${hex(...bytes.subarray(0, LABEL_BYTES))}${bytes.length > LABEL_BYTES ? ' …' : ''}`;
  return { bytes, label, ...PACE, ...(holdMs > 0 ? { holdMs } : {}) };
}

/** Tries a user's bytes on a module at its defaults, to learn how long they block it and what they leave behind. */
export class Rehearsal implements Machine {
  state = new State();
  powered = true;
  readonly now = 0;
  private holdMs = 0;
  private readonly parser = new ByteParser(() => readCommand(this));

  /** The bytes as commands with their pauses. Characters that need no pause stay together. */
  split(bytes: Uint8Array): Command[] {
    const commands: Command[] = [];
    let start = 0;
    for (let index = 0; index < bytes.length; index++) {
      const isText = !this.parser.midCommand && bytes[index] >= 0x20;
      this.holdMs = 0;
      this.parser.push(bytes[index]);
      const end = index + 1;
      const textGoesOn = isText && this.holdMs === 0 && bytes[end] >= 0x20 && end - start < MAX_TEXT;
      if (end < bytes.length && (this.parser.midCommand || textGoesOn)) continue;
      commands.push(rawCommand(bytes.subarray(start, end), this.holdMs));
      start = end;
    }
    return commands;
  }

  /** Zeros that complete the command which the bytes left open, if any. No wait is shorter than a zero's. */
  complete(): Command[] {
    let count = 0;
    for (this.holdMs = 0; this.parser.midCommand; count++) this.parser.push(0);
    if (count === 0) return [];
    return [{ ...rawCommand(new Uint8Array(count), this.holdMs), label: 'complete a command', filler: true }];
  }

  work(ms: number): void {
    this.holdMs += ms;
  }

  block(ms: number): void {
    this.holdMs += actionHoldMs(ms);
  }

  report(): void {
    // A user's bytes go as they are; the preview's emulator reports their faults.
  }
}
