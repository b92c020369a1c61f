/**
 * What a cell says about a moment, before the order of its day and month and its time zone are
 * settled.
 */
export interface WrittenTime {
  date: WrittenDate;
  /** Since midnight. Missing when the cell holds only a date. */
  clockMs?: number;
  offsetMinutes?: number;
}

export type WrittenDate =
  | { year?: number; month: number; day: number }
  /** Two or three numbers, such as 01/02/27, whose order the cell does not show. */
  | { numbers: number[]; isYearLast: boolean; isDotted: boolean };

const LANGUAGES = ['en', 'es', 'pt', 'fr', 'de', 'it', 'nl', 'ca', 'tr', 'id'];
const ZONE_OFFSET_HOURS = {
  utc: 0,
  gmt: 0,
  z: 0,
  cet: 1,
  cest: 2,
  eet: 2,
  eest: 3,
  sgt: 8,
  hkt: 8,
  jst: 9,
  kst: 9,
  brt: -3,
  trt: 3,
  ict: 7,
  wib: 7,
  wita: 8,
};
const OFFSET =
  /(?:(?<=[:t ]\d\d|[t ]\d{4}|t\d{6}|\.\d{1,9}|[ap]m) ?| ?(?:utc|gmt) ?)([+-])(\d\d?)(?::?(\d\d))?$/;
const ZONE_NAME = new RegExp(`(?<![a-z])(${Object.keys(ZONE_OFFSET_HOURS).join('|')})(?![a-z])`);
/**
 * "06:00-08:00" is a window and not an offset; "14-15 Jan" and "Jan 14-15" do not end in a year.
 */
const RANGE =
  / \d\d?:\d\d ?[-–] ?\d\d?:\d\d$|^\D*\d\d?[-–/]\d\d? ?(?!t\d|[ap]m)[a-z]{3}|^[a-z]{3,9}\.? \d\d?[-–]\d\d?(?![\d-])/i;
