// The options of a panel node, and of its tiles and pages.
import { InputError, refusal } from '../base/errors';
import { choice, flag, integer, number, text, type Values } from '../options/fields';
import { OptionSet } from '../options/option-set';
import { isTimeKeyword } from './content/time-text';
import {
  amount,
  convertTo,
  format,
  hasWildcard,
  iconName,
  locale,
  path,
  template,
  timeZone,
} from './options/fields';
import { listField } from './options/list-field';
import { requireTopics, showWhen, testsValue, wantedValues, type Condition } from './options/show-when';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT } from './reading/reading';
import { tileTopic } from './reading/topics';

export { NONE } from './options/fields';

/** The kinds that show a whole payload, not one value out of it. */
export const DATA_KINDS = ['list', 'forecast', 'media', 'image', 'shapes'] as const;
const KINDS = ['auto', 'value', 'text', 'state', 'bar', 'gauge', 'chart', ...DATA_KINDS] as const;
const MAX_BOX = 1024;
const MAX_TEMPLATE = 2000;
const DAY_SECONDS = 86_400;
const YEAR_MINUTES = 525_600;

/** How a tile looks: set for all tiles by the node, for one in `tiles`, or by the message that brings its value. */
export const TILE_STYLE = new OptionSet({
  label: template('label', MAX_LABEL).optional(),
  unit: text(MAX_UNIT).optional(),
  decimals: integer(0, 10).optional(),
  iconName: iconName().optional(),
  kind: choice(KINDS).optional(),
  min: amount().optional(),
  max: amount().optional(),
  warnAbove: amount().optional(),
  warnBelow: amount().optional(),
  scale: amount().optional(),
  convertTo: convertTo().optional(),
  expireMinutes: number(0, YEAR_MINUTES).optional(),
  ownPage: flag().optional(),
});

export const COLUMN = new OptionSet({
  field: path(),
  align: choice(['left', 'center', 'right']).optional(),
  format: format().optional(),
  unit: text(MAX_UNIT).optional(),
});

function readColumn(given: unknown, where: string): Column {
  return COLUMN.parse(typeof given === 'string' ? { field: given } : given, where);
}

export const TILE = new OptionSet({
  topic: text(MAX_TOPIC).optional(),
  field: path().optional(),
  ...TILE_STYLE.shape,
  kind: choice([...KINDS, 'clock']).optional(),
  page: text(MAX_LABEL).optional(),
  left: integer(0, MAX_BOX).optional(),
  top: integer(0, MAX_BOX).optional(),
  width: integer(1, MAX_BOX).optional(),
  height: integer(1, MAX_BOX).optional(),
  hidden: flag().optional(),
  showWhen: showWhen().optional(),
  staleMinutes: number(0, YEAR_MINUTES).optional(),
  warnWhen: text(MAX_LABEL).optional(),
  onText: text(MAX_LABEL).optional(),
  offText: text(MAX_LABEL).optional(),
  offIconName: iconName().optional(),
  style: choice(['line', 'bar']).optional(),
  historyMinutes: number(0, YEAR_MINUTES).optional(),
  format: format().optional(),
  timeZone: timeZone().optional(),
  locale: locale().optional(),
  template: template('template', MAX_TEMPLATE).optional(),
  combine: choice(['count', 'sum', 'min', 'max', 'mean']).optional(),
  is: wantedValues().optional(),
  columns: listField('columns', 'columns', readColumn).optional(),
  maxItems: integer(1, 100).optional(),
  period: choice(['days', 'hours']).optional(),
});

export const PAGE = new OptionSet({
  name: text(MAX_LABEL).optional(),
  seconds: number(0, DAY_SECONDS).optional(),
  showWhen: showWhen().optional(),
});

export type TileStyle = Values<typeof TILE_STYLE.shape>;
export type TileSpec = Values<typeof TILE.shape>;
export type PageSpec = Values<typeof PAGE.shape>;
export type Column = Values<typeof COLUMN.shape>;

