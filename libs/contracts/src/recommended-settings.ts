import type { Limit } from './capacity-limit.js';
import { InputError } from './input-error.js';
import { RECOMMENDED_WEIGHTS } from './recommended-weights.js';
import { quote } from './suggest.js';

export { RECOMMENDED_WEIGHTS };

/** For a continuous quay. The clearance leaves room for two vessels' mooring lines. */
export const RECOMMENDED_QUAY = { gridM: 10, clearanceM: 15 };

/** What a planner is asked about how the terminal works, and what a blank answer stands for. */
export const PRACTICE_QUESTIONS = {
  shifts: { question: 'When shifts begin', example: '07:00,19:00', blank: '06:00,14:00,22:00' },
  gangs: { question: 'Gangs on each shift', example: '8,8,5', blank: 'one for every crane' },
  breaks: { question: 'Breaks, when no crane works', example: '12:00-12:30', blank: 'none' },
  pilots: {
    question: 'Vessels that pilots and tugs can berth or sail at once',
    example: '1',
    blank: 'any number',
  },
  mooring: { question: 'Minutes to moor, and to unmoor', example: '60,30', blank: '30' },
};

/** Answers as they were typed. Lists are separated by commas. */
export type PracticeAnswers = Partial<Record<keyof typeof PRACTICE_QUESTIONS, string>>;

const SLOT_MINUTES = 30;
const DAY_MINUTES = 1440;

/**
 * The settings of a new terminal, all but its id, clocks and quays. A bad answer throws an
 * `InputError` whose path is the answer's key.
 */
export function recommendedSettings(answers: PracticeAnswers = {}) {
  const [mooringMinutes, unmooringMinutes] = mooringTimes(answers.mooring);
  return {
    slotMinutes: SLOT_MINUTES,
    mooringMinutes,
    unmooringMinutes,
    // One slot, to raise the boom, travel along the rail and lower it again.
    craneTransferMinutes: 30,
    // One slot, for a vessel to clear the berth before the next comes in.
    turnoverMinutes: 30,
    windows: { graceHours: 2, offWindowShare: 0.25, fromFirstEta: true },
    limits: [
      ...gangLimits(answers.gangs, answers.shifts),
      ...breakLimits(answers.breaks),
      ...pilotLimits(answers.pilots),
    ],
    costs: { ...RECOMMENDED_WEIGHTS },
  };
}

export type RecommendedSettings = ReturnType<typeof recommendedSettings>;

function mooringTimes(answer?: string): [number, number] {
  const minutes = wholeNumbers('mooring', answer, 0, DAY_MINUTES);
  if (minutes.length > 2) refuse('mooring', answer, 'give one time, or two');
  const [mooring = Number(PRACTICE_QUESTIONS.mooring.blank), unmooring = mooring] = minutes;
  return [mooring, unmooring];
}

/** One limit for each shift, so that extra gangs for one night can replace it by name. */
function gangLimits(gangsAnswer?: string, shiftsAnswer?: string): Limit[] {
  const given = listOf(shiftsAnswer);
  const starts = (given.length > 0 ? given : listOf(PRACTICE_QUESTIONS.shifts.blank)).map((start) =>
    clockTime('shifts', start),
  );
  if (new Set(starts).size < starts.length) refuse('shifts', shiftsAnswer, 'give each time once');
  const gangs = wholeNumbers('gangs', gangsAnswer, 0, 1000);
  if (gangs.length === 0) return [];
  if (gangs.length !== 1 && gangs.length !== starts.length) {
    const fix = `give one number, or one for each of the ${starts.length} shifts`;
    refuse('gangs', gangsAnswer, fix, starts.map(() => gangs[0]).join(','));
  }
  if (gangs.every((count) => count === 0)) refuse('gangs', gangsAnswer, 'some shift needs a gang');
  const inOrder = [...starts].sort();
  return starts.map((from, shift) => ({
    id: `gangs-${from.replace(':', '')}`,
    on: 'cranes',
    count: gangs[shift] ?? gangs[0],
    daily: { from, until: inOrder.find((start) => start > from) ?? inOrder[0] },
  }));
}

function breakLimits(answer?: string): Limit[] {
  const limits = listOf(answer).map((range): Limit => {
    const ends = range.split(/[-–]/);
    if (ends.length !== 2) refuse('breaks', range, 'give its start and its end');
    const [from, until] = ends.map((end) => clockTime('breaks', end.trim()));
    const minutes = (minuteOfDay(until) - minuteOfDay(from) + DAY_MINUTES) % DAY_MINUTES;
    // A shorter one could fall between the starts of two slots, and so never be in force.
    if (minutes < SLOT_MINUTES) {
      refuse('breaks', range, `a break lasts ${SLOT_MINUTES} minutes or more`);
    }
    return { id: `break-${from.replace(':', '')}`, on: 'cranes', count: 0, daily: { from, until } };
  });
  if (new Set(limits.map(({ id }) => id)).size < limits.length) {
    refuse('breaks', answer, 'give each break once');
  }
  return limits;
}

function pilotLimits(answer?: string): Limit[] {
  const counts = wholeNumbers('pilots', answer, 1, 1000);
  if (counts.length > 1) refuse('pilots', answer, 'give one number');
  return counts.map((count) => ({ id: 'pilots', on: 'movements', count }));
}

function refuse(
  key: keyof PracticeAnswers,
  answer: string | undefined,
  fix: string,
  example = PRACTICE_QUESTIONS[key].example,
): never {
  const message = `cannot be ${quote(answer)}; ${fix}, as in ${example}`;
  throw new InputError([{ path: key, message }]);
}

function listOf(answer = ''): string[] {
  return answer.trim() === '' ? [] : answer.split(',').map((part) => part.trim());
}

function wholeNumbers(key: keyof PracticeAnswers, answer = '', least: number, most: number) {
  return listOf(answer).map((part) => {
    const value = /^\d+$/.test(part) ? Number(part) : NaN;
    if (value >= least && value <= most) return value;
    return refuse(key, answer, `give whole numbers from ${least} to ${most}`);
  });
}

/** Takes 6, 6:00, 06.00 and 0600 alike, and 24:00 for midnight. */
function clockTime(key: keyof PracticeAnswers, text: string): string {
  const [, hour, minute = '00'] = /^(\d\d?)(?:[:.]?([0-5]\d))?$/.exec(text) ?? [];
  if (hour === undefined || Number(hour) * 60 + Number(minute) > DAY_MINUTES) {
    refuse(key, text, 'give times on the 24-hour clock');
  }
  return `${String(Number(hour) % 24).padStart(2, '0')}:${minute}`;
}

function minuteOfDay(time: string): number {
  return Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
}
