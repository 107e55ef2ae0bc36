// Writes text in the module's own font: each character by a code page, or else as one of the 16 user characters.
import { boxOf, contains, type Box, type Size } from '../../../graphics/box';
import type { HardwareFeature, HardwareText } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import { packColumns } from '../../kit/columns';
import { bestPage, codeIn, type CodePage } from '../code-pages';
import type { Encoders } from '../commands';
import { MAX_USER_CHARACTERS } from '../commands/text';
import { CELL, ROM_FONTS, standIn } from '../rom-font';
import { CHARACTER_US } from '../timing';
import type { Modes } from './modes';

const FIRST_USER_CODE = 0xf0;
/** Moving the cursor costs six bytes, so fewer unchanged characters than that are written again. */
const MAX_GAP = 6;
/** Fits a refresh step even if each needs a definition. */
const CELLS_PER_STEP = 10;

/** One character on the screen. */
export interface Cell extends Box {
  readonly character: string;
  readonly invert: boolean;
}

export const isText = (feature: HardwareFeature): feature is HardwareText => feature.kind === 'text';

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

export class RomText {
  private shown = new Set<string>();
  /** Shown cells that the present refresh has not written again yet. */
  private stale = new Set<string>();
  /** The codes of the user characters that are known to be defined, least recently used first. */
  private readonly defined = new Map<string, number>();
  /** Codes that may be defined in the module: the driver's own, and those of a user's commands. */
  private readonly own = new Set<number>();
  private readonly foreign = new Set<number>();
  private page: CodePage = 'cp437';

  constructor(
    private readonly screen: Size,
    private readonly encode: Encoders,
    private readonly modes: Modes,
  ) {}

  canShow(text: HardwareText): boolean {
    const font = ROM_FONTS.find(({ height }) => height === text.size);
    const fits = (cell: Cell): boolean =>
      cell.top % CELL.height === 0 &&
      contains(boxOf(this.screen), cell) &&
      font?.glyph(cell.character) !== undefined;
    return font !== undefined && cellsOf(text).flat().every(fits);
  }

  invalidate(foreignCodes: Iterable<number>): void {
    this.shown.clear();
    this.stale.clear();
    this.defined.clear();
    for (const code of foreignCodes) this.foreign.add(code);
  }

  assumeInitialised(): void {
    this.invalidate([]);
    this.own.clear();
    this.foreign.clear();
  }

  /** Frees the module's 16 places for a user's own characters. */
  deleteUserCharacters(): Command[] {
    const commands = this.own.size > 0 ? this.enableAndDelete(this.own) : [];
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

  /** Undefined when all the text has been written again. */
  refreshStep(lines: readonly (readonly Cell[])[]): Command[] | undefined {
    for (const line of lines) {
      const start = line.findIndex((cell) => this.stale.has(keyOf(cell)));
      if (start >= 0) return this.withReverseOff(this.writeRun(line.slice(start, start + CELLS_PER_STEP)));
    }
    return undefined;
  }

  private withReverseOff(commands: Command[]): Command[] {
    return commands.length > 0 ? [...commands, ...this.modes.set('reverse', { on: false })] : [];
  }

  private writeRun(run: readonly Cell[]): Command[] {
    for (const cell of run) this.stale.delete(keyOf(cell));
    const { modes } = this;
    const [{ left, top, height, invert }] = run;
    const scale = height / CELL.height;
    const commands = [
      ...modes.set('fontWidth', { width: 'fixed1' }),
      ...modes.set('internationalSet', { set: 'america' }),
      ...modes.set('magnify', { across: scale, down: scale }),
      ...modes.set('reverse', { on: invert }),
      modes.moveCursor(left, top),
    ];
    const characters = run.map((cell) => cell.character);
    let codes: number[] = [];
    const flush = (): void => {
      if (codes.length > 0)
        commands.push({
          ...this.encode.characters({ data: Uint8Array.from(codes) }),
          busyUs: CHARACTER_US * scale * scale,
        });
      codes = [];
    };
    for (let index = 0; index < characters.length; index++) {
      const { before, code } = this.codeFor(characters.slice(index));
      if (before.length > 0) flush();
      commands.push(...before);
      codes.push(code);
    }
    flush();
    return commands;
  }

  private missingRuns(line: readonly Cell[]): Cell[][] {
    const runs: { start: number; end: number }[] = [];
    line.forEach((cell, index) => {
      if (this.shown.has(keyOf(cell))) return;
      const last = runs.at(-1);
      if (last && index - last.end < MAX_GAP) last.end = index + 1;
      else runs.push({ start: index, end: index + 1 });
    });
    return runs.map(({ start, end }) => line.slice(start, end));
  }

  /** The code for the first of these characters, and what has to be set for it. */
  private codeFor(characters: readonly string[]): { before: Command[]; code: number } {
    const [character] = characters;
    const page = codeIn(this.page, character) === undefined ? bestPage(characters) : this.page;
    const code = page && codeIn(page, character);
    if (page === undefined || code === undefined) return this.userCharacter(character);
    this.page = page;
    const before = this.modes.set('userCharacters', { on: false });
    if (code >= 0x80) before.push(...this.modes.set('codePage', { page }));
    return { before, code };
  }

  /** Redefining a code leaves what it has drawn, so any number of characters can share the 16 codes. */
  private userCharacter(character: string): { before: Command[]; code: number } {
    const before = this.enableAndDelete(this.foreign);
    let code = this.defined.get(character);
    if (code === undefined) {
      code = this.freeCode();
      this.own.add(code);
      before.push(this.encode.defineCharacters({ code, width: 5, data: packColumns(standIn(character)) }));
    }
    this.defined.delete(character);
    this.defined.set(character, code);
    return { before, code };
  }

  /** Noritake's library says that user characters must be enabled before one is defined or deleted. */
  private enableAndDelete(codes: Set<number>): Command[] {
    const deletions = [...codes].map((code) => this.encode.deleteCharacter({ code }));
    codes.clear();
    return [...this.modes.set('userCharacters', { on: true }), ...deletions];
  }

  private freeCode(): number {
    if (this.defined.size < MAX_USER_CHARACTERS) return FIRST_USER_CODE + this.defined.size;
    const [[oldest, code]] = this.defined;
    this.defined.delete(oldest);
    return code;
  }
}
