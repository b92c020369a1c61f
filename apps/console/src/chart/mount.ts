import type { Shape } from '#planning';
import { type ComponentChild, h } from 'preact';

export function mount(node: Shape | string): ComponentChild {
  return typeof node === 'string'
    ? node
    : h(node.tag, node.attributes, ...node.children.map(mount));
}
