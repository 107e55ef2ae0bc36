// Makes a still picture of an animated SVG. The renderer ignores animation, so a part that fades in, draws itself or
// falls into view would stay invisible.

const TAG = /<(\/?)([\w:-]+)(?![\w:-])([^<>]*)>/g;
const ANIMATION_TAGS = ['animate', 'animateTransform', 'set'];
/** A tag's attributes are searched once for each of its animations. */
const MAX_SEARCHED = 2000;
const MAX_CHANGES_A_TAG = 20;
/** How a part that CSS animates is hidden at the start. */
const CSS_TRANSPARENT = /(?<=[\s;{"']opacity\s?:\s?)0(?![\d.])/g;
const CSS_UNDRAWN = /(?<=stroke-dashoffset\s?:\s?)[\d.]+/g;

const attribute = (attributes: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, 's').exec(attributes)?.[2];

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
function stillValue(name: string, attributes: string, count: number, parent: string): string | undefined {
  // Successive parts are staggered, as they are while they move.
  if (name === 'transform') return stillShift(attributes, count % 2 ? 0.72 : 0.95);
  const values = valuesOf(attributes);
  if (values.length === 0) return undefined;
  if (name.endsWith('opacity'))
    return String(values.reduce((max, value) => Math.max(max, Number(value) || 0), 0));
  if (name === 'visibility' || name === 'display')
    return values.find((value) => value !== 'hidden' && value !== 'none');
  if (attribute(attributes, 'fill') === 'freeze') return values.at(-1);
  // A shape that keeps changing may have no form but those of its animation.
  return attribute(parent, name) === undefined ? values[0] : undefined;
}

/** The attributes that SMIL sets, by the position of the tag that it sets them on. */
function changesOf(text: string): Map<number, Map<string, string>> {
  const changes = new Map<number, Map<string, string>>();
  const open: { index: number; attributes: string }[] = [];
  let shifts = 0;
  for (const { 1: closing, 2: tag, 3: attributes, index } of text.matchAll(TAG)) {
    const parent = open.at(-1);
    if (closing) open.pop();
    else if (!attributes.endsWith('/')) open.push({ index, attributes });
    if (parent === undefined || !ANIMATION_TAGS.includes(tag)) continue;
    const name = attribute(attributes, 'attributeName') ?? '';
    if (!/^[a-z][a-z\d-]*$/.test(name) || name === 'href') continue;
    const value = stillValue(name, attributes, shifts, parent.attributes.slice(0, MAX_SEARCHED));
    if (!value || value.includes('"')) continue;
    if (name === 'transform') shifts++;
    const own = changes.get(parent.index) ?? new Map<string, string>();
    // Dashes that run along a line would leave parts of it out.
    if (name === 'stroke-dashoffset' && attribute(attributes, 'repeatCount'))
      own.set('stroke-dasharray', 'none');
    // A later fade-out must not undo a fade-in.
    if (!name.endsWith('opacity') || Number(value) > Number(own.get(name) ?? 0))
      changes.set(parent.index, own.set(name, value));
  }
  return changes;
}

/** A transform is added to the one that is there; any other attribute is replaced. */
function withAttribute(attributes: string, [name, value]: [string, string]): string {
  const before = name === 'transform' ? (attribute(attributes, name) ?? '') : '';
  return ` ${name}="${before}${value}"${attributes.replace(new RegExp(`\\s${name}\\s*=\\s*(["']).*?\\1`, 's'), '')}`;
}

export function withAnimationsApplied(source: string): string {
  const text = source.includes('@keyframes')
    ? source.replace(CSS_TRANSPARENT, '1').replace(CSS_UNDRAWN, '0')
    : source;
  if (!/<(?:animate\w*|set)\s/.test(text)) return text;
  const changes = changesOf(text);
  return text.replace(TAG, (whole, _, tag: string, attributes: string, index: number) => {
    const own = changes.get(index);
    return own ? `<${tag}${[...own].slice(0, MAX_CHANGES_A_TAG).reduce(withAttribute, attributes)}>` : whole;
  });
}
