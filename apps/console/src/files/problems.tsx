import type { InputFault } from '#contracts';
import type { Problem } from '#formats';
import { revealField } from '../form/faults.js';
import { useForm } from '../form/form-context.js';
import { counted, fieldName } from '../wording/labels.js';

const LISTED_ROWS = 5;

/** The options that errors point to, as faults of the fields that set them. */
export const neededOptions = (problems: Problem[] = []): InputFault[] =>
  problems.flatMap(({ severity, option, message }) =>
    severity === 'error' && option ? { path: option, message } : [],
  );

function rowsOf({ row, rows = row === undefined ? [] : [row] }: Problem): string {
  const listed = rows.slice(0, LISTED_ROWS).join(', ');
  if (rows.length > LISTED_ROWS) return `${counted(rows.length, 'row')} (${listed}…)`;
  return listed && `${rows.length === 1 ? 'row' : 'rows'} ${listed}`;
}

/** A message names the command line's flags, and the planner has fields in their place. */
export function withoutFlags(message: string, labels = new Map<string, string>()): string {
  const labelOf = (flag: string) => {
    const label = labels.get(flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()));
    return label && `“${label}”`;
  };
  return message
    .replace(/--map (\w+)=("[^"]*"|[\w+@]*)/g, (_, field: string, column: string) => {
      const which = ['', 'COLUMN'].includes(column)
        ? ''
        : ` for column ${column.replaceAll('@', '')}`;
      return `“Read as: ${fieldName(field)}”${which}`;
    })
    .replace(/Give --status [^:.]*|Match them under `places`[^:.]*/g, 'Say what it means')
    .replace(/--default (\w+)=\w*/g, (flag, name: string) => labelOf(`defaults.${name}`) ?? flag)
    .replace(/--([a-z][a-z-]*)/g, (flag, name: string) => labelOf(name) ?? flag);
}

/** What is wrong or doubtful in a file. Each problem leads to the field that settles it. */
export function Problems({ problems = [] }: { problems?: Problem[] }) {
  const { labels } = useForm();
  if (problems.length === 0) return null;
  function fieldFor(option: string) {
    if (option.startsWith('columns')) return 'columns';
    return [...labels.keys()].find((path) => path.startsWith(option));
  }
  return (
    <ul class="problems whole" aria-label="Problems">
      {problems.map((problem, index) => {
        const { severity, column, message, option } = problem;
        const heading = [severity === 'error' ? 'Error' : 'Warning', rowsOf(problem), column];
        const field = option && fieldFor(option);
        return (
          <li key={index} class={severity === 'error' ? 'failure' : 'caution'}>
            <strong>{heading.filter(Boolean).join(', ')}:</strong> {withoutFlags(message, labels)}{' '}
            {field && (
              <button
                type="button"
                class="link"
                onClick={(event) =>
                  revealField(event.currentTarget.closest('.dialog-body')!, field)
                }
              >
                Settle this
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
