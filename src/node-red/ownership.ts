// Keeps what a node started (a scroll, a clock, a notice) running through a deploy, if the node comes back
// unchanged.
import { monotonicNow } from '../base/time';
import type { Scene } from '../scene/scene';
import { deployment } from './deployment';

/** By node id: nodes that a deploy has closed, and that may come back. */
const closed = new Map<string, { scene: Scene; properties: string }>();

function release(id: string, scene: Scene): void {
  closed.delete(id);
  scene.stopOwner(id, monotonicNow());
}

deployment.on('started', () => {
  for (const [id, { scene }] of closed) release(id, scene);
});

/** Call when a node starts. Returns the function to call when it closes. */
export function claim(id: string, scene: Scene, properties: unknown): (removed: boolean) => void {
  const current = { scene, properties: JSON.stringify(properties) };
  const before = closed.get(id);
  if (before && (before.scene !== scene || before.properties !== current.properties))
    release(id, before.scene);
  closed.delete(id);
  return (removed) => (removed ? release(id, scene) : void closed.set(id, current));
}
