import type { ComponentChildren } from 'preact';
import { IconButton } from './icon.js';

interface Props {
  title: string;
  subtitle?: string;
  onClose: () => void;
  children: ComponentChildren;
}

/** Takes the place of the side panel's tabs until it is closed. */
export function SidePage({ title, subtitle, onClose, children }: Props) {
  return (
    <section class="side-page" aria-label={title}>
      <header>
        <div>
          <h2>{title}</h2>
          {subtitle && <p class="muted">{subtitle}</p>}
        </div>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </header>
      <div class="side-scroll padded">{children}</div>
    </section>
  );
}
