/** Safari ends a composition before the key that ended it arrives, and gives that key this code. */
const OF_IME = 229;

/** While the visitor composes text with an input method, its keys are not the page's. */
export function guardComposing(): void {
  function onKeyDown(event: KeyboardEvent): void {
    if (!event.isComposing && event.keyCode !== OF_IME) return;
    event.stopImmediatePropagation();
    // It would close a dialog, or clear the field.
    if (event.key === 'Escape') event.preventDefault();
  }
  addEventListener('keydown', onKeyDown, true);
}
