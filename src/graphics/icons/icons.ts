// Material Design Icons: lookup, search and rendering.
import { describeValue, InputError, listOf, refusal } from '../../base/errors';
import { nearestNames } from '../../base/nearest';
import type { Bitmap } from '../bitmap';
import { boundedCache } from '../../base/bounded-cache';
import { fillOutline } from '../outline/rasterise';
import { fitToGrid } from './grid-fit';
import { iconNumbers, readIconPath } from './icon-pack';
import { flattenPath } from '../outline/flatten';

export const MAX_ICON = 512;
const MAX_NAME = 100;
const CACHED_ICONS = 512;
const MAX_CACHED = 64;

/** "MDI:Weather_Sunny " is weather-sunny. */
function plainName(name: string): string {
  return name
    .slice(0, MAX_NAME)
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

/** The name, if there is such an icon. `option` is what the refusal calls it. */
export function checkIcon(name: string, option: string): string {
  if (hasIcon(name)) return name;
  throw new InputError(`${option}: ${unknownIcon(name).message}`);
}

function drawIcon(name: string, size: number): Bitmap {
  const number = iconNumbers().get(name) as number;
  return fillOutline(fitToGrid(flattenPath(readIconPath(number)), size), { width: size, height: size });
}

const cachedIcon = boundedCache(CACHED_ICONS, (key: string) => {
  const [name, size] = key.split(' ');
  return drawIcon(name, Number(size));
});

/** A Material Design Icon, `size` dots square. The bitmap is the caller's to change. */
export function renderIcon(name: string, size: number): Bitmap {
  if (!hasIcon(name)) throw unknownIcon(name);
  if (!Number.isInteger(size) || size < 0 || size > MAX_ICON) {
    throw refusal('icon size', size, `a whole number of dots up to ${MAX_ICON}`);
  }
  const plain = plainName(name);
  return size > MAX_CACHED ? drawIcon(plain, size) : cachedIcon(`${plain} ${size}`).clone();
}
