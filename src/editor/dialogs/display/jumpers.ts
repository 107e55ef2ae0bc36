// How to set the module up for each choice, from the table of models, in the editor's language.
import { moduleOf, type Form, type OptionReader } from '../kit';

const JUMPER = /\b(J\w+) (open|short)\b/g;
/** The options whose choice is made on the module too. */
const SET_ON_MODULE = ['connection', 'spiVariant', 'baudRate', 'parity', 'address'];

/** The table's words for one choice: "J1 short, J2 open", or a sentence where there is no jumper. */
function setUpFor(node: OptionReader, name: string, value: unknown): string {
  const { serial, i2c, spi } = moduleOf(node.values)?.links ?? {};
  const variants = spi?.variants.map((variant) => ({ ...variant, value: variant.name }));
  const links = [
    { ...serial, value: 'serial' },
    { ...serial, value: 'tcp' },
    { ...i2c, value: 'i2c' },
    { ...(variants?.length === 1 && variants[0]), value: 'spi' },
  ];
  const settings: Record<string, readonly { value: unknown; jumpers?: string }[] | undefined> = {
    connection: links,
    spiVariant: variants,
    baudRate: serial?.baudRates,
    parity: serial?.parities,
    address: i2c?.addresses,
  };
  const applies = name === 'connection' || node.read('connection') !== 'emulator';
  return (applies && settings[name]?.find((setting) => setting.value === value)?.jumpers) || '';
}

function jumpersIn(setUp: string): { name: string; state: string }[] {
  return [...setUp.matchAll(JUMPER)].map(([, name, state]) => ({ name, state }));
}

/** A choice's label, followed by its jumpers if it has any. */
export function withJumpers(node: OptionReader, name: string, value: unknown, label: string): string {
  const jumpers = jumpersIn(setUpFor(node, name, value)).map(
    (jumper) => `${jumper.name} ${node.t(`jumper.${jumper.state}`)}`,
  );
  return jumpers.length > 0 ? `${label} — ${jumpers.join(node.t('jumper.between'))}` : label;
}

/** What to do for the present choice where no jumper does it. The table's sentence is the key to its translation. */
export function setUpHint(node: OptionReader, name: string): string {
  const setUp = setUpFor(node, name, node.read(name));
  if (!setUp || jumpersIn(setUp).length > 0) return '';
  return node.t(`setUp.${setUp.replace(/\W+/g, ' ')}`) || setUp;
}

/** Draws all the jumpers that the choices so far ask for. */
export function jumpersRow(form: Form): void {
  const board = $('<ul class="vfd-jumpers">').attr('aria-labelledby', form.idOf('jumpers-label'));
  const needed = (): ReturnType<typeof jumpersIn> =>
    SET_ON_MODULE.filter((name) => form.schema.isRead?.(name, form.values))
      .flatMap((name) => jumpersIn(setUpFor(form, name, form.read(name))))
      .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index)
      .sort((a, b) => a.name.localeCompare(b.name));
  form.watch(() => {
    const drawn = needed().map(({ name, state }) =>
      $(`<li class="vfd-jumper-${state}">`).append(
        '<span class="vfd-jumper-pads" aria-hidden="true"></span>',
        $('<b>').text(name),
        ` ${form.t(`jumper.${state}`)}`,
      ),
    );
    board.empty().append(drawn);
  });
  form.row('jumpers', { icon: 'microchip', control: () => board, when: () => needed().length > 0 });
}

/** Says which voltage the chosen link's pins take, because the wrong adapter can destroy the module or the host. */
export function signalNote(form: Form): void {
  form.note(() => {
    const connection = form.read<string>('connection');
    const kind = connection === 'tcp' ? 'serial' : connection;
    if (kind !== 'serial' && kind !== 'i2c' && kind !== 'spi') return undefined;
    const signal = moduleOf(form.values)?.links[kind]?.signal;
    return signal && (form.t(`signal.${kind}.${signal}`) || form.t(`signal.${signal}`));
  }, 'warning');
}
