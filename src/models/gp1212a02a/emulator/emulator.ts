// The GP1212A02A emulator: it feeds the parser, runs the handlers and plays macros (AN 4-5-7).
import { earliest } from '../../../base/time';
import { ByteParser, type Parse } from '../../kit/byte-parser';
import type { Emulator, Screen } from '../../contract/emulator';
import { FaultLog } from '../../kit/fault-log';
import { isForbiddenInMacro, readInstruction, type Instruction, type Parsed } from '../parser';
import { bmpBoxHandlers } from './handlers/bmp-box';
import type { Handlers } from './handlers/handler';
import { Flash } from './flash';
import { generalHandlers } from './handlers/general';
import { MacroRun } from './macro-run';
import { scrollHandlers } from './handlers/scroll';
import type { Quirk } from './quirks';
import { State } from './state';
import { textHandlers } from './handlers/text';

const ID_CODE = [0x02, 0x30, 0x30, 0x2e, 0x31, 0x30, 0x03];
const MACRO_STOP = [0x1b, 0x6a, 0x64, 0x32];
const MAX_REPLIES = 100;
/** The module shows its version for this long when it starts. */
const START_MS = 500;
const SLOW_COPY_MS = 10;
const AREA_COMMANDS = [
  'clear',
  'clearTextBox',
  'clearBmpBox',
  'fillFromMemory',
  'fillFromFlash',
  'copyFlashToMemory',
];

function writesFlash({ name, values: [action] }: Instruction): boolean {
  if (name === 'storedGlyphs') return action !== 1;
  if (name === 'controlMacro') return action === 0;
  return name === 'writeSector' || name === 'eraseSector' || name === 'defineMacro';
}

export class Gp1212Emulator implements Emulator {
  nonVolatileWrites = 0;
  private readonly log = new FaultLog();
  readonly faults = this.log.entries;
  private readonly flash = new Flash();
  private readonly parser = new ByteParser(() => this.parse());
  private state = new State();
  private macro: MacroRun | undefined;
  /** How much of "macro stop" has come while a macro runs. */
  private stopBytes = 0;
  private readonly replies: Uint8Array[] = [];
  private now = 0;
  /** A byte before this time is a fault. */
  private busy = { until: -Infinity, with: '' };
  /** A byte before this time is lost. That is not a fault, since the host cannot always know of a restart. */
  private startUpEnd = -Infinity;

  private readonly handlers: Required<Handlers> = {
    ...generalHandlers,
    ...textHandlers,
    ...bmpBoxHandlers,
    ...scrollHandlers,
    reset: ({ at }) => {
      this.powerCycle(at);
      this.busy = { until: at + START_MS, with: 'a reset' };
    },
    version: () => this.sendId(),
    // A running macro keeps its own time; outside one, a wait does nothing.
    macroWait() {},
    controlMacro: ({ at }, [action]) => {
      if (action === 0) this.flash.macro = undefined;
      if (action === 1) this.startMacro(at);
    },
  };

  constructor(private readonly quirks: readonly string[] = []) {}

  get maxTransferBytes(): number | undefined {
    return this.has('shortTransfers') ? 8 : undefined;
  }

  refusesReport(report: Uint8Array): boolean {
    return this.has('refusesFiller') && !this.parser.midCommand && report[0] < 0x08;
  }

  receive(bytes: Uint8Array, at: number, byteMs?: number): void {
    for (let index = 0; index < bytes.length; index++) {
      this.advance(at - (bytes.length - 1 - index) * (byteMs ?? 0));
      if (this.now < this.startUpEnd) continue;
      if (byteMs !== undefined && this.now < this.busy.until)
        this.fault(`a byte came during ${this.busy.with}`);
      else if (this.macro) this.receiveInMacro(bytes[index]);
      else this.parser.push(bytes[index]);
    }
  }

  screen(at: number): Screen {
    this.advance(at);
    return this.state.screen(this.now);
  }

  nextChange(at: number): number | undefined {
    this.advance(at);
    const resumesAt = this.macro?.resumesAt;
    return earliest(this.state.nextChange(this.now), resumesAt === Infinity ? undefined : resumesAt);
  }

  takeReplies(at: number): Uint8Array[] {
    this.advance(at);
    return this.replies.splice(0);
  }

  powerCycle(at: number): void {
    this.state = new State();
    this.parser.reset();
    this.macro = undefined;
    if (this.has('ignoresAtStartUp')) this.startUpEnd = at + START_MS;
    if (this.flash.macro?.atPowerUp) this.startMacro(at);
  }

  private readonly has = (quirk: Quirk): boolean => this.quirks.includes(quirk);
  private readonly fault = (what: string): void => this.log.report(what);

  private *parse(): Parse {
    this.execute(yield* readInstruction(), this.now);
  }

  private execute(parsed: Parsed, at: number): void {
    if (typeof parsed === 'string') return this.fault(parsed);
    const { name, values, data } = parsed;
    if (this.macro && isForbiddenInMacro(parsed)) return this.fault(`${name} inside a macro`);
    if (writesFlash(parsed)) this.nonVolatileWrites++;
    if (!this.macro && this.has('slowCopies') && AREA_COMMANDS.includes(name))
      this.busy = { until: at + SLOW_COPY_MS, with: name };
    this.state.advance(at);
    this.handlers[name](
      { state: this.state, flash: this.flash, at, data, has: this.has, fault: this.fault },
      values,
    );
  }

  private advance(at: number): void {
    this.now = Math.max(this.now, at);
    if (this.macro?.advance(this.now, (parsed, due) => this.execute(parsed, due)) === false) {
      this.macro = undefined;
      this.sendId();
      // The macro ended in the middle of a "macro stop", so the parser gets the bytes of it that have come.
      MACRO_STOP.slice(0, this.stopBytes).forEach((byte) => this.parser.push(byte));
    }
    this.state.advance(this.now);
  }

  private startMacro(at: number): void {
    const stored = this.flash.macro;
    this.macro = stored && new MacroRun(stored.body, stored.atPowerUp, at);
    this.stopBytes = 0;
  }

  private receiveInMacro(byte: number): void {
    if (byte === MACRO_STOP[this.stopBytes]) {
      if (++this.stopBytes === MACRO_STOP.length) this.macro = undefined;
      return;
    }
    this.stopBytes = Number(byte === MACRO_STOP[0]);
    const fault = 'something other than "macro stop" came while a macro ran';
    if (this.faults.at(-1) !== fault) this.fault(fault);
  }

  private sendId(): void {
    if (this.replies.push(Uint8Array.from(ID_CODE)) > MAX_REPLIES) this.replies.shift();
  }
}
