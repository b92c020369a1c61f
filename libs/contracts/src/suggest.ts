import { distance } from 'fastest-levenshtein';

const SHOWN_CHARACTERS = 60;
const SHOWN_CHOICES = 20;

/** A user's value as an error message shows it: as JSON, and cut short. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(
    value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value,
  );
}

const plain = (word: string) =>
  word
    .slice(0, SHOWN_CHARACTERS)
    .toLowerCase()
    .replaceAll(/[\s_-]/g, '');

function nearest(word: string, choices: readonly string[]): string | undefined {
  const given = plain(word);
  const ranked = choices
    .map((choice) => ({ choice, edits: distance(given, plain(choice)) }))
    .sort((a, b) => a.edits - b.edits);
  if (
    ranked.length > 0 &&
    ranked[0].edits <= Math.ceil(given.length / 3) &&
    ranked[0].edits !== ranked[1]?.edits
  )
    return ranked[0].choice;
  const longer =
    given.length >= 3 ? choices.filter((choice) => plain(choice).startsWith(given)) : [];
  return longer.length === 1 ? longer[0] : undefined;
}

/**
 * The end of a message about a wrong name: the name that was probably meant, or else the choices.
 */
export function suggest(word: unknown, choices: readonly string[]): string {
  const meant = typeof word === 'string' ? nearest(word, choices) : undefined;
  if (meant !== undefined) return `did you mean ${quote(meant)}?`;
  if (choices.length === 0) return 'there are none';
  return `use one of ${choices.slice(0, SHOWN_CHOICES).join(', ')}${choices.length > SHOWN_CHOICES ? ', …' : ''}`;
}
