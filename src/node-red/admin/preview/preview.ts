// Answers a dialog's request for a preview of its node, or for the errors that the node would give.
import { setImmediate } from 'node:timers/promises';
import { InputError, listOf, refusal, toError } from '../../../base/errors';
import { isBlank, isRecord } from '../../../base/values';
import { Display } from '../../../display/display';
import { readSettings } from '../../../display/settings/index';
import type { Box } from '../../../graphics/box';
import { packScreen, type PackedScreen } from '../route';
import { storedContent } from '../stored';
import { fromFullest } from './frames';
import { DRY_RUNS } from './dry-run';

export interface PreviewRequest {
  readonly type: string;
  readonly properties: Record<string, unknown>;
  /** As the editor has it. `id` finds the pictures and macros that it holds, if it is deployed. */
  readonly display: { readonly id?: string; readonly model?: unknown; readonly rotate?: unknown };
  readonly payload?: unknown;
  /** Asks for all frames. Without it the answer has the first alone, and is small enough for each keystroke. */
  readonly whole?: boolean;
}

export interface Preview {
  readonly frames: readonly { readonly screen: PackedScreen; readonly durationMs: number }[];
  readonly moves: boolean;
  /** Where the node drew, which may be less than its options allow. */
  readonly box?: Box;
}

const FILE_OPTIONS = ['file', 'fontFile'];
const MAX_CHECKS = 500;
const SAMPLE_TOPIC = 'home/kitchen';

/** A font that the dialog's chooser has put in the flows is a data URL, and no file. */
const namesFile = (name: string, value: unknown): boolean =>
  !isBlank(value) && !(name === 'fontFile' && typeof value === 'string' && value.startsWith('data:'));

const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

/** `input` is a PreviewRequest, not yet checked. Throws what the node would. */
export async function preview(input: Record<string, unknown>, mayReadFiles: boolean): Promise<Preview> {
  const dryRun = DRY_RUNS.get(input.type);
  if (!dryRun) throw refusal('type', input.type, listOf([...DRY_RUNS.keys()].map(String)));
  const properties = recordOf(input.properties);
  const file = mayReadFiles ? undefined : FILE_OPTIONS.find((name) => namesFile(name, properties[name]));
  if (file) throw new InputError(`${file}: a preview reads files only for a user who may deploy`);

  const { id, model, rotate } = recordOf(input.display);
  // A display that is never started takes drawing as an offline one does, and has no timer.
  const display = new Display(readSettings({ model, rotate }));
  const content = await storedContent(id, display.model);
  if (content) await display.module.catalogue.change(() => content);
  let box: Box | undefined;
  display.scene.listener = { touched: (touched) => (box = touched), failed: () => undefined };

  const frames = fromFullest(
    await dryRun(display, properties, { topic: SAMPLE_TOPIC, payload: input.payload }),
  );
  return {
    frames: frames
      .slice(0, input.whole === true ? undefined : 1)
      .map(({ dots, durationMs }) => ({ screen: packScreen(dots), durationMs })),
    moves: frames.length > 1,
    box,
  };
}

/** For each PreviewRequest, the error that its node would give, or `""`. */
export async function check(requests: unknown): Promise<string[]> {
  if (!Array.isArray(requests) || requests.length > MAX_CHECKS) {
    throw refusal('requests', requests, `a list of at most ${MAX_CHECKS}`);
  }
  const errors: string[] = [];
  for (const request of requests) {
    errors.push(
      await preview(recordOf(request), false).then(
        () => '',
        (error: unknown) => toError(error).message,
      ),
    );
    await setImmediate();
  }
  return errors;
}
