// What a tile shows at one moment, in words and numbers. It knows nothing of the tile's size.
import type { Align } from '../../graphics/text/layout';
import type { History } from '../history';
import type { TileSpec } from '../options';

export type Kind = Exclude<TileSpec['kind'], 'auto' | undefined>;

export const NO_VALUE = '--';

export interface ForecastColumn {
  readonly when: string;
  readonly icon?: string;
  readonly high: string;
  readonly low?: string;
}

export interface Track {
  readonly title: string;
  readonly artist: string;
  /** In seconds, if the player tells. */
  readonly progress?: { readonly position: number; readonly duration: number };
}

export interface Content {
  readonly kind: Kind;
  readonly text: string;
  /** The widest texts that it is likely to show. The font is chosen for these, so that it stays as the value changes. */
  readonly samples?: readonly string[];
  readonly unit?: string;
  /** The widest unit that it is likely to show, if that varies. */
  readonly sampleUnit?: string;
  readonly unitGuessed?: boolean;
  readonly icon?: string;
  /** Whether the user chose the icon. Then it is never left out to make room. */
  readonly iconIsChosen?: boolean;
  /** The label that the user gave, or a clock's date. Empty for none, and absent for the automatic one. */
  readonly label?: string;
  /** For a bar, gauge or chart. */
  readonly level?: { readonly value?: number; readonly min?: number; readonly max?: number };
  readonly history?: History;
  readonly style?: TileSpec['style'];
  readonly table?: { readonly rows: readonly (readonly string[])[]; readonly aligns: readonly Align[] };
  readonly forecast?: readonly ForecastColumn[];
  readonly track?: Track;
  /** A text of several words, which the layout should give more room. */
  readonly isWide?: boolean;
  readonly warning?: boolean;
  readonly stale?: boolean;
}

export interface TimedContent extends Content {
  /** When it may next change by itself, in milliseconds since 1970. */
  readonly until?: number;
}
