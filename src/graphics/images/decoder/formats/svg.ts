// Prepares an SVG for the renderer: no links to anything outside it, and a list of what will not be drawn.
import { InputError } from '../../../../base/errors';
import { headOf, withoutLeadingSpace, withoutPercentEscapes } from '../../formats';
import { withAnimationsApplied } from './svg-animation';
import { asWellFormedXml } from './svg-repair';

export interface PreparedSvg {
  readonly svg: Buffer;
  /** Each completes "drawn without …". */
  readonly lost: string[];
  readonly hasText: boolean;
}

// The value is only looked at, so that a link cannot hide inside what seems to be another's value.
const LINK = /href(?=\s*=\s*(?:"([^"]*)|'([^']*)))/g;
const NESTED_SVG =
  /(href\s*=\s*)(?:"data:image\/svg\+xml([^,"]*),([^"]*)"|'data:image\/svg\+xml([^,']*),([^']*)')/g;
const ENTITY_WITH_MARKUP = /<!ENTITY[^"'<]*(?:"[^"<]*?(?:<|&#)|'[^'<]*?(?:<|&#))/;
const ESCAPED_LINE_BREAK = /&#(?:1[03]|x[ad]);/gi;
const INSIDE = /^(?:#[^/\\&]*|data:image\/(?:png|jpe?g|gif|webp);base64,[\w+/=\s]*)$/;
const MAX_NESTING = 3;

const UNSUPPORTED: [RegExp, string][] = [
  [/<(?:\w+:)?(?:animate\w*|set)[\s/>]|@keyframes/, 'its animation (use a GIF, WebP or APNG)'],
  [/<(?:\w+:)?script[\s>]/, 'what its script would draw'],
  [/@import|<\?xml-stylesheet/, 'its linked style sheet'],
  [/@font-face/, 'its own font'],
  [/<(?:\w+:)?flowPara[^<>]*>[^<]/, 'its flowed text (convert the text to paths)'],
];

/** The loader wants the markup at the very start, and the first element soon after. */
function withShortPreamble(text: string): string {
  const head = headOf(text);
  const start = [...head.matchAll(/<!--.*?-->|(<\w)/gs)].find((match) => match[1])?.index ?? 0;
  return withoutLeadingSpace(head.slice(0, start).replace(/<!--.*?-->/gs, '')) + text.slice(start);
}

/** sharp's native renderer follows no link out of an SVG anyway, but the one in its WebAssembly build would read a file. */
function withoutLinks(source: string, lost: Set<string>, depth: number): string {
  const repaired = withAnimationsApplied(asWellFormedXml(withShortPreamble(source)));
  if (ENTITY_WITH_MARKUP.test(repaired)) {
    throw new InputError(
      'image: the SVG has an entity that holds markup; expected entities of plain text only',
    );
  }
  for (const [pattern, what] of UNSUPPORTED) if (pattern.test(source)) lost.add(what);
  if (/<symbol\s/.test(source) && !/<use\s/.test(source)) lost.add('its symbols, as no <use> places them');
  // Diagram editors put the same text beside the HTML, in a switch.
  if (/<foreignObject/.test(source) && !/<switch/.test(source)) lost.add('the HTML in its foreignObject');

  const cleaned = new Set<string>();
  const text = repaired.replace(NESTED_SVG, (whole, name: string, ...parts: (string | undefined)[]) => {
    if (depth === MAX_NESTING) return whole;
    const [parameters = '', body = ''] = parts[0] === undefined ? parts.slice(2) : parts;
    const unescaped = withoutPercentEscapes(body.replace(ESCAPED_LINE_BREAK, ''));
    const inner = /base64/.test(parameters) ? Buffer.from(unescaped, 'base64').toString('latin1') : unescaped;
    // Anything else, such as gzip data, could hold links that are not seen here.
    if (!withoutLeadingSpace(inner).startsWith('<') || inner.includes('\0')) return whole;
    const url = `data:image/svg+xml;base64,${Buffer.from(withoutLinks(inner, lost, depth + 1), 'latin1').toString('base64')}`;
    cleaned.add(url);
    return `${name}"${url}"`;
  });
  return text.replace(LINK, (name, double: string | undefined, single: string | undefined, at: number) => {
    const url = (double ?? single ?? '').replace(ESCAPED_LINE_BREAK, '');
    if (INSIDE.test(url) || cleaned.has(url)) return name;
    const isHyperlink = /<a\s[^<]*$/.test(text.slice(Math.max(0, at - 500), at));
    if (!isHyperlink && lost.size < 8)
      lost.add(`the linked file ${JSON.stringify(url.slice(0, 60))} (embed it as a data URL)`);
    return 'unlinked';
  });
}

/** An icon that is copied from a web page may only point to a shape that is elsewhere in the page. */
function missingPart(text: string): string | undefined {
  const ids = new Set(Array.from(text.matchAll(/\bid\s*=\s*["']([^"']*)/g), ([, id]) => id));
  const used = Array.from(
    text.matchAll(/<use\s[^<>]{0,500}?href\s*=\s*["']#([\w.:-]{1,60})["']/g),
    ([, id]) => id,
  );
  return used.find((id) => !ids.has(id));
}

export function prepareSvg(bytes: Buffer): PreparedSvg {
  const lost = new Set<string>();
  const text = withoutLinks(bytes.toString('latin1'), lost, 0);
  const missing = missingPart(text);
  if (missing) lost.add(`the part "#${missing}", which is not in it`);
  return { svg: Buffer.from(text, 'latin1'), lost: [...lost], hasText: /<(?:\w+:)?text[\s>]/.test(text) };
}
