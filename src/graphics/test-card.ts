// Draws a pattern that shows a screen's edges, orientation and bit order.
import { Bitmap } from './bitmap';
import type { Size } from './box';
import { builtInFont } from './fonts/built-in';
import { renderLine } from './text/line';

/**
 * A picture in which each way of getting the dots wrong shows: the frame proves the four edges, the solid corner and the
 * words prove the orientation, and the diagonal breaks into steps when the bits of a byte are in the wrong order.
 */
export function testCard({ name, width, height }: Size & { readonly name: string }): Bitmap {
  const card = new Bitmap(width, height).fill(1);
  card.fill(0, { left: 1, top: 1, width: width - 2, height: height - 2 });

  const corner = Math.max(8, Math.round(height / 3));
  for (let y = 0; y < corner; y++) card.fill(1, { left: 0, top: y, width: corner - y, height: 1 });
  for (let y = 0; y < height; y++) card.set(width - 1 - y, y);

  const font = builtInFont(height < 64 ? 8 : 16);
  const margin = font.height / 4;
  // A screen of 16 rows has room for the first line only.
  ['TOP LEFT', name, `${width} × ${height}`].slice(0, height < 32 ? 1 : 3).forEach((line, row) => {
    const left = row === 0 ? corner + margin : 2 * margin;
    card.draw(renderLine(line, font), left, margin + row * (font.height + margin), 'light');
  });
  return card;
}
