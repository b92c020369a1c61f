import {
  type Limit,
  RECOMMENDED_QUAY,
  type RecommendedSettings,
  WEIGHT_NAMES,
  WEIGHTS,
} from '#contracts';

export interface TerminalAnswers {
  id: string;
  name?: string;
  timeZone: string;
  /** With no berths a quay is continuous. */
  quays: { id: string; lengthM: number; cranes: number; berths: number; depthM?: number }[];
  movesPerCraneHour: number;
  progress: string;
  clock: string;
  settings: RecommendedSettings;
}

/** Quoted unless YAML is sure to read it as text. */
const text = (value: string) =>
  /^[A-Za-z][\w/-]*$/.test(value) && !/^(true|false|null)$/i.test(value)
    ? value
    : JSON.stringify(value);
const remark = (line: string, comment: string) => `${line.padEnd(31)} # ${comment}`;

/** A terminal file in YAML, with each setting that a planner is likely to change, explained. */
export function terminalTemplate(answers: TerminalAnswers): string {
  const { id, name, timeZone, movesPerCraneHour, progress, clock, settings } = answers;
  const { windows, costs } = settings;
  return [
    "# A Fairlead terminal. Lengths are metres from the quay's zero end.",
    '# docs/model.md has every field.',
    `id: ${text(id)}`,
    ...(name ? [`name: ${text(name)}`] : []),
    remark(`timeZone: ${text(timeZone)}`, 'for display, shifts, and files with local times'),
    remark(`slotMinutes: ${settings.slotMinutes}`, 'the time grid'),
    '',
    'quays:',
    ...quayLines(answers.quays),
    '',
    remark(`movesPerCraneHour: ${movesPerCraneHour}`, 'for one crane alone'),
    remark('craneInterference: 0.9', 'q cranes on one vessel do the work of q ^ 0.9'),
    remark(
      `craneTransferMinutes: ${settings.craneTransferMinutes}`,
      'a crane stands idle this long between two vessels',
    ),
    remark(`mooringMinutes: ${settings.mooringMinutes}`, 'alongside before work starts'),
    remark(`unmooringMinutes: ${settings.unmooringMinutes}`, 'alongside after work ends'),
    remark(
      `turnoverMinutes: ${settings.turnoverMinutes}`,
      'a place stays empty this long between two vessels',
    ),
    remark('noticeHours: 4', 'a change this close to a start is short notice'),
    remark('horizonHours: 336', 'calls further ahead are planned when they come this near'),
    '',
    '# How many cranes may work, or vessels berth and sail (movements), in one slot.',
    ...limitLines(settings.limits),
    '',
    "# A vessel that misses its agreed arrival does not take a punctual one's turn.",
    'windows:',
    remark(`  graceHours: ${windows.graceHours}`, 'any later, and it has missed its window'),
    remark(`  offWindowShare: ${windows.offWindowShare}`, 'its time then counts for this share'),
    remark(
      `  fromFirstEta: ${windows.fromFirstEta}`,
      'without a proForma, its first ETA is agreed',
    ),
    '',
    '# reported: a vessel has berthed or sailed only once an event says so.',
    '# assumed: the plan is taken as carried out until a report says otherwise.',
    '# Choose assumed if your only feed is a schedule.',
    `progress: ${text(progress)}`,
    remark(`clock: ${text(clock)}`, 'wall, or events to replay old schedules with import --as-of'),
    '',
    '# What the plan keeps low, in vessel-hours. Any one unit will do.',
    '# A weight that is left out counts as 0.',
    'costs:',
    ...WEIGHT_NAMES.map((weight) =>
      remark(`  ${weight}: ${costs[weight]}`, WEIGHTS[weight].paidFor),
    ),
    '',
  ].join('\n');
}

/** Berths and cranes are numbered on from one quay to the next. */
function quayLines(quays: TerminalAnswers['quays']): string[] {
  const numbered = { cranes: 0, berths: 0 };
  return quays.flatMap(({ id, lengthM, cranes, berths, depthM }) => {
    const markOf = (berth: number) => Math.round((lengthM * berth) / berths);
    const berthLines = Array.from(
      { length: berths },
      (_, berth) =>
        `      - { id: B${++numbered.berths}, fromM: ${markOf(berth)}, toM: ${markOf(berth + 1)} }`,
    );
    const craneLines = Array.from(
      { length: cranes },
      () => `      - { id: QC${++numbered.cranes}, fromM: 0, toM: ${lengthM} }`,
    );
    return [
      `  - id: ${text(id)}`,
      `    lengthM: ${lengthM}`,
      remark(
        depthM === undefined ? '    # depthM: 16' : `    depthM: ${depthM}`,
        'a vessel with a greater draft cannot lie here',
      ),
      ...(berths > 0
        ? [
            remark('    berths:', 'in quay order; a long vessel takes several that adjoin'),
            ...berthLines,
          ]
        : [
            remark(`    gridM: ${RECOMMENDED_QUAY.gridM}`, 'positions are multiples of this'),
            remark(`    clearanceM: ${RECOMMENDED_QUAY.clearanceM}`, 'between two vessels'),
          ]),
      ...(cranes > 0
        ? [remark('    cranes:', 'in rail order, each with its reach'), ...craneLines]
        : []),
    ];
  });
}

function limitLines(limits: Limit[]): string[] {
  if (limits.length === 0) {
    return [
      '# limits:',
      '#   - { id: night, on: cranes, count: 5, daily: { from: "22:00", until: "06:00" } }',
      '#   - { id: pilots, on: movements, count: 1 }',
    ];
  }
  const lineOf = ({ id, on, count, daily }: Limit) => {
    const when = daily ? `, daily: { from: "${daily.from}", until: "${daily.until}" }` : '';
    return `  - { id: ${text(id)}, on: ${on}, count: ${count}${when} }`;
  };
  return ['limits:', ...limits.map(lineOf)];
}
