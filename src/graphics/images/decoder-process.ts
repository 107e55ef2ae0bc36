// Pictures are decoded in a process of their own, one at a time. A thread would not do: native code that is busy
// with a costly SVG cannot be stopped, and if it crashed or ran out of memory it would take Node-RED with it.
import { fork, type ChildProcess } from 'node:child_process';
import { packageFile } from '../../base/package-files';
import { InputError, refusal } from '../../base/errors';
import { LIMITS, MEGABYTE } from '../../base/limits';
import { readByteList } from '../../base/values';
import { Bitmap } from '../bitmap';
import { packedBytes, withPackedDots } from '../packed-dots';
import { PICTURES_ACCEPTED } from './formats';
import type { Job, Picture, Reply, Request } from './protocol';
import type { Source } from './source';

const PIECE_LENGTH = 256 * 1024;

function pieceOf(source: Source, start: number): string | Uint8Array {
  if (typeof source === 'string') return source.slice(start, start + PIECE_LENGTH);
  if (Buffer.isBuffer(source)) return source.subarray(start, start + PIECE_LENGTH);
  const bytes = readByteList(source.slice(start, start + PIECE_LENGTH));
  if (!bytes) throw refusal('image', source, PICTURES_ACCEPTED);
  return bytes;
}

function tooManyFrames({ width, height }: Bitmap): InputError {
  const limit = `${LIMITS.keptBytes / MEGABYTE} MB`;
  return new InputError(
    `image: its frames take more than ${limit} in a box of ${width}×${height}; use a smaller box`,
  );
}

interface Pending {
  frames: Picture['frames'][number][];
  resolve: (picture: Picture) => void;
  reject: (error: Error) => void;
}

class DecoderProcess {
  ended = false;
  private pending?: Pending;
  private readonly child: ChildProcess = fork(packageFile('dist/nodes/lib/decoder/main.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });

  constructor() {
    this.child.on('message', (reply: Reply) => this.receive(reply));
    this.child.on('error', (error) => this.end(new Error(`image: the decoder cannot run: ${error.message}`)));
    this.child.on('exit', (code, signal) => {
      if (signal === 'SIGILL')
        return this.end(
          new Error("image: sharp's binary cannot run on this processor; use icons, shapes or text"),
        );
      const cause = signal ?? `exit code ${code}`;
      this.end(
        new Error(`image: the decoder stopped (${cause}); the picture may need more memory than is free`),
      );
    });
  }

  async decode(source: Source, job: Job): Promise<Picture> {
    this.child.ref();
    this.child.channel?.ref();
    try {
      return await new Promise<Picture>((resolve, reject) => {
        this.pending = { frames: [], resolve, reject };
        this.submit(source, job).catch((error: Error) => this.end(error));
      });
    } finally {
      this.pending = undefined;
      this.child.unref();
      this.child.channel?.unref();
    }
  }

  private async submit(source: Source, job: Job): Promise<void> {
    for (let start = 0; start < source.length && this.child.connected; start += PIECE_LENGTH) {
      await this.send({ kind: 'piece', piece: pieceOf(source, start) });
    }
    if (this.child.connected) await this.send({ kind: 'decode', job });
  }

  /** A failed write needs no handling here: the process's end follows it, and tells more. */
  private send(request: Request): Promise<unknown> {
    return new Promise((resolve) => this.child.send(request, resolve));
  }

  private receive(reply: Reply): void {
    const { pending } = this;
    if (!pending) return reply.kind === 'idle' ? this.end() : undefined;
    switch (reply.kind) {
      case 'frame': {
        const { width, height, dots, durationMs } = reply;
        const bitmap = new Bitmap(width, height, new Uint8Array(dots));
        const count = pending.frames.length;
        if (count * packedBytes(bitmap) > LIMITS.keptBytes) return this.end(tooManyFrames(bitmap));
        pending.frames.push(
          count === 0 ? { dots: bitmap, durationMs } : withPackedDots({ durationMs }, bitmap),
        );
        return;
      }
      case 'done':
        return pending.resolve({ frames: pending.frames, loops: reply.loops, warnings: reply.warnings });
      case 'failed':
        // A fresh process may do better, for instance once sharp has been installed.
        return reply.badInput
          ? pending.reject(new InputError(reply.message))
          : this.end(new Error(reply.message));
      case 'over-budget':
        return this.end(new InputError(reply.message));
    }
  }

  private end(error?: Error): void {
    this.ended = true;
    if (this.child.pid !== undefined) this.child.kill('SIGKILL');
    if (error) this.pending?.reject(error);
  }
}

let decoder: DecoderProcess | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Starts the process when it is needed. It ends when idle, and never keeps Node-RED from stopping. */
export function runDecoder(source: Source, job: Job): Promise<Picture> {
  const picture = queue.then(() => {
    if (!decoder || decoder.ended) decoder = new DecoderProcess();
    return decoder.decode(source, job);
  });
  const forget = (): void => {};
  queue = picture.then(forget, forget);
  return picture;
}
