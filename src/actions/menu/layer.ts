// An open menu as a layer of the scene. It closes by comparing the time, so it needs no timer.
import { earliest } from '../../base/time';
import { boxOf, type Box, type Size } from '../../graphics/box';
import { formatNumber } from '../../graphics/text/number';
import type { Layer, LayerView } from '../../scene/layer';
import { drawList, listStyle, type ListStyle, type Row } from './draw-list';
import { drawNumber } from './draw-number';
import { Navigation, type Selection, type States } from './navigation';
import { allItems, type Command, type Item, type MenuOptions, type Scalar } from './options';

/** How long a tick confirms that an action was sent. */
const TICK_MS = 1500;
const NO_VALUE = '--';

export class MenuLayer implements Layer {
  readonly box: Box;
  private readonly navigation: Navigation;
  private readonly style: ListStyle;
  private readonly decimalSign: string;
  private tickUntil = 0;

  constructor(
    screen: Size,
    readonly options: MenuOptions & { items: readonly Item[] },
    private readonly states: States,
    private lastKeyAt: number,
  ) {
    this.box = boxOf(screen);
    this.navigation = new Navigation(options.title, options.items, states);
    const parts = options.locale ? new Intl.NumberFormat(options.locale).formatToParts(0.5) : [];
    this.decimalSign = parts.find(({ type }) => type === 'decimal')?.value === ',' ? ',' : '.';
    // The size is chosen for the longest values, so that it does not change while the menu is in use.
    const widest = allItems(options.items).flatMap((item) =>
      (item.type === 'choice' ? item.choices : [item.min, item.max]).map((value) => this.rowOf(item, value)),
    );
    this.style = listStyle(screen, widest, options.size);
  }

  isOpen(now: number): boolean {
    return this.navigation.isOpen && now < this.closesAt;
  }

  press(command: Exclude<Command, 'open'>, now: number): Selection | undefined {
    const selection = this.navigation.press(command);
    this.lastKeyAt = now;
    this.tickUntil = selection?.item.type === 'action' ? now + TICK_MS : 0;
    return selection;
  }

  view(now: number): LayerView | undefined {
    if (!this.isOpen(now)) return undefined;
    const { box, style, lastKeyAt, closesAt } = this;
    const { level, item, draft } = this.navigation;
    const timeout = closesAt < Infinity ? closesAt : undefined;
    if (draft !== undefined && item.type === 'number') {
      const textOf = (value: number): string => this.numberText(item, value);
      return { dots: drawNumber(box, style, item, draft, textOf), nextChange: timeout };
    }
    const hasTick = now < this.tickUntil;
    const rows = level.items.map((one): Row => {
      const row = this.rowOf(one, this.states.get(one.key));
      return one === item && hasTick ? { ...row, mark: 'tick' } : row;
    });
    const list = draft === undefined ? { ...level, rows } : this.choiceList(item, draft);
    const { dots, nextMs } = drawList(box, style, list, now - lastKeyAt);
    const nextScroll = nextMs === undefined ? undefined : lastKeyAt + nextMs;
    return { dots, nextChange: earliest(timeout, nextScroll, hasTick ? this.tickUntil : undefined) };
  }

  private get closesAt(): number {
    return this.lastKeyAt + (this.options.timeoutSeconds * 1000 || Infinity);
  }

  private choiceList({ label, choices, key }: Item, index: number): Parameters<typeof drawList>[2] {
    const current = this.states.get(key);
    // A screen of one row has no heading to say what is being chosen.
    const prefix = this.box.height < 24 ? `${label}: ` : '';
    const rows = choices.map((one): Row => ({
      label: prefix + String(one),
      mark: one === current ? 'tick' : undefined,
    }));
    return { title: label, rows, index };
  }

  private rowOf(item: Item, state: Scalar | undefined): Row {
    const { label, iconName, type } = item;
    if (type === 'action') return { label, iconName };
    if (type === 'menu') return { label, iconName, mark: 'submenu' };
    if (state === undefined)
      return { label, iconName, ...(type === 'toggle' ? { mark: 'unknown' } : { value: NO_VALUE }) };
    if (type === 'toggle') return { label, iconName, mark: state ? 'on' : 'off' };
    return { label, iconName, value: type === 'number' ? this.numberText(item, Number(state)) : `${state}` };
  }

  /** With as many decimals as the step has, so that the digits keep their places while the number is set. */
  private numberText({ min, step, unit }: Item, value: number): string {
    const decimalsOf = (one: number): number => formatNumber(one).split('.')[1]?.length ?? 0;
    const decimals = Math.max(decimalsOf(min), decimalsOf(step), Math.min(1, decimalsOf(value)));
    return [formatNumber(value, decimals).replace('.', this.decimalSign), unit].filter(Boolean).join(' ');
  }
}
