// The admin routes of the sidebar.
import type { NodeAPI } from 'node-red';
import { InputError, refusal } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import type { Display } from '../../display/display';
import { flag, integer } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { deployment } from '../deployment';
import { addRoute } from './route';
import { nextFeed } from './sidebar-feed';

function emulated(id: unknown): Display {
  const display = deployment.display(id);
  if (!display?.loopback) throw refusal('id', id, 'the id of a deployed, emulated display');
  return display;
}

export function addSidebarRoutes(RED: NodeAPI): void {
  addRoute(RED, { method: 'post', path: 'sidebar/feed', permission: 'read' }, ({ shown }, gone) =>
    nextFeed(shown, gone),
  );
  addRoute(RED, { method: 'post', path: 'sidebar/clear', permission: 'write' }, ({ id }) => {
    const display = deployment.display(id);
    if (!display) throw refusal('id', id, 'the id of a display that is running');
    display.scene.notices.remove(() => true, monotonicNow());
    display.scene.clear(display.scene.box);
    void display.sendChanges();
    return {};
  });
  addRoute(RED, { method: 'post', path: 'sidebar/plug', permission: 'write' }, (input) => {
    emulated(input.id).setPlugged(new OptionSet({ plugged: flag() }).pick(input).plugged);
    return {};
  });
  addRoute(RED, { method: 'post', path: 'sidebar/key', permission: 'write' }, (input) => {
    const display = emulated(input.id);
    if (!display.module.mirror.keypad) throw new InputError(`the ${display.model.name} has no keys`);
    display.pressKey(new OptionSet({ code: integer(0, 255) }).pick(input).code);
    return {};
  });
}
