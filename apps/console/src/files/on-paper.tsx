import { type ComponentChildren, createPortal } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** What a printer gets in place of the screen. It is drawn only while printing. */
export function OnPaper({ draw }: { draw: () => ComponentChildren }) {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    addEventListener('beforeprint', () => setPrinting(true), stop);
    addEventListener('afterprint', () => setPrinting(false), stop);
    return () => stop.abort();
  }, []);
  return printing ? createPortal(<div class="print-sheet">{draw()}</div>, document.body) : null;
}
