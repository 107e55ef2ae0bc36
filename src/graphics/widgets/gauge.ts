// Draws a dial with a needle.
import { Bitmap } from '../bitmap';
import type { Size } from '../box';
import { fractionOf, type Level } from './scale';

interface Dial {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** The angle from straight up to either end of the scale. */
  readonly reach: number;
}

const WIDEST_REACH = (3 / 4) * Math.PI;

const hubRadius = (radius: number): number => (radius < 10 ? 1 : Math.round(radius / 9) + 0.4);

/** The largest dial that fits: a half circle in a wide box, opening to three quarters in a square one. */
function dialIn({ width, height }: Size): Dial {
  const belowHub = Math.floor(hubRadius(Math.min(width / 2, height)));
  const radius = Math.max(1, Math.min((width - 1) >> 1, height - 1 - belowHub));
  const drop = Math.min(height - 1 - radius, Math.round(-radius * Math.cos(WIDEST_REACH)));
  const reach = drop > belowHub + 1 ? Math.acos(-drop / radius) : Math.PI / 2;
  const top = (height - 1 - radius - Math.max(drop, belowHub)) >> 1;
  return { x: (width - 1) >> 1, y: top + radius, radius, reach };
}

function drawScale(gauge: Bitmap, dial: Dial, angle: number): void {
  const { radius, reach } = dial;
  const band = Math.max(2, Math.round(radius / 4));
  for (let dy = -radius; dy <= radius; dy++) {
    for (let dx = -radius; dx <= radius; dx++) {
      const depth = radius + 0.4 - Math.sqrt(dx * dx + dy * dy);
      if (depth < 0 || depth >= band) continue;
      const direction = Math.atan2(dx, -dy);
      if (Math.abs(direction) > reach + 1e-9) continue;
      const onRim = Math.hypot(
        Math.max(Math.abs(dx), Math.abs(dy)) + 1,
        Math.min(Math.abs(dx), Math.abs(dy)),
      );
      const reached = angle > -reach && direction <= angle + 1e-9;
      if (reached || onRim > radius + 0.4) gauge.set(dial.x + dx, dial.y + dy);
    }
  }
}

function drawNeedle(gauge: Bitmap, dial: Dial, angle: number): void {
  const hub = hubRadius(dial.radius);
  const length = dial.radius - Math.max(2, Math.round(dial.radius / 4)) - (dial.radius < 10 ? 1 : 2);
  const across = Math.sin(angle);
  const down = -Math.cos(angle);
  // Half a dot along the needle's main axis, so that even its tip has no gaps.
  const tip = Math.max(Math.abs(across), Math.abs(down)) / 2;
  const extent = Math.ceil(Math.max(length, hub));
  for (let dy = -extent; dy <= extent; dy++) {
    for (let dx = -extent; dx <= extent; dx++) {
      const along = dx * across + dy * down;
      const aside = Math.abs(dx * down - dy * across);
      const halfWidth = Math.max(tip, hub * 0.6 * (1 - along / length));
      const onNeedle = along >= 0 && along <= length + 0.3 && aside <= halfWidth;
      if (onNeedle || dx * dx + dy * dy <= hub * hub) gauge.set(dial.x + dx, dial.y + dy);
    }
  }
}

/** A dial with a needle, whose rim thickens up to the value. */
export function renderGauge(size: Size, level: Level): Bitmap {
  const gauge = Bitmap.ofSize(size);
  const dial = dialIn(size);
  const angle = dial.reach * (2 * fractionOf(level) - 1);
  drawScale(gauge, dial, angle);
  drawNeedle(gauge, dial, angle);
  return gauge;
}
