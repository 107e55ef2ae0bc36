// Edits the `format` of a time or a duration: a drop-down of the named formats, and a field for a pattern.
import { bindText, textOf, type Control } from '../dialogs/kit';
import { t } from './i18n';

const NAMED = ['', 'relative', 'countdown', 'day', 'duration'];
const PATTERN = 'HH:mm';

export const formatControl: Control = (form, name) => {
  const options = [...NAMED, PATTERN].map((value) => {
    return new Option(t(`choice.format.${value === PATTERN ? 'pattern' : value || 'auto'}`), value);
  });
  const select = $('<select>').append(options);
  const pattern = bindText(form, name, $('<input type="text">')).attr({
    id: null,
    'aria-label': t('label.pattern'),
  });
  select.attr('id', form.idOf(name)).on('change', () => form.set({ [name]: select.val() }));
  pattern.on('blur', () => form.refresh());
  form.watch(() => {
    const format = textOf(form.values[name]).trim().toLowerCase();
    const isPattern = !NAMED.includes(format) || pattern.is(':focus');
    // A clock takes only a pattern.
    const isClock = form.read('kind') === 'clock';
    for (const option of options) option.hidden = isClock && NAMED.slice(1).includes(option.value);
    select.val(isPattern ? PATTERN : format);
    pattern.toggleClass('vfd-hidden', !isPattern);
  });
  return $([select[0], pattern[0]]);
};
