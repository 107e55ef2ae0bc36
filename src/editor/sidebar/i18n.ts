// Translates the sidebar's text, and puts text on the page.

/** The sidebar's text in the editor's language. */
export function t(key: string, values: Record<string, string | number> = {}): string {
  return RED._(`node-red-contrib-vfd/vfd-sidebar:${key}`, values);
}

/** Leaves unchanged text alone, so that it can be selected and a screen reader says it once. */
export function setText(element: JQuery, text: string): void {
  if (element.text() !== text) element.text(text);
}
