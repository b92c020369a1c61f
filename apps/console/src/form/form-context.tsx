import type { InputFault } from '#contracts';
import { type ComponentChildren, createContext } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import { type Draft, same, valueAt, withValue } from './draft.js';

export interface Form {
  draft: Draft;
  set: (path: string, value: unknown) => void;
  /**
   * What each path is called on screen, so that a fault can name its field as the planner sees it.
   */
  labels: Map<string, string>;
  faults: InputFault[];
  zone: string;
}

export const FormContext = createContext<Form | undefined>(undefined);

/** The part of the draft that the fields below belong to, such as one quay. */
const ScopeContext = createContext({ path: '', label: '' });

const joined = (outer: string, inner: string) =>
  outer === '' || inner === '' || inner.startsWith('[') ? outer + inner : `${outer}.${inner}`;

export function useDraft(begin: () => object) {
  const [initial] = useState(begin as () => Draft);
  const [draft, setDraft] = useState(initial);
  const labels = useRef(new Map<string, string>()).current;
  const set = (path: string, value: unknown) => setDraft((last) => withValue(last, path, value));
  return { initial, draft, set, labels, isEdited: !same(draft, initial) };
}

export const useForm = () => useContext(FormContext)!;

/**
 * One value of the draft. With a label, it is the field that a fault at its path is put down to.
 */
export function useField<Value>(name: string, label?: string) {
  const form = useForm();
  const scope = useContext(ScopeContext);
  const path = joined(scope.path, name);
  const fullLabel = [scope.label, label].filter(Boolean).join(', ');
  if (label !== undefined) form.labels.set(path, fullLabel);
  return {
    path,
    fullLabel,
    value: valueAt(form.draft, path) as Value | undefined,
    set: (value: Value | undefined) => form.set(path, value),
    invalid: form.faults.some((fault) => fault.path === path),
  };
}

export function Within(props: { name: string; label?: string; children: ComponentChildren }) {
  const { path, fullLabel } = useField(props.name, props.label);
  return (
    <ScopeContext.Provider value={{ path, label: fullLabel }}>
      {props.children}
    </ScopeContext.Provider>
  );
}
