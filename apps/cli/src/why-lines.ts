import {
  type Assignment,
  type Change,
  eventName,
  placeLabel,
  type Scenario,
  type Why,
} from '#contracts';
import { localTimeLabel } from '#planning';
import { numberLabel } from '#printing';
import { costTermsLabel } from './plan-lines.js';

export function obstacleLines({ summary, start, place, cranes, end, sooner }: Why): string[] {
  const sections = {
    'What keeps it from berthing at its ETA:': start,
    'What keeps it from its preferred place:': place,
    'What keeps it from having all its cranes:': cranes,
    'What keeps it from sailing when its work is done:': end,
    'If it berthed sooner:': sooner ? [sooner] : [],
  };
  return [
    summary,
    ...Object.entries(sections).flatMap(([heading, items]) => {
      const isSaid = items.every(({ reason }) => summary.includes(reason));
      return isSaid ? [] : [heading, ...items.map(({ reason }) => `  ${reason}`)];
    }),
  ];
}

function stayLines(side: string, stay: Assignment | null, { terminal, calls }: Scenario): string[] {
  if (!stay) return [];
  const lengthM = calls.find(({ id }) => id === stay.call)?.vessel?.lengthM;
  const times = [stay.start, stay.end].map((time) => localTimeLabel(time, terminal.timeZone));
  const terms = stay.cost.total > 0 ? ` (${costTermsLabel(stay.cost)})` : '';
  const cost = `cost ${numberLabel(stay.cost.total)}${terms}`;
  return [`     ${side}  ${placeLabel(stay, terminal, lengthM)}, ${times.join(' to ')}, ${cost}`];
}

/** From the event that began it, through each call that passed the change on. */
export function chainLines(chain: Change[], scenario: Scenario): string[] {
  const { event } = chain[0].cause;
  const origin =
    event &&
    `It began with event #${event.sequence}, ${eventName(event.type)} (id ${event.id}, source ${event.source}).`;
  return [
    ...(origin ? [origin] : []),
    ...chain.flatMap(({ reason, before, after }, index) => [
      '',
      `  ${index + 1}. ${reason}`,
      ...stayLines('was', before, scenario),
      ...stayLines('now', after, scenario),
    ]),
  ];
}
