import type { Box } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import * as encode from '../encoders';
import type { Face } from '../fonts';
import type { AreaAction } from '../protocol';
import { isHazard, safeGraphics } from '../safeguards';
import { BAND, type Run, type Stroke } from './runs';

export type Pen = encode.WriteMode['pen'];

/** Collects drawing commands. It follows the module's cursor, write mode and font, and sets each only when it must. */
export class Stylus {
  stroke: Stroke | undefined;
  private face: Face | undefined;
  private cursor: { x: number; y: number } | undefined;
  private commands: Command[] = [];

  /** Without a `pen`, any may be in force. */
  constructor(private pen?: Pen) {}

  /** The commands since the last call. */
  take(): Command[] {
    return this.commands.splice(0);
  }

  setMode(stroke: Stroke, pen: Pen): void {
    if (stroke !== this.stroke || pen !== this.pen) this.commands.push(encode.writeMode({ ...stroke, pen }));
    [this.stroke, this.pen] = [stroke, pen];
  }

  area(action: AreaAction, box: Box): void {
    this.overwrite();
    this.commands.push(encode.area(action, box));
    this.cursor = undefined;
  }

  pixel(x: number, y: number, on: boolean): void {
    this.moveTo(x, y);
    this.overwrite();
    this.commands.push(encode.pixel(on));
    this.cursor = undefined;
  }

  write({ stroke, x, y, length }: Run, pen: Pen, data: Uint8Array): void {
    this.moveTo(x, y);
    this.setMode(stroke, pen);
    this.commands.push(...safeGraphics(data));
    this.cursor = { x: x + length * stroke.stepX, y: y + length * stroke.stepY };
  }

  /** ROM characters that stand above the row `y`. */
  text(face: Face, x: number, y: number, text: string): void {
    if (face !== this.face) this.commands.push(encode.font(face.name));
    this.face = face;
    // With no cursor command between them, the last byte of a picture and the first character could be a hazard.
    this.cursor = undefined;
    this.moveTo(x, y);
    // The mode's cursor movement may apply to characters too.
    this.setMode(BAND, 'overwrite');
    let start = 0;
    for (let end = 0; end < text.length; end++) {
      if (!isHazard(end === 0 ? y : text.charCodeAt(end - 1), text.charCodeAt(end))) continue;
      // Selecting the same font again parts the two bytes.
      if (end > start) this.commands.push(encode.characters(text.slice(start, end)));
      this.commands.push(encode.font(face.name));
      start = end;
    }
    this.commands.push(encode.characters(text.slice(start)));
    this.cursor = undefined;
  }

  /** The datasheet does not say whether areas and pixels heed the pen. */
  private overwrite(): void {
    if (this.pen !== 'overwrite') this.setMode(this.stroke ?? BAND, 'overwrite');
  }

  private moveTo(x: number, y: number): void {
    if (this.cursor?.x === x && this.cursor.y === y) return;
    // Column 27 of the top eight rows spells "define macro": step there from its neighbour, with a byte that lights nothing.
    if (isHazard(x, y)) this.write({ stroke: BAND, x: x - 1, y, length: 1 }, 'or', Uint8Array.of(0));
    else this.commands.push(encode.setCursor(x, y));
  }
}
