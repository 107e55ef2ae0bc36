// Characters and cursor moves in the selected window (sections 7.1.1 to 7.1.6).
import { TICK_MS } from '../timing';
import type { Font } from './font';
import type { Memory } from './memory';

const VERTICAL_SCROLL = 2;
const HORIZONTAL_SCROLL = 3;

/** One of the `down` bytes that a byte becomes when each of its dots is `down` dots tall. */
function stretched(byte: number, down: number, row: number): number {
  let part = 0;
  for (let dot = row * 8; dot < row * 8 + 8; dot++)
    part = (part << 1) | ((byte >> (7 - Math.floor(dot / down))) & 1);
  return part;
}

/** A method that may scroll a line returns the milliseconds for which that stops the module. */
export class TextCursor {
  scrollSpeed = 0;
  /** The column at which the last dot-unit text ended. */
  dotX = 0;

  constructor(
    private readonly memory: Memory,
    private readonly font: Font,
  ) {}

  print(code: number): number {
    const { memory, font } = this;
    const { window } = memory;
    const width = Math.round(font.columnsOf(code).length * font.across);
    const ms = this.makeRoom(width);
    // Plain modules of two lines have the gap above the bottom line, not below it (GU140X16J-7003, 6.5).
    const columns = font.columnsOf(code, !memory.variant.isB && memory.rows === 2 && window.y > 0);
    for (let x = 0; x < width; x++) {
      for (let row = 0; row < font.down; row++) {
        memory.write(
          window.x + x,
          window.y + row * 8,
          stretched(columns[Math.floor(x / font.across)], font.down, row),
        );
      }
    }
    this.advance(width);
    return ms;
  }

  printAtDot(code: number, y: number, reversed: boolean): void {
    for (const byte of this.font.columnsOf(code)) this.memory.write(this.dotX++, y, byte, 8, reversed);
  }

  tab(): number {
    if (!this.hasRoom(this.step)) return this.makeRoom(this.step);
    this.advance(this.step);
    return 0;
  }

  backspace(): void {
    const { window, area } = this.memory;
    const x = this.column;
    if (x - this.step >= area.left) return this.moveTo(x - this.step, window.y);
    if (window.writeMode === HORIZONTAL_SCROLL || window.y - this.lineHeight < area.top) return;
    const lastCell = Math.max(0, Math.floor(area.width / this.step) - 1);
    this.moveTo(area.left + lastCell * this.step, window.y - this.lineHeight);
  }

  lineFeed(): void {
    const { window, area } = this.memory;
    if (window.writeMode === HORIZONTAL_SCROLL) return;
    const lacking = window.y + 2 * this.lineHeight - area.top - area.height;
    if (lacking <= 0) window.y += this.lineHeight;
    else if (window.writeMode !== VERTICAL_SCROLL) window.y = area.top;
    else {
      this.memory.shift(area, 0, Math.min(lacking, this.lineHeight));
      window.y = Math.max(area.top, area.top + area.height - this.lineHeight);
    }
  }

  carriageReturn(): void {
    this.moveTo(this.memory.area.left, this.memory.window.y);
  }

  home(): void {
    const { left, top } = this.memory.area;
    this.moveTo(left, top);
  }

  moveTo(x: number, y: number): void {
    Object.assign(this.memory.window, { x, y, overhang: 0 });
  }

  private get lineHeight(): number {
    return 8 * this.font.down;
  }

  private get step(): number {
    return Math.round(this.font.pitch * this.font.across);
  }

  /** The cursor's column, which is past the window's last after a character that fills the line. */
  private get column(): number {
    return this.memory.window.x + this.memory.window.overhang;
  }

  private hasRoom(width: number): boolean {
    const { area } = this.memory;
    return this.column + width <= area.left + area.width;
  }

  private advance(width: number): void {
    const { window, area } = this.memory;
    const x = window.x + width;
    window.x = Math.min(x, area.left + area.width - 1);
    window.overhang = Math.min(1, x - window.x);
  }

  private makeRoom(width: number): number {
    if (this.hasRoom(width)) return 0;
    const { window, area } = this.memory;
    if (window.writeMode !== HORIZONTAL_SCROLL) {
      this.carriageReturn();
      this.lineFeed();
      return 0;
    }
    const dots = this.column + width - area.left - area.width;
    const height = Math.min(this.lineHeight, area.top + area.height - window.y);
    this.memory.shift({ ...area, top: window.y, height }, dots, 0);
    this.moveTo(Math.max(area.left, this.column - dots), window.y);
    return dots * TICK_MS * (this.scrollSpeed === 1 ? 0.5 : Math.max(0, this.scrollSpeed - 1));
  }
}
