// Writes text in the module's ROM fonts (AN 4-1-6 to 4-1-9), sending only the characters that change.
import type { Command } from '../../../../transports/transport';
import { encode } from '../../commands';
import { USER_CODES } from '../../rom-font';
import { bytesOfCode } from '../../shift-jis';
import { glyphNames, type Cell } from './text-cells';
import type { TextStyle } from './text-style';

/** Leaves room in a refresh step for one more cell: its glyph, font, style and position. */
const REFRESH_BYTES = 64;

const isNextTo = (cell: Cell, before: Cell): boolean =>
  cell.box.top === before.box.top &&
  cell.box.left === before.box.left + before.box.width &&
  cell.box.height === before.box.height &&
  cell.invert === before.invert;

const characters = (codes: readonly number[]): Command => ({
  bytes: Uint8Array.from(codes.flatMap(bytesOfCode)),
  label: `write ${codes.length} characters`,
});

export class RomTextWriter {
  private shown = new Set<string>();
  /** Shown, but not yet written again by the refresh. */
  private stale = new Set<string>();
  /** For each size, the names of the user glyphs in the order of their codes. */
  private readonly glyphs = new Map<number, string[]>();
  private size: number | undefined;

  constructor(private readonly style: TextStyle) {}

  invalidate(): void {
    this.shown.clear();
    this.beginRefresh();
  }

  beginRefresh(): void {
    this.stale = new Set(this.shown);
    this.glyphs.clear();
    this.size = undefined;
  }

  show(cells: readonly Cell[]): Command[] {
    const { shown } = this;
    this.shown = new Set(cells.map(({ key }) => key));
    return this.write(cells, ({ key }) => !shown.has(key), Infinity);
  }

  refreshStep(cells: readonly Cell[]): Command[] {
    return this.write(cells, ({ key }) => this.stale.has(key), REFRESH_BYTES);
  }

  private write(cells: readonly Cell[], isDue: (cell: Cell) => boolean, budget: number): Command[] {
    const commands: Command[] = [];
    let codes: number[] = [];
    let last: Cell | undefined;
    let length = 0;
    const add = (more: Command[]): void => {
      if (more.length === 0) return;
      commands.push(...(codes.length > 0 ? [characters(codes)] : []), ...more);
      codes = [];
      for (const { bytes } of more) length += bytes.length;
    };
    for (const cell of cells) {
      if (length >= budget) break;
      const continues = last !== undefined && isNextTo(cell, last);
      if (!isDue(cell)) continue;
      const { code, definition } = this.codeFor(cell, cells);
      add(definition);
      if (!continues) add([...this.setFont(cell), encode.textPosition({ area: 'window', ...cell.box })]);
      codes.push(code);
      length += code > 0xff ? 2 : 1;
      this.stale.delete(cell.key);
      last = cell;
    }
    if (codes.length > 0) commands.push(characters(codes));
    // Left on, reverse would apply to a flow's own characters, and perhaps the clock's.
    return last ? [...commands, ...this.style.set(false)] : commands;
  }

  private setFont({ box: { height: size }, invert }: Cell): Command[] {
    const commands = this.size === size ? [] : [encode.fontSize({ size })];
    this.size = size;
    return [...commands, ...this.style.set(invert)];
  }

  /** A new user glyph takes a code that nothing on the screen uses. */
  private codeFor(
    { box, content, name }: Cell,
    cells: readonly Cell[],
  ): { code: number; definition: Command[] } {
    if (typeof content === 'number') return { code: content, definition: [] };
    const names = this.glyphs.get(box.height) ?? [];
    this.glyphs.set(box.height, names);
    if (names.includes(name)) return { code: USER_CODES[names.indexOf(name)], definition: [] };
    const inUse = glyphNames(cells, box.height);
    const slot = names.length < USER_CODES.length ? names.length : names.findIndex((one) => !inUse.has(one));
    names[slot] = name;
    return {
      code: USER_CODES[slot],
      definition: [encode.defineGlyph({ size: box.height, code: USER_CODES[slot], data: content })],
    };
  }
}
