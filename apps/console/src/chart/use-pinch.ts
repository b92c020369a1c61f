import { useRef } from 'preact/hooks';

/** Fingers that are one above the other say nothing about time, so a smaller gap counts as this. */
const LEAST_GAP_PX = 40;

interface Pinch {
  /** How much further apart the fingers are than at the last move. */
  factor: number;
  /** The point between them, and how far it has moved. */
  x: number;
  dx: number;
}

/** Follows the fingers on the chart. */
export function usePinch() {
  const fingers = useRef(new Map<number, number>()).current;
  function measure() {
    const [one, other] = fingers.values();
    return { x: (one + other) / 2, gap: Math.max(LEAST_GAP_PX, Math.abs(one - other)) };
  }
  return {
    /** True when this finger begins a pinch. */
    down({ pointerType, pointerId, clientX, isPrimary }: PointerEvent): boolean {
      if (isPrimary) fingers.clear();
      if (pointerType === 'touch') fingers.set(pointerId, clientX);
      return fingers.size > 1;
    },
    move({ pointerId, clientX }: PointerEvent): Pinch | undefined {
      if (!fingers.has(pointerId)) return undefined;
      const before = measure();
      fingers.set(pointerId, clientX);
      if (fingers.size < 2) return undefined;
      const { x, gap } = measure();
      return { factor: gap / before.gap, x, dx: x - before.x };
    },
    up: ({ pointerId }: PointerEvent) => void fingers.delete(pointerId),
  };
}
