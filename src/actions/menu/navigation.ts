// The position in an open menu, and what each command does to it.
import { formatNumber } from '../../graphics/text/number';
import type { Command, Item, Scalar } from './options';

/** The items' values, by `Item.key`. */
export type States = Map<string, Scalar>;

export interface Selection {
  readonly item: Item;
  readonly payload: unknown;
}

interface Level {
  readonly title: string | undefined;
  readonly items: readonly Item[];
  index: number;
}

const wrapped = (index: number, count: number): number => (index + count) % count;
const limited = (value: number, { min, max }: Item): number => Math.max(min, Math.min(max, value));

/** The next multiple of `step` from `min`, so that a reported 21.3 goes to 21.5 or 21. */
function stepped(value: number, direction: number, item: Item): number {
  const steps = Number(((value - item.min) / item.step).toFixed(6));
  const next = (direction > 0 ? Math.floor(steps) : Math.ceil(steps)) + direction;
  return limited(Number(formatNumber(item.min + next * item.step, 6)), item);
}

export class Navigation {
  /** The top menu first. Empty once the menu has closed. */
  private levels: Level[];
  /** While the selected item is being set: its number, or the index of its choice. */
  draft: number | undefined;

  constructor(
    title: string | undefined,
    items: readonly Item[],
    private readonly states: States,
  ) {
    this.levels = [{ title, items, index: 0 }];
  }

  get isOpen(): boolean {
    return this.levels.length > 0;
  }

  get level(): Readonly<Level> {
    return this.levels[this.levels.length - 1];
  }

  get item(): Item {
    return this.level.items[this.level.index];
  }

  /** Returns what is to be sent, if the command chose, toggled or confirmed something. */
  press(command: Exclude<Command, 'open'>): Selection | undefined {
    if (command === 'select') return this.draft === undefined ? this.enter() : this.confirm(this.draft);
    if (command === 'close') this.levels = [];
    else if (command !== 'back') this.move(command === 'down' ? 1 : -1);
    else if (this.draft === undefined) this.levels.pop();
    else this.draft = undefined;
    return undefined;
  }

  private move(down: number): void {
    const { item, draft } = this;
    const level = this.levels[this.levels.length - 1];
    if (draft === undefined) level.index = wrapped(level.index + down, level.items.length);
    else if (item.type === 'number') this.draft = stepped(draft, -down, item);
    else this.draft = wrapped(draft + down, item.choices.length);
  }

  private enter(): Selection | undefined {
    const { item } = this;
    const state = this.states.get(item.key);
    if (item.type === 'action') return { item, payload: item.payload ?? item.label };
    if (item.type === 'toggle') {
      this.states.set(item.key, !state);
      return { item, payload: state ? item.offPayload : item.onPayload };
    }
    if (item.type === 'menu') this.levels.push({ title: item.label, items: item.items, index: 0 });
    else if (item.type === 'number') this.draft = limited(typeof state === 'number' ? state : item.min, item);
    else this.draft = Math.max(0, item.choices.indexOf(state as Scalar));
    return undefined;
  }

  private confirm(draft: number): Selection {
    const { item } = this;
    const payload = item.type === 'number' ? draft : item.choices[draft];
    this.states.set(item.key, payload);
    this.draft = undefined;
    return { item, payload };
  }
}
