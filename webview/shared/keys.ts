/**
 * A key with its modifiers, as `Ctrl+Shift+Z` or `PageUp`. Comparing all of it leaves VS Code its own keys, such as
 * Ctrl+Shift+F. Cmd counts as Ctrl, and neither Caps Lock nor a non-Latin layout changes a letter.
 */
export function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const isForeignLetter = /^[^\0-\x7f]$/.test(key) && code.startsWith('Key');
  const name = isForeignLetter ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}

export type Bindings = Readonly<Partial<Record<string, () => unknown>>>;

/** Runs what the key is bound to, if anything. VS Code would act on a key that went on its way. */
export function dispatch(event: KeyboardEvent, bindings: Bindings): void {
  const action = bindings[chordOf(event)];
  if (!action) return;
  event.stopPropagation();
  event.preventDefault();
  action();
}
