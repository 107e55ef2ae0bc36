// The options of a panel node, and of its tiles and pages.
import { InputError, refusal } from '../base/errors';
import { checkIcon } from '../graphics/icons/icons';
import { TimeFormat } from '../graphics/time-format';
import { choice, field, flag, integer, number, text, type Field, type Values } from '../options/fields';
import { OptionSet } from '../options/option-set';
import { listField } from './list-field';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT } from './reading/reading';
import { tileTopic } from './reading/topics';

const KINDS = ['auto', 'value', 'text', 'state', 'bar', 'gauge', 'chart'] as const;
const MAX_BOX = 1024;
const DAY_SECONDS = 86_400;
const YEAR_MINUTES = 525_600;

/** As a label, unit or icon name: leave it out. An empty text would mean the automatic one. */
export const NONE = 'none';

const amount = (): Field<number> => number(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

function iconName(): Field<string> {
  return field({ kind: 'text', accepts: 'the name of a Material Design Icon, or none' }, (value) => {
    if (typeof value !== 'string') return undefined;
    if (value.trim().toLowerCase() === NONE) return NONE;
    return checkIcon(value, 'iconName');
  });
}

/** How a tile looks: set for all tiles by the node, for one in `tiles`, or by the message that brings its value. */
export const TILE_STYLE = new OptionSet({
  label: text(MAX_LABEL).optional(),
  unit: text(MAX_UNIT).optional(),
  decimals: integer(0, 10).optional(),
  iconName: iconName().optional(),
  kind: choice(KINDS).optional(),
  min: amount().optional(),
  max: amount().optional(),
  warnAbove: amount().optional(),
  warnBelow: amount().optional(),
});

export const TILE = new OptionSet({
  topic: text(MAX_TOPIC).optional(),
  field: text(MAX_TOPIC).optional(),
  ...TILE_STYLE.shape,
  kind: choice([...KINDS, 'clock']).optional(),
  page: text(MAX_LABEL).optional(),
  left: integer(0, MAX_BOX).optional(),
  top: integer(0, MAX_BOX).optional(),
  width: integer(1, MAX_BOX).optional(),
  height: integer(1, MAX_BOX).optional(),
  hidden: flag().optional(),
  staleMinutes: number(0, YEAR_MINUTES).optional(),
  warnWhen: text(MAX_LABEL).optional(),
  onText: text(MAX_LABEL).optional(),
  offText: text(MAX_LABEL).optional(),
  offIconName: iconName().optional(),
  style: choice(['line', 'bar']).optional(),
  historyMinutes: number(0, YEAR_MINUTES).optional(),
  format: text(MAX_LABEL).optional(),
  timeZone: text(MAX_LABEL).optional(),
  locale: text(MAX_LABEL).optional(),
});

const PAGE = new OptionSet({
  name: text(MAX_LABEL).optional(),
  seconds: number(0, DAY_SECONDS).optional(),
});

export type TileStyle = Values<typeof TILE_STYLE.shape>;
export type TileSpec = Values<typeof TILE.shape>;
export type PageSpec = Values<typeof PAGE.shape>;

export function topicOf({ topic, field }: TileSpec): string | undefined {
  return topic === undefined ? undefined : tileTopic(topic, field);
}

export function clockFormat(tile: TileSpec, format = tile.format ?? 'HH:mm'): TimeFormat {
  return new TimeFormat(format, tile);
}

function readTile(given: unknown, where: string): TileSpec {
  const tile = TILE.parse(typeof given === 'string' ? { topic: given } : given, where);
  if (tile.kind !== 'clock' && tile.topic === undefined) {
    throw refusal(`${where}topic`, undefined, 'the topic of its messages, unless kind is clock');
  }
  if (/(^|\/)[+#](\/|$)/.test(tile.topic ?? '')) {
    throw refusal(`${where}topic`, tile.topic, 'one topic; wildcards belong in topics');
  }
  try {
    if (tile.format ?? tile.timeZone ?? tile.locale) clockFormat(tile);
  } catch (error) {
    throw error instanceof InputError ? new InputError(where + error.message) : error;
  }
  return tile;
}

function readPage(given: unknown, where: string): PageSpec {
  return PAGE.parse(typeof given === 'string' ? { name: given } : given, where);
}

function readFilter(given: unknown, where: string): string {
  const levels = typeof given === 'string' && given.length <= MAX_TOPIC ? given.trim().split('/') : ['##'];
  const isValid = (level: string, index: number): boolean =>
    !/[+#]/.test(level) || level === '+' || (level === '#' && index === levels.length - 1);
  if (levels.every(isValid)) return levels.join('/');
  throw refusal(where.slice(0, -1), given, 'an MQTT filter such as home/+/temperature or home/#');
}

export const PANEL_OPTIONS = {
  topics: listField('topics', readFilter).optional(),
  tiles: listField('tiles', readTile).optional(),
  pages: listField('pages', readPage).optional(),
  autoTiles: flag().default(true),
  tilesPerPage: integer(1, 24).optional(),
  pageSeconds: number(0, DAY_SECONDS).default(5),
  staleMinutes: number(0, YEAR_MINUTES).default(0),
  temperatureUnit: choice(['C', 'F']).default('C'),
  ...TILE_STYLE.shape,
};

export type PanelOptions = Values<typeof PANEL_OPTIONS>;
