// Measures the link's recent load and remembers the last commands, for the sidebar.

const KEPT_COMMANDS = 20;
const WINDOW_SECONDS = 5;

export interface TrafficReport {
  /** The share of the last seconds in which the link was busy, from 0 to 1. */
  readonly load: number;
  readonly bytesPerSecond: number;
  /** Oldest first. `time` is in milliseconds since 1970. */
  readonly commands: readonly { readonly time: number; readonly label: string; readonly bytes: number }[];
}

export class TrafficMeter {
  private readonly commands: TrafficReport['commands'][number][] = [];
  private seconds: { second: number; bytes: number; busyMs: number }[] = [];

  record(label: string, bytes: number, startedAt: number, now: number): void {
    if (this.commands.push({ time: Date.now(), label, bytes }) > KEPT_COMMANDS) this.commands.shift();
    const second = Math.floor(now / 1000);
    let latest = this.seconds.at(-1);
    if (latest?.second !== second) {
      latest = { second, bytes: 0, busyMs: 0 };
      this.seconds = [...this.recent(now), latest];
    }
    latest.bytes += bytes;
    latest.busyMs += now - startedAt;
  }

  report(now: number): TrafficReport {
    const recent = this.recent(now);
    const windowMs = (WINDOW_SECONDS - 1) * 1000 + (now % 1000);
    const total = (amount: 'bytes' | 'busyMs'): number => recent.reduce((sum, one) => sum + one[amount], 0);
    return {
      load: Math.min(1, total('busyMs') / windowMs),
      bytesPerSecond: Math.round((total('bytes') * 1000) / windowMs),
      commands: [...this.commands],
    };
  }

  private recent(now: number): TrafficMeter['seconds'] {
    return this.seconds.filter(({ second }) => second > Math.floor(now / 1000) - WINDOW_SECONDS);
  }
}
