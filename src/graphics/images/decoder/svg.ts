import { InputError } from '../../../base/errors';
import { headOf, withoutLeadingSpace } from '../formats';

// The value is only looked at, so that a link cannot hide inside what seems to be another's value.
const LINK = /href(?=\s*=\s*(?:"([^"]*)|'([^']*)))/g;
const ENTITY_WITH_MARKUP = /<!ENTITY[^"'<]*(?:"[^"<]*?(?:<|&#)|'[^'<]*?(?:<|&#))/;
const ESCAPED_LINE_BREAK = /&#(?:1[03]|x[ad]);/gi;
const INSIDE = /^(?:#[^/\\&]*|data:image\/(?:png|jpe?g|gif|webp);base64,[\w+/=\s]*)$/;

/** The loader wants the markup at the very start, and the first element soon after. */
function withShortPreamble(text: string): string {
  const head = headOf(text);
  const start = [...head.matchAll(/<!--.*?-->|(<\w)/gs)].find((match) => match[1])?.index ?? 0;
  return withoutLeadingSpace(head.slice(0, start).replace(/<!--.*?-->/gs, '')) + text.slice(start);
}

/**
 * An SVG that links to nothing but its own parts and embedded pictures. sharp's native renderer follows no other
 * link anyway, but the one in its WebAssembly build would read a file.
 */
export function selfContainedSvg(bytes: Buffer): Buffer {
  const text = withShortPreamble(bytes.toString('latin1'));
  if (ENTITY_WITH_MARKUP.test(text)) {
    throw new InputError(
      'image: the SVG has an entity that holds markup; expected entities of plain text only',
    );
  }
  const unlinked = text.replace(LINK, (name, double?: string, single?: string) =>
    INSIDE.test((double ?? single ?? '').replace(ESCAPED_LINE_BREAK, '')) ? name : 'unlinked',
  );
  return Buffer.from(unlinked, 'latin1');
}
