/** Gives `press` the keys that come with no modifier but Shift. It answers false for one that means nothing to it. */
export function onKey(element: HTMLElement, press: (event: KeyboardEvent) => boolean): void {
  element.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !press(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}
