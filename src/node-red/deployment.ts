// The displays and nodes that are deployed now, and what is handed from one deploy to the next.
// A node's `close` cannot tell whether the node will come back: inside a subflow and at a reload it is never told
// that it was removed. So that is decided when the deploy has settled, from what is running then.
import { EventEmitter } from 'node:events';
import type { NodeAPI } from 'node-red';
import type { ActionRunner } from '../actions/runner';
import type { Display } from '../display/display';

/** A `vfd-display` that is running, or the reason why its properties were refused. */
export type DeployedDisplay = { readonly name: string } & (
  | { readonly display: Display; readonly error?: undefined }
  | { readonly display?: undefined; readonly error: Error }
);

interface DeploymentEvents {
  /** A display has started or stopped. */
  displays: [];
  /** The flows have started, or could not start because a type of node or a module is missing. */
  settled: [];
}

class Deployment extends EventEmitter<DeploymentEvents> {
  readonly displays = new Map<string, DeployedDisplay>();
  readonly runners = new Map<string, ActionRunner>();
  /** Displays that the current deploy has halted. Their links stay open until it has settled. */
  readonly halted = new Map<string, Display>();
  /** Resolves when those have closed their links. */
  devicesFree: Promise<unknown> = Promise.resolve();
  /** True from the start of a deploy until it has settled; false in a shutdown and in Node-RED's "stop flows". */
  isDeploying = false;
  /** The palette manager has removed the package. */
  isUninstalled = false;
  private events: NodeAPI['events'] | undefined;
  private flows: unknown;

  private readonly runtimeListeners = Object.entries({
    'flows:starting': ({ config }: { config: unknown }) => (this.flows = config),
    'flows:stopping': ({ config }: { config: unknown }) => {
      // Only a deploy has replaced the flows by now.
      this.isDeploying = config !== this.flows;
      this.flows = config;
    },
    'flows:started': () => this.settle(),
    'runtime-event': ({ id, payload }: { id?: string; payload?: { error?: string } }) => {
      if (id === 'runtime-state' && payload?.error && this.isDeploying) this.settle();
    },
  });

  /** `id` may come from a request, so it can be anything. */
  display(id: unknown): Display | undefined {
    return typeof id === 'string' ? this.displays.get(id)?.display : undefined;
  }

  watch({ events }: NodeAPI): void {
    if (this.events === events) return;
    this.events = events;
    for (const [name, listener] of this.runtimeListeners) events.on(name, listener);
  }

  uninstall(): void {
    this.isUninstalled = true;
    for (const [name, listener] of this.runtimeListeners) this.events?.off(name, listener);
  }

  /** Halts a display until the deploy has settled. By then another may have taken its place. */
  halt(id: string, display: Display): Promise<void> {
    this.halted.set(id, display);
    const settled = new Promise<void>((resolve) => this.once('settled', resolve));
    this.devicesFree = Promise.allSettled([
      this.devicesFree,
      settled.then(() => display.closeAfterDeploy()),
    ]).then(() => undefined);
    return display.halt();
  }

  private settle(): void {
    this.isDeploying = false;
    this.halted.clear();
    this.emit('settled');
  }
}

export const deployment = new Deployment().setMaxListeners(0);
