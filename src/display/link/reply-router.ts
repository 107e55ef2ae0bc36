import type { ReplyReader } from '../../models/kit/command-spec';

/** Replies are a few bytes; more than this is noise. */
const MAX_RECEIVED = 1024;

export interface AwaitedReply {
  /** Fires when `value` has come. */
  readonly arrived: AbortSignal;
  readonly value: unknown;
  /** Stops waiting. */
  end(): void;
}

/** Gives the bytes from a module to the one query that waits, and all others to `unasked`. */
export class Replies {
  private take: ((bytes: Uint8Array) => void) | undefined;

  constructor(private readonly unasked: (bytes: Uint8Array) => void) {}

  receive(bytes: Uint8Array): void {
    (this.take ?? this.unasked)(bytes);
  }

  await(read: ReplyReader): AwaitedReply {
    const arrival = new AbortController();
    const awaited = {
      arrived: arrival.signal,
      value: undefined as unknown,
      end: () => (this.take = undefined),
    };
    let received = new Uint8Array();
    this.take = (bytes) => {
      received = Buffer.concat([received, bytes]).subarray(-MAX_RECEIVED);
      const reply = read(received);
      if (!reply) return;
      awaited.value = reply.value;
      awaited.end();
      arrival.abort();
      this.unasked(Buffer.concat([received.subarray(0, reply.start), received.subarray(reply.end)]));
    };
    return awaited;
  }
}
