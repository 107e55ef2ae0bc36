// Logs a display's outages and warnings once each, however often they repeat.
import type { Node } from 'node-red';
import { monotonicNow } from '../base/time';
import type { Display } from '../display/display';

/** The same warning is logged again only after it has not occurred for this long. */
const QUIET_MS = 10 * 60_000;
/** One outage often shows two causes in its first moments: the write that failed, then the device that is gone. */
const SETTLING_MS = 30_000;
const MAX_REMEMBERED = 20;

export function logConnection(node: Node, display: Display): void {
  const lastSeen = new Map<string, number>();
  let outage: { since: number; causes: Set<string> } | undefined;

  display.on('state', (state) => {
    if (state.name !== 'disconnected') {
      if (outage) node.log('connected again');
      outage = undefined;
      return;
    }
    if (outage && (outage.causes.has(state.cause) || monotonicNow() - outage.since < SETTLING_MS)) return;
    outage ??= { since: monotonicNow(), causes: new Set() };
    if (outage.causes.size >= MAX_REMEMBERED) return;
    outage.causes.add(state.cause);
    node.warn(`${state.cause}. ${state.cure}`.trim());
  });

  display.on('warning', (text) => {
    const now = monotonicNow();
    if (now - (lastSeen.get(text) ?? -Infinity) > QUIET_MS) node.warn(text);
    if (lastSeen.size >= MAX_REMEMBERED) lastSeen.clear();
    lastSeen.set(text, now);
  });
}
