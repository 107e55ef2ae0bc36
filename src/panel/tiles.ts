// Which tiles and pages show, given a panel's options, its values and the time.
import { earliest } from '../base/time';
import { CombinedTile } from './combined-tile';
import { testConditions, type Verdict } from './conditions';
import { namesOf } from './meaning/names';
import { testedTopic, type PageSpec, type TileSpec } from './options';
import type { Condition } from './options/show-when';
import { Tile } from './tile';
import type { TopicFilter } from './topic-filter';
import type { Entry, ValueStore } from './values';

export interface Selection {
  /** The listed ones, then one for each other value, with the values of a device together. */
  readonly tiles: readonly Tile[];
  /** The pages whose conditions do not hold. */
  readonly hiddenPages: readonly PageSpec[];
  /** When time alone may change it, in milliseconds since 1970. */
  readonly until?: number;
}

/** A Home Assistant timer that is not running needs no room. */
function testTimer({ entry, meaning }: Tile, now: number): Verdict {
  if (entry?.deviceClass !== 'timer') return { holds: true };
  if (meaning.type !== 'timer') return { holds: entry.value === 'active' || entry.value === 'paused' };
  const holds = (meaning.endsAt ?? Infinity) > now;
  return { holds, until: holds ? meaning.endsAt : undefined };
}

export class TileSet {
  readonly combined: readonly Tile[];
  private readonly listed: readonly Tile[];
  /** The topics that conditions name. Their fields get no tile either. */
  private readonly named: ReadonlySet<string | undefined>;
  private automatic: readonly Tile[] = [];
  private tested = new Map<string, Tile>();
  private version = -1;

  constructor(
    private readonly filter: TopicFilter,
    private readonly values: ValueStore,
  ) {
    const { options } = filter;
    const { tiles = [], pages = [] } = options;
    this.listed = tiles
      .map(
        (spec, index) => new (spec.combine ? CombinedTile : Tile)(`${index}`, spec, options, values, index),
      )
      .filter(({ spec }) => !spec.hidden);
    this.combined = this.listed.filter(({ spec }) => spec.combine);
    const conditions = [...tiles, ...pages].flatMap(({ showWhen = [] }) => showWhen);
    this.named = new Set(conditions.flatMap(({ topic }) => topic ?? []));
  }

  /** Every tile, whatever its conditions and its age. */
  get all(): readonly Tile[] {
    if (this.version !== this.values.structure) this.update();
    return [...this.listed.filter(({ entry }) => !entry?.removed), ...this.automatic];
  }

  /** Whether a value that is not listed gets a tile. */
  isAutomatic(entry: Entry): boolean {
    const { filter } = this;
    const { topic, source = topic } = entry;
    if (filter.listed.has(topic) || filter.listed.has(source) || !filter.admits(entry)) return false;
    return !this.named.has(source) && !filter.isWatched(topic);
  }

  select(now: number): Selection {
    const { options } = this.filter;
    let until: number | undefined;
    const passes = (verdict: Verdict): boolean => {
      if (verdict.until !== undefined) until = earliest(until, verdict.until);
      return verdict.holds;
    };
    const tiles = this.all.filter((tile) => {
      const { expiresAt, spec, index } = tile;
      if (
        expiresAt !== undefined &&
        !passes({ holds: expiresAt > now, until: expiresAt > now ? expiresAt : undefined })
      )
        return false;
      passes({ holds: true, until: tile.partExpiresAt });
      if (index === undefined) return passes(testTimer(tile, now));
      const tileFor = (condition: Condition): Tile => this.testedTile(condition, spec) ?? tile;
      return !spec.showWhen || passes(testConditions(spec.showWhen, tileFor, tile.settings, now));
    });
    const hiddenPages = (options.pages ?? []).filter(
      ({ showWhen = [] }) =>
        !passes(testConditions(showWhen, (one) => this.testedTile(one) as Tile, options, now)),
    );
    return { tiles, hiddenPages, until };
  }

  /** Forgets the values of automatic tiles that have expired, so that they leave room for others. */
  forgetExpired(now: number): void {
    for (const { topic = '', expiresAt = Infinity } of this.automatic)
      if (expiresAt <= now) this.values.delete(topic);
  }

  /** The tile of a topic that is listed, so that the condition sees the value as it shows; else one that is never drawn. */
  private testedTile(condition: Condition, owner?: TileSpec): Tile | undefined {
    const topic = testedTopic(condition, owner);
    if (topic === undefined) return undefined;
    let tile = this.tested.get(topic);
    if (!tile) {
      const isMainField = ({ source, minor }: Entry): boolean => source === topic && !minor;
      const own = this.values.get(topic) ?? this.values.known.entries.find(isMainField) ?? { topic };
      tile =
        this.listed.find((one) => one.topic === topic && !one.spec.combine) ??
        new Tile(topic, { topic: own.topic }, this.filter.options, this.values);
      this.tested.set(topic, tile);
    }
    return tile;
  }

  private update(): void {
    const { options } = this.filter;
    const known = new Map(this.automatic.map((tile) => [tile.topic, tile]));
    const byDevice = new Map<string, Tile[]>();
    for (const entry of options.autoTiles ? this.values.known.entries : []) {
      if (!this.isAutomatic(entry)) continue;
      const { topic } = entry;
      const tile = known.get(topic) ?? new Tile(`topic ${topic}`, { topic }, options, this.values);
      const { device, deviceKey, name } = namesOf(entry);
      const key = device ? deviceKey : tile.id;
      // A device's own state comes before its readings.
      if (!byDevice.get(key)?.[name === '' ? 'unshift' : 'push'](tile)) byDevice.set(key, [tile]);
    }
    this.automatic = [...byDevice.values()].flat();
    this.tested = new Map();
    this.version = this.values.structure;
  }
}
