// The emulated EEPROM: macros, serial setting, port set-up and the lock (datasheet, "Macros" and "EEPROM protection").
import type { FaultLog } from '../../kit/fault-log';

const MACRO_MEMORY = 480;
const FACTORY_COMMS = 0x02;

export class Eeprom {
  readonly macros = new Map<number, Uint8Array>();
  locked = false;
  comms = FACTORY_COMMS;
  /** Which lines of the I/O port are inputs; undefined while they scan keys. */
  portInputs: number | undefined;
  writes = 0;
  /** The busy times are too short for compacting the memory, so a replaced macro's bytes count until an erase. */
  private usedBytes = 0;

  constructor(private readonly log: FaultLog) {}

  /** Makes a change, unless the lock forbids it. */
  write(what: string, change: () => void): void {
    if (this.locked) return this.log.report(`${what} while the EEPROM is locked`);
    this.writes++;
    change();
  }

  storeMacro(slot: number, body: Uint8Array): void {
    const total = this.usedBytes + body.length;
    if (total > MACRO_MEMORY) return this.log.report(`macros of ${total} bytes in all; ${MACRO_MEMORY} fit`);
    this.write(`macro ${slot} defined`, () => {
      this.macros.set(slot, body);
      this.usedBytes = total;
    });
  }

  eraseMacros(): void {
    this.write('macros erased', () => {
      this.macros.clear();
      this.usedBytes = 0;
    });
  }
}
