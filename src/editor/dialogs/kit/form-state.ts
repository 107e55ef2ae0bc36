import { OptionReader, type Properties, type Schema } from './values';
import type { Translate } from './i18n';

/** A copy of some properties while they are edited. A value stays as it was written until the user changes it. */
export class FormState extends OptionReader {
  private readonly listeners: (() => void)[] = [];
  private readonly closing = new AbortController();
  /** Fires when the dialog closes. */
  readonly closed = this.closing.signal;
  private isDue = false;

  constructor(
    schema: Schema,
    values: Properties,
    t: Translate,
    private readonly idPrefix: string,
  ) {
    super(schema, { ...values }, t);
  }

  idOf(name: string): string {
    return `${this.idPrefix}-${name}`;
  }

  set(changes: Properties): void {
    Object.assign(this.values, changes);
    this.refresh();
  }

  /** Calls `listener` once the form is built, and after each change. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    this.refresh();
  }

  /** Calls the watchers, once for any number of changes. */
  refresh(): void {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      if (!this.closed.aborted) for (const listener of this.listeners) listener();
    });
  }

  close(): void {
    this.closing.abort();
  }
}
