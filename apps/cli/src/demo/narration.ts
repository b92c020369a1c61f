import { relative } from 'node:path';
import { formatTime, HOUR_MS, type PlanVersion, type Scenario, subjects } from '#contracts';
import { countLabel } from '#printing';
import { costLabel, remarkLines } from '../plan-lines.js';
import { DEMO_TERMINAL } from './sample-terminal.js';

export function openingLines({ terminal, calls }: Scenario, plan: PlanVersion): string[] {
  const alongside = calls.filter(({ berthed }) => berthed).length;
  return [
    '',
    `${terminal.name ?? terminal.id}, an invented one: ${countLabel(calls.length, 'call')}, ${alongside} alongside.`,
    `Its plan is at version ${plan.version}; ${costLabel(plan)}.`,
    ...remarkLines(plan),
  ];
}

/** Commands that work as they are printed, in a second shell in the same folder. */
export function invitationLines(url: string, { calls, now }: Scenario): string[] {
  const call = calls
    .filter(
      ({ id, eta }) => /^[\w-]+$/.test(id) && Date.parse(eta) > Date.parse(now) + 24 * HOUR_MS,
    )
    .at(0);
  if (!call) return [];
  const eta = formatTime(Date.parse(call.eta) + 8 * HOUR_MS);
  const flags = `-t ${DEMO_TERMINAL}${url === 'http://127.0.0.1:3000' ? '' : ` --url ${url}`}`;
  const event = JSON.stringify({
    id: `mine-${Date.now().toString(36)}`,
    type: 'vessel.delayed',
    data: { call: call.id, eta },
  });
  return [
    '',
    'Send an event yourself, from the console or from another shell in this folder:',
    `  ${ownCommand()} send vessel.delayed call=${call.id} eta=${eta} ${flags}`,
    `  ${ownCommand()} why ${call.id} ${flags}`,
    `or with any NATS client, on the subject ${subjects.in(DEMO_TERMINAL)}:`,
    `  ${event}`,
  ];
}

/** In a checkout, and under npx, there is no `fairlead` on the user's PATH. */
function ownCommand(): string {
  const script = process.argv[1];
  if (script.includes('node_modules/.bin')) return 'npx fairlead';
  if (!script.endsWith('.js')) return 'fairlead';
  const nearby = relative(process.env.INIT_CWD ?? '.', script);
  const path = nearby.startsWith('..') ? script : nearby;
  return `node ${/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`}`;
}