const CLOCKS = [
  /(?<![\d:])(?<hour>\d\d?) ?: ?(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?![\d:])/,
  /(?<!\d)(?<hour>\d\d?) ?[h시時时](?: ?(?<minute>\d\d?)[분分m]?)?(?![a-z\d])/,
  /(?<=\S ?[ t])(?<hour>\d\d?)\.(?<minute>\d\d)(?:\.(?<second>\d\d))?$/,
  /(?<=\S ?[ t/-])(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?$/,
  /(?<=^\d{8})(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?$/,
];

const withoutAccents = (text: string) =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ı', 'i')
    .normalize('NFC');

let names: { months: Map<string, number>; weekdays: Set<string> } | undefined;

function calendarNames() {
  const spellings = (field: 'month' | 'weekday', date: Date) =>
    formats
      .filter((format) => format.field === field)
      .map(({ format }) =>
        withoutAccents(format.format(date).toLowerCase()).replace(/^de |^d’|\.|-feira/g, ''),
      );
  if (names) return names;
  const formats = LANGUAGES.flatMap((language) =>
    (['month', 'weekday'] as const).flatMap((field) =>
      ['long', 'short'].map((width) => ({
        field,
        format: new Intl.DateTimeFormat(language, { [field]: width, timeZone: 'UTC' }),
      })),
    ),
  );
  names = { months: new Map([['sept', 9]]), weekdays: new Set(['tues', 'thur', 'thurs']) };
  for (let month = 1; month <= 12; month++) {
    for (const name of spellings('month', new Date(Date.UTC(2001, month - 1, 1))))
      names.months.set(name, month);
  }
  for (let day = 1; day <= 7; day++)
    for (const name of spellings('weekday', new Date(Date.UTC(2001, 0, day))))
      names.weekdays.add(name);
  return names;
}

/** Undefined unless every part of the text is understood. */
export function parseWrittenTime(cell: string): WrittenTime | undefined {
  if (cell.length > 80 || RANGE.test(cell)) return undefined;
  let text = withoutAccents(cell.normalize('NFKC').toLowerCase())
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(
      /\([월화수목금토일月火水木金土日]\)|[()]|(?<![a-z])(lt|local time|local|hrs?|hours|uhr|at|a las|as|de|del|of|feira|ngay|thang|nam)(?![a-z])/g,
      ' ',
    )
    .replace(/(?<![a-z])([ap])\.? ?m\.?(?![a-z])/, '$1m')
    .replace(/ +/g, ' ')
    .trim();
  const take = (pattern: RegExp) => {
    const match = pattern.exec(text);
    if (match) text = text.replace(pattern, ' ').trim();
    return match;
  };

  const offsetMinutes = takeOffset(text, take);
  const half = take(/(?<![a-z])[ap]m(?![a-z])|오전|오후|午前|午後|上午|下午/)?.[0];
  if (half)
    text = text.replace(/(?<=\d.* )(\d\d?)$/, (hour) => (text.includes(':') ? hour : `${hour}:00`));
  text = text.replace(/(?<=:\d\d|\d{4}) ?h$/, '').replace(/ +/g, ' ');

  for (const pattern of CLOCKS) {
    const match = pattern.exec(text);
    const rest = match && text.replace(pattern, ' ');
    const date = rest && parseDate(rest);
    // In "4 Jan 2027" the four digits are the year and not 20:27.
    if (!date || (/^(19|20)\d\d$/.test(match[0]) && !hasYear(date))) continue;
    const clockMs = clockOf(match.groups!, half);
    return clockMs === undefined ? undefined : { date, clockMs, offsetMinutes };
  }
  const date = half ? undefined : parseDate(text);
  return date && { date, offsetMinutes };
}

const hasYear = (date: WrittenDate) =>
  'numbers' in date ? date.numbers.length === 3 : date.year !== undefined;

function takeOffset(
  text: string,
  take: (pattern: RegExp) => RegExpExecArray | null,
): number | undefined {
  // Without a clock before it, "-04" is the end of a date.
  const offset = /\d:\d\d.*[+-]|\dt\d{4}|\d \d{4} ?\+|utc|gmt/.test(text) ? take(OFFSET) : null;
  if (offset) {
    const minutes = Number(offset[2]) * 60 + Number(offset[3] ?? 0);
    return minutes > 14 * 60 ? NaN : offset[1] === '-' ? -minutes : minutes;
  }
  const name = take(ZONE_NAME)?.[1] as keyof typeof ZONE_OFFSET_HOURS | undefined;
  return name && ZONE_OFFSET_HOURS[name] * 60;
}

function clockOf(
  { hour, minute = '0', second = '0' }: Record<string, string>,
  half?: string,
): number | undefined {
  let hours = Number(hour);
  const [minutes, seconds] = [Number(minute), Math.round(Number(second.replace(',', '.')))];
  if (half) {
    const isAfternoon = /pm|후|後|下/.test(half);
    if (isAfternoon ? hours === 0 : hours > 12) return undefined;
    if (hours <= 12) hours = (hours % 12) + (isAfternoon ? 12 : 0);
  }
  const total = hours * 3600 + minutes * 60 + seconds;
  return minutes > 59 || seconds > 60 || total > 86_400 ? undefined : total * 1000;
}

export const fullYear = (year: number) => (year < 100 ? 2000 + year : year);

function parseDate(text: string): WrittenDate | undefined {
  const marked = /^(?:(\d{4}|\d\d) ?[년年] ?)?(\d\d?) ?[월月] ?(\d\d?) ?[일日]?$/.exec(text.trim());
  if (marked)
    return {
      year: marked[1] ? fullYear(Number(marked[1])) : undefined,
      month: Number(marked[2]),
      day: Number(marked[3]),
    };

  const bare = text.replace(/(?<=\d)(st|nd|rd|th|er|t)(?![a-z])/g, ' ');
  if (/[^a-z\d\s.,/'’@_-]/.test(bare)) return undefined;
  const digits: string[] = bare.match(/\d+/g) ?? [];
  const words = bare.match(/[a-z]+/g) ?? [];
  // "mar" is both March and Tuesday: it is the month unless there is another, or three numbers.
  const monthWord =
    digits.length < 3 ? words.findLast((word) => calendarNames().months.has(word)) : undefined;
  if (words.some((word) => word !== monthWord && !calendarNames().weekdays.has(word)))
    return undefined;
  return monthWord
    ? dateWithMonthName(digits, calendarNames().months.get(monthWord)!)
    : numericDate(digits, /\d\. ?\d/.test(bare));
}

function dateWithMonthName(digits: string[], month: number): WrittenDate | undefined {
  const [day, year] = digits[0]?.length === 4 ? digits.toReversed() : digits;
  if (
    day === undefined ||
    day.length > 2 ||
    (year !== undefined && year.length !== 2 && year.length !== 4)
  )
    return undefined;
  return { year: year === undefined ? undefined : fullYear(Number(year)), month, day: Number(day) };
}

function numericDate(digits: string[], isDotted: boolean): WrittenDate | undefined {
  const parts =
    digits.length === 1 ? (/^(\d{4})(\d\d)(\d\d)$/.exec(digits[0])?.slice(1) ?? []) : digits;
  const shape = parts.map(({ length }) => (length <= 2 ? 'n' : length === 4 ? 'Y' : '?')).join('');
  const numbers = parts.map(Number);
  if (shape === 'Ynn') return { year: numbers[0], month: numbers[1], day: numbers[2] };
  if (shape === 'nnY' || shape === 'nnn' || shape === 'nn')
    return { numbers, isYearLast: shape === 'nnY', isDotted };
  return undefined;
}
