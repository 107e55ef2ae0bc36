import type { Box } from '../../graphics/box';
import type { HardwareText } from '../../scene/hardware-features';
import type { Command } from '../../transports/transport';
import { packColumns } from '../kit/columns';
import { bestPage, codeIn, type CodePage } from './code-pages';
import * as encode from './encoders';
import { USER_CHARACTERS, WIDTH } from './facts';
import type { Modes } from './modes';
import { CELL, standIn } from './rom-font';

const FIRST_USER_CODE = 0xf0;
/** Moving the cursor costs six bytes, so fewer unchanged characters than that are written again. */
const MAX_BRIDGE = 6;
/** Fits a refresh step even if each needs a definition. */
const CELLS_A_STEP = 12;

/** One character on the screen. */
export interface Cell extends Box {
  readonly character: string;
  readonly invert: boolean;
}

export function cellsOf({ lines, size, invert }: HardwareText): Cell[][] {
  const width = (CELL.width * size) / CELL.height;
  return lines.map(({ left, top, text }) =>
    [...text].map((character, index) => ({
      left: left + index * width,
      top,
      width,
      height: size,
      character,
      invert,
    })),
  );
}

const keyOf = (cell: Cell): string =>
  `${cell.left},${cell.top},${cell.height},${cell.invert},${cell.character}`;

/** Writes the characters that the screen lacks, by code page or else as one of the module's 16 user characters. */
export class RomText {
  private shown = new Set<string>();
  /** Shown cells that the present refresh has not written again yet. */
  private stale = new Set<string>();
  /** The codes of the user characters that are known to be defined, least recently used first. */
  private readonly defined = new Map<string, number>();
  /** Codes that may take up the module's room: the driver's own, and those of a user's commands. */
  private readonly own = new Set<number>();
  private readonly foreign = new Set<number>();
  private page: CodePage = 'cp437';

  constructor(private readonly modes: Modes) {}

  forget(foreignCodes: Iterable<number>): void {
    this.shown.clear();
    this.stale.clear();
    this.defined.clear();
    for (const code of foreignCodes) this.foreign.add(code);
  }

  assumeInitialised(): void {
    this.forget([]);
    this.own.clear();
    this.foreign.clear();
  }

  /** Gives the room for user characters back. */
  release(): Command[] {
    const commands = [...this.own].map(encode.deleteCharacter);
    this.own.clear();
    this.defined.clear();
    return commands;
  }

  /** From now on, these lines are the only text that counts as shown. */
  write(lines: readonly (readonly Cell[])[]): Command[] {
    const commands = lines.flatMap((line) => this.missingRuns(line)).flatMap((run) => this.writeRun(run));
    this.shown = new Set(lines.flat().map(keyOf));
    return this.withReverseOff(commands);
  }

  startRefresh(): void {
    this.stale = new Set(this.shown);
    this.defined.clear();
  }

  /** Empty when all the text has been written again. */
  refreshStep(lines: readonly (readonly Cell[])[]): Command[] {
    for (const line of lines) {
      const start = line.findIndex((cell) => this.stale.has(keyOf(cell)));
      if (start >= 0) return this.withReverseOff(this.writeRun(line.slice(start, start + CELLS_A_STEP)));
    }
    return [];
  }

  private withReverseOff(commands: Command[]): Command[] {
    return commands.length > 0 ? [...commands, ...this.modes.set('reverse', encode.reverse(false))] : [];
  }

  private writeRun(run: readonly Cell[]): Command[] {
    for (const cell of run) this.stale.delete(keyOf(cell));
    const { modes } = this;
    const [{ left, top, height, invert }] = run;
    const scale = height / CELL.height;
    const commands = [
      ...modes.set('fontWidth', encode.fontWidth('fixed1')),
      ...modes.set('set', encode.internationalSet('america')),
      ...modes.set('magnify', encode.magnify(scale, scale)),
      ...modes.set('reverse', encode.reverse(invert)),
      ...modes.set('cursor', encode.cursor(left, top)),
    ];
    modes.lose('cursor');
    const characters = run.map((cell) => cell.character);
    let codes: number[] = [];
    const flush = (): void => {
      if (codes.length > 0) commands.push(encode.characters(codes));
      codes = [];
    };
    for (let index = 0; index < characters.length; index++) {
      const { before, code } = this.spell(characters.slice(index));
      if (before.length > 0) flush();
      commands.push(...before);
      codes.push(code);
    }
    flush();
    // A cursor just past the screen might count as being in the hidden half, and confine the next write to it.
    if (left + run.length * run[0].width === WIDTH)
      commands.push(...modes.set('cursor', encode.cursor(0, 0)));
    return commands;
  }

  private missingRuns(line: readonly Cell[]): Cell[][] {
    const runs: { start: number; end: number }[] = [];
    line.forEach((cell, index) => {
      if (this.shown.has(keyOf(cell))) return;
      const last = runs.at(-1);
      if (last && index - last.end < MAX_BRIDGE) last.end = index + 1;
      else runs.push({ start: index, end: index + 1 });
    });
    return runs.map(({ start, end }) => line.slice(start, end));
  }

  /** The code for the first of these characters, and what has to be set for it. */
  private spell(characters: readonly string[]): { before: Command[]; code: number } {
    const [character] = characters;
    const page = codeIn(this.page, character) === undefined ? bestPage(characters) : this.page;
    const code = page && codeIn(page, character);
    if (page === undefined || code === undefined) return this.userCharacter(character);
    this.page = page;
    const before = this.modes.set('userCharacters', encode.userCharacters(false));
    if (code >= 0x80) before.push(...this.modes.set('page', encode.codePage(page)));
    return { before, code };
  }

  /** Redefining a code leaves what it has drawn, so any number of characters can share the 16 codes. */
  private userCharacter(character: string): { before: Command[]; code: number } {
    const before = [...this.foreign].map(encode.deleteCharacter);
    this.foreign.clear();
    let code = this.defined.get(character);
    if (code === undefined) {
      code = this.freeCode();
      this.own.add(code);
      before.push(encode.defineCharacters(code, [packColumns(standIn(character))]));
    }
    this.defined.delete(character);
    this.defined.set(character, code);
    return { before: [...before, ...this.modes.set('userCharacters', encode.userCharacters(true))], code };
  }

  private freeCode(): number {
    if (this.defined.size < USER_CHARACTERS) return FIRST_USER_CODE + this.defined.size;
    const [[oldest, code]] = this.defined;
    this.defined.delete(oldest);
    return code;
  }
}
