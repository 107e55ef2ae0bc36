// Mends what browsers accept in an SVG and the renderer does not.
import type * as Entities from 'entities';
import { loadDependency } from '../../../../base/package-files';

const XML_ENTITIES = ['amp', 'lt', 'gt', 'quot', 'apos'];
const NAMESPACES = new Map([['xlink', 'http://www.w3.org/1999/xlink']]);
const MAX_PREFIXES = 50;
/** Both match a CDATA section first, so that it can be left as it is. */
const AMPERSAND = /<!\[CDATA\[.*?(?:\]\]>|$)|&(?:(\w{1,32});|(?!#\w{1,8};|[\w.:-]{1,80};))/gs;
const START_TAG = /<!\[CDATA\[.*?(?:\]\]>|$)|<([a-z][\w:-]*)(\s[^<>]*)>/gis;
const ATTRIBUTE = /([^\s=/"']+)(?:\s*=\s*(?:("[^"]*"|'[^']*')|([^\s"']{1,200}?)(?=\s|\/?$)))?/g;
const XML_NAME = /^[a-z_][\w.-]*(?::[a-z_][\w.-]*)?$/i;
const CSS_ARGUMENT = String.raw`((?:[^(),]|\([^()]{0,80}\)){1,80})`;
const LIGHT_DARK = new RegExp(String.raw`light-dark\(${CSS_ARGUMENT},${CSS_ARGUMENT}\)`, 'g');
const VARIABLE = new RegExp(String.raw`var\(\s*(--[\w-]{1,80})\s*(?:,${CSS_ARGUMENT})?\)`, 'g');
const VARIABLE_VALUE = /(?<![\w-])(--[\w-]{1,80})\s*:([^;"'<>}]{1,80})/g;
const LIGHTNESS_COLOUR = /\b(ok)?l(?:ch|ab)\(\s*([\d.]{1,12})(%?)[^()]{0,80}\)/g;

/** HTML has more entities than XML, and allows a bare ampersand. */
function withXmlEntities(text: string): string {
  const declared = new Set([
    ...XML_ENTITIES,
    ...Array.from(text.matchAll(/<!ENTITY\s+(\w+)/g), ([, name]) => name),
  ]);
  return text.replace(AMPERSAND, (whole, name?: string) => {
    if (whole === '&') return '&amp;';
    if (name === undefined || declared.has(name)) return whole;
    const characters = loadDependency<typeof Entities>('entities').decodeHTMLStrict(whole);
    return characters === whole
      ? whole
      : Array.from(characters, (one) => `&#${one.codePointAt(0)};`).join('');
  });
}

/** HTML allows attributes with no quotes or no value, and frameworks add ones such as `@click`. */
function withXmlAttributes(text: string): string {
  const mend = (whole: string, name: string, quoted?: string, bare = ''): string =>
    !XML_NAME.test(name) ? '' : quoted ? whole : `${name}="${bare}"`;
  return text.replace(START_TAG, (whole, tag?: string, attributes: string = '') => {
    // A quote that is left over means that a value holds ">", and that this is not the whole tag.
    const isWhole = tag !== undefined && !/["']/.test(attributes.replace(/"[^"]*"|'[^']*'/g, ''));
    return isWhole ? `<${tag}${attributes.replace(ATTRIBUTE, mend)}>` : whole;
  });
}

/** The renderer would not draw a part in a colour of newer CSS. A variable that the page set becomes the text colour. */
function withPlainColours(text: string): string {
  const variables = new Map(Array.from(text.matchAll(VARIABLE_VALUE), ([, name, value]) => [name, value]));
  return text
    .replace(
      VARIABLE,
      (_, name: string, otherwise?: string) => variables.get(name) ?? otherwise ?? 'currentColor',
    )
    .replace(LIGHT_DARK, '$1')
    .replace(
      LIGHTNESS_COLOUR,
      (_, isOk, lightness: string, percent) =>
        `hsl(0,0%,${Number(lightness) * (isOk && !percent ? 100 : 1)}%)`,
    );
}

/** In a web page, the page supplies the namespaces, and attributes' letter case does not matter. */
function withNamespaces(text: string): string {
  const used = Array.from(
    text.matchAll(/[<\s]([a-z][\w-]{0,30}):[a-z][\w.-]{0,60}[\s=/>]/gi),
    ([, prefix]) => prefix,
  );
  return text.replace(/<svg(?=[\s>])[^<>]*/, (root) => {
    const added = [...new Set(used)]
      .slice(0, MAX_PREFIXES)
      .filter((prefix) => !/^xml/i.test(prefix) && !root.includes(`xmlns:${prefix}`))
      .map((prefix) => ` xmlns:${prefix}="${NAMESPACES.get(prefix) ?? `urn:${prefix}`}"`)
      .join('');
    const own = /\sxmlns\s*=/.test(root) ? '' : ' xmlns="http://www.w3.org/2000/svg"';
    return `<svg${own}${added}${root.slice(4).replace(/\sviewbox(?=\s*=)/, ' viewBox')}`;
  });
}

export function asWellFormedXml(source: string): string {
  return withNamespaces(withPlainColours(withXmlAttributes(withXmlEntities(source))));
}
