// vfd-macro: defines, runs, stops and deletes macros. The module runs them if it can, and otherwise the host does.
import { listOf, refusal, toError } from '../base/errors';
import { monotonicNow } from '../base/time';
import type { CataloguedMacro, CatalogueContent } from '../display/storage/catalogue-format';
import type { Display } from '../display/display';
import { choice, flag, integer, type Values } from '../options/fields';
import { defineAction, WAKES, type ActionContext, type Pending } from './action';
import { playOnHost, runOnModule } from './macro/playing';
import { readSteps, rotatedSteps } from './macro/steps';
import { noSuchMemory, withCatalogue } from './with-catalogue';

/** The most that any model has; the host offers as many where it plays them. */
const MAX_SLOTS = 7;

const OPTIONS = {
  action: choice(['run', 'define', 'stop', 'delete']).default('run'),
  slot: integer(1, MAX_SLOTS).default(1),
  atPowerUp: flag().default(false),
  force: flag().default(false),
  ...WAKES,
};
type Options = Values<typeof OPTIONS>;

/** The macros that run or wait to run on each display, with the id of their node. Any macro node can stop them. */
const running = new WeakMap<Display, Map<AbortController, string>>();
/** The reason for stopping a macro whose node is gone. */
const REMOVED = Symbol('removed');

function stopAll(display: Display): void {
  for (const run of running.get(display)?.keys() ?? []) run.abort();
}

/** By id, because a macro runs on through a deploy that restarts its node. */
function stopRemoved({ id, display }: ActionContext): void {
  for (const [run, owner] of running.get(display) ?? []) if (owner === id) run.abort(REMOVED);
}

function run(context: ActionContext, macro: CataloguedMacro, store: Display['model']['macros']): Pending {
  const { id, display, warn } = context;
  const runs = running.get(display) ?? new Map<AbortController, string>();
  const control = new AbortController();
  running.set(display, runs.set(control, id));
  display.stopped.addEventListener('abort', () => control.abort(), { signal: control.signal });
  // The message leaves once the macro has started, so a later failure can only be logged.
  const finished = new Promise<void>((resolve, reject) => {
    let report: (error: Error) => void = reject;
    const started = (): void => {
      report = (error) =>
        display.stopped.aborted || warn(`macro ${macro.slot} was cut short: ${error.message}`);
      resolve();
    };
    const playing = store
      ? display.job(async (job) => {
          if (!control.signal.aborted)
            await runOnModule({ player: context, store, job }, macro, control.signal, started);
        })
      : playOnHost(context, macro, control.signal, started);
    void playing
      .then(() => {
        resolve();
        if (!control.signal.aborted) display.emit('macroEnd', macro.slot);
      })
      .catch((error: unknown) => report(toError(error)))
      .finally(() => {
        runs.delete(control);
        control.abort();
        if (control.signal.reason === REMOVED) display.scene.removeOwner(id, monotonicNow());
      });
  });
  return { finished };
}

function runSlot(context: ActionContext, slot: number, { macros, macrosSure }: CatalogueContent): Pending {
  const { display } = context;
  if (display.stopped.aborted) throw new Error('the display has stopped');
  const macro = macros.find((one) => one.slot === slot);
  const slots = listOf(macros.map((one) => one.slot));
  if (!macro) throw refusal('slot', slot, `a slot that has a macro: ${slots || 'define one first'}`);
  const store = macrosSure ? display.model.macros : undefined;
  if (display.model.macros && !store)
    context.warn(`macro ${slot} may be incomplete in the module, so the host plays it; define it again`);
  // Two that the host played at once would draw over each other.
  if (!store) stopAll(display);
  return run(context, macro, store);
}

function stop(display: Display): Pending | undefined {
  stopAll(display);
  // One may also have started at power-up, or by a command.
  const commands = display.model.macros?.stop ?? [];
  return commands.length > 0 ? { finished: display.job(({ link }) => link.send(commands)) } : undefined;
}

async function define(
  display: Display,
  payload: unknown,
  { slot, atPowerUp }: Options,
): Promise<CataloguedMacro> {
  const { model, settings, scene } = display;
  if (atPowerUp && !model.macros) throw noSuchMemory('atPowerUp', model, 'macros');
  const steps = await readSteps(display, payload);
  const body = model.macros?.compile(settings.rotate === 180 ? rotatedSteps(steps, scene.box) : steps);
  return { slot, atPowerUp, steps, body: body ?? new Uint8Array() };
}

export const macroAction = defineAction({
  options: OPTIONS,
  create(context) {
    return {
      onRemoved: () => stopRemoved(context),
      interrupt({ action }) {
        if (action === 'stop') stopAll(context.display);
      },
      async input(msg, options) {
        const { display } = context;
        const { action, slot, force } = options;
        const slots = display.model.macros?.slots ?? MAX_SLOTS;
        if (slot > slots) throw refusal('slot', slot, `at most ${slots} on the ${display.model.name}`);
        if (action === 'run') return withCatalogue(display, (content) => runSlot(context, slot, content));
        if (action === 'stop') return stop(display);
        const macro = action === 'define' ? await define(display, msg.payload, options) : undefined;
        return { finished: display.memory(context.status).setMacro(slot, macro, force) };
      },
    };
  },
});
