import { toError } from '../../base/errors';
import { monotonicNow, sleep } from '../../base/time';
import type { ReplyReader } from '../../models/kit/command-spec';
import type { Command, Transport, TransportListener } from '../../transports/transport';
import type { ModuleState } from './module-state';
import { Replies, type AwaitedReply } from './reply-router';

/** What a job sends on a link. */
export type { Command };

export interface LinkListener {
  /** A command has left. */
  sent(): void;
  /** Bytes that no query asked for. */
  unasked(bytes: Uint8Array): void;
  /** The link has ended; `failure` says why. */
  ended(): void;
}

export interface LinkParts {
  readonly state: ModuleState;
  /** False when the transport feeds the mirror itself. */
  readonly feedsMirror: boolean;
  /** A longer command is more than the driver's filler can complete. */
  readonly fillerBytes: number;
  /** So many bytes may have left the host, and never arrived, when the link is found to be broken. */
  readonly bytesInFlight: number;
  readonly listener: LinkListener;
  open(listener: TransportListener): Promise<Transport>;
}

/** A longer hold is waited out here, where it outlasts the link and need not delay a message or a deploy. */
const MAX_TRANSPORT_HOLD_MS = 20;

/** One spell of being connected: sends commands, keeps the module's holds and matches replies. */
export class OpenLink {
  /** Why the link ended. Nothing can be sent after that. */
  failure: Error | undefined;
  /** True when the device itself went away, rather than one write going wrong. */
  lost = false;
  /** A command that was not filler has got through. */
  worked = false;
  /** How long the write that failed had been under way. */
  failedAfterMs = 0;
  private broken = false;
  private ending = new AbortController();
  private readonly replies: Replies;
  private transport: Transport | undefined;

  private constructor(private readonly parts: LinkParts) {
    this.replies = new Replies((bytes) => parts.listener.unasked(bytes));
  }

  static async open(parts: LinkParts): Promise<OpenLink> {
    const link = new OpenLink(parts);
    link.transport = await parts.open({
      data: (bytes) => link.replies.receive(bytes),
      lost: (error) => {
        link.lost = link.broken = true;
        link.end(error);
      },
    });
    return link;
  }

  /** Waits until the module listens again. */
  async ready(): Promise<void> {
    const deafMs = this.parts.state.deafUntil - monotonicNow();
    if (deafMs > 0) await sleep(deafMs, this.ending.signal);
    if (this.failure) throw this.failure;
  }

  /** Settles when the last byte has left. `onProgress` is told how many of all the bytes have. */
  async send(commands: readonly Command[], onProgress?: (sent: number) => void): Promise<void> {
    let before = 0;
    for (const command of commands) {
      await this.ready();
      const isLong =
        command.nonVolatile || (command.bytes.length > this.parts.fillerBytes && !command.filler);
      const report = (sent: number): void => onProgress?.(before + sent);
      await (isLong ? this.sendLong(command, report) : this.sendOne(command, report));
      before += command.bytes.length;
    }
  }

  /** Sends commands of which the last is a query; gives its answer, or undefined if none comes in time. */
  async ask(
    commands: readonly Command[],
    read: ReplyReader,
    patienceMs: number,
  ): Promise<{ value: unknown } | undefined> {
    await this.send(commands.slice(0, -1));
    await this.ready();
    // Listening starts at the last moment, since some modules' replies look like their keys.
    const reply = this.listen(read);
    try {
      await this.send(commands.slice(-1));
      await this.pause(patienceMs, reply.arrived);
      return reply.arrived.aborted ? reply : undefined;
    } finally {
      reply.end();
    }
  }

  listen(read: ReplyReader): AwaitedReply {
    return this.replies.await(read);
  }

  /** Waits for a time or for one of the signals; throws if the link ends first. */
  async pause(ms: number, ...signals: AbortSignal[]): Promise<void> {
    const either = new AbortController();
    for (const signal of [this.ending.signal, ...signals]) {
      if (signal.aborted) either.abort();
      signal.addEventListener('abort', () => either.abort(), { signal: either.signal });
    }
    await sleep(ms, either.signal);
    either.abort();
    if (this.failure) throw this.failure;
  }

  /** Takes no more commands. One that is under way goes on until `close`. Gives the first reason. */
  end(reason: Error): Error {
    if (this.failure) return this.failure;
    this.failure = reason;
    this.ending.abort();
    this.parts.listener.ended();
    return reason;
  }

  /** After `end`: sends some last commands, unless the link itself has failed. */
  async sendLast(commands: readonly Command[]): Promise<void> {
    if (this.broken) return;
    this.failure = undefined;
    this.ending = new AbortController();
    await this.send(commands);
  }

  async close(): Promise<void> {
    this.broken = true;
    this.end(new Error('the link was closed'));
    await this.transport?.close();
  }

  private async sendLong(command: Command, onProgress: (sent: number) => void): Promise<void> {
    const { owed } = this.parts.state;
    const { length } = command.bytes;
    let sent = 0;
    await (command.nonVolatile ? owed.promise(length) : owed.note(length));
    try {
      await this.sendOne(command, (count) => onProgress((sent = count)));
    } catch (error) {
      await owed.note(Math.min(length, length - sent + this.parts.bytesInFlight));
      throw error;
    }
    await owed.note(0);
  }

  private async sendOne(command: Command, onProgress: (sent: number) => void): Promise<void> {
    const { state, feedsMirror, listener } = this.parts;
    if (this.failure || !this.transport) throw this.failure ?? new Error('the link is not open');
    const holdMs = (command.holdMs ?? 0) > MAX_TRANSPORT_HOLD_MS ? (command.holdMs ?? 0) : 0;
    const startedAt = monotonicNow();
    try {
      await this.transport.send(holdMs > 0 ? { ...command, holdMs: 0 } : command, { onProgress });
    } catch (error) {
      this.broken = true;
      this.failedAfterMs = monotonicNow() - startedAt;
      throw this.end(toError(error));
    }
    const now = monotonicNow();
    this.worked ||= !command.filler;
    state.deafUntil = now + holdMs;
    state.traffic.record(command.label, command.bytes.length, startedAt, now);
    if (feedsMirror) {
      state.mirror.receive(command.bytes, now);
      state.mirror.takeReplies(now);
    }
    listener.sent();
  }
}
