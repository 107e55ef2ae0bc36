// The interface between a node and its action. An action is what one type of node does, and knows nothing of Node-
// RED.
import type { Display } from '../display/display';
import { flag, type Shape, type Values } from '../options/fields';
import { OptionSet } from '../options/option-set';

export type Message = Record<string, unknown>;

/** What an action may use of the node that runs it. */
export interface ActionContext {
  /** The node's id: the owner of what the action shows. */
  readonly id: string;
  readonly display: Display;
  /** Text for the node's status, such as progress; undefined returns to the connection's state. */
  readonly status: (text: string | undefined) => void;
  readonly warn: (text: string) => void;
  /** Sends a message other than the one that passes on. Outputs count from 0. */
  readonly send: (msg: Message, output?: number) => void;
  /** The node's context: plain JSON that survives a deploy, and a restart where the store is persistent. */
  readonly memory: {
    get(key: string): Promise<unknown>;
    set(key: string, value: unknown): Promise<void>;
  };
}

/** Work that continues while the next message runs, such as a job that waits for the module. */
export interface Pending {
  /** The message leaves when this settles; a `payload` replaces its own. */
  readonly finished: Promise<{ payload: unknown } | void>;
  /** False keeps an idle display dark, whatever `wake` says. */
  readonly wakes?: boolean;
}

/** One deployed node. Calls of `start` and `input` never overlap, nor with those of the display's other nodes unless it is `urgent`. */
export interface Handler<V> {
  /** At deploy, before any message. */
  start?(): void | Promise<void>;
  /** As soon as a message comes, before it is queued: for stopping what earlier messages wait for. */
  interrupt?(options: V): void;
  /** Checks everything, and only then changes the display. `options` has `msg.vfd` laid over the node's properties. */
  input(msg: Message, options: V): void | Pending | Promise<void | Pending>;
  /** At deploy, removal and shutdown. Its layers are ended later, if the node does not come back unchanged. */
  close?(removed: boolean): void | Promise<void>;
  /** After `close`, once it is certain that the node has left this display. It must stop whatever would still draw. */
  onRemoved?(): void;
}

export interface Action<S extends Shape = Shape> {
  readonly options: OptionSet<S>;
  /** Options that a message may not set: those that name a file. */
  readonly fixed?: readonly string[];
  /** Messages with the same key overwrite each other completely, so under load the older ones can be skipped. */
  replaces?(options: Values<S>, msg: Message): string | undefined;
  /** The memory that a waiting message takes beyond its own size. */
  extraBytes?(msg: Message): number;
  /** Its messages do not wait for more than a moment behind those of other actions, such as pictures being decoded. */
  readonly urgent?: boolean;
  /** Its input messages do not pass on: it calls `send` for what it outputs. */
  readonly sendsItself?: boolean;
  create(context: ActionContext, configured: Values<S>): Handler<Values<S>>;
}

/** Whether a message lights a display that `idleMinutes` has darkened. Every action has one of these two. */
export const WAKES = { wake: flag().default(true) };
export const DOES_NOT_WAKE = { wake: flag().default(false) };

export function defineAction<S extends Shape>(
  definition: Omit<Action<S>, 'options'> & { options: S },
): Action<S> {
  return { ...definition, options: new OptionSet(definition.options) };
}
