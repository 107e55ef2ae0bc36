// Shows a display's connection state under a node, with the node's own note when it has one.
import type { Node, NodeStatus } from 'node-red';
import type { ConnectionState } from '../display/link/connection';
import type { Display } from '../display/display';

function statusOf(state: ConnectionState, note: string | undefined): NodeStatus {
  if (state.name === 'disconnected') return { fill: 'red', shape: 'ring', text: state.cause };
  // Node-RED's editor translates these keys.
  const text = note ?? `node-red:common.status.${state.name}`;
  return state.name === 'connected'
    ? { fill: 'green', shape: 'dot', text }
    : { fill: 'yellow', shape: 'ring', text };
}

export class ConnectionStatus {
  private note: string | undefined;
  private ended = false;

  constructor(
    private readonly node: Node,
    private readonly display: Display,
  ) {
    display.on('state', this.show);
    this.show();
  }

  setNote(note: string | undefined): void {
    if (note === this.note || this.ended) return;
    this.note = note;
    this.show();
  }

  end(): void {
    this.ended = true;
    this.display.off('state', this.show);
  }

  private readonly show = (): void => this.node.status(statusOf(this.display.state, this.note));
}
