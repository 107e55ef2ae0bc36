// Decides what a deploy does to what a node shows. If the node comes back unchanged, all of it stays. If it was edited,
// its scrolls, clocks and notices end. If it was moved on the screen, deleted or disabled, its drawing goes too.
import { isDeepStrictEqual } from 'node:util';
import { monotonicNow } from '../base/time';
import { readInteger } from '../base/values';
import type { Scene } from '../scene/scene';
import { deployment } from './deployment';

interface Owner {
  readonly scene: Scene;
  /** The node's options, as the flow has them. */
  readonly properties: Record<string, unknown>;
  /** Called if the node has not come back when a deploy has settled. */
  readonly onGone?: (flowsStarted: boolean) => void;
}

/** By node id: nodes that have closed, and that may come back. */
const closed = new Map<string, Owner>();

deployment.on('settled', (started) => {
  const gone = [...closed];
  closed.clear();
  // This waits for the displays that are gone to send their last frame, so that onStop "keep" keeps the picture.
  setImmediate(() => {
    for (const [id, { scene, onGone }] of gone) {
      if (deployment.runners.has(id)) continue;
      scene.removeOwner(id, monotonicNow());
      onGone?.(started);
    }
  });
});

/** Call when a node starts. Returns the function to call when it closes. */
export function claim(id: string, owner: Owner): () => void {
  const before = closed.get(id);
  closed.delete(id);
  if (before) {
    const placeOf = ({ properties: { left, top } }: Owner): number[] => [
      readInteger(left) ?? 0,
      readInteger(top) ?? 0,
    ];
    const moved = before.scene !== owner.scene || !isDeepStrictEqual(placeOf(before), placeOf(owner));
    if (moved) before.scene.removeOwner(id, monotonicNow());
    else if (!isDeepStrictEqual(before.properties, owner.properties))
      before.scene.stopOwner(id, monotonicNow());
  }
  return () => void closed.set(id, owner);
}
