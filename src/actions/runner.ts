// Runs one node's action by the rules that all nodes share: options, order, waking, and when a message is passed on.
import { InputError, refusal } from '../base/errors';
import { sizeOf } from '../base/size-of';
import { monotonicNow } from '../base/time';
import { isBlank, isRecord } from '../base/values';
import type { Shape, Values } from '../options/fields';
import type { Action, ActionContext, Handler, Message, Pending } from './action';

export class ActionRunner<S extends Shape = Shape> {
  readonly handler: Handler<Values<S>>;
  private readonly configured: Values<S>;
  private closed = false;
  private removed = false;

  /** Throws an InputError when one of the node's properties is wrong. */
  constructor(
    private readonly action: Action<S>,
    private readonly context: ActionContext,
    private readonly properties: Record<string, unknown>,
  ) {
    this.configured = action.options.pick(properties);
    this.handler = action.create(context, this.configured);
  }

  async start(): Promise<void> {
    if (!this.handler.start) return;
    await this.context.display.messages.add(async () => {
      if (!this.closed) await this.handler.start?.();
      this.endOrphans();
    });
  }

  /** Resolves when the message may be passed on, without `vfd` and with any reply as its payload. */
  async input(msg: Message): Promise<void> {
    const { display, id } = this.context;
    const options = this.optionsFor(msg);
    const key = this.action.replaces?.(options, msg);
    const bytes = sizeOf(msg) + (this.action.extraBytes?.(msg) ?? 0);
    const traits = { replaces: key && `${id} ${key}`, bytes, urgent: this.action.urgent };
    this.handler.interrupt?.(options);
    const result = await display.messages.add(() => this.apply(msg, options), traits);
    this.endOrphans();
    delete msg.vfd;
    if (result) msg.payload = result.payload;
  }

  async close(removed: boolean): Promise<void> {
    this.closed = true;
    this.removed ||= removed;
    await this.handler.close?.(removed);
  }

  /** Call when the node has not come back to this display from a deploy, which `close` is not always told. */
  markRemoved(): void {
    this.removed = true;
    this.handler.onRemoved?.();
  }

  private async apply(msg: Message, options: Values<S>): Promise<Pending & { isDrawn?: boolean }> {
    const { display } = this.context;
    if (this.closed) throw new Error('the node was stopped by a deploy before this message was handled');
    const outcome = this.handler.input(msg, options);
    // Not awaited when it need not be, so that waking and drawing land in one frame.
    const pending = outcome instanceof Promise ? await outcome : outcome;
    this.endOrphans();
    if ((options as { wake?: boolean }).wake && pending?.wakes !== false)
      display.brightness.wake(monotonicNow());
    return pending ?? { finished: display.sendChanges(), isDrawn: true };
  }

  /** A node may be deleted while its picture or font loads, and draw afterwards. */
  private endOrphans(): void {
    if (this.removed) this.context.display.scene.removeOwner(this.context.id, monotonicNow());
  }

  private optionsFor({ vfd }: Message): Values<S> {
    if (isBlank(vfd)) return this.configured;
    if (!isRecord(vfd)) throw refusal('msg.vfd', vfd, 'an object of options');
    const fixed = this.action.fixed?.find((name) => !isBlank(vfd[name]));
    if (fixed)
      throw new InputError(`msg.vfd.${fixed}: a message may not name a file; set ${fixed} in the node`);
    this.action.options.refuseUnknown(vfd, 'msg.vfd.');
    const given = Object.entries(vfd).filter(
      ([name, value]) => value !== undefined && !this.action.fixed?.includes(name),
    );
    return this.action.options.pick({ ...this.properties, ...Object.fromEntries(given) }, 'msg.vfd.');
  }
}
