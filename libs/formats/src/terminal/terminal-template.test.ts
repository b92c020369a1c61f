import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseInput, recommendedSettings, terminalSchema, WEIGHT_NAMES } from '#contracts';
import { terminalTemplate } from './terminal-template.js';

function terminalOf(answers) {
  const yaml = terminalTemplate({
    id: 'north',
    timeZone: 'UTC',
    quays: [{ id: 'Q1', lengthM: 800, cranes: 6, berths: 0 }],
    movesPerCraneHour: 25,
    progress: 'reported',
    clock: 'wall',
    settings: recommendedSettings(answers),
  });
  return parseInput(terminalSchema, parse(yaml));
}

describe('a new terminal', () => {
  it('has every recommended setting and every weight', () => {
    const answers = { gangs: '6', breaks: '12:00-12:30', pilots: '1', mooring: '60,30' };
    expect(terminalOf(answers)).toMatchObject(recommendedSettings(answers));
    expect(Object.keys(terminalOf({}).costs)).toEqual(WEIGHT_NAMES);
    expect(terminalOf({}).limits).toBeUndefined();
  });

  it('has a limit for each shift, in whatever order and spelling they are given', () => {
    const { limits } = terminalOf({ shifts: '2300, 7, 15.00', gangs: '3,6,5', breaks: '23:30-24' });
    expect(limits.map(({ count, daily }) => `${daily.from}-${daily.until} ${count}`)).toEqual([
      '23:00-07:00 3',
      '07:00-15:00 6',
      '15:00-23:00 5',
      '23:30-00:00 0',
    ]);
  });

  it.each([
    [{ gangs: '6,5' }, /gangs: .*"6,5".*each of the 3 shifts/],
    [{ gangs: '0' }, /some shift needs a gang/],
    [{ shifts: '6,25' }, /shifts: .*"25".*24-hour clock/],
    [{ breaks: '12:05-12:20' }, /30 minutes or more/],
    [{ pilots: '0' }, /pilots: .*from 1 to/],
  ])('refuses %o', (answers, message) => {
    expect(() => recommendedSettings(answers)).toThrow(message);
  });
});
