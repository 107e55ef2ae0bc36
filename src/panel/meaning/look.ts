// From a value and the options to what its tile shows.
import { hasIcon } from '../../graphics/icons/icons';
import type { History } from '../history';
import { NONE, TILE_STYLE, type PanelOptions, type TileSpec } from '../options';
import type { Value } from '../reading/reading';
import type { Tile } from '../tiles';
import type { Entry } from '../values';
import { valueLook, type Shown } from './value-look';

export interface Look extends Shown {
  /** The label's wordings, the fullest first. */
  readonly labels: readonly string[];
  readonly labelBesideIcon?: string;
  readonly iconIsChosen?: boolean;
  readonly history?: History;
  readonly style?: TileSpec['style'];
  readonly warning?: boolean;
  readonly stale?: boolean;
}

function isWarning(spec: TileSpec, value: Value, shown: Shown): boolean {
  const { warnAbove = Infinity, warnBelow = -Infinity, warnWhen } = spec;
  if (typeof value === 'number' && (value > warnAbove || value < warnBelow)) return true;
  if (warnWhen === undefined || value === null) return false;
  const wanted = warnWhen.trim().toLowerCase();
  if (shown.kind === 'state' && /^(?:on|off)$/.test(wanted))
    return (wanted === 'on') === (shown.amount === 1);
  return [`${value}`, shown.text].some((text) => text.toLowerCase() === wanted);
}

/** A message's own style counts before its tile's, and that before the node's. */
function specOf(tile: Omit<Tile, 'id'>, entry: Entry | undefined, options: PanelOptions): TileSpec {
  const nodeStyle = Object.entries(options).filter(([name]) => name in TILE_STYLE.shape);
  return { ...Object.fromEntries(nodeStyle), ...tile.spec, ...entry?.style };
}

function chosenIcon(spec: TileSpec, entry: Entry | undefined, shown?: Shown): string | undefined {
  const forOff = shown?.kind === 'state' && shown.amount === 0 ? spec.offIconName : undefined;
  const name = forOff ?? spec.iconName ?? (entry?.icon && hasIcon(entry.icon) ? entry.icon : shown?.icon);
  return name === NONE ? undefined : name;
}

function chosenLabels(spec: TileSpec, automatic: readonly string[]): readonly string[] {
  if (spec.label === undefined) return automatic;
  return spec.label === NONE ? [] : [spec.label];
}

export function lookOf(tile: Omit<Tile, 'id'>, entry: Entry | undefined, options: PanelOptions): Look {
  const spec = specOf(tile, entry, options);
  const shown = valueLook(entry ?? { topic: tile.topic ?? '', value: null, at: 0 }, spec, options);
  const automatic = entry?.history?.whole ? 'chart' : shown.kind;
  const kind =
    spec.kind === 'text' || spec.kind === 'bar' || spec.kind === 'gauge' || spec.kind === 'chart'
      ? spec.kind
      : automatic;
  const scale = kind === 'chart' ? undefined : shown;
  return {
    ...shown,
    kind,
    labels: chosenLabels(spec, tile.label?.wordings ?? []),
    labelBesideIcon: spec.label === undefined ? tile.label?.besideIcon : undefined,
    icon: chosenIcon(spec, entry, shown),
    iconIsChosen: spec.iconName !== undefined,
    min: spec.min ?? scale?.min,
    max: spec.max ?? scale?.max,
    history: entry?.history,
    style: spec.style,
    warning: isWarning(spec, entry?.value ?? null, shown),
  };
}

/** A clock's label is the date, unless it has one of its own. */
export function clockLook(spec: TileSpec, time: string, date?: string): Look {
  const labels = chosenLabels(spec, date === undefined ? [] : [date]);
  return {
    kind: 'clock',
    labels,
    icon: chosenIcon(spec, undefined),
    iconIsChosen: true,
    text: time,
    others: [time.replace(/\b\d\b/g, '00')],
  };
}
