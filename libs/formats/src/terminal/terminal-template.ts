import { DEFAULT_WEIGHTS, WEIGHT_NAMES, WEIGHTS } from '#contracts';

export interface TerminalAnswers {
  id: string;
  name?: string;
  timeZone: string;
  /** With no berths a quay is continuous. */
  quays: { id: string; lengthM: number; cranes: number; berths: number; depthM?: number }[];
  movesPerCraneHour: number;
  progress: string;
  clock: string;
}

/** Quoted unless YAML is sure to read it as text. */
const text = (value: string) =>
  /^[A-Za-z][\w/-]*$/.test(value) && !/^(true|false|null)$/i.test(value)
    ? value
    : JSON.stringify(value);
const remark = (line: string, comment: string) => `${line.padEnd(31)} # ${comment}`;

/** A terminal file in YAML, with every setting that a planner is likely to change and what it means. */
export function terminalTemplate({
  id,
  name,
  timeZone,
  quays,
  movesPerCraneHour,
  progress,
  clock,
}: TerminalAnswers): string {
  const counts = { cranes: 0, berths: 0 };
  const quayLines = quays.flatMap(({ id: quayId, lengthM, cranes, berths, depthM }) => {
    const markOf = (berth: number) => Math.round((lengthM * berth) / berths);
    const berthLines = Array.from(
      { length: berths },
      (_, berth) =>
        `      - { id: B${++counts.berths}, fromM: ${markOf(berth)}, toM: ${markOf(berth + 1)} }`,
    );
    const craneLines = Array.from(
      { length: cranes },
      () => `      - { id: QC${++counts.cranes}, fromM: 0, toM: ${lengthM} }`,
    );
    return [
      `  - id: ${text(quayId)}`,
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
            remark('    gridM: 10', 'positions are multiples of this'),
            remark('    clearanceM: 15', 'between two vessels'),
          ]),
      ...(cranes > 0
        ? [remark('    cranes:', 'in rail order, each with its reach'), ...craneLines]
        : []),
    ];
  });
  return [
    "# A Fairlead terminal. Lengths are metres from the quay's zero end. docs/model.md has every field.",
    `id: ${text(id)}`,
    ...(name ? [`name: ${text(name)}`] : []),
    remark(`timeZone: ${text(timeZone)}`, 'for display, and for files with local times'),
    remark('slotMinutes: 30', 'the time grid'),
    '',
    'quays:',
    ...quayLines,
    '',
    remark(`movesPerCraneHour: ${movesPerCraneHour}`, 'for one crane alone'),
    remark('craneInterference: 0.9', 'q cranes on one vessel do the work of q ^ 0.9'),
    remark('mooringMinutes: 0', 'alongside before work starts'),
    remark('unmooringMinutes: 0', 'alongside after work ends'),
    remark('noticeHours: 4', 'a change this close to a start is short notice'),
    remark(
      'horizonHours: 336',
      'calls further ahead are kept, and planned when they come this near',
    ),
    '',
    '# reported: a vessel has berthed or sailed only once an event says so.',
    '# assumed: the plan is taken as carried out until a report says otherwise. Choose this if your only feed is a schedule.',
    `progress: ${text(progress)}`,
    remark(`clock: ${text(clock)}`, 'wall, or events to replay old schedules with import --as-of'),
    '',
    '# What the plan keeps low, in vessel-hours. Any one unit will do. A weight that is left out counts as 0.',
    'costs:',
    ...WEIGHT_NAMES.map((weight) =>
      remark(`  ${weight}: ${DEFAULT_WEIGHTS[weight]}`, WEIGHTS[weight].paidFor),
    ),
    '',
  ].join('\n');
}
