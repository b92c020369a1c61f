import { FairleadError } from '#client';
import { InputError, type InputFault } from '#contracts';
import { Icon } from '../controls/icon.js';
import { describeFailure } from '../live/failures.js';
import { capitalised, inPlainWords } from '../wording/labels.js';
import { useForm } from './form-context.js';

/** More than this would push the fields themselves out of sight. */
const MOST_SHOWN = 4;

/** A refusal by the page or the daemon, with each path counted from the event's data. */
export function faultsOf(error: unknown): InputFault[] {
  if (error === undefined) return [];
  const listed =
    error instanceof InputError
      ? error.faults
      : error instanceof FairleadError && error.problem?.errors;
  if (!listed || listed.length === 0) return [{ path: '', message: describeFailure(error) }];
  return listed.map(({ path, message }) => ({ path: path.replace(/^.*?data\.?/, ''), message }));
}

/** Unfolds the field for a path, and puts the focus in it. */
export function revealField(form: Element, path: string) {
  const field = form.querySelector<HTMLElement>(`[name^="${CSS.escape(path)}"]`);
  field?.closest('details')?.setAttribute('open', '');
  field?.focus();
}

/** What is wrong with the draft. Each fault has its field's label, which leads to that field. */
export function Faults({ onReveal }: { onReveal?: (path: string) => void }) {
  const { faults, labels, zone } = useForm();
  if (faults.length === 0) return null;
  const link = (path: string) => (
    <button
      type="button"
      class="link"
      onClick={({ currentTarget: { form } }) => {
        onReveal?.(path);
        requestAnimationFrame(() => revealField(form!, path));
      }}
    >
      {capitalised(labels.get(path) ?? inPlainWords(path, zone))}:
    </button>
  );
  return (
    <div class="failure" role="alert">
      <Icon name="alert" />
      <ul>
        {faults.slice(0, MOST_SHOWN).map(({ path, message }, index) => (
          <li key={index}>
            {path !== '' && link(path)} {inPlainWords(message, zone)}
          </li>
        ))}
        {faults.length > MOST_SHOWN && <li>and {faults.length - MOST_SHOWN} more</li>}
      </ul>
    </div>
  );
}
