/**
 * What a form holds: the data of the event that it will send. A field is named by its path, as the
 * daemon names it in a refusal, such as `quays[0].lengthM`.
 */
export type Draft = Record<string, unknown>;

const stepsOf = (path: string) => path.split(/[.[\]]+/).filter(Boolean);

const isBranch = (value: unknown): value is Draft => typeof value === 'object' && value !== null;

export const same = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export function valueAt(draft: Draft, path: string): unknown {
  return stepsOf(path).reduce<unknown>(
    (value, step) => (isBranch(value) ? value[step] : undefined),
    draft,
  );
}

function withSteps(parent: unknown, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value;
  const child = withSteps(isBranch(parent) ? parent[step] : undefined, rest, value);
  if (Array.isArray(parent)) return parent.with(Number(step), child);
  const next: Draft = { ...(parent as Draft | undefined), [step]: child };
  const isEmpty = child === undefined || (isBranch(child) && Object.keys(child).length === 0);
  if (isEmpty) delete next[step];
  return next;
}

/** A copy with one value changed. A field that this leaves empty is left out. */
export function withValue(draft: Draft, path: string, value: unknown): Draft {
  return withSteps(draft, stepsOf(path), value) as Draft;
}

/** The fields that differ, with `null` for one that is gone. */
export function changedFields(before: object = {}, after: object = {}): Draft {
  const [old, edited] = [before as Draft, after as Draft];
  const changed = Object.keys({ ...old, ...edited }).filter((key) => !same(old[key], edited[key]));
  return Object.fromEntries(changed.map((key) => [key, edited[key] ?? null]));
}
