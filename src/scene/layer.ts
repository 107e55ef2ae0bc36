// The interface of a layer: something that changes by itself, such as a scroll, a clock, an animation or a panel. A
// layer has no timer. It is asked for its dots whenever the link is free, so a slow link skips steps and keeps the
// speed.
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';
import type { HardwareFeature } from './hardware-features';

export interface LayerView {
  /** The size of the layer's box, and opaque. The scene only reads it. */
  readonly dots: Bitmap;
  /** When the dots next change by themselves; absent if they stand still. */
  readonly nextChange?: number;
  /** The layer shows nothing and covers nothing until `nextChange`. */
  readonly isEmpty?: boolean;
}

export interface Layer {
  readonly box: Box;
  /** The memory that it holds, if that is not about a byte for each dot of its box. */
  readonly bytes?: number;
  /** Offered to the module for as long as nothing covers any of the box. */
  readonly feature?: HardwareFeature;
  /** Set when it is a layer only so that the module may show it. These dots count as still drawing. */
  readonly still?: Bitmap;
  /** The dots at `now`, which never goes back; undefined once the layer has ended. */
  view(now: number): LayerView | undefined;
  /** Called in place of `view` while a notice or an overlay covers it. */
  covered?(now: number): void;
  /** Called when the module begins to show `feature`, and when the host takes it back. */
  moduleRuns?(running: boolean, now: number): void;
}
