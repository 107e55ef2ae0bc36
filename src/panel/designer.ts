// The runtime's part of the panel designer: the known topics, an editable layout, and previews with sample values.
import { Bitmap } from '../graphics/bitmap';
import { boxOf, type Box, type Size } from '../graphics/box';
import type { Page } from './layout';
import { labelsFor } from './meaning/labels';
import { lookOf, type Look } from './meaning/look';
import { topicOf, type PageSpec, type PanelOptions, type TileSpec } from './options';
import { Panel } from './panel';
import { ValueStore, type Entry, type Known } from './values';

export interface SeenTopic {
  /** What a tile's `topic` takes. */
  readonly topic: string;
  readonly label: string;
  readonly kind: Look['kind'];
  /** Its present value, with its unit. */
  readonly text: string;
  readonly iconName?: string;
}

export interface EditableLayout {
  readonly tiles: TileSpec[];
  readonly pages: PageSpec[];
  readonly autoTiles: false;
}

export interface PagePreview {
  readonly dots: Bitmap;
  /** `index` is the tile's place in `tiles`, if it is listed; `box` is from the panel's top left. */
  readonly tiles: { index?: number; topic?: string; box: Box }[];
}

const SAMPLE_STEPS = 60;

export function describeTopics({ entries }: Known, options: PanelOptions): SeenTopic[] {
  const present = entries.filter(({ removed }) => !removed);
  const automatic = labelsFor(present);
  return present.map((entry, index) => {
    const { topic } = entry;
    const { labels, kind, text, unit, icon } = lookOf(
      { topic, spec: {}, label: automatic[index] },
      entry,
      options,
    );
    return { topic, label: labels[0] ?? topic, kind, text: unit ? `${text} ${unit}` : text, iconName: icon };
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
    pages: pages.map(({ seconds }, index) => ({
      ...(names[index] !== undefined && { name: names[index] }),
      ...(seconds !== options.pageSeconds && { seconds }),
    })),
    autoTiles: false,
  };
}

function sampleEntry(topic: string, spec: TileSpec, options: PanelOptions): Entry {
  const entry = { topic, at: Date.now(), value: null };
  if (spec.kind === 'text') return { ...entry, value: 'Sample' };
  const lookWith = (value: Entry['value']): Look =>
    lookOf({ topic, spec: { ...spec, kind: undefined } }, { ...entry, value }, options);
  if (spec.kind === 'state' || lookWith(1).kind === 'state') return { ...entry, value: 'on' };
  const { min = 0, max = 100 } = lookWith(null);
  return { ...entry, value: min + (max - min) * 0.54 };
}

function withSampleHistory(entry: Entry): Entry {
  const { value, history } = entry;
  if (history || typeof value !== 'number') return entry;
  const swing = (step: number): number => Math.sin(step / 7) / 5 + Math.sin(step / 2) / 20;
  return {
    ...entry,
    history: {
      values: Array.from({ length: SAMPLE_STEPS }, (_, step) => value * (1 + swing(step + 1 - SAMPLE_STEPS))),
    },
  };
}

/** One page, counted from 0, as these options draw it. Listed tiles with no known value get a sample. */
export function previewPage(
  size: Size,
  options: PanelOptions,
  pageIndex: number,
  known: Known = { entries: [], offline: [] },
): PagePreview {
  const entries = new Map(known.entries.map((entry) => [entry.topic, entry]));
  for (const spec of options.tiles ?? []) {
    const topic = topicOf(spec);
    if (topic === undefined) continue;
    const own = entries.get(topic);
    const entry = own && !own.removed ? own : sampleEntry(topic, spec, options);
    entries.set(topic, spec.kind === 'chart' ? withSampleHistory(entry) : entry);
  }
  const panel = new Panel(boxOf(size), options, new ValueStore({ ...known, entries: [...entries.values()] }));
  const page = panel.pages(0)[pageIndex] as Page | undefined;
  if (page) panel.show(pageIndex, 0);
  return {
    dots: (page && panel.view(0)?.dots) ?? Bitmap.ofSize(size),
    tiles: (page?.tiles ?? []).map(({ tile: { index, topic }, box }) => ({ index, topic, box })),
  };
}
