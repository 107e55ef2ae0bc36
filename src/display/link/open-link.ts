// A link from its opening until it fails or closes. It sends commands, waits out the module's busy times, feeds the
// mirror emulator, and matches replies to queries.
import { toError } from '../../base/errors';
import { monotonicNow, sleep } from '../../base/time';
import type { ReplyReader } from '../../models/kit/command-spec';
import type { Command, Transport, TransportListener } from '../../transports/transport';
import type { ModuleState } from './module-state';

export type { Command };

interface LinkOptions {
  /** False when the transport feeds the mirror itself. */
  readonly feedsMirror: boolean;
  /** How many bytes may have left the host without arriving, by the time the link is found to be broken. */
  readonly bytesInFlight: number;
  onSent(): void;
  /** Takes the bytes that no query asked for, such as key codes. */
  onInput(bytes: Uint8Array): void;
  onEnd(): void;
}

/** A longer hold is waited out here and not in the transport, so that it delays neither a message nor a deploy. */
const MAX_TRANSPORT_HOLD_MS = 20;
/** Replies are a few bytes long, so older bytes than this are noise. */
const MAX_REPLY_BYTES = 1024;

export class OpenLink {
  /** Why the link ended. Nothing can be sent after that. */
  failure: Error | undefined;
  /** The device itself disappeared, as opposed to one write failing. */
  lost = false;
  /** A command other than filler has been sent. */
  worked = false;
  /** How long the write that failed had been under way. */
  failedAfterMs = 0;
  private broken = false;
  private ending = new AbortController();
  private transport: Transport | undefined;
  private onReply: ((bytes: Uint8Array) => void) | undefined;

  constructor(
    readonly module: ModuleState,
    private readonly options: LinkOptions,
  ) {}

  async open(openTransport: (listener: TransportListener) => Promise<Transport>): Promise<this> {
    this.transport = await openTransport({
      data: (bytes) => (this.onReply ? this.onReply(bytes) : this.options.onInput(bytes)),
      lost: (error) => {
        this.lost = this.broken = true;
        this.end(error);
      },
    });
    return this;
  }

  /** Waits until the module accepts bytes again. */
  async ready(): Promise<void> {
    const busyMs = this.module.busyUntil - monotonicNow();
    if (busyMs > 0) await sleep(busyMs, this.ending.signal);
    if (this.failure) throw this.failure;
  }

  /** Resolves when the last byte has been sent. `onProgress` gets the number of bytes sent so far. */
  async send(commands: readonly Command[], onProgress?: (sent: number) => void): Promise<void> {
    let before = 0;
    for (const command of commands) {
      await this.ready();
      const { bytes, nonVolatile, filler, powerSwitch } = command;
      if (powerSwitch) {
        await this.pause(this.module.power.waitMs(powerSwitch));
        await this.module.power.note(powerSwitch);
      }
      const isLong = nonVolatile || (bytes.length > this.module.model.fillerBytes && !filler);
      const report = (sent: number): void => onProgress?.(before + sent);
      await (isLong ? this.sendLong(command, report) : this.sendOne(command, report));
      before += bytes.length;
    }
  }

  /** Sends commands of which the last is a query. Returns its reply, or undefined if none comes in time. */
  async ask(
    commands: readonly Command[],
    read: ReplyReader,
    timeoutMs: number,
  ): Promise<{ value: unknown } | undefined> {
    await this.send(commands.slice(0, -1));
    await this.ready();
    // Listening starts at the last moment, since some modules' replies look like their key codes.
    const reply = this.listen(read);
    try {
      await this.send(commands.slice(-1));
      await this.pause(timeoutMs, reply.arrived);
      return reply.arrived.aborted ? reply : undefined;
    } finally {
      reply.end();
    }
  }

  /** Gives incoming bytes to `read` until it finds its reply, which fires `arrived`, or until `end` is called. */
  listen(read: ReplyReader): { readonly arrived: AbortSignal; readonly value: unknown; end(): void } {
    const arrival = new AbortController();
    const result = {
      arrived: arrival.signal,
      value: undefined as unknown,
      end: () => (this.onReply = undefined),
    };
    let received = new Uint8Array();
    this.onReply = (bytes) => {
      received = Buffer.concat([received, bytes]).subarray(-MAX_REPLY_BYTES);
      const reply = read(received);
      if (!reply) return;
      result.value = reply.value;
      result.end();
      arrival.abort();
      this.options.onInput(Buffer.concat([received.subarray(0, reply.start), received.subarray(reply.end)]));
    };
    return result;
  }

  /** Waits for a time or for one of the signals; throws if the link ends first. */
  async pause(ms: number, ...signals: AbortSignal[]): Promise<void> {
    await sleep(ms, this.ending.signal, ...signals);
    if (this.failure) throw this.failure;
  }

  /** Refuses further commands; one that is under way continues until `close`. Returns the first reason given. */
  end(reason: Error): Error {
    if (this.failure) return this.failure;
    this.failure = reason;
    this.ending.abort();
    this.options.onEnd();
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

  /** For a command that the driver's usual filler could not complete if it were cut off. */
  private async sendLong(command: Command, onProgress: (sent: number) => void): Promise<void> {
    const { incompleteWrite } = this.module;
    const { length } = command.bytes;
    let sent = 0;
    await (command.nonVolatile ? incompleteWrite.begin(length) : incompleteWrite.update(length));
    try {
      await this.sendOne(command, (count) => onProgress((sent = count)));
    } catch (error) {
      await incompleteWrite.update(Math.min(length, length - sent + this.options.bytesInFlight));
      throw error;
    }
    await incompleteWrite.update(0);
  }

  private async sendOne(command: Command, onProgress: (sent: number) => void): Promise<void> {
    const { module, options } = this;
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
    module.busyUntil = now + holdMs;
    module.traffic.record(command.label, command.bytes.length, startedAt, now);
    if (options.feedsMirror) {
      module.mirror.receive(command.bytes, now);
      module.mirror.deselect?.(now);
      module.mirror.takeReplies(now);
    }
    options.onSent();
  }
}
