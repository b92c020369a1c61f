import type { Page } from '#contracts';
import { useState } from 'preact/hooks';
import { useRequest } from './use-request.js';

export async function everyItem<Item>(
  read: (cursor: string | undefined) => Promise<Page<Item>>,
  cursor?: string,
): Promise<Item[]> {
  const { items, next } = await read(cursor);
  return next === null ? items : [...items, ...(await everyItem(read, next))];
}

/**
 * A list, newest first, that grows a page at a time. It is read from the top again when `inputs`
 * change, so it never has a hole.
 */
export function usePages<Item>(
  read: (cursor: string | undefined, signal: AbortSignal) => Promise<Page<Item>>,
  inputs: unknown[],
) {
  const [wanted, setWanted] = useState(1);
  const request = useRequest(
    async (signal) => {
      const pages = [await read(undefined, signal)];
      while (pages.length < wanted && pages.at(-1)!.next !== null)
        pages.push(await read(pages.at(-1)!.next!, signal));
      return pages;
    },
    [wanted, ...inputs],
  );
  const items = request.value?.flatMap((page) => page.items) ?? [];
  return {
    ...request,
    items,
    more: request.value?.at(-1)?.next ? () => setWanted(wanted + 1) : undefined,
  };
}
