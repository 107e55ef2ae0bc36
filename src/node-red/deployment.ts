// The displays and nodes that are deployed now, and what is handed from one deploy to the next.
import { EventEmitter } from 'node:events';
import type { NodeAPI } from 'node-red';
import type { ActionRunner } from '../actions/runner';
import type { Display } from '../display/display';

/** A `vfd-display` that is running, or the reason why its properties were refused. */
export type DeployedDisplay = { readonly name: string } & (
  | { readonly display: Display; readonly error?: undefined }
  | { readonly display?: undefined; readonly error: Error }
);

class Deployment extends EventEmitter<{ displays: []; started: [] }> {
  readonly displays = new Map<string, DeployedDisplay>();
  readonly runners = new Map<string, ActionRunner>();
  /** Displays that a deploy has stopped, until their successors take them. */
  readonly handedOver = new Map<string, Display>();
  /** False when the flows stop with nothing to follow: a shutdown, or Node-RED's own "stop flows". */
  isDeploying = false;
  private watched: NodeAPI['events'] | undefined;

  /** `id` may come from a request, so it can be anything. */
  display(id: unknown): Display | undefined {
    return typeof id === 'string' ? this.displays.get(id)?.display : undefined;
  }

  /** A node's `close` cannot tell a deploy from a shutdown, but only a deploy has replaced the flows by then. */
  watch({ events }: NodeAPI): void {
    if (this.watched === events) return;
    this.watched = events;
    let running: unknown;
    events.on('flows:starting', ({ config }: { config: unknown }) => (running = config));
    events.on('flows:stopping', ({ config }: { config: unknown }) => (this.isDeploying = config !== running));
    events.on('flows:started', () => {
      this.handedOver.clear();
      this.emit('started');
    });
  }
}

export const deployment = new Deployment().setMaxListeners(0);
