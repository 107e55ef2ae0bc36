import { describeValue, InputError, listOf, refusal } from '../../base/errors';
import { nearestNames } from '../../base/nearest';
import type { Bitmap } from '../bitmap';
import { fillOutline } from './fill';
import { fitToGrid } from './grid-fit';
import { iconNumbers, readIconPath } from './icon-pack';
import { flattenPath } from './outline';

export const LARGEST_ICON = 512;
const LONGEST_NAME = 100;
const CACHED_ICONS = 512;
const CACHED_DOTS = 1 << 20;

/** Least recently used first. */
const cache = new Map<string, Bitmap>();
let cachedDots = 0;

/** "MDI:Weather_Sunny " is weather-sunny. */
function plainName(name: string): string {
  return name
    .slice(0, LONGEST_NAME)
    .trim()
    .toLowerCase()
    .replace(/^mdi[:-]\s*/, '')
    .replace(/[\s_]+/g, '-');
}

export function hasIcon(name: string): boolean {
  return iconNumbers().has(plainName(name));
}

/** Names that hold every word of the query: those that start with it first, then by whole words, then the shortest. */
export function searchIcons(query: string, limit: number): string[] {
  const wanted = plainName(query);
  const words = wanted.split('-');
  const names = [...iconNumbers().keys()];
  if (wanted === '') return names.slice(0, limit);
  const rank = (name: string): number => {
    if (`${name}-`.startsWith(`${wanted}-`)) return 0;
    if (words.every((word) => `-${name}-`.includes(`-${word}-`))) return 1;
    return words.every((word) => `-${name}`.includes(`-${word}`)) ? 2 : 3;
  };
  const found = names
    .filter((name) => words.every((word) => name.includes(word)))
    .map((name) => ({ name, rank: rank(name) }))
    .sort((a, b) => a.rank - b.rank || a.name.length - b.name.length);
  return found.length > 0
    ? found.slice(0, limit).map(({ name }) => name)
    : nearestNames(wanted, names, limit);
}

function unknownIcon(name: string): InputError {
  const wanted = plainName(name);
  const close = nearestNames(wanted, iconNumbers().keys());
  const nearest = close.length > 0 || wanted === '' ? close : searchIcons(wanted, 3);
  const hint = nearest.length > 0 ? ` (did you mean ${listOf(nearest.map((one) => `mdi:${one}`))}?)` : '';
  return new InputError(
    `unknown icon ${describeValue(name)}${hint}; expected the name of a Material Design Icon, such as mdi:home`,
  );
}

function remember(key: string, icon: Bitmap): void {
  if (!cache.delete(key)) cachedDots += icon.dots.length;
  cache.set(key, icon);
  for (const [oldest, { dots }] of cache) {
    if (cache.size <= CACHED_ICONS && cachedDots <= CACHED_DOTS) break;
    cache.delete(oldest);
    cachedDots -= dots.length;
  }
}

/** A Material Design Icon, `size` dots square. The bitmap is the caller's to change. */
export function renderIcon(name: string, size: number): Bitmap {
  const number = iconNumbers().get(plainName(name));
  if (number === undefined) throw unknownIcon(name);
  if (!Number.isInteger(size) || size < 0 || size > LARGEST_ICON) {
    throw refusal('icon size', size, `a whole number of dots up to ${LARGEST_ICON}`);
  }
  const key = `${number} ${size}`;
  const icon = cache.get(key) ?? fillOutline(fitToGrid(flattenPath(readIconPath(number)), size), size);
  remember(key, icon);
  return icon.clone();
}
