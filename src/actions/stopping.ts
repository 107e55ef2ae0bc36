// Recognises the payloads that mean "stop", and stops a node's scrolls.
import { isRecord } from '../base/values';
import { decodeWord } from '../graphics/text/decode';
import type { ActionContext, Message } from './action';
import { slotAt, type Placement } from './placement';

/** `false`, also as the text that MQTT and forms make of it. "off" and "0" are things that people want to read. */
export function isFalse(payload: unknown): boolean {
  const value = decodeWord(payload);
  return value === false || (typeof value === 'string' && value.trim().toLowerCase() === 'false');
}

export function isEmptyText(payload: unknown): boolean {
  return decodeWord(payload) === '';
}

/** Stops the node's scroll at a position; or all of them, if there is none and the message names no position. */
export function stopScrolls(
  { id, display: { scene } }: ActionContext,
  { vfd }: Message,
  place: Placement,
): void {
  const slot = slotAt(id, place);
  const namesPlace = isRecord(vfd) && ('left' in vfd || 'top' in vfd);
  if (namesPlace || scene.layerIn(slot)) scene.remove(slot);
  else scene.endLayers(({ owner }) => owner === id);
}
