// Mends what browsers accept in an SVG and the renderer does not.
import type * as Entities from 'entities';
import { loadDependency } from '../../../../base/package-files';

const XML_ENTITIES = ['amp', 'lt', 'gt', 'quot', 'apos'];
const NAMESPACES = new Map([['xlink', 'http://www.w3.org/1999/xlink']]);
const TAG = /<(\/?)([\w:-]+)(?![\w:-])([^<>]*)>/g;
const CSS_ARGUMENT = String.raw`((?:[^(),]|\([^()]{0,80}\)){1,80})`;
const LIGHT_DARK = new RegExp(String.raw`light-dark\(${CSS_ARGUMENT},${CSS_ARGUMENT}\)`, 'g');
const VARIABLE = new RegExp(String.raw`var\(\s*(--[\w-]{1,80})\s*(?:,${CSS_ARGUMENT})?\)`, 'g');

const attribute = (attributes: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, 's').exec(attributes)?.[2];

/** An SVG that is copied from a web page has HTML's entities, and leaves its namespaces to the page. */
export function asWellFormedXml(source: string): string {
  const declared = new Set([
    ...XML_ENTITIES,
    ...Array.from(source.matchAll(/<!ENTITY\s+(\w+)/g), ([, name]) => name),
  ]);
  const variables = new Map(
    Array.from(source.matchAll(/(?<![\w-])(--[\w-]{1,80})\s*:([^;"'<>}]{1,80})/g), ([, name, value]) => [
      name,
      value,
    ]),
  );
  const text = source
    .replace(/&(\w{1,32});/g, (entity, name: string) => {
      const characters = declared.has(name)
        ? entity
        : loadDependency<typeof Entities>('entities').decodeHTMLStrict(entity);
      return characters === entity
        ? entity
        : Array.from(characters, (one) => `&#${one.codePointAt(0)};`).join('');
    })
    .replace(VARIABLE, (whole, name: string, otherwise?: string) => variables.get(name) ?? otherwise ?? whole)
    .replace(LIGHT_DARK, '$1');
  const prefixes = new Set(
    Array.from(text.matchAll(/[<\s]([a-z][\w-]{0,30}):[a-z][\w-]{0,60}[\s=/>]/gi), ([, prefix]) => prefix),
  );
  return text.replace(/<svg(?=[\s>])[^<>]*/, (root) => {
    const missing = [...prefixes]
      .slice(0, 50)
      .filter((prefix) => !/^xml/i.test(prefix) && !root.includes(`xmlns:${prefix}`));
    const added = missing
      .map((prefix) => ` xmlns:${prefix}="${NAMESPACES.get(prefix) ?? `urn:${prefix}`}"`)
      .join('');
    const own = /\sxmlns\s*=/.test(root) ? '' : ' xmlns="http://www.w3.org/2000/svg"';
    return `<svg${own}${added}${root.slice(4).replace(/\sviewbox(?=\s*=)/, ' viewBox')}`;
  });
}

const valuesOf = (attributes: string): string[] =>
  (attribute(attributes, 'values') ?? attribute(attributes, 'to'))
    ?.split(';')
    .map((value) => value.trim())
    .filter(Boolean) ?? [];

/** A part that travels one way, such as a raindrop, starts hidden behind another. It is shown `share` of the way along. */
function stillShift(attributes: string, share: number): string | undefined {
  const points = valuesOf(attributes).map((value) => value.split(/[\s,]+/).map(Number));
  if (attribute(attributes, 'type') !== 'translate' || points.length < 2) return undefined;
  const [x, y] = [0, 1].map(
    (axis) => (1 - share) * (points[0][axis] ?? 0) + share * (points[points.length - 1][axis] ?? 0),
  );
  return Number.isFinite(x + y) && String(points[0]) !== String(points.at(-1))
    ? `translate(${x} ${y})`
    : undefined;
}

/** The value that an animation leaves, or for one that fades in and out, the most visible. */
function stillValue(name: string, attributes: string, count: number): string | undefined {
  // Successive parts are staggered, as they are while they move.
  if (name === 'transform') return stillShift(attributes, count % 2 ? 0.72 : 0.95);
  const values = valuesOf(attributes);
  if (values.length === 0) return undefined;
  if (name.endsWith('opacity'))
    return String(values.reduce((max, value) => Math.max(max, Number(value) || 0), 0));
  if (name === 'visibility' || name === 'display')
    return values.find((value) => value !== 'hidden' && value !== 'none');
  return attribute(attributes, 'fill') === 'freeze' ? values.at(-1) : undefined;
}

/** The renderer ignores SMIL, so a part that fades in or draws itself would stay invisible. */
export function withAnimationsApplied(text: string): string {
  if (!/<(?:animate\w*|set)\s/.test(text)) return text;
  const changes = new Map<number, Map<string, string>>();
  const open: number[] = [];
  let shifts = 0;
  for (const { 1: closing, 2: tag, 3: attributes, index } of text.matchAll(TAG)) {
    const parent = open.at(-1);
    if (closing) open.pop();
    else if (!attributes.endsWith('/')) open.push(index);
    const name = ['animate', 'animateTransform', 'set'].includes(tag)
      ? attribute(attributes, 'attributeName')
      : undefined;
    const value =
      name && /^[a-z][a-z\d-]*$/.test(name) && name !== 'href'
        ? stillValue(name, attributes, shifts)
        : undefined;
    if (name && value && parent !== undefined && !value.includes('"')) {
      if (name === 'transform') shifts++;
      const own = changes.get(parent) ?? new Map<string, string>();
      // A later fade-out must not undo a fade-in.
      if (!name.endsWith('opacity') || Number(value) > Number(own.get(name) ?? 0))
        changes.set(parent, own.set(name, value));
    }
  }
  return text.replace(TAG, (whole, _, tag: string, attributes: string, index: number) => {
    const own = [...(changes.get(index) ?? [])].slice(0, 20);
    if (own.length === 0) return whole;
    const rest = own.reduce(
      (kept, [name]) => kept.replace(new RegExp(`\\s${name}\\s*=\\s*(["']).*?\\1`, 's'), ''),
      attributes,
    );
    const before = (name: string): string =>
      name === 'transform' ? (attribute(attributes, name) ?? '') : '';
    return `<${tag}${own.map(([name, value]) => ` ${name}="${before(name)}${value}"`).join('')}${rest}>`;
  });
}
