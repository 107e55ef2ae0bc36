// One tile, wherever it is placed: its value, its settings, and its content, which is worked out only when it changes.
import { earliest, MINUTE_MS } from '../base/time';
import type { TimedContent } from './content/content';
import { clockContent, shownMeaning, tileContent, type Settings } from './content/tile-content';
import type { Meaning } from './meaning/meaning';
import { TILE_STYLE, topicOf, type PanelOptions, type TileSpec } from './options';
import type { Entry, ValueStore } from './values';

const INHERITED = [
  ...TILE_STYLE.names,
  'staleMinutes',
  'locale',
  'timeZone',
  'guessUnits',
  'temperatureUnit',
];

/** A message's own style counts before its tile's, and that before the node's. */
export function settingsOf(spec: TileSpec, options: PanelOptions, entry?: Pick<Entry, 'style'>): Settings {
  const inherited = spec.kind === 'clock' ? ['locale', 'timeZone'] : INHERITED;
  const fromNode = Object.entries(options).filter(([name]) => inherited.includes(name));
  return { ...Object.fromEntries(fromNode), ...spec, ...entry?.style };
}

/** Whether a value is one that its tile highlights. */
export function warns(entry: Entry, settings: Settings): boolean {
  if ((settings.warnAbove ?? settings.warnBelow ?? settings.warnWhen) === undefined) return false;
  return tileContent(entry, shownMeaning(entry, settings), settings, Date.now()).warning === true;
}

interface Evaluation {
  readonly entry?: Entry;
  readonly settings: Settings;
  readonly meaning: Meaning;
  content?: { readonly since: number; readonly value: TimedContent };
}

export class Tile {
  /** Absent for a clock. */
  readonly topic?: string;
  private evaluation?: Evaluation;

  /** `id` stays the same when the layout changes. `index` is its place in `tiles`, if it is listed. */
  constructor(
    readonly id: string,
    readonly spec: TileSpec,
    protected readonly options: PanelOptions,
    protected readonly values: ValueStore,
    readonly index?: number,
  ) {
    this.topic = spec.kind === 'clock' ? undefined : (topicOf(spec) ?? spec.topic);
  }

  get entry(): Entry | undefined {
    return this.values.get(this.topic);
  }

  /** The entry, or one with no value if nothing has come yet. */
  get entryOrBlank(): Entry {
    return this.entry ?? { topic: this.topic ?? '', value: null, at: 0 };
  }

  get settings(): Settings {
    return this.evaluated().settings;
  }

  get meaning(): Meaning {
    return this.evaluated().meaning;
  }

  /** When `expireMinutes` takes it away, in milliseconds since 1970. With no value, that has already happened. */
  get expiresAt(): number | undefined {
    const { entry } = this;
    const minutes = entry?.style?.expireMinutes ?? this.spec.expireMinutes ?? this.options.expireMinutes;
    return minutes && this.topic !== undefined ? (entry?.at ?? 0) + minutes * MINUTE_MS : undefined;
  }

  /** When one of several values that it shows expires, which changes the tile but does not take it away. */
  get partExpiresAt(): number | undefined {
    return undefined;
  }

  /** The same object for as long as nothing changes. `now` is in milliseconds since 1970. */
  content(now: number): TimedContent {
    const evaluation = this.evaluated();
    const { entry, settings, meaning, content } = evaluation;
    const staleAt = entry && this.staleAt(entry, settings);
    const stale = entry !== undefined && ((staleAt ?? Infinity) <= now || this.values.isStale(entry, now));
    if (
      content &&
      content.value.stale === stale &&
      content.since <= now &&
      now < (content.value.until ?? Infinity)
    )
      return content.value;
    const shown =
      this.topic === undefined
        ? clockContent(settings, now)
        : tileContent(this.entryOrBlank, meaning, settings, now);
    const value = { ...shown, stale, until: earliest(shown.until, stale ? undefined : staleAt) };
    evaluation.content = { since: now, value };
    return value;
  }

  protected meaningOf(entry: Entry, settings: Settings): Meaning {
    return shownMeaning(entry, settings);
  }

  private staleAt(entry: Entry, { staleMinutes = 0 }: Settings): number | undefined {
    const at = Math.min(
      this.values.staleAt(entry),
      staleMinutes > 0 ? entry.at + staleMinutes * MINUTE_MS : Infinity,
    );
    return at === Infinity ? undefined : at;
  }

  private evaluated(): Evaluation {
    const { entry } = this;
    if (this.evaluation && this.evaluation.entry === entry) return this.evaluation;
    const settings = settingsOf(this.spec, this.options, entry);
    return (this.evaluation = { entry, settings, meaning: this.meaningOf(this.entryOrBlank, settings) });
  }
}