/** The topic of the value that a tile shows. A clock has none, nor has a tile that combines several. */
export function topicOf({ topic, field, combine }: TileSpec): string | undefined {
  return topic === undefined || combine ? undefined : tileTopic(topic, field);
}

/** The filter for the values that a tile combines. */
export function combinedTopics({ topic, field, combine }: TileSpec): string | undefined {
  return topic === undefined || !combine ? undefined : tileTopic(topic, field);
}

/** The topic of the value that a condition tests; undefined if that is the tile's own value, or none. */
export function testedTopic(condition: Condition, tile: TileSpec = {}): string | undefined {
  if (!testsValue(condition) || (condition.topic ?? condition.field) === undefined) return undefined;
  return tileTopic(condition.topic ?? tile.topic ?? '', condition.field);
}

/** Filters for the values that conditions test or that tiles combine. They are kept, but get no automatic tile. */
export function watchedTopics({ tiles = [], pages = [] }: PanelOptions): string[] {
  const tested = [...tiles, ...pages].flatMap((owner) =>
    (owner.showWhen ?? []).flatMap((condition) => testedTopic(condition, owner) ?? []),
  );
  return [...new Set([...tested, ...tiles.flatMap((tile) => combinedTopics(tile) ?? [])])];
}

/** Reads one item of a list, and puts its place in front of any error. */
function within<T>(where: string, given: unknown, read: (given: unknown) => T): T {
  if (typeof given !== 'object' || given === null) throw refusal(where.slice(0, -1), given, 'an object');
  try {
    return read(given);
  } catch (error) {
    throw error instanceof InputError ? new InputError(where + error.message) : error;
  }
}

function checkedTile(given: unknown): TileSpec {
  const tile = TILE.parse(given);
  if (tile.kind === 'clock') {
    requireTopics(tile.showWhen);
    if (isTimeKeyword(tile.format))
      throw refusal('format', tile.format, 'a pattern such as HH:mm, for a clock');
  } else if (tile.topic === undefined) {
    throw refusal('topic', undefined, 'the topic of its messages, unless kind is clock');
  }
  if (tile.combine) readFilter(tile.topic, 'topic.');
  else if (hasWildcard(tile.topic))
    throw refusal('topic', tile.topic, 'one topic, unless combine is set; other wildcards belong in topics');
  return tile.columns?.length && tile.kind === undefined ? { ...tile, kind: 'list' } : tile;
}

function readTile(given: unknown, where: string): TileSpec {
  return within(where, typeof given === 'string' ? { topic: given } : given, checkedTile);
}

function readPage(given: unknown, where: string): PageSpec {
  return within(where, typeof given === 'string' ? { name: given } : given, (object) => {
    const page = PAGE.parse(object);
    requireTopics(page.showWhen);
    return page;
  });
}

function readFilter(given: unknown, where: string): string {
  const levels = typeof given === 'string' && given.length <= MAX_TOPIC ? given.trim().split('/') : ['##'];
  const isValid = (level: string, index: number): boolean =>
    !/[+#]/.test(level) || level === '+' || (level === '#' && index === levels.length - 1);
  if (levels.every(isValid)) return levels.join('/');
  throw refusal(where.slice(0, -1), given, 'an MQTT filter such as home/+/temperature or home/#');
}

export const PANEL_OPTIONS = {
  topics: listField('topics', 'topics', readFilter).optional(),
  tiles: listField('tiles', 'tiles', readTile).optional(),
  pages: listField('pages', 'pages', readPage).optional(),
  autoTiles: flag().default(true),
  tilesPerPage: integer(1, 24).optional(),
  pageSeconds: number(0, DAY_SECONDS).default(5),
  staleMinutes: number(0, YEAR_MINUTES).default(0),
  temperatureUnit: choice(['C', 'F']).default('C'),
  guessUnits: flag().default(true),
  locale: locale().optional(),
  timeZone: timeZone().optional(),
  ...TILE_STYLE.shape,
};

export type PanelOptions = Values<typeof PANEL_OPTIONS>;
