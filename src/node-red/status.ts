// Shows a node's status: the connection of its display, what covers its panel or clock, or the node's own note.
import type { Node, NodeStatus } from 'node-red';
import type { Display } from '../display/display';
import type { Cover } from '../scene/scene';

export class DisplayStatus {
  private note: string | undefined;
  private cover: Cover | undefined;
  private ended = false;

  /** `nameOf` gives the name by which the user knows a node. */
  constructor(
    private readonly node: Node,
    private readonly display: Display,
    private readonly nameOf: (id: string) => string,
  ) {
    display.on('state', this.show).on('composed', this.checkCover);
    this.show();
  }

  setNote(note: string | undefined): void {
    if (note === this.note || this.ended) return;
    this.note = note;
    this.show();
  }

  end(): void {
    this.ended = true;
    this.display.off('state', this.show).off('composed', this.checkCover);
  }

  private readonly checkCover = (): void => {
    const cover = this.display.scene.coverOf({ owner: this.node.id });
    if (cover?.kind === this.cover?.kind && cover?.by === this.cover?.by) return;
    this.cover = cover;
    this.show();
  };

  private readonly show = (): void => this.node.status(this.current());

  private current(): NodeStatus {
    const { cover, note } = this;
    const { state } = this.display;
    if (state.name === 'disconnected') return { fill: 'red', shape: 'ring', text: state.cause };
    const coverText =
      cover && (cover.by === undefined ? cover.kind : `${cover.kind} by ${this.nameOf(cover.by)}`);
    if (cover && cover.kind !== 'partly covered') return { fill: 'yellow', shape: 'dot', text: coverText };
    // Node-RED's editor translates these keys.
    const text = note ?? coverText ?? `node-red:common.status.${state.name}`;
    return state.name === 'connected'
      ? { fill: 'green', shape: 'dot', text }
      : { fill: 'yellow', shape: 'ring', text };
  }
}
