// Parses a macro's steps from a payload, and renders its text, pictures and shapes to dots.
import { setImmediate } from 'node:timers/promises';
import { InputError, listOf, refusal, toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import { isRecord, readBoolean } from '../../base/values';
import type { Display } from '../../display/display';
import { byteCount } from '../../display/link/non-volatile-write';
import { levelFor } from '../../display/render/brightness-control';
import { Bitmap } from '../../graphics/bitmap';
import { boxOf, intersection, isEmpty, type Box } from '../../graphics/box';
import { decodeStill, PICTURE_OPTIONS } from '../../graphics/images/picture';
import { withPackedDots } from '../../graphics/packed-dots';
import { drawShapes } from '../../graphics/shapes/shapes';
import { decodeWord } from '../../graphics/text/decode';
import { parsedPayload } from '../../graphics/text/json';
import type { MacroStep } from '../../models/contract/stores';
import { flag, number } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { checkedBrightness } from '../brightness';
import { MAX_BYTES, readCommands, REFRESH } from '../command-list';
import { BOX_OPTIONS, boxOn } from '../placement';
import { setText } from '../text/block';
import { messageText, TEMPLATE_OPTION, TEXT_OPTIONS } from '../text/options';
import { Typefaces } from '../text/typeface';
import { maskToBoxes } from './mask-boxes';

const MAX_STEPS = 1000;
/** Enough for frames, rules and widgets. Each box costs a command, and a module's macros are small. */
const MAX_BOXES = 24;
const ACCEPTED =
  'a list of steps, each with text, image, draw, clear, brightness, wait or command; or "screen"';

const TEXT = new OptionSet({ ...TEMPLATE_OPTION, ...TEXT_OPTIONS });
const IMAGE = new OptionSet({ ...BOX_OPTIONS, ...PICTURE_OPTIONS });
const BOX = new OptionSet(BOX_OPTIONS);
const DRAW = new OptionSet({ ...BOX_OPTIONS, clear: flag().default(false) });
const FADE = new OptionSet({ fadeSeconds: number(0, 3600).default(0) });
const WAIT = new OptionSet({ wait: number(0, 3600) });

function dotsStep({ scene }: Display, box: Box, dots: Bitmap): MacroStep[] {
  const shown = intersection(box, scene.box);
  if (isEmpty(shown)) return [];
  const part = dots.crop(boxOf(shown, shown.left - box.left, shown.top - box.top));
  return [withPackedDots({ kind: 'dots', box: shown } as const, part)];
}

/** The steps so far, and the picture that they draw. */
interface Draft {
  readonly steps: MacroStep[];
  readonly picture: Bitmap;
}

/** A step overwrites its whole box, so shapes are split into boxes. Intricate ones become one box, with its background. */
function shapeSteps(box: Box, shapes: { dots: Bitmap; mask: Bitmap }, draft: Draft): MacroStep[] {
  const onScreen = (dots: Bitmap): Bitmap => Bitmap.ofSize(draft.picture).draw(dots, box.left, box.top);
  const mask = onScreen(shapes.mask);
  const around = mask.litBox();
  if (!around) return [];
  const picture = draft.picture.clone().draw(mask, 0, 0, 'darken').draw(onScreen(shapes.dots), 0, 0, 'light');
  const boxes = maskToBoxes(mask, Math.min(MAX_BOXES, MAX_STEPS - draft.steps.length)) ?? [around];
  return boxes.map((part) => withPackedDots({ kind: 'dots', box: part } as const, picture.crop(part)));
}

type StepReader = (
  display: Display,
  value: unknown,
  rest: Record<string, unknown>,
  draft: Draft,
) => MacroStep[] | Promise<MacroStep[]>;

// A command comes first, as its parameters may be called text or image.
const READERS: Record<string, StepReader> = {
  command({ model }, command, given, { steps }) {
    const { parameters, ...others } = given;
    const rest = isRecord(parameters) ? { ...parameters, ...others } : given;
    const entries = readCommands(
      model,
      typeof command === 'string' ? { command, ...rest } : command,
      'command',
    );
    const forbidden = entries.find(
      ({ name, spec }) => name === REFRESH || spec?.notInMacro || spec?.reply || spec?.overwrites,
    );
    if (forbidden) throw new InputError(`command: ${forbidden.name} cannot be part of a macro`);
    const commands = entries.flatMap((entry) => entry.commands);
    const earlier = steps.flatMap((step) => (step.kind === 'commands' ? step.commands : []));
    if (byteCount(earlier) + byteCount(commands) > MAX_BYTES)
      throw new InputError(`command: a macro may have at most ${MAX_BYTES} bytes of commands`);
    return [{ kind: 'commands', commands }];
  },
  async text(display, payload, rest) {
    const options = TEXT.parse(rest);
    if (options.fontFile !== undefined) throw new InputError('fontFile: a message may not name a file');
    const text = messageText({ payload }, options);
    const typeface = await new Typefaces(display).choose(options, text);
    const { box, dots } = setText(text, typeface, display.model, options);
    return dotsStep(display, box, dots);
  },
  async image(display, payload, rest) {
    const options = IMAGE.parse(rest);
    const box = boxOn(display.model, options);
    return dotsStep(display, box, await decodeStill(payload, box, options));
  },
  async draw(display, payload, rest, draft) {
    const options = DRAW.parse(rest);
    const box = boxOn(display.model, options);
    const shapes = await drawShapes(payload, box);
    return options.clear ? dotsStep(display, box, shapes.dots) : shapeSteps(box, shapes, draft);
  },
  clear({ model, scene }, clear, rest) {
    if (readBoolean(clear) !== true) throw refusal('clear', clear, 'true');
    const box = intersection(boxOn(model, BOX.parse(rest)), scene.box);
    return isEmpty(box) ? [] : [{ kind: 'clear', box }];
  },
  brightness({ model, brightness: current }, value, rest, { steps }) {
    const fadeMs = FADE.parse(rest).fadeSeconds * 1000;
    const percent = checkedBrightness(value, 'brightness');
    const level = levelFor(percent === true ? current.litPercent : percent, model.levels);
    const from = steps.findLast((step) => step.kind === 'level')?.level ?? current.targetLevel;
    if (fadeMs === 0) return [{ kind: 'level', level }];
    // A macro can only set a level and wait, so a fade is a row of both.
    const count = Math.max(1, Math.abs(level - from));
    return Array.from({ length: count }, (_, index): MacroStep[] => [
      { kind: 'wait', ms: fadeMs / count },
      { kind: 'level', level: from + Math.sign(level - from) * (index + 1) },
    ]).flat();
  },
  wait: (_, wait, rest) => [{ kind: 'wait', ms: WAIT.parse({ wait, ...rest }).wait * 1000 }],
};

async function readStep(display: Display, step: unknown, where: string, draft: Draft): Promise<MacroStep[]> {
  const kinds = Object.keys(READERS);
  const kind = isRecord(step) ? kinds.find((name) => Object.hasOwn(step, name)) : undefined;
  if (!isRecord(step) || kind === undefined) throw refusal(where, step, `a step with ${listOf(kinds)}`);
  const { [kind]: value, ...rest } = step;
  try {
    return await READERS[kind](display, value, rest, draft);
  } catch (error) {
    throw new InputError(`${where}: ${toError(error).message}`);
  }
}

/** Checks and draws a macro's steps. */
export async function readSteps(display: Display, payload: unknown): Promise<MacroStep[]> {
  const word = decodeWord(payload);
  if (typeof word === 'string' && word.trim().toLowerCase() === 'screen') {
    const { dots } = display.scene.view(monotonicNow());
    const lit = dots.litBox();
    if (!lit) throw new InputError('payload: got "screen", but nothing is lit; draw something first');
    return dotsStep(display, lit, dots.crop(lit));
  }
  const given = parsedPayload(payload, ACCEPTED);
  const list = isRecord(given) ? [given] : given;
  if (!Array.isArray(list) || list.length === 0) throw refusal('payload', payload, ACCEPTED);
  if (list.length > MAX_STEPS) throw refusal('payload', list, `at most ${MAX_STEPS} steps`);
  const draft: Draft = { steps: [], picture: Bitmap.ofSize(display.model) };
  for (const [index, entry] of list.entries()) {
    for (const step of await readStep(display, entry, `step ${index + 1}`, draft)) {
      draft.steps.push(step);
      if (step.kind === 'clear') draft.picture.fill(0, step.box);
      if (step.kind === 'dots') draft.picture.draw(step.dots, step.box.left, step.box.top);
    }
    await setImmediate();
  }
  return draft.steps;
}

/** The steps for a module that is mounted upside down. */
export function rotatedSteps(steps: readonly MacroStep[], screen: Box): MacroStep[] {
  const rotated = (box: Box): Box =>
    boxOf(box, screen.width - box.left - box.width, screen.height - box.top - box.height);
  return steps.map((step) => {
    if (step.kind === 'dots') return { ...step, box: rotated(step.box), dots: step.dots.rotated180() };
    return step.kind === 'clear' ? { ...step, box: rotated(step.box) } : step;
  });
}
