// What a node started (a scroll, a clock, a notice) runs on through a deploy, as long as the node comes back unchanged.
import { monotonicNow } from '../base/time';
import type { Scene } from '../scene/scene';
import { deployment } from './deployment';

/** By node id: nodes that a deploy has closed, and that may come back. */
const away = new Map<string, { scene: Scene; properties: string }>();

function release(id: string, scene: Scene): void {
  away.delete(id);
  scene.endLayers(({ owner }) => owner === id);
  scene.notices.remove(({ owner }) => owner === id, monotonicNow());
}

deployment.on('started', () => {
  for (const [id, { scene }] of away) release(id, scene);
});

/** Call when a node starts. Gives the function to call when it closes. */
export function claim(id: string, scene: Scene, properties: unknown): (removed: boolean) => void {
  const current = { scene, properties: JSON.stringify(properties) };
  const before = away.get(id);
  if (before && (before.scene !== scene || before.properties !== current.properties))
    release(id, before.scene);
  away.delete(id);
  return (removed) => (removed ? release(id, scene) : void away.set(id, current));
}
