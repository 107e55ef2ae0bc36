/** Calls `handle` for keys pressed with no modifier except Shift. It returns false to let the event through. */
export function onKey(element: HTMLElement, handle: (event: KeyboardEvent) => boolean): void {
  element.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

/** Handles Escape, which would otherwise close the dialog. */
export function onEscape(element: JQuery, handle: () => void): void {
  onKey(element[0], ({ key }) => key === 'Escape' && (handle(), true));
}
