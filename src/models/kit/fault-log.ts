// Helpers with which an emulator reports what its datasheet forbids.
const KEPT_FAULTS = 100;

/** An emulator's latest faults. */
export class FaultLog {
  readonly entries: string[] = [];

  report(fault: string): void {
    if (this.entries.push(fault) > KEPT_FAULTS) this.entries.shift();
  }
}

/** Bytes as datasheets print them: "1B 4A". */
export function hex(...bytes: number[]): string {
  return bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}
