// Decides what a deploy does to what a node shows. If the node comes back unchanged, all of it stays. If it was edited,
// its scrolls, clocks and notices end. If it was moved on the screen, deleted or disabled, its drawing goes too.
import { isDeepStrictEqual } from 'node:util';
import { monotonicNow } from '../base/time';
import { readInteger } from '../base/values';
import type { Display } from '../display/display';
import { deployment } from './deployment';

interface Owner {
  readonly display: Display;
  /** The node's options, as the flow has them. */
  readonly properties: Record<string, unknown>;
  /** Called if the node has not come back to this display. */
  readonly onGone: () => void;
}

/** By node id: nodes that have closed, and that may come back. */
const closed = new Map<string, Owner>();

function remove(id: string, { display, onGone }: Owner): void {
  display.scene.removeOwner(id, monotonicNow());
  onGone();
}

deployment.on('settled', () => {
  const gone = [...closed];
  closed.clear();
  // This waits for the displays that are gone to send their last frame, so that onStop "keep" keeps the picture.
  setImmediate(() => {
    for (const [id, owner] of gone) if (!deployment.runners.has(id)) remove(id, owner);
  });
});

function placeOf({ properties: { left, top } }: Owner): number[] {
  return [readInteger(left) ?? 0, readInteger(top) ?? 0];
}

function handOver(id: string, before: Owner, after: Owner): void {
  const { scene, messages } = before.display;
  if (scene !== after.display.scene) return remove(id, before);
  if (isDeepStrictEqual(before.properties, after.properties)) return;
  const isMoved = !isDeepStrictEqual(placeOf(before), placeOf(after));
  const end = (): void => scene[isMoved ? 'removeOwner' : 'stopOwner'](id, monotonicNow());
  end();
  // A picture that is still being decoded lands at the old position. The queue fails only when it is full.
  if (isMoved) messages.add(end).catch(() => undefined);
}

/** Call when a node starts. Returns the function to call when it closes. */
export function claim(id: string, owner: Owner): () => void {
  const before = closed.get(id);
  closed.delete(id);
  if (before) handOver(id, before, owner);
  return () => void closed.set(id, owner);
}
