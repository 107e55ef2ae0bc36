// The route behind the panel designer: it lays out and draws the options that are being edited.
import type { NodeAPI } from 'node-red';
import { panelAction, PanelHandler } from '../../actions/panel';
import { boxOn } from '../../actions/placement';
import { isRecord } from '../../base/values';
import { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';
import { findModel, readModel, VARIANTS } from '../../models';
import { integer } from '../../options/fields';
import { OptionSet, type FieldDescription } from '../../options/option-set';
import {
  describeTopics,
  editableLayout,
  DesignedPanel,
  type EditableLayout,
  type PreviewedTile,
  type SeenTopic,
} from '../../panel/designer';
import { TopicFilter } from '../../panel/topic-filter';
import type { Page } from '../../panel/layout';
import { PAGE, TILE, type PanelOptions } from '../../panel/options';
import { ValueStore, type Known } from '../../panel/values';
import { deployment } from '../deployment';
import { addRoute, packScreen, type PackedScreen } from './route';

interface OfferedTopic extends SeenTopic {
  /** Whether the automatic layout gives it a tile. */
  readonly automatic: boolean;
}

export interface Design {
  /** The page that was asked for, or the last one; from 0. */
  readonly page: number;
  readonly screen: PackedScreen;
  /** The panel on the screen. */
  readonly box: Box;
  /** The `pages` option that lists each of the pages. */
  readonly pages: EditableLayout['pages'];
  /** By page: the number that the options know it by, if they do. */
  readonly numbers: (number | undefined)[];
  /** By page. */
  readonly tiles: PreviewedTile[][];
  readonly topics: OfferedTopic[];
  /** What a tile and a page may have. */
  readonly fields: Record<'tile' | 'page', FieldDescription[]>;
}

const REQUEST = new OptionSet({ page: integer(0, Number.MAX_SAFE_INTEGER).default(0) });

function deployedPanel(id: unknown): PanelHandler | undefined {
  const handler = typeof id === 'string' ? deployment.runners.get(id)?.handler : undefined;
  return handler instanceof PanelHandler ? handler : undefined;
}

/** A tile that the payload null removed is left out of the values, so that it shows a sample and can be edited. */
function valuesOf(panel: PanelHandler | undefined): Known {
  const known = panel?.known ?? new ValueStore().known;
  return { ...known, entries: known.entries.filter(({ removed }) => !removed) };
}

/** The display skips a listed page with no tiles, but the designer has to show it, to be filled. */
function withEmptyPages(drawn: readonly Page[], { pages = [], pageSeconds }: PanelOptions): Page[] {
  const empty = pages
    .map(({ name, seconds = pageSeconds }, index) => ({ name, seconds, number: index + 1, tiles: [] }))
    .filter(({ number }) => !drawn.some((page) => page.number === number));
  const last = Number.MAX_SAFE_INTEGER;
  const all = [...drawn, ...empty].sort((a, b) => (a.number ?? last) - (b.number ?? last));
  return all.length > 0 ? all : [{ seconds: pageSeconds, tiles: [] }];
}

/** Draws a page as `properties` would, with the values and the font of the deployed node `id`. Throws an InputError. */
function design(screen: Size, id: unknown, properties: Record<string, unknown>, wanted: number): Design {
  const options = panelAction.options.pick(properties);
  const box = boxOn(screen, options);
  const deployed = deployedPanel(id);
  const known = valuesOf(deployed);
  const panel = new DesignedPanel(box, options, known, deployed?.fonts);
  const drawn = panel.pages;
  const pages = withEmptyPages(drawn, options);
  const page = Math.min(wanted, pages.length - 1);
  const { dots } = panel.preview(drawn.indexOf(pages[page]));
  const filter = new TopicFilter(options);
  return {
    page,
    screen: packScreen(Bitmap.ofSize(screen).draw(dots, box.left, box.top)),
    box,
    pages: editableLayout(pages, options).pages,
    numbers: pages.map(({ number }) => number),
    tiles: pages.map((one) => panel.tilesOf(one)),
    topics: describeTopics(known, options).map((topic, index) => ({
      ...topic,
      automatic: filter.admits(known.entries[index]),
    })),
    fields: { tile: TILE.describe(), page: PAGE.describe() },
  };
}

/** `model` is that of the display in the editor. It is absent when no display is chosen, or only the runtime knows it. */
export function addPanelRoutes(RED: NodeAPI): void {
  addRoute(RED, { method: 'post', path: 'panel/design', permission: 'read' }, (input) => {
    const properties = isRecord(input.properties) ? input.properties : {};
    const deployed = deployment.displays.get(String(properties.display))?.display?.model;
    const model = findModel(input.model) ?? deployed ?? readModel(VARIANTS[0].name);
    return design(model, input.id, properties, REQUEST.pick(input).page);
  });
}
