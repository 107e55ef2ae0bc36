import { monotonicNow, sleep } from '../../base/time';
import type { CataloguedMacro } from '../../display/storage/catalogue-format';
import type { Display } from '../../display/display';
import type { JobContext } from '../../display/queue/job-context';
import { Bitmap } from '../../graphics/bitmap';
import type { MacroStep, MacroStore } from '../../models/contract/stores';
import { sendOrders } from '../command';

/** A module's waits are approximate, so its end reply may come this much later than computed. */
const LATE_SHARE = 0.1;
const LATE_MS = 1000;

/** Makes a step's drawing part of the picture; with `only`, just where that is lit. */
function applyStep({ scene, brightness, model }: Display, step: MacroStep, only?: Bitmap): void {
  if (step.kind === 'level') brightness.set(model.levels[step.level - 1] ?? 0, monotonicNow());
  if (step.kind !== 'dots' && step.kind !== 'clear') return;
  const mask = only?.crop(step.box);
  if (step.kind === 'clear' && !mask?.dots.includes(0)) scene.clear(step.box);
  else scene.paint(step.box, step.kind === 'dots' ? step.dots : Bitmap.ofSize(step.box), { mask });
}

/** Plays a macro with ordinary drawing. Calls `started` once all before its first wait has been asked for. */
export async function playOnHost(
  display: Display,
  { steps }: CataloguedMacro,
  stop: AbortSignal,
  started: () => void,
): Promise<void> {
  for (const step of steps) {
    if (stop.aborted) return;
    applyStep(display, step);
    if (step.kind === 'commands') await sendOrders(display, [{ name: 'macro', commands: step.commands }]);
    if (step.kind !== 'wait') continue;
    await display.sendChanges();
    started();
    await sleep(step.ms, stop);
  }
  await display.sendChanges();
}

/** The steps that come before a time. */
function stepsWithin(steps: readonly MacroStep[], elapsedMs: number): readonly MacroStep[] {
  let waitedMs = 0;
  const end = steps.findIndex((step) => step.kind === 'wait' && (waitedMs += step.ms) > elapsedMs);
  return end < 0 ? steps : steps.slice(0, end);
}

/** Makes what the module did part of the picture, under whatever flows have asked for since. */
function adoptSteps(display: Display, steps: readonly MacroStep[], { undrawn, relit }: JobContext): void {
  const only = undrawn.clone();
  for (const step of steps) if (step.kind !== 'level' || !relit) applyStep(display, step, only);
}

/** What the commands in a macro drew is known only from the mirror. */
function adoptChanges({ scene }: Display, before: Bitmap, tools: JobContext, only: Bitmap): void {
  const after = tools.screen();
  const mask = before.clone().draw(after, 0, 0, 'flip').draw(only.clone().invert(), 0, 0, 'darken');
  scene.paint(scene.box, after, { mask });
}

/** Runs a macro in the module and holds the writer until it has ended, as the module takes nothing else meanwhile. */
export async function runOnModule(
  { display, store, tools }: { display: Display; store: MacroStore; tools: JobContext },
  macro: CataloguedMacro,
  stop: AbortSignal,
  started: () => void,
): Promise<void> {
  const { link } = tools;
  const { commands, durationMs, loops } = store.run(macro);
  const before = tools.screen();
  const endReply =
    store.endReply && !loops && display.settings.driver.canRead ? link.listen(store.endReply) : undefined;
  let steps = macro.steps;
  let startedAt: number | undefined;
  try {
    await link.send(commands);
    startedAt = monotonicNow();
    started();
    await link.pause(durationMs, stop);
    if (stop.aborted) steps = stepsWithin(steps, monotonicNow() - startedAt);
    else if (endReply) await link.pause(durationMs * LATE_SHARE + LATE_MS, stop, endReply.arrived);
    if (!endReply?.arrived.aborted) await link.send(store.stop);
    // A module that cannot be stopped is busy to the end all the same.
    if (store.stop.length === 0) await link.pause(startedAt + durationMs - monotonicNow());
  } catch (error) {
    // What it had drawn when the link ended is kept for the display's return.
    if (startedAt !== undefined) adoptSteps(display, stepsWithin(steps, monotonicNow() - startedAt), tools);
    throw error;
  } finally {
    endReply?.end();
  }
  const undrawn = tools.undrawn.clone();
  adoptSteps(display, steps, tools);
  const userCommands = steps.flatMap((step) => (step.kind === 'commands' ? step.commands : []));
  if (userCommands.length > 0) adoptChanges(display, before, tools, undrawn);
  tools.takeScreenBack(userCommands.length === 0 && !stop.aborted && !loops, userCommands);
}
