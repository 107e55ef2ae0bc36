// The emulated display memory, with the cursor, font and write mode that draw on it (datasheet, "Displaying text",
// "Displaying graphics", "Area commands" and "Write modes").
import { Bitmap } from '../../../graphics/bitmap';
import { boxOf, contains, type Box, type Size } from '../../../graphics/box';
import type { FaultLog } from '../../kit/fault-log';
import { romCell, SMALL, type Face } from '../fonts';
import type { HasQuirk } from './quirks';

const VERTICAL_BYTES = 0x80;
const VERTICAL_STEPS = 0x40;
const BACKWARDS = 0x20;
const CURSOR_ON = 0x10;
const CURSOR_FLASHES = 0x08;

export class DisplayRam {
  readonly dots: Bitmap;
  private readonly screen: Box;
  face: Face = SMALL;
  mode = 0;
  x = 0;
  private y = SMALL.height;
  /** The datasheet says that an area command moves the cursor, but not where to. */
  private cursorUnknown = false;

  constructor(
    size: Size,
    private readonly log: FaultLog,
    private readonly has: HasQuirk,
  ) {
    this.dots = Bitmap.ofSize(size);
    this.screen = boxOf(size);
  }

  get showsCursor(): boolean {
    return (this.mode & CURSOR_ON) !== 0;
  }

  get flashesCursor(): boolean {
    return this.showsCursor && (this.mode & CURSOR_FLASHES) !== 0;
  }

  get underscore(): Box {
    return { left: this.x, top: this.y, width: this.face.width, height: 1 };
  }

  setCursor(x: number, y: number): void {
    if (x >= this.screen.width || y >= this.screen.height)
      this.log.report(`cursor ${x},${y} is off the screen`);
    [this.x, this.y, this.cursorUnknown] = [x, y, false];
  }

  /** Moves by whole characters and lines, unless that would leave the screen. */
  step(characters: number, lines: number): void {
    const x = this.x + characters * (this.face.width + 1);
    const y = this.y + lines * this.face.lineHeight;
    const highest = lines < 0 ? this.face.height : 0;
    if (x >= 0 && x < this.screen.width && y >= highest && y < this.screen.height) [this.x, this.y] = [x, y];
  }

  clearToEnd(): void {
    this.useCursor('clear to end of line');
    const { height } = this.face;
    this.dots.fill(0, { left: this.x, top: this.y - height, width: this.screen.width, height });
  }

  /** The box of an area command, if its corners are in order. The GU-K61NA4 library relies on its being clipped. */
  takeArea([left, top, right, bottom]: Uint8Array): Box | undefined {
    this.cursorUnknown = true;
    const box = { left, top, width: right - left + 1, height: bottom - top + 1 };
    const name = `area from ${left},${top} to ${right},${bottom}`;
    if (left <= right && top <= bottom) return this.allows(box, name) ? box : undefined;
    this.log.report(`${name} is reversed`);
    return undefined;
  }

  fill(value: number, box: Box): void {
    const pen = this.has('penAppliesToAreas') ? this.mode & 0x03 : 0;
    if (pen === 3 && value) this.dots.invert(box);
    else if (pen === 0 || pen === (value ? 2 : 1)) this.dots.fill(value, box);
  }

  outline(value: number, box: Box): void {
    for (const top of [box.top, box.top + box.height - 1]) this.dots.fill(value, { ...box, top, height: 1 });
    for (const left of [box.left, box.left + box.width - 1])
      this.dots.fill(value, { ...box, left, width: 1 });
  }

  pixel(value: number): void {
    this.useCursor('pixel');
    this.fill(value, { left: this.x, top: this.y, width: 1, height: 1 });
  }

  character(code: number): void {
    this.useCursor('character');
    const cell = romCell(this.face, code);
    const box = boxOf(cell, this.x, this.y - cell.height);
    this.allows({ ...box, width: box.width - 1 }, `character at ${this.x},${this.y}`);
    for (let y = 0; y < cell.height; y++) {
      for (let x = 0; x < cell.width; x++) this.plot(box.left + x, box.top + y, cell.get(x, y), this.screen);
    }
    if (this.has('movementAppliesToText') && this.mode & VERTICAL_STEPS) this.y += this.face.lineHeight;
    else this.x = Math.min(this.screen.width, this.x + cell.width);
  }

  graphic(byte: number): void {
    this.useCursor('graphic write');
    const { width, height } = this.byteSize;
    this.allows({ left: this.x, top: this.y, width, height }, `graphic byte at ${this.x},${this.y}`);
    this.plotByte(byte, this.x, this.y, this.screen);
    const sign = this.mode & BACKWARDS ? -1 : 1;
    if (this.mode & VERTICAL_STEPS) this.y += sign * height;
    else this.x += sign * width;
  }

  /** How many graphic bytes fill a box. */
  bytesIn(box: Box): number {
    const { width, height } = this.byteSize;
    return Math.ceil(box.width / width) * Math.ceil(box.height / height);
  }

  /** One byte of a graphic area write. Dots beyond the box are masked. */
  areaByte(box: Box, index: number, byte: number): void {
    const { width, height } = this.byteSize;
    const [across, down] = [Math.ceil(box.width / width), Math.ceil(box.height / height)];
    const downwards = (this.mode & VERTICAL_STEPS) !== 0;
    const length = downwards ? down : across;
    const along = this.mode & BACKWARDS ? length - 1 - (index % length) : index % length;
    const line = Math.floor(index / length);
    const [column, row] = downwards ? [line, along] : [along, line];
    this.plotByte(byte, box.left + column * width, box.top + row * height, box);
  }

  private get byteSize(): { width: number; height: number } {
    return this.mode & VERTICAL_BYTES ? { width: 1, height: 8 } : { width: 8, height: 1 };
  }

  private allows(box: Box, what: string): boolean {
    const isRefused = this.has('noClipping') && !contains(this.screen, box);
    if (isRefused) this.log.report(`${what} leaves the screen`);
    return !isRefused;
  }

  private useCursor(what: string): void {
    if (this.cursorUnknown) this.log.report(`${what} after an area command, with no new cursor position`);
    this.cursorUnknown = false;
  }

  private plotByte(byte: number, x: number, y: number, clip: Box): void {
    const down = this.mode & VERTICAL_BYTES ? 1 : 0;
    for (let dot = 0; dot < 8; dot++)
      this.plot(x + dot * (1 - down), y + dot * down, (byte >> (7 - dot)) & 1, clip);
  }

  private plot(x: number, y: number, value: number, clip: Box): void {
    if (x >= clip.left + clip.width || y >= clip.top + clip.height) return;
    const pen = this.mode & 0x03;
    const old = pen === 0 ? 0 : this.dots.get(x, y);
    this.dots.set(x, y, pen === 1 ? old & value : pen === 2 ? old | value : old ^ value);
  }
}
