/** Text in the editor's language; empty when the key has none. `values` fill its `__placeholders__`. */
export type Say = (key: string, values?: Record<string, string | number>) => string;

/** Node-RED has a catalogue for each node and none for a package, so this one holds what the dialogs share. */
const SHARED = 'vfd-text';

function lookUp(type: string, key: string): string {
  const options = { nsSeparator: false, skipInterpolation: true, defaultValue: '' };
  const text = RED._(key, { ns: `node-red-contrib-vfd/${type}`, ...options });
  return text === key ? '' : text;
}

/** A node type's own words, then the shared ones. Values are filled in here: i18next would read them as keys. */
export function wordsOf(type: string): Say {
  return (key, values = {}) =>
    (lookUp(type, key) || lookUp(SHARED, key)).replace(/__(\w+?)__/g, (_, name: string) =>
      String(values[name] ?? ''),
    );
}

export const say = wordsOf(SHARED);
