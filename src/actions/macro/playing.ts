// Runs a macro, in the module or on the host, and makes what it draws part of the scene.
import { monotonicNow, sleep } from '../../base/time';
import type { CataloguedMacro } from '../../display/storage/catalogue-format';
import type { JobContext } from '../../display/queue/job-context';
import { Bitmap } from '../../graphics/bitmap';
import type { MacroStep, MacroStore } from '../../models/contract/stores';
import type { ActionContext } from '../action';
import { sendCommands } from '../command';

/** A module's waits are approximate, so its end reply may come this much later than computed. */
const LATE_SHARE = 0.1;
const LATE_MS = 1000;

/** The node that runs the macro, and so owns what it draws. */
type Player = Pick<ActionContext, 'id' | 'display'>;

/** Makes a step's drawing part of the picture; with `only`, just where that is lit. */
function applyStep({ id: owner, display }: Player, step: MacroStep, only?: Bitmap): void {
  const { scene, brightness, model } = display;
  if (step.kind === 'level') brightness.set(model.levels[step.level - 1] ?? 0, monotonicNow());
  if (step.kind !== 'dots' && step.kind !== 'clear') return;
  const mask = only?.crop(step.box);
  if (step.kind === 'clear' && !mask?.dots.includes(0)) scene.clear(step.box, owner);
  else scene.paint(step.box, step.kind === 'dots' ? step.dots : Bitmap.ofSize(step.box), { owner, mask });
}

/** Plays a macro with ordinary drawing. Calls `started` once the steps before its first wait have been sent. */
export async function playOnHost(
  player: Player,
  { steps }: CataloguedMacro,
  stop: AbortSignal,
  started: () => void,
): Promise<void> {
  const { display } = player;
  for (const step of steps) {
    if (stop.aborted) return;
    applyStep(player, step);
    if (step.kind === 'commands') await sendCommands(display, [{ name: 'macro', commands: step.commands }]);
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
function adoptSteps(player: Player, steps: readonly MacroStep[], { area }: JobContext): void {
  const only = area.mask.clone();
  for (const step of steps) if (step.kind !== 'level' || !area.brightnessSet) applyStep(player, step, only);
}

/** What the commands in a macro drew is known only from the mirror. */
function adoptChanges(
  { id: owner, display: { scene } }: Player,
  before: Bitmap,
  job: JobContext,
  only: Bitmap,
): void {
  const after = job.screen();
  const mask = before.clone().draw(after, 0, 0, 'flip').draw(only.clone().invert(), 0, 0, 'darken');
  scene.paint(scene.box, after, { owner, mask });
}

/** Runs a macro in the module and holds the writer until it has ended, as the module takes nothing else meanwhile. */
export async function runOnModule(
  { player, store, job }: { player: Player; store: MacroStore; job: JobContext },
  macro: CataloguedMacro,
  stop: AbortSignal,
  started: () => void,
): Promise<void> {
  const { link } = job;
  const { commands, durationMs, loops } = store.run(macro);
  const before = job.screen();
  const endReply =
    store.endReply && !loops && player.display.settings.driver.canRead
      ? link.listen(store.endReply)
      : undefined;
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
    if (startedAt !== undefined) adoptSteps(player, stepsWithin(steps, monotonicNow() - startedAt), job);
    throw error;
  } finally {
    endReply?.end();
  }
  const undrawn = job.area.mask.clone();
  adoptSteps(player, steps, job);
  const userCommands = steps.flatMap((step) => (step.kind === 'commands' ? step.commands : []));
  if (userCommands.length > 0) adoptChanges(player, before, job, undrawn);
  job.afterMacro(userCommands.length === 0 && !stop.aborted && !loops, userCommands);
}
