// The last messages of each topic, so that a declaration that comes after its value can still be applied to it.
import { isRecord, parseJson } from '../../base/values';
import type { TileStyle } from '../options';
import { identityOf } from '../reading/identity';
import { matchesFilter } from '../reading/topics';

export interface RecentMessage {
  readonly topic: string;
  readonly payload: unknown;
  readonly style: TileStyle;
  readonly at: number;
}

export interface SavedMessage extends Omit<RecentMessage, 'payload'> {
  readonly json: string;
}

const MAX_SAVED_CHARACTERS = 300_000;
const MAX_TOPICS = 5000;
const MAX_SHAPES = 16;
const MAX_PAYLOAD = 32_000;
const MAX_CHARACTERS = 4_000_000;

function jsonOf(payload: unknown): string | undefined {
  try {
    return JSON.stringify(payload);
  } catch {
    return undefined;
  }
}

function sizeOf(shapes: ReadonlyMap<string, SavedMessage>): number {
  return [...shapes].reduce(
    (sum, [shape, { topic, json }]) => sum + shape.length + topic.length + json.length,
    0,
  );
}

/** Messages of one shape have the same fields and device, so the later one replaces all of the earlier. */
function shapeOf(payload: unknown): string {
  return isRecord(payload) ? `${identityOf(payload)?.key} ${Object.keys(payload).join()}` : '';
}

/** Payloads are kept as text, which later nodes cannot change and whose size is known. */
export class RecentMessages {
  /** By topic and then by shape, the oldest first. */
  private readonly topics = new Map<string, Map<string, SavedMessage>>();
  private characters = 0;

  constructor(saved: readonly SavedMessage[] = []) {
    for (const message of saved) this.keep({ ...message, payload: parseJson(message.json) });
  }

  /** The messages of some topics, as far as there is room. */
  saved(topics: Iterable<string>): SavedMessage[] {
    let room = MAX_SAVED_CHARACTERS;
    const messages = [...topics].flatMap((topic) => [...(this.topics.get(topic)?.values() ?? [])]);
    return messages.filter(({ topic, json }) => (room -= topic.length + json.length) >= 0);
  }

  get allTopics(): string[] {
    return [...this.topics.keys()];
  }

  /** A topic's messages, the newest first. */
  on(topic: string): RecentMessage[] {
    const kept = [...(this.topics.get(topic)?.values() ?? [])].reverse();
    return kept.map(({ json, style, at }) => ({ topic, payload: parseJson(json), style, at }));
  }

  /** The topics that match an MQTT filter. */
  matching(filter: string): string[] {
    const [start] = filter.split(/\/?[+#]/);
    const end = /[^+#]*$/.exec(filter)?.[0] ?? '';
    return [...this.topics.keys()].filter(
      (topic) => topic.startsWith(start) && topic.endsWith(end) && matchesFilter(topic, filter),
    );
  }

  keep({ topic, payload, style, at }: RecentMessage): void {
    const shapes = this.topics.get(topic) ?? new Map<string, SavedMessage>();
    this.delete(topic);
    const json = jsonOf(payload);
    // The earlier messages go too, as they must not be taken for the newest.
    if (json === undefined || json.length > MAX_PAYLOAD) return;
    const shape = shapeOf(payload);
    shapes.delete(shape);
    shapes.set(shape, { topic, json, style, at });
    while (shapes.size > MAX_SHAPES || (shapes.size > 1 && sizeOf(shapes) > MAX_PAYLOAD))
      shapes.delete(shapes.keys().next().value as string);
    this.topics.set(topic, shapes);
    this.characters += sizeOf(shapes);
    for (const oldest of this.topics.keys()) {
      if (this.topics.size <= MAX_TOPICS && this.characters <= MAX_CHARACTERS) break;
      this.delete(oldest);
    }
  }

  delete(topic: string): void {
    const shapes = this.topics.get(topic);
    if (shapes) this.characters -= sizeOf(shapes);
    this.topics.delete(topic);
  }
}
