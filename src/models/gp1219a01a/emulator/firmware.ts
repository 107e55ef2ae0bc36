// The module's state between two losses of power, and what each command does to it (4-1 to 4-12).
import type { Bitmap } from '../../../graphics/bitmap';
import type { EmulatorSettings } from '../../contract/emulator';
import { unpackColumns } from '../../kit/columns';
import type { Instruction, ScrollFields } from '../parser';
import { LEVELS, type Gp1219Variant } from '../variants';
import { DisplayMemory } from './memory';
import { Descriptors, ROW_HEIGHT, rowBox, RowScroll } from './rows';

const DEFAULT_SCREEN_MODE = 2;
const MAX_DATA_BYTES = 2048;
/** Milliseconds for one dot of travel, at speed 1 and up. */
const LINE_SCROLL_MS = [40, 80, 160];
const ALL_LINES_SCROLL_MS = [10, 20];
const KNOWN_WITHOUT_DATASHEET = [
  'clear',
  'dimming',
  'data',
  'position1',
  'position2',
  'version',
  'id',
  'supply',
];

const isWithin = (value: number, min: number, max: number): boolean => value >= min && value <= max;

interface Output {
  fault(words: string): void;
  reply(text: string): void;
}

export class Firmware {
  level: number = LEVELS.length;
  private memory: DisplayMemory;
  private descriptors = new Descriptors(DEFAULT_SCREEN_MODE);
  private lineScroll: RowScroll | undefined;
  /** Present in all-lines scroll mode. */
  private allLines: { rows: Map<number, ScrollFields>; running?: RowScroll[] } | undefined;

  constructor(
    private readonly variant: Gp1219Variant,
    private readonly settings: EmulatorSettings,
    private readonly output: Output,
  ) {
    this.memory = new DisplayMemory(settings.bitOrder);
  }

  execute(instruction: Instruction, at: number): void {
    if (!this.variant.isDocumented && !KNOWN_WITHOUT_DATASHEET.includes(instruction.name))
      this.output.fault(`the ${this.variant.name} is not known to have the ${instruction.name} command`);
    else if (instruction.name === 'malformed')
      this.output.fault('a scroll command lacks a 3B between its fields');
    else if (instruction.name === 'release') this.release();
    else if (!this.allLines) this.executeInNormalMode(instruction, at);
    else if (this.allLines.running) return;
    else if (instruction.name === 'start') {
      const rows = [...this.allLines.rows.values()].filter((row) => row.data.length > 0);
      this.allLines.running = rows.map((row) => this.scrollOf(row, ALL_LINES_SCROLL_MS, at));
    } else if (instruction.name === 'allLines' && this.isValidScroll(instruction, 1, ALL_LINES_SCROLL_MS)) {
      this.allLines.rows.set(instruction.row, instruction);
    }
  }

  dots(at: number): Bitmap {
    const dots = this.memory.shown();
    if (this.allLines?.running) dots.fill(0);
    for (const part of this.overlays()) part.draw(dots, at);
    return dots;
  }

  nextChange(at: number): number | undefined {
    const times = this.overlays().flatMap((part) => part.nextChange(at) ?? []);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  private release(): void {
    if (!this.allLines && this.settings.quirks?.includes('releaseResets')) {
      this.memory = new DisplayMemory(this.settings.bitOrder);
      this.level = LEVELS.length;
    }
    this.allLines = undefined;
  }

  private overlays(): (RowScroll | Descriptors)[] {
    return (
      this.allLines?.running ?? (this.lineScroll ? [this.lineScroll, this.descriptors] : [this.descriptors])
    );
  }

  private executeInNormalMode(instruction: Instruction, at: number): void {
    switch (instruction.name) {
      case 'clear':
        this.descriptors.light(0);
        return this.memory.clear();
      case 'dimming':
        if (isWithin(instruction.value, 0, LEVELS.length)) this.level = instruction.value;
        else this.output.fault('the dimming level is not from 30 to 35');
        return;
      case 'data': {
        const { left, top, height, data } = instruction;
        if (height % 8 !== 0) return this.output.fault(`a write is ${height} dots tall, not a multiple of 8`);
        if (!isWithin(data.length, 1, MAX_DATA_BYTES))
          return this.output.fault(`a write has ${data.length} bytes, not 1 to ${MAX_DATA_BYTES}`);
        return this.memory.write(left, top, height, data);
      }
      case 'position1':
      case 'position2':
        if (instruction.left !== 0 && !this.variant.isDocumented)
          this.output.fault(
            `the ${this.variant.name} is not known to take a window at column ${instruction.left}`,
          );
        this.memory.windows[instruction.name] = this.settings.quirks?.includes('windowIgnoresLeft')
          ? { left: 0, top: instruction.top }
          : instruction;
        return;
      case 'screenMode': {
        const mode = instruction.value === 7 ? 4 : instruction.value;
        if (isWithin(mode, 1, 4)) this.descriptors = new Descriptors(mode);
        else this.output.fault('the screen mode is not 31 to 34, or 37');
        return;
      }
      case 'lineScroll':
        return this.scrollLine(instruction, at);
      case 'select':
        this.allLines = { rows: new Map() };
        return;
      case 'descriptors':
      case 'descriptorBlink': {
        if (instruction.bits.some((byte) => byte < 0xf0))
          return this.output.fault('a descriptor byte is below F0');
        const marks = instruction.bits.reduce((all, byte) => (all << 4) | (byte & 0x0f), 0);
        return instruction.name === 'descriptors'
          ? this.descriptors.light(marks)
          : this.descriptors.blink(marks, at);
      }
      case 'version':
      case 'id':
      case 'supply':
        return this.output.reply({ version: '00.10', id: this.variant.name, supply: 'ON' }[instruction.name]);
      default:
        return this.output.fault('an all-lines scroll command came before its mode was selected');
    }
  }

  private scrollLine(scroll: ScrollFields, at: number): void {
    if (!this.isValidScroll(scroll, 4, LINE_SCROLL_MS)) return;
    this.memory.clearShown(rowBox(scroll.mode, scroll.row));
    this.lineScroll = scroll.data.length > 0 ? this.scrollOf(scroll, LINE_SCROLL_MS, at) : undefined;
  }

  private isValidScroll(
    { mode, row, speed }: ScrollFields,
    modes: number,
    stepTimes: readonly number[],
  ): boolean {
    const isValid =
      isWithin(mode, 1, modes) &&
      isWithin(row, 1, mode === 2 ? 4 : 3) &&
      isWithin(speed, 1, stepTimes.length);
    if (!isValid) this.output.fault(`there is no scroll with mode ${mode}, row ${row} and speed ${speed}`);
    return isValid;
  }

  private scrollOf(
    { mode, row, speed, data }: ScrollFields,
    stepTimes: readonly number[],
    at: number,
  ): RowScroll {
    const strip = unpackColumns(data, data.length / 2, ROW_HEIGHT, this.settings.bitOrder);
    return new RowScroll(rowBox(mode, row), strip, stepTimes[speed - 1], at);
  }
}
