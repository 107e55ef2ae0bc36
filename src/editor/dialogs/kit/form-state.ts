// An observable copy of the properties being edited. A value keeps its original form until the user changes it.
import { OptionReader, type Properties, type Schema } from './option-reader';
import type { Translate } from './i18n';

export class FormState extends OptionReader {
  private readonly listeners: (() => void)[] = [];
  private readonly closing = new AbortController();
  /** Fires when the dialog closes. */
  readonly closed = this.closing.signal;
  private isRefreshQueued = false;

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
    if (this.isRefreshQueued) return;
    this.isRefreshQueued = true;
    queueMicrotask(() => {
      this.isRefreshQueued = false;
      if (!this.closed.aborted) for (const listener of this.listeners) listener();
    });
  }

  close(): void {
    this.closing.abort();
  }
}
