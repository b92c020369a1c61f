import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const isRequired = process.env.FAIRLEAD_REQUIRE_PROGRAMS || process.env.FAIRLEAD_REQUIRE_BROWSER;

/** The path of a system program. Without it its tests are skipped, but in CI they fail. */
export function findProgram(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path && isRequired) throw new Error(`These tests need ${name}. Install it.`);
  return path;
}
