// Parses a payload of JSON text.
import { refusal, toError } from '../../base/errors';
import { readBuffer } from '../../base/values';
import { guessText } from './decode';

const MAX_JSON = 8 * 1024 * 1024;

/** What a payload of JSON text, or a Buffer of that, holds; any other payload as it is. `accepted` is for a refusal. */
export function parsedPayload(payload: unknown, accepted: string): unknown {
  const json = typeof payload === 'string' ? payload : readBuffer(payload);
  if (json === undefined) return payload;
  if (json.length > MAX_JSON) throw refusal('payload', json, `at most ${MAX_JSON >> 20} MB of JSON`);
  const text = typeof json === 'string' ? json : guessText(json);
  if (text === undefined) throw refusal('payload', json, accepted);
  try {
    return JSON.parse(text.trim());
  } catch (thrown) {
    throw refusal('payload', json, `${accepted} (as JSON: ${toError(thrown).message})`);
  }
}
