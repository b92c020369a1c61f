type Parameter = 'terminal' | 'version' | 'from' | 'call';

export const readAddress = (name: Parameter) =>
  new URLSearchParams(location.search).get(name) ?? undefined;

export function readVersion(name: 'version' | 'from'): number | undefined {
  const version = Number(readAddress(name));
  return Number.isSafeInteger(version) && version > 0 ? version : undefined;
}

/** The address holds what is on screen, so that a planner can send it to a colleague. */
export function writeAddress(values: Partial<Record<Parameter, string | number>>): void {
  const given = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  history.replaceState(null, '', `?${new URLSearchParams(given).toString()}`);
}
