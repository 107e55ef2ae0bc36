/** Text in the editor's language; empty when the key has none. `values` fill its `__placeholders__`. */
export type Translate = (key: string, values?: Record<string, string | number>) => string;

function lookUp(type: string, key: string): string {
  const options = { nsSeparator: false, skipInterpolation: true, defaultValue: '' };
  const text = RED._(key, { ns: `node-red-contrib-vfd/${type}`, ...options });
  return text === key ? '' : text;
}

/** Node-RED has no catalogue for a package, and any other node can be disabled: so the display's holds these. */
const shared = (key: string): string => lookUp('vfd-display', `shared.${key}`);

/** Values are filled in here: i18next would read them as keys. */
function saying(find: (key: string) => string): Translate {
  return (key, values = {}) =>
    find(key).replace(/__(\w+?)__/g, (_, name: string) => String(values[name] ?? ''));
}

/** A node type's own words, then those that the dialogs share. */
export function translatorFor(type: string): Translate {
  return saying((key) => lookUp(type, key) || shared(key));
}

export const t = saying(shared);
