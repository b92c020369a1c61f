import {
  InputError,
  type Limit,
  PRACTICE_QUESTIONS,
  type PracticeAnswers,
  recommendedSettings,
  WEEKDAYS,
} from '#contracts';
import { useLayoutEffect, useState } from 'preact/hooks';
import { same } from '../form/draft.js';
import { ChoiceField, ClockField, NumberField, SomeOfField, TextField } from '../form/fields.js';
import { useField, Within } from '../form/form-context.js';
import { Rows } from '../form/rows.js';
import { capitalised, LIMITED } from '../wording/labels.js';

const ASKED = ['shifts', 'gangs', 'breaks', 'pilots'] as const;

/** The limits that the answers stand for. A bad answer throws, with the path of its field. */
export function limitsFrom(answers: PracticeAnswers = {}): Limit[] {
  try {
    return recommendedSettings(answers).limits;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((each) => ({ ...each, path: `answers.${each.path}` })));
  }
}

/**
 * The questions of `fairlead init` fill the table, until it holds something that they did not put
 * there.
 */
export function ShiftSection() {
  const answers = useField<PracticeAnswers>('answers');
  const { value: limits = [], set } = useField<Limit[]>('limits');
  const { value: quays = [] } = useField<{ id?: string }[]>('quays');
  const [answered, setAnswered] = useState<Limit[]>([]);
  const asks = limits.length === 0 || same(limits, answered);
  useLayoutEffect(() => {
    if (!asks) return answers.set(undefined);
    try {
      const next = limitsFrom(answers.value);
      setAnswered(next);
      if (!same(next, limits)) set(next);
    } catch {
      // The answer is half typed. If it stays so, saving says what is wrong with it.
    }
  }, [answers.value, asks]);
  return (
    <div class="form halves">
      {asks && (
        <Within name="answers">
          {ASKED.map((key) => {
            const { question, example, blank } = PRACTICE_QUESTIONS[key];
            const hint = `Such as ${example}`;
            return (
              <TextField key={key} name={key} label={question} placeholder={blank} hint={hint} />
            );
          })}
        </Within>
      )}
      <h3 class="whole">
        Standing limits <small>without hours, a limit holds all day; 0 is a stop</small>
      </h3>
      <Rows<Partial<Limit>>
        name="limits"
        noun="limit"
        columns={[
          <TextField name="id" label="Name" />,
          <ChoiceField name="on" label="Counts" choices={Object.entries(LIMITED)} />,
          <NumberField name="count" label="At most" />,
          <ChoiceField
            name="quay"
            label="Quay"
            optional
            placeholder="All"
            choices={quays.flatMap(({ id }) => id ?? [])}
          />,
          <ClockField name="daily.from" label="From" optional />,
          <ClockField name="daily.until" label="Until" optional />,
          <SomeOfField
            name="daily.days"
            label="Days"
            choices={WEEKDAYS.map((day) => [day, capitalised(day.slice(0, 2))])}
          />,
        ]}
        next={() => ({ on: 'cranes' })}
      />
    </div>
  );
}
