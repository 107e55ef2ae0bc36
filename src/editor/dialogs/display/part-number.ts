// The Model row: a part number as printed on the board, with a list of the supported modules that narrows as it is typed.
import { findPart, normalisePartNumber } from '../../../models/contract/variant';
import { FACTS, moduleOf, textControl, textOf, type Form, type Rule } from '../kit';

/** The supported modules that contain the text, or else those that start most like it. */
function suggestions(text: string): string[] {
  const typed = normalisePartNumber(text);
  const found = findPart(text, FACTS.variants, FACTS.lookAlikes).variant?.name;
  const score = (name: string): number => {
    const known = normalisePartNumber(name);
    if (name === found || known.includes(typed)) return Infinity;
    // The letter after the size gives only the pitch of the dots, and most names leave it out.
    const [one, other] = [known, typed].map((part) => part.replace(/(X\d+)[A-Z]+/, '$1'));
    return [...`${other}.`].findIndex((character, index) => character !== one[index]);
  };
  const names = FACTS.variants.map(({ name }) => name);
  const best = Math.max(...names.map(score));
  return names.filter((name) => score(name) === best);
}

export const modelRule: Rule = (node) => {
  if (moduleOf(node.values)) return undefined;
  const part = textOf(node.values.model).trim();
  const { lookAlike } = findPart(part, FACTS.variants, FACTS.lookAlikes);
  return lookAlike ? node.t('model.lookAlike', { part, family: lookAlike.name }) : node.t('model.unknown');
};

function summaryOf(form: Form): string {
  const module = moduleOf(form.values);
  if (!module) return '';
  const { maker, name, width, height, connections } = module;
  const links = connections.filter((one) => !['emulator', 'tcp'].includes(one.name));
  const labels = links
    .map((link) => form.choiceLabel('connection', link.name))
    .join(form.t('jumper.between'));
  return form.t('model.found', { maker, name, width, height, links: labels });
}

/** `setTyping` is told while the text is half typed, when other options should not follow it yet. */
export function modelRow(form: Form, setTyping: (isTyping: boolean) => void): void {
  const input = textControl(form, 'model');
  const list = $('<ul class="vfd-parts" role="listbox" tabindex="-1">').attr('id', form.idOf('parts'));
  let names: string[] = [];
  let active = -1;

  function show(wanted: string[], index = -1): void {
    [names, active] = [wanted, index];
    const items = names.map((name, at) => {
      const { maker, width, height, links } = moduleOf({ model: name }) ?? {};
      // Some modules differ in nothing else, and the wrong level destroys them.
      const signal = links?.serial?.signal && form.t(`signal.short.${links.serial.signal}`);
      const facts = [maker, `${width}×${height}`, signal].filter(Boolean).join(', ');
      return $('<li role="option">')
        .attr({ id: form.idOf(`part-${at}`), 'aria-selected': `${at === active}` })
        .append($('<b>').text(name), ' ', $('<span>').text(facts))
        .on('click', () => choose(name));
    });
    list.empty().append(items);
    input.attr({
      'aria-expanded': `${names.length > 0}`,
      'aria-activedescendant': items[active]?.attr('id') ?? null,
    });
    items[active]?.[0].scrollIntoView({ block: 'nearest' });
  }

  function choose(model = input.val() as string): void {
    show([]);
    setTyping(false);
    if (model === textOf(form.values.model)) form.refresh();
    else form.set({ model });
  }

  /** A complete part number is not narrowed further, so that its owner can see the other modules. */
  const open = (): void => show(suggestions(moduleOf(form.values) ? '' : (input.val() as string)));

  input.attr({ role: 'combobox', 'aria-autocomplete': 'list', 'aria-controls': list.attr('id') });
  input.on('click', open).on('blur', () => choose());
  input.on('input', () => {
    setTyping(true);
    const text = input.val() as string;
    const { variant, lookAlike } = findPart(text, FACTS.variants, FACTS.lookAlikes);
    // The list would cover the line that says what the part is, or why it is refused.
    show(variant || lookAlike ? [] : suggestions(text));
  });
  input.on('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && names.length === 0) open();
    else if (step) show(names, Math.min(names.length - 1, Math.max(0, active + step)));
    else if (event.key === 'Enter') choose(names[active]);
    else if (event.key === 'Escape' && names.length > 0) show([]);
    else return;
    // Node-RED would close the dialog on Escape.
    event.preventDefault();
    event.stopPropagation();
  });
  // Keeps the focus in the input, whose blur would close the list before the click.
  list.on('mousedown', (event) => event.preventDefault());
  show([]);

  form
    .row('model', { icon: 'television', control: () => input.add(list), hint: () => summaryOf(form) })
    .addClass('vfd-model');
  form.note(() => {
    const caution = moduleOf(form.values)?.caution;
    return caution && form.t(`caution.${caution}`);
  }, 'warning');
}
