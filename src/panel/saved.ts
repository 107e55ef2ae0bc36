// Saves a panel's values in the node's context, and loads them.
import * as z from 'zod';
import { toError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { startTimer } from '../base/time';
import { parseJson } from '../base/values';
import { MAX_VALUES } from './history';
import { TILE_STYLE } from './options';
import { RANKS } from './reading/reading';
import type { Known } from './values';

interface Memory {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
}

const KEY = 'panel';
const VERSION = 2;
const SAVE_DELAY_MS = 2000;

/** Format 1 is format 2 without declarations, and with fewer properties in an entry. */
function parseSaved(saved: unknown): Known {
  const text = z.string().optional();
  const flag = z.boolean().optional();
  const history = z.object({
    values: z.array(z.number().nullable()).max(MAX_VALUES),
    whole: flag,
    step: z.object({ ms: z.number().positive(), number: z.int(), count: z.int().positive() }).optional(),
  });
  const style = z.transform((given) => TILE_STYLE.parse(given));
  const check = z.string().refine((json) => z.array(z.string()).length(4).safeParse(parseJson(json)).success);
  const description = z.object({
    topic: z.string(),
    device: text,
    deviceId: text,
    name: text,
    unit: text,
    deviceClass: text,
    icon: text,
    decimals: z.int().min(0).max(10).optional(),
    availability: z.object({ mode: z.enum(['all', 'any', 'latest']), checks: z.array(check) }).optional(),
    expireSeconds: z.number().optional(),
  });
  const entry = description.extend({
    source: text,
    alias: text,
    field: text,
    value: z.union([z.number(), z.boolean(), z.string().max(2 * LIMITS.textCharacters), z.null()]),
    on: flag,
    usualUnit: text,
    rank: z.enum(RANKS).optional(),
    declaredBy: text,
    content: z.enum(['media', 'list', 'forecast']).optional(),
    data: z.unknown().optional(),
    message: z.unknown().optional(),
    minor: flag,
    removed: flag,
    at: z.number(),
    style: style.optional(),
    history: history.optional(),
  });
  const declaration = description.extend({
    id: z.string(),
    system: z.enum(['discovery', 'statestream', 'attribute', 'homie', 'unit']),
    template: text,
    on: text,
    off: text,
    hasOtherStates: flag,
    words: z.array(z.tuple([z.string(), z.string()])).optional(),
    onSeconds: z.number().optional(),
    hidden: flag,
    otherTopics: z.array(z.string()).optional(),
  });
  return z
    .object({
      version: z.literal([1, VERSION]),
      entries: z.array(entry),
      offline: z.array(z.string()),
      checks: z.array(z.tuple([z.string(), z.boolean()])).optional(),
      declarations: z.array(declaration).optional(),
      messages: z.array(z.object({ topic: z.string(), json: z.string(), style, at: z.number() })).optional(),
    })
    .parse(saved);
}

/** Writes a short while after a change, so that a flood of messages costs one write. */
export class SavedValues {
  private timer?: NodeJS.Timeout;
  private unsaved?: () => Known;
  /** Until what is stored has been read or set aside, a write would destroy it. */
  private mayWrite = false;
  private failing = false;

  constructor(
    private readonly memory: Memory,
    private readonly warn: (text: string) => void,
  ) {}

  async load(): Promise<Known | undefined> {
    try {
      const saved = await this.memory.get(KEY);
      const known = saved === undefined || saved === null ? undefined : await this.readOrSetAside(saved);
      this.mayWrite = true;
      return known;
    } catch (error) {
      this.warn(
        `The panel's values will not be saved, as its context cannot be used: ${toError(error).message}`,
      );
      return undefined;
    }
  }

  saveSoon(known: () => Known): void {
    if (!this.mayWrite) return;
    this.unsaved = known;
    this.timer ??= startTimer(SAVE_DELAY_MS, () => void this.flush()).unref();
  }

  async flush(): Promise<void> {
    const known = this.unsaved?.();
    clearTimeout(this.timer);
    this.timer = this.unsaved = undefined;
    if (!known) return;
    try {
      await this.memory.set(KEY, { version: VERSION, ...known });
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.warn(`The panel's values could not be saved: ${toError(error).message}`);
      this.failing = true;
    }
  }

  private async readOrSetAside(saved: unknown): Promise<Known | undefined> {
    try {
      return parseSaved(saved);
    } catch {
      const aside = `${KEY}SetAside${Date.now()}`;
      await this.memory.set(aside, saved);
      await this.memory.set(KEY, undefined);
      this.warn(
        `The panel's saved values are damaged or from a newer version. It starts empty; they are kept in its context as ${aside}`,
      );
      return undefined;
    }
  }
}
