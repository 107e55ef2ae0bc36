// Translates the sidebar's text into the editor's language.

export function t(key: string, values: Record<string, string | number> = {}): string {
  return RED._(`node-red-contrib-vfd/vfd-sidebar:${key}`, values);
}
