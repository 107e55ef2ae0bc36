// The decoder's process. ../decoder-process.ts starts it, and sends it one picture at a time.
import { InputError, toError } from '../../../base/errors';
import { startTimer } from '../../../base/time';
import type { Job, Reply, Request } from '../protocol';
import { BudgetExceeded } from './budget';
import { renderPicture } from './render';

/** Long enough for a picture each minute to find the process running. */
const IDLE_MS = 90_000;

let pieces: (string | Uint8Array)[] = [];
let idleTimer: NodeJS.Timeout | undefined;

function reply(message: Reply): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

function takePieces(): Buffer {
  const taken = pieces;
  pieces = [];
  return typeof taken[0] === 'string' ? Buffer.from(taken.join('')) : Buffer.concat(taken as Uint8Array[]);
}

async function decode(job: Job): Promise<Reply> {
  try {
    const { frames, loops, warnings } = await renderPicture(takePieces(), job);
    for (const { dots, durationMs } of frames) await reply({ kind: 'frame', ...dots, durationMs });
    return { kind: 'done', loops, warnings };
  } catch (thrown) {
    const { message } = toError(thrown);
    if (thrown instanceof BudgetExceeded) return { kind: 'over-budget', message };
    return { kind: 'failed', message, badInput: thrown instanceof InputError };
  }
}

process.title = 'vfd-pictures';
process.on('message', (request: Request) => {
  clearTimeout(idleTimer);
  if (request.kind === 'piece') {
    pieces.push(request.piece);
    return;
  }
  void decode(request.job).then((outcome) => {
    idleTimer = startTimer(IDLE_MS, () => void reply({ kind: 'idle' }));
    return reply(outcome);
  });
});
// An ordinary exit would wait for native code to finish.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
