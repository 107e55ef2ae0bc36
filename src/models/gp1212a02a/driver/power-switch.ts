// Switches the tube's supply on when it may be off, and keeps any two switchings 10 s apart (AN 4-1-4). The "off"
// command carries its own 10 s hold. "On" has none, so that drawing can follow; the next switching is delayed instead.
import type { Command } from '../../../transports/transport';
import { encode } from '../commands';
import { POWER_INTERVAL_MS } from '../variants';

const is = (command: Command, other: Command): boolean => Buffer.compare(command.bytes, other.bytes) === 0;

export class PowerSwitch {
  private mayBeOff = true;
  private isOff = false;
  /** A flow has switched off at some time. The module confirms nothing, so it may have missed the "on" after that. */
  private hasBeenOff = false;
  private sentAt = -Infinity;
  /** When the supply was last switched without a hold. Undefined means just now: the next update fills in the time. */
  private switchedAt: number | undefined = -Infinity;
  private now = 0;

  invalidate(): void {
    this.mayBeOff = true;
  }

  /** An earlier process has sent "on", so the next one waits. Drawing goes on meanwhile. */
  noteSent(at: number): void {
    this.sentAt = at;
  }

  /** For a refresh. The module starts with the tube on, so "on" is repeated only if a flow has ever switched off. */
  renew(): void {
    this.mayBeOff ||= this.hasBeenOff;
  }

  /** A flow has switched, by a command or in a macro. */
  note(on: boolean): void {
    if (this.isOff === on) this.switchedAt = undefined;
    this.isOff = !on;
    this.mayBeOff ||= !on;
    this.hasBeenOff ||= !on;
  }

  nextDue(now: number): number | undefined {
    if (!this.mayBeOff) return undefined;
    return Math.max(now, Math.max(this.sentAt, this.switchedAt ?? now) + POWER_INTERVAL_MS);
  }

  /** `arrivesAt` is when the command will have been sent. */
  switchOn(now: number, arrivesAt = now): Command[] {
    this.now = now;
    this.switchedAt ??= now;
    if (this.nextDue(now) !== now) return [];
    if (this.hasBeenOff) this.switchedAt = arrivesAt;
    this.isOff = this.mayBeOff = false;
    this.sentAt = now;
    return [encode.power({ on: true })];
  }

  /** A flow's commands, with a pause before one that would switch too soon. */
  pace(commands: readonly Command[]): Command[] {
    return commands.flatMap((command) => {
      const switches = this.isOff
        ? is(command, encode.power({ on: true })) || is(command, encode.reset())
        : is(command, encode.power({ on: false }));
      if (!switches) return [command];
      const holdMs = (this.switchedAt ?? this.now) + POWER_INTERVAL_MS - this.now;
      this.isOff = !this.isOff;
      this.switchedAt = this.isOff ? -Infinity : undefined;
      return holdMs > 0
        ? [{ bytes: new Uint8Array(0), label: 'wait to switch the power', holdMs }, command]
        : [command];
    });
  }
}
