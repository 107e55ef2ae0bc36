import { isVariable, moduleOf, type Form, type Properties } from '../kit';
import { isLocal } from './devices';
import { linkOptions } from './schema';

/** These mean something else on each kind of link. */
const NO_PLACE = { path: '', bus: '' };

/** After a change of model or connection, drops the values that no longer suit. Call before any row is added. */
export function followSwitches(form: Form): void {
  let { model, connection } = form.values;
  /** The link that path and bus were written for, and what they were for the others, in case the user goes back. */
  let placeOwner = isLocal(form.read('connection')) ? form.read('connection') : undefined;
  const places = new Map<unknown, Properties>();

  function suitModel(): void {
    const connections = moduleOf(form.values)?.connections;
    // The first is the emulator, and this user has chosen hardware.
    if (connections && form.problem('connection')) form.set({ connection: connections[1].name });
    // A USB path names a module of the other model.
    places.delete('hid');
    if (placeOwner === 'hid') form.set({ path: '' });
  }

  function swapPlace(link: unknown): void {
    if (!isLocal(link) || link === placeOwner) return;
    places.set(placeOwner, { path: form.values.path, bus: form.values.bus });
    // What a display kept while on the emulator is most likely for the link that it goes back to. USB needs none.
    const kept = link === 'hid' ? undefined : places.get(undefined);
    form.set(places.get(link) ?? kept ?? NO_PLACE);
    placeOwner = link;
  }

  form.watch(() => {
    if (model === form.values.model && connection === form.values.connection) return;
    if (model !== form.values.model) suitModel();
    swapPlace(form.read('connection'));
    for (const { name } of linkOptions(form.values)) {
      if (form.has(name) && form.read(name) === undefined && !isVariable(form.values[name]))
        form.set({ [name]: '' });
    }
    ({ model, connection } = form.values);
  });
}
