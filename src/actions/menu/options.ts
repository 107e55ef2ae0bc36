// The options of vfd-menu: the tree of items, and the map from payloads to commands.
import { InputError, listOf, refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord, parseJson, readInteger } from '../../base/values';
import { checkIcon } from '../../graphics/icons/icons';
import { choice, field, number, text, type Field, type Values } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { WAKES } from '../action';

export const COMMANDS = ['up', 'down', 'select', 'back', 'open', 'close'] as const;
export type Command = (typeof COMMANDS)[number];
export type Scalar = string | number | boolean;

const MAX_DEPTH = 8;
const MAX_LABEL = 200;
const MAX_NUMBER = 1e9;

const fromJson = (given: unknown): unknown => (typeof given === 'string' ? parseJson(given) : given);
const anything = (): Field<unknown> => field({ kind: 'other', accepts: 'any value' }, (value) => value);

const isChoice = (value: unknown): value is Scalar =>
  ['string', 'number', 'boolean'].includes(typeof value) && String(value).length <= MAX_LABEL;

function readChoices(given: unknown): Scalar[] | undefined {
  const list = typeof given === 'string' ? (parseJson(given.match(/^\s*\[.*/s)?.[0] ?? '') ?? given) : given;
  const choices = typeof list === 'string' ? list.split(/[,\n]/).flatMap((one) => one.trim() || []) : list;
  if (!Array.isArray(choices) || choices.length === 0 || choices.length > LIMITS.menuItems) return undefined;
  return choices.every(isChoice) ? choices : undefined;
}

export const ITEM = new OptionSet({
  label: text(MAX_LABEL),
  type: choice(['action', 'toggle', 'number', 'choice', 'menu']).optional(),
  iconName: text(100).optional(),
  topic: text().optional(),
  stateTopic: text().optional(),
  stateField: text().optional(),
  payload: anything().optional(),
  onPayload: anything().default(true),
  offPayload: anything().default(false),
  min: number(-MAX_NUMBER, MAX_NUMBER).default(0),
  max: number(-MAX_NUMBER, MAX_NUMBER).default(100),
  step: number(0.000001, MAX_NUMBER).default(1),
  unit: text(16).optional(),
  choices: field({ kind: 'other', accepts: 'a list of texts or numbers' }, readChoices).optional(),
  items: anything().optional(),
});

type ItemOptions = Values<typeof ITEM.shape>;

export interface Item extends ItemOptions {
  readonly type: NonNullable<ItemOptions['type']>;
  readonly choices: Scalar[];
  readonly items: readonly Item[];
  /** Names its value. Items that follow the same state share one. */
  readonly key: string;
}

export const allItems = (items: readonly Item[]): Item[] =>
  items.flatMap((item) => [item, ...allItems(item.items)]);

function readItem(given: unknown, where: string, depth: number, budget: { left: number }): Item {
  const item = ITEM.parse(typeof given === 'string' ? { label: given } : given, `${where}.`);
  const { label, topic, stateTopic = topic, stateField, min, max, choices = [] } = item;
  const type = item.type ?? (item.items ? 'menu' : item.choices ? 'choice' : 'action');
  if (type === 'number' && max <= min)
    throw refusal(`${where}.max`, max, `a number above min, which is ${min}`);
  if (type === 'choice' && !item.choices)
    throw refusal(`${where}.choices`, undefined, 'a list of texts or numbers');
  const items = type === 'menu' ? readItems(item.items, `${where}.items`, depth + 1, budget) : [];
  if (type === 'menu' && items.length === 0) throw refusal(`${where}.items`, item.items, 'at least one item');
  const iconName = item.iconName && checkIcon(item.iconName, `${where}.iconName`);
  const key = JSON.stringify(
    stateTopic === undefined ? [where, label] : [type, topic, stateTopic, stateField],
  );
  return { ...item, type, stateTopic, iconName, choices, items, key };
}

function readItems(given: unknown, where: string, depth: number, budget: { left: number }): Item[] {
  const list = fromJson(given);
  if (!Array.isArray(list)) throw refusal(where, given, 'a list of items, or its JSON text');
  budget.left -= list.length;
  if (budget.left < 0 || depth > MAX_DEPTH) {
    throw new InputError(`${where}: a menu has at most ${LIMITS.menuItems} items, on ${MAX_DEPTH} levels`);
  }
  return Array.from(list, (item, index) => readItem(item, `${where}[${index}]`, depth, budget));
}

/** The form in which payloads are compared: `65`, `"65"` and `"0x41"` are one key, and letter case does not count. */
export const keyOf = (payload: Scalar): string =>
  String(readInteger(payload) ?? payload)
    .trim()
    .toLowerCase();

export const commandNamed = (key: string): Command | undefined => COMMANDS.find((command) => command === key);

function readKeys(given: unknown): Map<string, Command> | undefined {
  const keys = fromJson(given);
  if (!isRecord(keys)) return undefined;
  return new Map(
    Object.entries(keys).map(([payload, name]) => {
      const command = typeof name === 'string' ? commandNamed(keyOf(name)) : undefined;
      if (!command) throw refusal(`keys.${payload.slice(0, 60)}`, name, listOf(COMMANDS));
      return [keyOf(payload), command];
    }),
  );
}

function readLocale(given: unknown): string | undefined {
  try {
    return typeof given === 'string' ? new Intl.Locale(given.trim().replace('_', '-')).toString() : undefined;
  } catch {
    return undefined;
  }
}

export const MENU_OPTIONS = {
  items: field({ kind: 'other', accepts: 'a list of items' }, (given) =>
    readItems(given, 'items', 1, { left: LIMITS.menuItems }),
  ).optional(),
  keys: field({ kind: 'other', accepts: 'an object such as {"1": "up", "2": "down"}' }, readKeys).optional(),
  title: text(MAX_LABEL).optional(),
  timeoutSeconds: number(0, 86_400).default(30),
  size: choice(['auto', 8, 12, 16, 24]).default('auto'),
  locale: field({ kind: 'text', accepts: 'a language tag such as de or en-GB' }, readLocale).optional(),
  ...WAKES,
};

export type MenuOptions = Values<typeof MENU_OPTIONS>;
