import { InputError, type InputFault, parseScenario, type Scenario } from '#contracts';
import { decodeText } from './decode-text.js';
import { naming, readBytes } from './read-bytes.js';

const MAX_BROKEN_JSON = 256 * 1024;

export function readScenarioFile(path: string): Promise<Scenario> {
  return readDataFile(path, parseScenario);
}

/**
 * Reads JSON or YAML in any encoding. The faults that `check` finds in the value are given their
 * line numbers.
 */
export async function readDataFile<Value = unknown>(
  path: string,
  check?: (data: unknown) => Value,
): Promise<Value> {
  const bytes = await readBytes(path);
  return naming(path, () => parseData(decodeText(bytes), check));
}

export async function parseData<Value = unknown>(
  text: string,
  check = (data: unknown) => data as Value,
): Promise<Value> {
  if (text.trim() === '') throw new InputError('the file is empty');
  const data = await parseJsonOrYaml(text);
  try {
    return check(data);
  } catch (error) {
    throw error instanceof InputError ? new InputError(await withLines(text, error.faults)) : error;
  }
}

async function parseJsonOrYaml(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (error) {
    // JSON is YAML, and the YAML parser says on which line a fault is. But it takes seconds over a
    // few megabytes.
    if (text.length > MAX_BROKEN_JSON && /^\s*[[{]/.test(text))
      throw new InputError(`not valid JSON: ${(error as Error).message}`);
  }
  const { document, lineAt } = await parseYaml(text);
  const fault = document.errors[0] ?? document.warnings[0];
  if (fault) {
    const message =
      fault.code === 'MULTIPLE_DOCS' ? 'the file holds more than one document' : fault.message;
    throw new InputError([
      { path: `line ${lineAt(fault.pos[0])}`, message: `not valid JSON or YAML: ${message}` },
    ]);
  }
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`not valid JSON or YAML: ${(error as Error).message}`);
  }
}

async function parseYaml(text: string) {
  const { LineCounter, parseDocument } = await import('yaml');
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: 'error',
  });
  return { document, lineAt: (offset: number) => lineCounter.linePos(offset).line };
}

async function withLines(text: string, faults: InputFault[]): Promise<InputFault[]> {
  if (text.length > 4 * 2 ** 20 || !text.trim().includes('\n')) return faults;
  const { isMap, isNode, isScalar, isSeq } = await import('yaml');
  const { document, lineAt } = await parseYaml(text);
  return faults.map(({ path, message }) => {
    let node: unknown = document.contents;
    let offset: number | undefined;
    for (const step of path.match(/[^.[\]"]+/g) ?? []) {
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
        : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0];
    }
    return { path: offset === undefined ? path : `line ${lineAt(offset)}: ${path}`, message };
  });
}
