// The runtime's part of the panel designer: the known topics, an editable layout, and previews with sample values.
import { Bitmap } from '../graphics/bitmap';
import { boxOf, type Box, type Size } from '../graphics/box';
import type { Kind } from './content/content';
import { fieldsOf, readItems } from './content/list';
import type { ValueFonts } from './drawing/faces';
import { joined, nameTiles } from './labels/naming';
import type { Page } from './layout';
import { capitalised } from './meaning/words';
import { combinedTopics, topicOf, type PageSpec, type PanelOptions, type TileSpec } from './options';
import { Panel } from './panel';
import { matchesFilter } from './reading/topics';
import { sampleEntry, withSampleHistory } from './samples';
import { Tile } from './tile';
import { ValueStore, type Known } from './values';

/** What the designer needs to know of a value to offer the right fields. */
export interface Traits {
  /** As it is drawn. */
  readonly kind: Kind;
  readonly unitGuessed: boolean;
  readonly isTime: boolean;
}

export interface SeenTopic extends Traits {
  /** What a tile's `topic` takes. */
  readonly topic: string;
  readonly label: string;
  /** Its present value, with its unit. */
  readonly text: string;
  readonly unit: string;
  readonly iconName?: string;
  /** What a list's `columns` can name. */
  readonly fields?: string[];
}

export interface EditableLayout {
  readonly tiles: TileSpec[];
  readonly pages: PageSpec[];
  readonly autoTiles: false;
}

export interface PreviewedTile extends Traits {
  /** Its place in `tiles`, if it is listed. */
  readonly index?: number;
  readonly topic?: string;
  /** From the panel's top left. */
  readonly box: Box;
  /** Whether its value is made up. */
  readonly sample: boolean;
}

export interface PagePreview {
  readonly dots: Bitmap;
  readonly tiles: PreviewedTile[];
}

const NOTHING_KNOWN: Known = { entries: [], offline: [] };

function traitsOf(tile: Tile): Traits {
  const { kind, unitGuessed = false } = tile.content(Date.now());
  return { kind, unitGuessed, isTime: ['time', 'timer', 'event'].includes(tile.meaning.type) };
}

export function describeTopics(known: Known, options: PanelOptions): SeenTopic[] {
  const values = new ValueStore(known);
  const tiles = known.entries
    .filter(({ removed }) => !removed)
    .map(({ topic }) => new Tile(topic, { topic }, options, values));
  const namings = nameTiles(tiles);
  return tiles.map((tile) => {
    const { text, unit = '', icon, label } = tile.content(Date.now());
    const { device = '', name = '' } = namings.get(tile.id) ?? {};
    const items =
      tile.meaning.type === 'list' || Array.isArray(tile.entry?.data)
        ? readItems(tile.entry?.data)
        : undefined;
    return {
      topic: tile.id,
      label: label || capitalised(joined(device, name)),
      text: joined(text, unit),
      unit,
      iconName: icon,
      ...traitsOf(tile),
      ...(items && { fields: fieldsOf(items) }),
    };
  });
}

/** Some pages as options that give each tile its page and box. Listed tiles that do not show stay listed. */
export function editableLayout(pages: readonly Page[], options: PanelOptions): EditableLayout {
  const shown = new Set(pages.flatMap(({ tiles }) => tiles.map(({ tile }) => tile.spec)));
  // A page that is named like a number would be taken for the page of that number.
  const names = pages.map(({ name }, index) =>
    pages[index - 1]?.name === name || /^\d+$/.test(name ?? '') ? undefined : name,
  );
  return {
    tiles: [
      ...pages.flatMap(({ tiles }, index) =>
        tiles.map(({ tile, box }) => ({ ...tile.spec, page: `${index + 1}`, ...box })),
      ),
      ...(options.tiles ?? []).filter((spec) => !shown.has(spec)),
    ],
    pages: pages.map(({ seconds, showWhen }, index) => ({
      ...(names[index] !== undefined && { name: names[index] }),
      ...(seconds !== options.pageSeconds && { seconds }),
      ...(showWhen && { showWhen }),
    })),
    autoTiles: false,
  };
}

/** A panel that shows every listed tile, whatever its conditions. One with no known value gets a sample. */
export class DesignedPanel {
  private readonly panel: Panel;
  private readonly sampled = new Set<TileSpec>();

  constructor(size: Size, options: PanelOptions, known = NOTHING_KNOWN, fonts?: ValueFonts) {
    const real = new Map(
      known.entries.filter(({ removed }) => !removed).map((entry) => [entry.topic, entry]),
    );
    const entries = new Map(real);
    for (const spec of (options.tiles ?? []).filter(({ kind }) => kind !== 'clock')) {
      const filter = combinedTopics(spec);
      const isKnown =
        filter === undefined
          ? real.has(topicOf(spec) ?? '')
          : [...real.keys()].some((topic) => matchesFilter(topic, filter));
      if (!isKnown) this.sampled.add(spec);
      const topics =
        filter === undefined
          ? [topicOf(spec) ?? '']
          : isKnown
            ? []
            : ['a', 'b'].map((name) => filter.replace(/[+#*]/g, name));
      for (const topic of topics) {
        const entry = entries.get(topic) ?? sampleEntry(topic, spec, options);
        entries.set(topic, spec.kind === 'chart' ? withSampleHistory(entry) : entry);
      }
    }
    const values = new ValueStore({ ...known, entries: [...entries.values()] });
    this.panel = new Panel(boxOf(size), options, values, { fonts, showsAll: true });
  }

  get pages(): readonly Page[] {
    return this.panel.pages(0);
  }

  tilesOf({ tiles }: Pick<Page, 'tiles'>): PreviewedTile[] {
    return tiles.map(({ tile, box }) => ({
      index: tile.index,
      topic: tile.topic,
      box,
      sample: this.sampled.has(tile.spec),
      ...traitsOf(tile),
    }));
  }

  /** One page, counted from 0. */
  preview(index: number): PagePreview {
    const page = this.pages[index] as Page | undefined;
    if (page) this.panel.show(index, 0);
    return {
      dots: (page && this.panel.view(0)?.dots) ?? Bitmap.ofSize(this.panel.box),
      tiles: page ? this.tilesOf(page) : [],
    };
  }
}

export function previewPage(size: Size, options: PanelOptions, index: number, known?: Known): PagePreview {
  return new DesignedPanel(size, options, known).preview(index);
}
