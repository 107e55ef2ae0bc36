// Collects drawing commands. It tracks the module's cursor, write mode and font, and sets each only when it differs.
import type { Box } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import type { AreaEffect } from '../../kit/planning/areas';
import { characters, encode, safeGraphicWrites, writeMode, type Pen } from '../commands';
import type { Face } from '../fonts';
import { isHazard } from '../hazards';
import { RIGHTWARDS, type Direction, type Run } from './runs';

export class CommandBuilder {
  direction: Direction | undefined;
  private face: Face | undefined;
  private cursor: { x: number; y: number } | undefined;
  private commands: Command[] = [];

  /** `pen` is the one that the module is known to have. */
  constructor(private pen?: Pen) {}

  /** The commands since the last call. */
  take(): Command[] {
    return this.commands.splice(0);
  }

  setMode(direction: Direction, pen: Pen): void {
    if (direction !== this.direction || pen !== this.pen) this.commands.push(writeMode(direction, pen));
    [this.direction, this.pen] = [direction, pen];
  }

  area(effect: AreaEffect, box: Box): void {
    this.addOverwriting(encode[`${effect}Area`](box));
  }

  pixel(x: number, y: number, on: boolean): void {
    this.moveTo(x, y);
    this.addOverwriting(on ? encode.setPixel() : encode.clearPixel());
  }

  write({ direction, x, y, length }: Run, pen: Pen, data: Uint8Array): void {
    this.moveTo(x, y);
    this.setMode(direction, pen);
    this.commands.push(...safeGraphicWrites(data));
    this.cursor = { x: x + length * direction.stepX, y: y + length * direction.stepY };
  }

  /** ROM characters, which stand above the row `y` ("Displaying text"). */
  text(face: Face, x: number, y: number, text: string): void {
    const selectFont = encode.font({ font: face.name });
    if (face !== this.face) this.commands.push(selectFont);
    this.face = face;
    // With no cursor command between them, the last byte of a picture and the first character could be a hazard.
    this.cursor = undefined;
    this.moveTo(x, y);
    // The write mode's cursor movement may apply to characters too.
    this.setMode(RIGHTWARDS, 'overwrite');
    let start = 0;
    for (let end = 0; end < text.length; end++) {
      if (!isHazard(end === 0 ? y : text.charCodeAt(end - 1), text.charCodeAt(end))) continue;
      // Selecting the same font again separates the two bytes.
      if (end > start) this.commands.push(characters(text.slice(start, end)));
      this.commands.push(selectFont);
      start = end;
    }
    this.commands.push(characters(text.slice(start)));
    this.cursor = undefined;
  }

  /** The datasheet does not say whether the pen applies to areas and pixels, nor where they leave the cursor. */
  private addOverwriting(command: Command): void {
    if (this.pen !== 'overwrite') this.setMode(this.direction ?? RIGHTWARDS, 'overwrite');
    this.commands.push(command);
    this.cursor = undefined;
  }

  private moveTo(x: number, y: number): void {
    if (this.cursor?.x === x && this.cursor.y === y) return;
    // Column 27 (1BH) of the top eight rows spells "define macro". Reach it from the left, with a byte that changes nothing.
    if (isHazard(x, y)) this.write({ direction: RIGHTWARDS, x: x - 1, y, length: 1 }, 'or', Uint8Array.of(0));
    else this.commands.push(encode.cursor({ left: x, top: y }));
  }
}
