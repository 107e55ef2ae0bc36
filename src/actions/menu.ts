// vfd-menu: a menu over the picture, driven by messages from a few keys.
import { InputError } from '../base/errors';
import { monotonicNow } from '../base/time';
import { isRecord } from '../base/values';
import { defineAction, type ActionContext, type Handler, type Message, type Pending } from './action';
import { MenuLayer } from './menu/layer';
import { readKey, readState } from './menu/messages';
import type { States } from './menu/navigation';
import {
  allItems,
  commandNamed,
  MENU_OPTIONS,
  type Command,
  type Item,
  type MenuOptions,
  type Scalar,
} from './menu/options';

const [SELECTED, UNUSED] = [0, 1];
const STORE_KEY = 'menu';
const STORE_FORMAT = 1;

const hasState = ({ type }: Item): boolean => type !== 'action' && type !== 'menu';

class MenuHandler implements Handler<MenuOptions> {
  private readonly states: States = new Map();
  private layer: MenuLayer | undefined;
  private stored = '';

  constructor(
    private readonly context: ActionContext,
    private readonly configured: MenuOptions,
  ) {}

  async start(): Promise<void> {
    const saved = await this.context.memory.get(STORE_KEY).catch(() => undefined);
    if (!isRecord(saved) || saved.format !== STORE_FORMAT || !isRecord(saved.states)) return;
    for (const { key } of allItems(this.configured.items ?? [])) {
      const state = saved.states[key];
      if (state !== undefined && typeof state !== 'object') this.states.set(key, state as Scalar);
    }
  }

  input(msg: Message, options: MenuOptions): Pending {
    const now = monotonicNow();
    if (!this.layer?.isOpen(now)) this.layer = undefined;
    const key = readKey(msg);
    const command = key === undefined ? undefined : (options.keys?.get(key) ?? commandNamed(key));
    const isState = this.takeStates(msg, options);
    const isKey = !isState && command !== undefined && this.press(command, options, now);
    if (!isState && !isKey && !this.layer) {
      delete msg.vfd;
      this.context.send(msg, UNUSED);
    }
    // Key codes are not in every datasheet, so the status shows those that the map lacks.
    if (msg.topic === 'key' && !isState)
      this.context.status(key && !command ? `key ${key} is not mapped` : undefined);
    this.show(now);
    this.store(options);
    return { finished: this.context.display.sendChanges(), wakes: !isState && command !== undefined };
  }

  close(): void {
    this.layer = undefined;
    this.show(monotonicNow());
    void this.context.display.sendChanges();
  }

  private statefulItems({ items = [] }: MenuOptions): Item[] {
    return [...new Set([items, this.layer?.options.items ?? items])].flatMap(allItems).filter(hasState);
  }

  /** False if the message's topic is no item's state topic. */
  private takeStates(msg: Message, options: MenuOptions): boolean {
    const items = this.statefulItems(options).filter(
      ({ stateTopic }) => stateTopic && stateTopic === msg.topic,
    );
    // All are read first, so that a bad payload changes nothing.
    for (const [key, state] of items.map((item) => [item.key, readState(item, msg)] as const)) {
      if (state === null) this.states.delete(key);
      else if (state !== undefined) this.states.set(key, state);
    }
    return items.length > 0;
  }

  /** False if the menu is closed and the command does not open it. */
  private press(command: Command, options: MenuOptions, now: number): boolean {
    if (this.layer && command !== 'open') {
      const selection = this.layer.press(command, now);
      if (selection)
        this.context.send(
          {
            topic: selection.item.topic ?? selection.item.label,
            payload: structuredClone(selection.payload),
          },
          SELECTED,
        );
      return true;
    }
    if (command !== 'open' && command !== 'select') return false;
    const { items } = options;
    if (!items?.length)
      throw new InputError('items: the menu has none; add some in the node, or send msg.vfd.items');
    this.layer = new MenuLayer(this.context.display.model, { ...options, items }, this.states, now);
    return true;
  }

  private show(now: number): void {
    const { display, id: owner } = this.context;
    if (this.layer?.isOpen(now)) display.scene.start({ owner }, this.layer, { overlay: true });
    else display.scene.remove({ owner });
  }

  /** Keeps the states through a deploy. Those of items that came with an earlier message are dropped. */
  private store(options: MenuOptions): void {
    const keys = new Set(
      [...allItems(this.configured.items ?? []), ...this.statefulItems(options)].map(({ key }) => key),
    );
    for (const key of this.states.keys()) if (!keys.has(key)) this.states.delete(key);
    const states = Object.fromEntries(this.states);
    if (JSON.stringify(states) === this.stored) return;
    this.stored = JSON.stringify(states);
    const warn = (error: Error): void =>
      this.context.warn(`the menu's values were not saved: ${error.message}`);
    this.context.memory.set(STORE_KEY, { format: STORE_FORMAT, states }).catch(warn);
  }
}

export const menuAction = defineAction({
  options: MENU_OPTIONS,
  urgent: true,
  sendsItself: true,
  create: (context, configured) => new MenuHandler(context, configured),
});
