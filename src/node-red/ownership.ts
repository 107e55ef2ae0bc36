// Decides what a deploy does to what a node shows. If the node comes back unchanged, all of it stays. If it was edited,
// its scrolls, clocks and notices end. If it was moved on the screen, deleted or disabled, its drawing goes too.
import { isDeepStrictEqual } from 'node:util';
import { monotonicNow } from '../base/time';
import type { Scene } from '../scene/scene';
import { deployment } from './deployment';

interface Owner {
  readonly scene: Scene;
  /** The node's options. */
  readonly properties: Record<string, unknown>;
  /** Called if the node has not come back when a deploy has settled. */
  readonly onGone?: (flowsStarted: boolean) => void;
}

/** By node id: nodes that have closed, and that may come back. */
const closed = new Map<string, Owner>();

deployment.on('settled', (started) => {
  const gone = [...closed];
  closed.clear();
  // Later than the displays that are gone too: with onStop "keep", those leave the picture as it is.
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
  const changed = (name: string): boolean =>
    !isDeepStrictEqual(before?.properties[name], owner.properties[name]);
  if (before && (before.scene !== owner.scene || ['left', 'top'].some(changed)))
    before.scene.removeOwner(id, monotonicNow());
  else if (before && Object.keys(owner.properties).some(changed)) before.scene.stopOwner(id, monotonicNow());
  return () => void closed.set(id, owner);
}
