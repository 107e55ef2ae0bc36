import type { FaultLog } from '../../kit/fault-log';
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
  /** The busy times leave no room for moving macros up, so only an erase is taken to free a replaced one's bytes. */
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
