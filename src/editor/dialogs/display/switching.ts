// Keeps the link's options valid when the user changes the model or the connection.
import { isVariable, moduleOf, type Form, type Properties } from '../kit';
import { isLocal } from './devices';
import { linkOptions } from './schema';

/** These mean something else on each kind of link. */
const NO_ADDRESS = { path: '', bus: '' };

/** After a change of model or connection, drops the values that no longer suit. Call before any row is added. */
export function resetOnSwitch(form: Form, isTyping: () => boolean): void {
  let { model, connection } = form.values;
  /** The kind of link that `path` and `bus` now belong to. `saved` keeps them for other kinds, in case the user goes back. */
  let addressKind = isLocal(form.read('connection')) ? form.read('connection') : undefined;
  const saved = new Map<unknown, Properties>();

  function adaptToModel(): void {
    const connections = moduleOf(form.values)?.connections;
    // The first is the emulator, and this user has chosen hardware.
    if (connections && form.problem('connection')) form.set({ connection: connections[1].name });
    if (moduleOf({ model })?.name === moduleOf(form.values)?.name) return;
    // A USB path names a module of the other model.
    saved.delete('hid');
    if (addressKind === 'hid') form.set({ path: '' });
  }

  function swapAddress(link: unknown): void {
    if (!isLocal(link) || link === addressKind) return;
    saved.set(addressKind, { path: form.values.path, bus: form.values.bus });
    // Values left from before the emulator was chosen most likely belong to this link. USB works without a path.
    const kept = link === 'hid' ? undefined : saved.get(undefined);
    form.set(saved.get(link) ?? kept ?? NO_ADDRESS);
    addressKind = link;
  }

  form.watch(() => {
    if (isTyping() || (model === form.values.model && connection === form.values.connection)) return;
    if (model !== form.values.model) adaptToModel();
    swapAddress(form.read('connection'));
    for (const { name } of linkOptions(form.values)) {
      if (form.has(name) && form.read(name) === undefined && !isVariable(form.values[name]))
        form.set({ [name]: '' });
    }
    ({ model, connection } = form.values);
  });
}
