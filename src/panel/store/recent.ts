// The last message of each topic, so that a declaration that comes after its value can still be applied to it.
import { parseJson } from '../../base/values';
import type { TileStyle } from '../options';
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

const MAX_SAVED_CHARACTERS = 100_000;
const MAX_TOPICS = 5000;
const MAX_PAYLOAD = 32_000;
const MAX_CHARACTERS = 4_000_000;

function jsonOf(payload: unknown): string | undefined {
  try {
    return JSON.stringify(payload);
  } catch {
    return undefined;
  }
}

/** Payloads are kept as text, which later nodes cannot change and whose size is known. */
export class RecentMessages {
  private readonly messages = new Map<string, SavedMessage>();
  private characters = 0;

  constructor(saved: readonly SavedMessage[] = []) {
    for (const message of saved) this.keep({ ...message, payload: parseJson(message.json) });
  }

  /** The objects and lists that came on some topics, as far as there is room. A single value is in its entry. */
  saved(topics: Iterable<string>): SavedMessage[] {
    let room = MAX_SAVED_CHARACTERS;
    const messages = [...topics].flatMap((topic) => this.messages.get(topic) ?? []);
    return messages.filter(({ json }) => /^[[{]/.test(json) && (room -= json.length) >= 0);
  }

  get(topic: string): RecentMessage | undefined {
    const kept = this.messages.get(topic);
    return kept && { topic, payload: parseJson(kept.json), style: kept.style, at: kept.at };
  }

  /** The topics that match an MQTT filter. */
  matching(filter: string): string[] {
    const [start] = filter.split(/\/?[+#]/);
    const end = /[^+#]*$/.exec(filter)?.[0] ?? '';
    return [...this.messages.keys()].filter(
      (topic) => topic.startsWith(start) && topic.endsWith(end) && matchesFilter(topic, filter),
    );
  }

  keep({ topic, payload, style, at }: RecentMessage): void {
    this.delete(topic);
    const json = jsonOf(payload);
    if (json === undefined || json.length > MAX_PAYLOAD) return;
    this.messages.set(topic, { topic, json, style, at });
    this.characters += topic.length + json.length;
    for (const oldest of this.messages.keys()) {
      if (this.messages.size <= MAX_TOPICS && this.characters <= MAX_CHARACTERS) break;
      this.delete(oldest);
    }
  }

  delete(topic: string): void {
    const kept = this.messages.get(topic);
    if (kept) this.characters -= topic.length + kept.json.length;
    this.messages.delete(topic);
  }
}
