/**
 * A text column cannot hold NUL or half a surrogate pair. JSON's escapes can, and they leave
 * ordinary text as it is.
 */
export function escapeText(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function unescapeText(escaped: string): string {
  return JSON.parse(`"${escaped}"`) as string;
}
