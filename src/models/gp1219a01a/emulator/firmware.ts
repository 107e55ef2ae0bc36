import type { Bitmap } from '../../../graphics/bitmap';
import { unpackColumns, type TopBit } from '../../kit/columns';
import type { Instruction, ScrollFields } from '../parser';
import {
  ALL_LINES_SCROLL_MS,
  DEFAULT_SCREEN_MODE,
  LEVELS,
  LINE_SCROLL_MS,
  MAX_DATA_BYTES,
  rowsIn,
  SCROLL_COLUMN_BYTES,
} from '../protocol';
import { DisplayMemory } from './memory';
import { Descriptors, ROW_HEIGHT, rowBox, RowScroll } from './rows';

const ANSWERS = { version: '00.10', id: 'GP1219A01A', supply: 'ON' };

const isWithin = (value: number, min: number, max: number): boolean => value >= min && value <= max;

interface Outside {
  fault(words: string): void;
  reply(text: string): void;
}

/** All that the module holds between two losses of power, and what each instruction does to it. */
export class Firmware {
  level: number = LEVELS.length;
  private readonly memory: DisplayMemory;
  private descriptors = new Descriptors(DEFAULT_SCREEN_MODE);
  private lineScroll: RowScroll | undefined;
  /** Present in all-lines scroll mode. */
  private allLines: { rows: Map<number, ScrollFields>; running?: RowScroll[] } | undefined;

  constructor(
    private readonly topBit: TopBit,
    private readonly outside: Outside,
  ) {
    this.memory = new DisplayMemory(topBit);
  }

  obey(instruction: Instruction, at: number): void {
    if (instruction.name === 'malformed')
      this.outside.fault('a scroll command lacks a 3B between its fields');
    else if (instruction.name === 'release') this.allLines = undefined;
    else if (!this.allLines) this.obeyNormally(instruction, at);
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
    for (const part of this.ownParts()) part.draw(dots, at);
    return dots;
  }

  nextChange(at: number): number | undefined {
    const times = this.ownParts().flatMap((part) => part.nextChange(at) ?? []);
    return times.length > 0 ? Math.min(...times) : undefined;
  }

  private ownParts(): (RowScroll | Descriptors)[] {
    return (
      this.allLines?.running ?? (this.lineScroll ? [this.lineScroll, this.descriptors] : [this.descriptors])
    );
  }

  private obeyNormally(instruction: Instruction, at: number): void {
    switch (instruction.name) {
      case 'clear':
        this.descriptors.light(0);
        return this.memory.clear();
      case 'dimming':
        if (isWithin(instruction.value, 0, LEVELS.length)) this.level = instruction.value;
        else this.outside.fault('the dimming level is not from 30 to 35');
        return;
      case 'data': {
        const { left, top, height, data } = instruction;
        if (height % 8 !== 0)
          return this.outside.fault(`a write is ${height} dots tall, not a multiple of 8`);
        if (!isWithin(data.length, 1, MAX_DATA_BYTES))
          return this.outside.fault(`a write has ${data.length} bytes, not 1 to ${MAX_DATA_BYTES}`);
        return this.memory.write(left, top, height, data);
      }
      case 'position1':
      case 'position2':
        this.memory.windows[instruction.name] = instruction;
        return;
      case 'screenMode': {
        const mode = instruction.value === 7 ? 4 : instruction.value;
        if (isWithin(mode, 1, 4)) this.descriptors = new Descriptors(mode);
        else this.outside.fault('the screen mode is not 31 to 34, or 37');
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
          return this.outside.fault('a descriptor byte is below F0');
        const marks = instruction.bits.reduce((all, byte) => (all << 4) | (byte & 0x0f), 0);
        return instruction.name === 'descriptors'
          ? this.descriptors.light(marks)
          : this.descriptors.blink(marks, at);
      }
      case 'version':
      case 'id':
      case 'supply':
        return this.outside.reply(ANSWERS[instruction.name]);
      default:
        return this.outside.fault('an all-lines scroll command came before its mode was selected');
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
    paces: readonly number[],
  ): boolean {
    const isValid =
      isWithin(mode, 1, modes) && isWithin(row, 1, rowsIn(mode)) && isWithin(speed, 1, paces.length);
    if (!isValid) this.outside.fault(`there is no scroll with mode ${mode}, row ${row} and speed ${speed}`);
    return isValid;
  }

  private scrollOf(
    { mode, row, speed, data }: ScrollFields,
    paces: readonly number[],
    at: number,
  ): RowScroll {
    const strip = unpackColumns(data, data.length / SCROLL_COLUMN_BYTES, ROW_HEIGHT, this.topBit);
    return new RowScroll(rowBox(mode, row), strip, paces[speed - 1], at);
  }
}
