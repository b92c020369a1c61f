import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton } from './icon.js';

export function Dialog(props: {
  title: string;
  wide?: boolean;
  /** It holds work that closing would lose, so the planner is asked first. */
  isEdited?: boolean;
  onClose: () => void;
  children: ComponentChildren;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current!.showModal();
    return () => queueMicrotask(() => opener?.focus());
  }, []);
  const mayClose = () => !props.isEdited || confirm('Close without saving what you have entered?');
  return (
    <dialog
      ref={dialog}
      class={props.wide ? 'wide' : undefined}
      aria-label={props.title}
      onCancel={(event) => event.target !== dialog.current || mayClose() || event.preventDefault()}
      onClose={props.onClose}
    >
      <header>
        <h2>{props.title}</h2>
        <IconButton icon="close" label="Close" onClick={() => mayClose() && props.onClose()} />
      </header>
      {props.children}
    </dialog>
  );
}
