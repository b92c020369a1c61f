import { useLayoutEffect, useRef } from 'preact/hooks';

/**
 * Single keys, which are left alone while a field or a dialog has the focus. Escape works from a
 * field too.
 */
export function useShortcuts(actions: Record<string, (() => void) | undefined>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      // Many layouts type brackets with AltGr, which reports as Ctrl and Alt together.
      const modified =
        event.metaKey ||
        (event.ctrlKey && !event.altKey) ||
        (event.altKey && /^\w/.test(event.key));
      if (event.defaultPrevented || modified || document.querySelector('dialog[open]')) return;
      if (
        event.key !== 'Escape' &&
        (event.target as Element).closest('input:not([type=checkbox]), select, textarea')
      )
        return;
      const action = latest.current[event.key.length === 1 ? event.key.toLowerCase() : event.key];
      if (!action) return;
      event.preventDefault();
      action();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}
