// Edits a menu's `items`: a tree with buttons that add, move and delete, and the form of the selected item.
import { onEscape, onKey } from '../../on-key';
import { button, iconButton, setOption, setText, textControl, textOf, type Control, type Form } from '../kit';
import type { FormState } from '../kit/form-state';
import { itemForm } from './item-form';
import { flatten, readItems, targetOf, typeOf, type Entry, type Item, type Move } from './items';

const MOVES: Record<Move, { icon: string; key: string }> = {
  up: { icon: 'arrow-up', key: 'ArrowUp' },
  down: { icon: 'arrow-down', key: 'ArrowDown' },
  out: { icon: 'outdent', key: 'ArrowLeft' },
  in: { icon: 'indent', key: 'ArrowRight' },
};
const TYPE_ICONS: Record<string, string | undefined> = {
  toggle: 'toggle-on',
  number: 'sliders',
  choice: 'dot-circle-o',
  menu: 'folder-open-o',
};

class ItemTree {
  readonly element = $('<div class="vfd-item-tree">');
  private readonly tree = $('<div role="tree" tabindex="0">');
  private readonly card = $('<div class="vfd-card-form">');
  private readonly moveButtons: [Move, JQuery][];
  private readonly removeButton: JQuery;
  private selected: Item | undefined;
  private fields: Form | undefined;

  constructor(
    private readonly form: FormState,
    private readonly name: string,
    private readonly items: Item[],
    private readonly onSelect: (path: readonly number[]) => void,
  ) {
    const { t } = form;
    this.moveButtons = (Object.keys(MOVES) as Move[]).map((move) => [
      move,
      iconButton(t(`do.${move}`), MOVES[move].icon, () => this.move(move)),
    ]);
    this.removeButton = iconButton(t('do.remove'), 'trash', () => this.remove());
    const tools = $('<div class="vfd-tools">').append(
      button(t('do.add'), 'plus', () => this.add()),
      this.moveButtons.map(([, one]) => one),
      this.removeButton,
    );
    this.tree.attr({ id: form.idOf(name), 'aria-label': form.label(name), 'data-empty': t('noItems') });
    this.element.append(this.tree, tools, this.card);
    onKey(this.tree[0], (event) => this.onKey(event));
    onEscape(this.card, () => this.tree[0].focus());
    this.select(items[0]);
  }

  private get entry(): Entry | undefined {
    return flatten(this.items).find(({ item }) => item === this.selected);
  }

  private newItem(): Item {
    return { label: this.form.t('newItem'), type: 'action' };
  }

  /** A new item follows the selected one. If that is a submenu, it goes to the submenu's end. */
  private add(): void {
    const [item, { entry }] = [this.newItem(), this];
    if (entry && typeOf(entry.item) === 'menu') (entry.item.items ??= []).push(item);
    else (entry?.siblings ?? this.items).splice((entry?.path.at(-1) ?? -1) + 1, 0, item);
    this.select(item);
    this.store();
    // The input gets its text when the new form first refreshes.
    queueMicrotask(() => this.card.find('input').first().trigger('focus').trigger('select'));
  }

  private move(move: Move): void {
    const { entry } = this;
    const target = entry && targetOf(entry, move);
    if (!target) return;
    entry.siblings.splice(entry.siblings.indexOf(entry.item), 1);
    target[0].splice(target[1], 0, entry.item);
    this.store();
  }

  private remove(): void {
    const { entry } = this;
    if (!entry) return;
    const { item, siblings, parent } = entry;
    const index = siblings.indexOf(item);
    siblings.splice(index, 1);
    this.select(siblings[index] ?? siblings[index - 1] ?? parent?.item);
    this.store();
    this.tree[0].focus();
  }

  private select(item: Item | undefined): void {
    this.selected = item;
    this.fields?.close();
    this.fields =
      item &&
      itemForm(item, this.form.t, (option, value) => {
        setOption(item, option, value);
        this.store();
      });
    this.card.empty().append(this.fields?.element ?? []);
    this.render();
  }

  private store(): void {
    this.form.set({ [this.name]: this.items.length > 0 ? structuredClone(this.items) : '' });
    this.render();
  }

  private render(): void {
    const { entry, form } = this;
    const entries = flatten(this.items);
    // Rows are reused, because a row that is replaced between the press and the release gets no click.
    this.tree.children().slice(entries.length).remove();
    for (const [index, { item, path }] of entries.entries()) {
      const row = $(this.tree.children()[index] ?? this.addRow(index));
      row.attr({ 'aria-level': path.length, 'aria-selected': `${item === this.selected}` });
      row.css('padding-left', 20 * path.length - 12);
      row.children('i').attr('class', `fa fa-fw fa-${TYPE_ICONS[typeOf(item)] ?? 'bolt'}`);
      setText(row.children('span'), textOf(item.label));
      setText(row.children('small'), typeOf(item) === 'menu' ? '' : textOf(item.topic));
      if (item === this.selected) this.tree.attr('aria-activedescendant', `${form.idOf('item')}-${index}`);
    }
    for (const [move, one] of this.moveButtons) one.prop('disabled', !entry || !targetOf(entry, move));
    this.removeButton.prop('disabled', !entry);
    this.onSelect(entry?.path ?? [0]);
  }

  private addRow(index: number): HTMLElement {
    return $('<div role="treeitem"><i aria-hidden="true"></i><span></span><small></small></div>')
      .attr('id', `${this.form.idOf('item')}-${index}`)
      .on('click', () => this.select(flatten(this.items)[index].item))
      .appendTo(this.tree)[0];
  }

  private onKey({ key, shiftKey }: KeyboardEvent): boolean {
    const move = (Object.keys(MOVES) as Move[]).find((one) => MOVES[one].key === key);
    const items = flatten(this.items).map(({ item }) => item);
    if (move && shiftKey) this.move(move);
    else if (move === 'up' || move === 'down')
      this.select(items[items.indexOf(this.selected as Item) + (move === 'up' ? -1 : 1)] ?? this.selected);
    else if (key === 'Delete' || key === 'Backspace') this.remove();
    else if (key === 'Enter') this.card.find('input').get(0)?.focus();
    else return false;
    this.tree.children('[aria-selected=true]').get(0)?.scrollIntoView({ block: 'nearest' });
    return true;
  }
}

/** `onSelect` gets the selected item's index on each level. */
export function itemTreeControl(onSelect: (path: readonly number[]) => void): Control {
  return (form, name) => {
    const items = readItems(form.values[name]);
    return items ? new ItemTree(form, name, items, onSelect).element : textControl(form, name);
  };
}
