import type { FairleadClient } from '#client';
import {
  InputError,
  parseInput,
  type PracticeAnswers,
  type Terminal,
  terminalSchema,
} from '#contracts';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Draft } from '../form/draft.js';
import { Faults, faultsOf } from '../form/faults.js';
import { FormContext, type useDraft } from '../form/form-context.js';
import { QuaySection } from './quay-section.js';
import { PlanningSection, PrioritySection, TerminalSection, WorkSection } from './sections.js';
import { limitsFrom, ShiftSection } from './shift-section.js';
import { TideSection } from './tide-section.js';

const SECTIONS = [
  'Terminal',
  'Quays',
  'Work',
  'Shifts',
  'Tides',
  'Priorities',
  'Planning',
] as const;
type Section = (typeof SECTIONS)[number];

/** The terminal that a draft stands for. It throws what the daemon would refuse. */
export function terminalOf({ answers, ...draft }: Draft): Terminal {
  limitsFrom(answers as PracticeAnswers | undefined);
  const tide = draft.tide ? { tide: { windows: [], ...draft.tide } } : {};
  return parseInput(terminalSchema, { ...draft, ...tide });
}

/** Once saving has failed, the faults follow the typing. */
function faultsAfter(error: unknown, draft: Draft) {
  if (error === undefined) return [];
  try {
    terminalOf(draft);
    return error instanceof InputError ? [] : faultsOf(error);
  } catch (fault) {
    return faultsOf(fault);
  }
}

interface Props {
  client: FairleadClient;
  editing: ReturnType<typeof useDraft>;
  hasId: boolean;
  /** Why it could not be saved. */
  error: unknown;
  /** What can be done with the terminal as a whole. */
  extras?: ComponentChildren;
  buttons: ComponentChildren;
  /** Leads through the sections with a button, as for a terminal that is new. */
  guided?: boolean;
}

/** All sections stay mounted, so that a fault in a hidden one still has its field's label. */
export function SettingsForm({ client, editing, hasId, error, extras, buttons, guided }: Props) {
  const [section, setSection] = useState<Section>('Terminal');
  const [quay, setQuay] = useState(0);
  const faults = faultsAfter(error, editing.draft);
  const zone = terminalSchema.shape.timeZone.safeParse(editing.draft.timeZone).data ?? 'UTC';
  function reveal(path: string) {
    const field = document.querySelector(`.settings [name^="${CSS.escape(path)}"]`);
    const holder = field?.closest('section')?.getAttribute('aria-label');
    setSection(SECTIONS.find((name) => name === holder) ?? section);
    setQuay(Number(/^quays\[(\d+)/.exec(path)?.[1] ?? quay));
  }
  const contents: Record<Section, ComponentChildren> = {
    Terminal: [<TerminalSection hasId={hasId} />, extras],
    Quays: <QuaySection index={quay} onIndex={setQuay} />,
    Work: <WorkSection />,
    Shifts: <ShiftSection />,
    Tides: <TideSection client={client} />,
    Priorities: <PrioritySection />,
    Planning: <PlanningSection />,
  };
  const next = SECTIONS.at(SECTIONS.indexOf(section) + 1);
  return (
    <FormContext.Provider value={{ ...editing, faults, zone }}>
      <form class="settings" noValidate onSubmit={(event) => event.preventDefault()}>
        <nav aria-label="Sections">
          {SECTIONS.map((name) => (
            <button
              key={name}
              type="button"
              aria-current={name === section}
              onClick={() => setSection(name)}
            >
              {name}
            </button>
          ))}
        </nav>
        {SECTIONS.map((name) => (
          <section key={name} class="dialog-body" aria-label={name} hidden={name !== section}>
            {contents[name]}
          </section>
        ))}
        <footer>
          <Faults onReveal={reveal} />
          <div class="actions end">
            {guided && next && (
              <button type="button" onClick={() => setSection(next)}>
                Next: {next}
              </button>
            )}
            {buttons}
          </div>
        </footer>
      </form>
    </FormContext.Provider>
  );
}
