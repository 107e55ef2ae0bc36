import type { FaultLog } from '../../fault-log';
import { MACRO_MEMORY } from '../protocol';

const FACTORY_COMMS = 0x02;

/** What the emulated module keeps without power. */
export class Eeprom {
  readonly macros = new Map<number, Uint8Array>();
  locked = false;
  comms = FACTORY_COMMS;
  /** Which lines of the I/O port are inputs; undefined while they scan keys. */
  portInputs: number | undefined;
  writes = 0;

  constructor(private readonly log: FaultLog) {}

  /** Makes a change, unless the lock forbids it. */
  write(what: string, change: () => void): void {
    if (this.locked) return this.log.report(`${what} while the EEPROM is locked`);
    this.writes++;
    change();
  }

  storeMacro(slot: number, body: Uint8Array): void {
    let total = body.length;
    for (const [other, { length }] of this.macros) if (other !== slot) total += length;
    if (total > MACRO_MEMORY) return this.log.report(`macros of ${total} bytes in all; ${MACRO_MEMORY} fit`);
    this.write(`macro ${slot} defined`, () => this.macros.set(slot, body));
  }
}
