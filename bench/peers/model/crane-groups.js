import { range } from './linear-model.js';

/**
 * Reaches on a rail are ordered, so crane counts can be given names exactly when no stretch of the rail is asked for more cranes than it
 * has by the vessels that only it can serve (Hall's condition). Returns each such stretch, for each combination of outages.
 */
export function craneGroups(problem) {
  return problem.rails.flatMap(({ craneCount, reaches, working, stateAt }, quay) =>
    range(0, working.length).flatMap((state) => {
      const row = state * (craneCount + 1);
      const served = reaches.map(({ cranes, before }) => [
        ...cranes.subarray(row, row + before[row + craneCount]),
      ]);
      const distinct = new Map();
      for (const low of new Set(served.map((cranes) => cranes[0] ?? craneCount))) {
        for (const high of new Set(served.map((cranes) => cranes.at(-1) ?? -1))) {
          const inside = served.map((cranes) =>
            cranes.every((crane) => low <= crane && crane <= high),
          );
          if (inside.includes(true)) distinct.set(inside.join(), inside);
        }
      }
      return [...distinct.values()].map((inside) => ({
        capacity: new Set(served.filter((_, reach) => inside[reach]).flat()).size,
        appliesAt: (slot) => stateAt[slot] === state,
        covers: ({ places }, place) => places.quay[place] === quay && inside[places.reach[place]],
      }));
    }),
  );
}
