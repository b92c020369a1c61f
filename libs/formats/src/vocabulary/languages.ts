import { catalan } from './catalan.js';
import { chinese } from './chinese.js';
import { dutch } from './dutch.js';
import { english } from './english.js';
import { french } from './french.js';
import { german } from './german.js';
import { indonesian } from './indonesian.js';
import { italian } from './italian.js';
import { japanese } from './japanese.js';
import { korean } from './korean.js';
import { portuguese } from './portuguese.js';
import { spanish } from './spanish.js';
import { turkish } from './turkish.js';
import { vietnamese } from './vietnamese.js';
import type { Language } from './language.js';

/** Where two headers name one field, that of the earlier language is read. */
export const LANGUAGES = {
  english,
  spanish,
  portuguese,
  catalan,
  french,
  italian,
  german,
  dutch,
  turkish,
  indonesian,
  vietnamese,
  korean,
  chinese,
  japanese,
};

/** For comparing names: "Hyundai  Pride", "HYUNDAI_PRIDE" and "HYUNDAIPRIDE" are one. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
    .replaceAll('ı', 'i')
    .replaceAll('đ', 'd')
    .normalize('NFC');
}

/** One entry's words in every language, as they are written. */
export function wordsOf(entry: (language: Language) => string | undefined): string[] {
  return Object.values(LANGUAGES).flatMap((language) => entry(language)?.split(/,\s+/) ?? []);
}

export function keysOf(entry: (language: Language) => string | undefined): string[] {
  return [...new Set(wordsOf(entry).map(nameKey))];
}
