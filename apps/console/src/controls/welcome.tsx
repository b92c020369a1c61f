import type { ComponentChildren } from 'preact';

export function Welcome({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <main class="welcome">
      <div class="card">
        <img src="icon.svg" alt="" width="40" height="40" />
        <h2>{title}</h2>
        {children}
      </div>
    </main>
  );
}
