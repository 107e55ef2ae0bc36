// Translations for the dialogs.

/** Text in the editor's language; empty when the key has none. `values` fill its `__placeholders__`. */
export type Translate = (key: string, values?: Record<string, string | number>) => string;

function lookUp(type: string, key: string): string {
  const options = { nsSeparator: false, skipInterpolation: true, defaultValue: '' };
  const text = RED._(key, { ns: `node-red-contrib-vfd/${type}`, ...options });
  return text === key ? '' : text;
}

/** Node-RED has no package-wide catalogue, so shared texts are in that of vfd-display, which every other node needs. */
const shared = (key: string): string => lookUp('vfd-display', `shared.${key}`);

/** Fills in placeholders itself, because i18next would expand `$t(…)` in a user's text. */
function translator(find: (key: string) => string): Translate {
  return (key, values = {}) =>
    find(key).replace(/__(\w+?)__/g, (_, name: string) => String(values[name] ?? ''));
}

/** Looks in a node type's catalogue, and then in the shared texts. */
export function translatorFor(type: string): Translate {
  return translator((key) => lookUp(type, key) || shared(key));
}

export const t = translator(shared);
