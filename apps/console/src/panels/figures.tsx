import type { ExplainedPlan, Shown } from '../state/use-shown.js';
import { amount, counted, percent } from '../wording/labels.js';

function gapLabel({ optimal, figures: { gap } }: ExplainedPlan): string {
  if (optimal) return 'proven the best possible';
  // Rounded up, as it is a guarantee.
  return gap === null
    ? 'not yet compared with the best'
    : `within ${percent(Math.ceil(gap * 1000) / 1000, 1)} of the best possible`;
}

function figuresOf(
  { scenario, version, kind }: Shown,
  plan: ExplainedPlan,
): [name: string, value: string, note: string][] {
  const {
    waitingHours,
    lateDepartures,
    berthOnArrivalRate,
    quayUse,
    craneUse,
    callsChanged,
    savingOverFcfs: saving,
  } = plan.figures;
  const share = (value: number | null) => (value === null ? '–' : percent(value));
  const fcfsCost = plan.cost.total + (saving ?? 0);
  const savedShare =
    saving !== null && fcfsCost > 0 ? `${amount(Math.round((saving / fcfsCost) * 100))}% ` : '';
  return [
    [
      scenario.terminal.costs ? 'Cost' : 'Cost, vessel-hours',
      amount(plan.cost.total),
      gapLabel(plan),
    ],
    ['Saving', saving === null ? '–' : amount(saving), `${savedShare}on first come, first served`],
    ['Waiting', `${amount(waitingHours)} h`, `over ${counted(plan.assignments.length, 'call')}`],
    ['Late departures', String(lateDepartures), 'past their due time'],
    ['Berth on arrival', share(berthOnArrivalRate), 'within 2 h of ETA'],
    ['Quay use', share(quayUse), 'of metre-hours'],
    ['Crane use', share(craneUse), craneUse === null ? 'no cranes' : 'of crane-hours'],
    [
      'Calls changed',
      String(callsChanged),
      kind === 'preview' ? 'in this preview' : `in version ${version}`,
    ],
  ];
}

export function Figures({ shown }: { shown: Shown }) {
  if (!shown.plan) return null;
  return (
    <dl class="figures" aria-label="Figures">
      {figuresOf(shown, shown.plan).map(([name, value, note]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
          <dd class="note">{note}</dd>
        </div>
      ))}
    </dl>
  );
}
