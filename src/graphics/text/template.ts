// Mustache parses; the rendering is done here, because its own calls functions, follows prototypes and has no bounds.
import type * as Mustache from 'mustache';
import { InputError, refusal, toError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { loadDependency } from '../../base/package-files';
import { boundedCache } from '../../base/bounded-cache';
import { parseJson, readBuffer } from '../../base/values';
import { guessText } from './decode';
import { checkLength, tooLong, valueText } from './payload';

const CACHED_TEMPLATES = 64;
const MAX_SECTION_DEPTH = 16;
const MAX_STEPS = 200_000;
const MAX_JSON = 1_000_000;
const MESSAGE_PREFIX = 'msg.';
const ACCEPTED = 'text, a number, a boolean, a Buffer of text or a list of those; name one of its properties';

type Token = [kind: string, value: string, start: number, end: number, children?: Token[]];

const parse = boundedCache(CACHED_TEMPLATES, (template: string): Token[] => {
  const { Writer } = loadDependency<typeof Mustache>('mustache');
  try {
    // A writer keeps every template it has seen, and the shared one also serves other nodes.
    return new Writer().parse(template, ['{{', '}}']) as Token[];
  } catch (error) {
    throw new InputError(
      `template: ${toError(error).message.slice(0, 200)}; expected Mustache, such as {{payload}}`,
    );
  }
});

/** Reads data only: nothing inherited, and no getter runs. */
function ownValue(holder: unknown, key: string): unknown {
  if (holder === undefined || holder === null || typeof holder === 'function') return undefined;
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/**
 * The object, list or `false` in JSON text or its Buffer, as MQTT In and HTTP Request send them unless they are told to
 * parse. A number is left as it was typed.
 */
function fromJson(json: string | Uint8Array): unknown {
  if (json.length > MAX_JSON) return undefined;
  const value = parseJson((typeof json === 'string' ? json : guessText(readBuffer(json) as Buffer)) ?? '');
  return typeof value === 'object' || value === false ? value : undefined;
}

function sectionItems(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value && typeof value !== 'function' ? [value] : [];
}

class Rendering {
  text = '';
  private steps = 0;

  private parsedPayload: { value: unknown } | undefined;

  constructor(
    private readonly msg: unknown,
    private readonly decimals?: number,
  ) {}

  /** `scopes` holds the values of the open sections, innermost first, and then the message. */
  render(tokens: readonly Token[], scopes: readonly unknown[]): void {
    if (scopes.length > MAX_SECTION_DEPTH + 1) {
      throw new InputError(
        `template: sections nest too deeply; expected at most ${MAX_SECTION_DEPTH} levels`,
      );
    }
    this.spend(1 + tokens.length);
    for (const [kind, value, , , children = []] of tokens) {
      if (kind === 'text') this.write(value);
      else if (kind === 'name' || kind === '&') this.writeValue(value, this.lookUp(value, scopes));
      else if (kind === '#' || kind === '^') {
        const items = sectionItems(this.sectionValue(value, scopes));
        if (kind === '#') for (const item of items) this.render(children, [item, ...scopes]);
        else if (items.length === 0) this.render(children, [scopes[0], ...scopes]);
      }
    }
  }

  private lookUp(name: string, scopes: readonly unknown[]): unknown {
    if (name === '.') return scopes[0];
    const path = name.split('.');
    // `payload.x` on JSON text means a field of the parsed value, not a property of the string.
    const json = path[0] === 'payload' && path.length > 1 ? this.payloadAsJson() : undefined;
    for (const scope of scopes) {
      this.spend(path.length + (name.length >> 6));
      const value =
        typeof scope === 'object'
          ? path.reduce(ownValue, scope === this.msg && json ? { payload: json } : scope)
          : undefined;
      if (value !== undefined) return value;
    }
    return name.startsWith(MESSAGE_PREFIX)
      ? this.lookUp(name.slice(MESSAGE_PREFIX.length), [this.msg])
      : undefined;
  }

  private sectionValue(name: string, scopes: readonly unknown[]): unknown {
    const value = this.lookUp(name, scopes);
    return value === ownValue(this.msg, 'payload') ? (this.payloadAsJson() ?? value) : value;
  }

  private payloadAsJson(): unknown {
    const payload = ownValue(this.msg, 'payload');
    if (typeof payload !== 'string' && !(payload instanceof Uint8Array)) return undefined;
    return (this.parsedPayload ??= { value: fromJson(payload) }).value;
  }

  private writeValue(name: string, value: unknown): void {
    const option = `template: {{${name.slice(0, 60)}}}`;
    const items: readonly unknown[] = Array.isArray(value) ? value : [value];
    for (const [index, item] of items.entries()) {
      if (index > 0) this.write(', ');
      if (item === undefined || item === null) continue;
      // A Buffer of padding costs time but writes nothing.
      if (typeof item === 'object') this.spend(Math.min(byteCount(item), LIMITS.textCharacters));
      const text = valueText(item, option, this.decimals);
      if (text === undefined) throw refusal(option, item, ACCEPTED);
      this.write(text);
    }
  }

  private write(text: string): void {
    if (this.text.length + text.length > 2 * LIMITS.textCharacters) throw tooLong('template');
    this.text += text;
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) {
      throw new InputError(`template: its sections repeat too often; expected at most ${MAX_STEPS} steps`);
    }
  }
}

function byteCount(value: object): number {
  const bytes = value instanceof Uint8Array ? value : ownValue(value, 'data');
  return bytes instanceof Uint8Array || Array.isArray(bytes) ? bytes.length : 0;
}

/** Fills a Mustache template from a message, with no HTML escaping. What the message lacks is left empty. */
export function renderTemplate(template: string, msg: unknown, decimals?: number): string {
  const rendering = new Rendering(msg, decimals);
  rendering.render(parse(checkLength(template, 'template')), [msg]);
  return checkLength(rendering.text, 'template');
}
