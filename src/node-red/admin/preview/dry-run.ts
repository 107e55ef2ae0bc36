// Runs a node's real action on a display that is connected to nothing and is thrown away afterwards.
import { ACTIONS } from '../../../actions';
import type { Action, ActionContext, Message } from '../../../actions/action';
import { readCommands } from '../../../actions/command-list';
import { pictureToStore } from '../../../actions/from';
import { playOnHost } from '../../../actions/macro/playing';
import { readSteps } from '../../../actions/macro/steps';
import { InputError } from '../../../base/errors';
import type { Display } from '../../../display/display';
import { Bitmap } from '../../../graphics/bitmap';
import { boxOf } from '../../../graphics/box';
import { framesOf, MAX_FRAMES, type Frame } from './frames';

type DryRun = (display: Display, properties: Record<string, unknown>, msg: Message) => Promise<Frame[]>;

const LAST_STEP_MS = 2000;
const MAX_PRESSES = 1000;
const nothing = (): void => undefined;

function contextFor(display: Display): ActionContext {
  const memory = { get: () => Promise.resolve(undefined), set: () => Promise.resolve() };
  return { id: 'preview', display, memory, status: nothing, warn: nothing, send: nothing };
}

function running(action: Action, maxFrames?: number): DryRun {
  return async (display, properties, msg) => {
    const options = action.options.pick(properties);
    await action.create(contextFor(display), options).input(msg, options);
    return framesOf(display.scene, maxFrames);
  };
}

/** The payload is a list of commands. A menu with no items shows nothing. */
const pressing: DryRun = async (display, properties, { payload }) => {
  const action = ACTIONS['vfd-menu'];
  const options = action.options.pick({ ...properties, timeoutSeconds: 0 });
  const handler = action.create(contextFor(display), options);
  const commands: unknown[] = options.items?.length && Array.isArray(payload) ? payload : [];
  for (const command of commands.slice(0, MAX_PRESSES)) await handler.input({ payload: command }, options);
  return framesOf(display.scene);
};

/** On a pattern, so that there is something to clear. */
const clearing: DryRun = (display, properties, msg) => {
  const { scene } = display;
  const pattern = Bitmap.ofSize(scene.box);
  for (let y = 0; y < pattern.height; y++) {
    for (let x = (4 - (y % 4)) % 4; x < pattern.width; x += 4) pattern.set(x, y);
  }
  scene.paint(scene.box, pattern);
  return running(ACTIONS['vfd-clear'])(display, properties, msg);
};

/** An upload draws nothing, so this shows the picture that it would store. */
const storedPicture: DryRun = async (display, properties, msg) => {
  const { model, scene } = display;
  const options = ACTIONS['vfd-from'].options.pick(properties);
  const { action } = options;
  if (!model.pictures || action === 'show' || action === 'scroll') {
    return running(ACTIONS['vfd-from'])(display, properties, msg);
  }
  const dots = await pictureToStore(model.pictures, msg, options);
  scene.paint(boxOf(dots), dots);
  return framesOf(scene);
};

/** The steps that `define` would store, or those that the slot has, with a frame at each wait. */
const macro: DryRun = async (display, properties, { payload }) => {
  const { action, slot } = ACTIONS['vfd-macro'].options.pick(properties);
  const stored = display.module.catalogue.content.macros.find((one) => one.slot === slot);
  const steps = action === 'define' ? await readSteps(display, payload) : stored?.steps;
  if (!steps) throw new InputError(`slot: ${slot} has no macro; define one first`);
  // It throws for a macro that the module has no room for.
  if (action === 'define') display.model.macros?.compile(steps);
  const frames: Frame[] = [];
  const addFrame = (durationMs: number): number =>
    frames.push({ ...framesOf(display.scene, 1)[0], durationMs });
  for (const step of steps) {
    if (step.kind === 'wait' && frames.length < MAX_FRAMES) addFrame(step.ms);
    if (step.kind !== 'dots' && step.kind !== 'clear') continue;
    const single = { slot, atPowerUp: false, body: new Uint8Array(), steps: [step] };
    await playOnHost({ id: 'preview', display }, single, new AbortController().signal, nothing);
  }
  addFrame(LAST_STEP_MS);
  return frames;
};

/** A command is encoded and no more: it is not part of the picture. */
const encoding: DryRun = ({ model, scene }, properties) => {
  const { command, parameters } = ACTIONS['vfd-command'].options.pick(properties);
  readCommands(model, { command, ...parameters }, 'command');
  return Promise.resolve(framesOf(scene));
};

export const DRY_RUNS = new Map<unknown, DryRun>([
  ['vfd-text', running(ACTIONS['vfd-text'])],
  ['vfd-image', running(ACTIONS['vfd-image'])],
  ['vfd-draw', running(ACTIONS['vfd-draw'])],
  ['vfd-scroll', running(ACTIONS['vfd-scroll'])],
  ['vfd-notify', running(ACTIONS['vfd-notify'])],
  // A clock reads the system's time, whatever moment it is asked for.
  ['vfd-clock', running(ACTIONS['vfd-clock'], 1)],
  ['vfd-menu', pressing],
  ['vfd-clear', clearing],
  ['vfd-from', storedPicture],
  ['vfd-macro', macro],
  ['vfd-command', encoding],
  // The designer draws a panel itself, so this only validates the options.
  ['vfd-panel', running({ ...ACTIONS['vfd-panel'], create: () => ({ input: nothing }) })],
]);
