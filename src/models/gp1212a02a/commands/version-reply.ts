// Reads the answer to the version query (AN 4-5-9).
import type { ReplyReader } from '../../kit/command-spec';

const STX = 0x02;
const ETX = 0x03;
const MAX_VERSION = 16;

/** The ID code: a version such as "00.10" between STX and ETX. Noise before it is skipped. */
export const readVersion: ReplyReader = (received) => {
  let start = -1;
  for (let index = 0; index < received.length; index++) {
    const byte = received[index];
    if (byte === ETX && start >= 0 && index > start + 1) {
      return { value: String.fromCharCode(...received.subarray(start + 1, index)), start, end: index + 1 };
    }
    if (byte === STX) start = index;
    else if (byte < 0x20 || byte > 0x7e || index - start > MAX_VERSION) start = -1;
  }
  return undefined;
};
