import type { InputFault } from '#contracts';
import type { Problem } from '#formats';
import { counted } from '../wording/labels.js';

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

/** `onSettle` leads to the option that settles a problem. */
export function Problems(props: { problems?: Problem[]; onSettle?: (option: string) => void }) {
  const { problems = [], onSettle } = props;
  if (problems.length === 0) return null;
  return (
    <ul class="problems whole" aria-label="Problems">
      {problems.map((problem, index) => {
        const { severity, column, message, option } = problem;
        const heading = [severity === 'error' ? 'Error' : 'Warning', rowsOf(problem), column];
        return (
          <li key={index} class={severity === 'error' ? 'failure' : 'caution'}>
            <strong>{heading.filter(Boolean).join(', ')}:</strong> {message}{' '}
            {option && onSettle && (
              <button type="button" class="link" onClick={() => onSettle(option)}>
                Settle this
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
