// Saves a panel's values in the node's context, and loads them.
import * as z from 'zod';
import { toError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { startTimer } from '../base/time';
import { MAX_VALUES } from './history';
import { TILE_STYLE } from './options';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT } from './reading/reading';
import type { Known } from './values';

interface Memory {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
}

const KEY = 'panel';
const VERSION = 1;
const SAVE_DELAY_MS = 2000;

function parseSaved(saved: unknown): Known {
  const topic = z.string().max(2 * MAX_TOPIC + 1);
  const name = z.string().max(MAX_LABEL).optional();
  const history = z.object({
    values: z.array(z.number().nullable()).max(MAX_VALUES),
    whole: z.boolean().optional(),
    step: z.object({ ms: z.number().positive(), number: z.int(), count: z.int().positive() }).optional(),
  });
  const entry = z.object({
    topic,
    source: topic.optional(),
    field: topic.optional(),
    value: z.union([z.number(), z.boolean(), z.string().max(2 * LIMITS.textCharacters), z.null()]),
    unit: z.string().max(MAX_UNIT).optional(),
    name,
    deviceClass: name,
    icon: name,
    minor: z.boolean().optional(),
    removed: z.boolean().optional(),
    at: z.number(),
    style: z.transform((style) => TILE_STYLE.parse(style)).optional(),
    history: history.optional(),
  });
  return z
    .object({ version: z.literal(VERSION), entries: z.array(entry), offline: z.array(topic) })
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
