// A searchable grid of the Material Design Icons.
import type { FoundIcon } from '../../../node-red/admin/dialogs';
import { get } from '../../api';
import { onEscape } from '../../on-key';
import { button, textControl, type Control } from './controls';
import './icon-picker.css';
import { latestOnly } from './latest-only';
import { t } from './i18n';

function picture({ path }: FoundIcon): JQuery {
  return $('<svg viewBox="0 0 24 24"><path></path></svg>').children().attr('d', path).end();
}

function moveFocus(grid: JQuery, event: JQuery.KeyDownEvent): void {
  const cells = grid.children().get();
  const columns = cells.filter(({ offsetTop }) => offsetTop === cells[0].offsetTop).length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
  if (!step) return;
  event.preventDefault();
  cells[cells.indexOf(event.target as HTMLElement) + step]?.focus();
}

/** A button, and the searchable grid of icons that it opens below. `choose` gets a name such as `mdi:home`. */
export function iconPicker(choose: (name: string) => void): JQuery {
  const search = $('<input type="search">').attr({
    placeholder: t('icons.search'),
    'aria-label': t('icons.search'),
  });
  const grid = $('<div class="vfd-icon-grid">');
  const remark = $('<div class="vfd-remark" role="status">');
  const panel = $('<div class="vfd-icon-picker vfd-hidden">').append(search, grid, remark);
  const opener = button(t('icons.open'), 'search', () => toggle(panel.hasClass('vfd-hidden')));

  const cell = (icon: FoundIcon, index: number): JQuery =>
    $('<button type="button">')
      .attr({ title: icon.name, 'aria-label': icon.name, tabindex: index === 0 ? 0 : -1 })
      .append(picture(icon))
      .on('focus mouseenter', () => remark.text(`mdi:${icon.name}`))
      .on('click', () => {
        toggle(false);
        choose(`mdi:${icon.name}`);
      });
  const find = latestOnly(
    () => get<{ icons: FoundIcon[] }>('icons', { query: search.val() }),
    ({ icons }) => {
      const focused = grid.children(':focus').attr('title');
      grid.empty().append(icons.map(cell));
      remark.text(icons.length > 0 ? '' : t('icons.none'));
      // A response can arrive while the focus is in the grid.
      if (focused === undefined) return;
      const cells = grid.children().get();
      (cells.find(({ title }) => title === focused) ?? cells[0] ?? search[0]).focus();
    },
    (error) => remark.text(error.message),
  );
  function toggle(open: boolean): void {
    panel.toggleClass('vfd-hidden', !open);
    opener.attr('aria-expanded', `${open}`);
    (open ? search : opener)[0].focus();
    if (open) find();
  }

  search.on('input', find).on('keydown', (event) => {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    grid.children().get(0)?.focus();
  });
  grid.on('keydown', (event) => moveFocus(grid, event));
  onEscape(panel, () => toggle(false));
  return $([opener.attr('aria-expanded', 'false')[0], panel[0]]);
}

/** An icon's name, typed or picked. */
export const iconControl: Control = (form, name) =>
  $([...textControl(form, name), ...iconPicker((icon) => form.set({ [name]: icon }))]);
