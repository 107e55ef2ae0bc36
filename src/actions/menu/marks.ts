// The small symbols at the right of a menu's rows. They are drawn dot by dot, because icons blur at these sizes.
import { Bitmap } from '../../graphics/bitmap';

export type Mark = 'on' | 'off' | 'unknown' | 'submenu' | 'tick';

/** A switch: filled with its knob at the right when on, outlined with its knob at the left or in the middle when not. */
function drawSwitch(height: number, mark: Mark): Bitmap {
  const width = 2 * height;
  const dots = new Bitmap(width, height);
  const radius = height / 2;
  const knobX = mark === 'on' ? width - radius : mark === 'off' ? radius : width / 2;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const fromCentre = (centreX: number): number => Math.hypot(x + 0.5 - centreX, y + 0.5 - radius);
      const fromAxis = fromCentre(Math.max(radius, Math.min(width - radius, x + 0.5)));
      const isKnob =
        mark === 'unknown'
          ? fromAxis < 0.6 && fromCentre(knobX) < radius - 1
          : fromCentre(knobX) < radius - (mark === 'on' ? 1.2 : 2);
      if (fromAxis <= radius)
        dots.set(x, y, mark === 'on' ? +!isKnob : +(isKnob || fromAxis > radius - 1.05));
    }
  }
  return dots;
}

/** `height` is odd. */
export function drawMark(mark: Mark, height: number): Bitmap {
  if (mark !== 'submenu' && mark !== 'tick') return drawSwitch(height, mark);
  const half = height >> 1;
  const stroke = height > 12 ? 3 : 2;
  if (mark === 'submenu') {
    const chevron = new Bitmap(half + stroke, height);
    for (let y = 0; y < height; y++)
      chevron.fill(1, { left: half - Math.abs(y - half), top: y, width: stroke, height: 1 });
    return chevron;
  }
  const [short, long] = [half - 1, height - stroke];
  const tick = new Bitmap(short + long + 1, height);
  for (let x = 0; x < tick.width; x++)
    tick.fill(1, { left: x, top: long - Math.abs(x - short), width: 1, height: stroke });
  return tick;
}
