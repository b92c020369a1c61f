import { z } from 'zod';
import { eventDataSchemas, type EventType, InputError, quote } from '#contracts';
import { type Clock, readTime } from './time-arguments.js';

type Schema = z.core.JSONSchema.JSONSchema;
type Fields = Record<string, unknown>;

/** The plain forms that a value may take, of which a union has several. */
const formsOf = (schema: Schema): Schema[] => schema.anyOf?.flatMap(formsOf) ?? [schema];

function fieldOf(forms: Schema[], step: string): Schema[] {
  return forms.flatMap(({ properties = {}, items, additionalProperties }) => {
    const field = Object.hasOwn(properties, step)
      ? properties[step]
      : (items ?? additionalProperties);
    return typeof field === 'object' ? formsOf(field as Schema) : [];
  });
}

const allows = (forms: Schema[], type: Schema['type']) => forms.some((form) => form.type === type);

/** The schema says what text stands for: a voyage 042 stays text, and 42 moves are a number. */
async function valueOf(
  text: string,
  forms: Schema[],
  name: string,
  clock: Clock,
): Promise<unknown> {
  if ((text === '' || text === 'null') && allows(forms, 'null')) return null;
  if (forms.some(({ format }) => format === 'date-time')) return readTime(text, name, clock);
  if (allows(forms, 'string')) return text;
  if (/^[[{]/.test(text)) return parseJson(text, name);
  if (allows(forms, 'array')) {
    const item = fieldOf(forms, '0');
    return Promise.all(text.split(',').map((part) => valueOf(part.trim(), item, name, clock)));
  }
  if (allows(forms, 'boolean') && (text === 'true' || text === 'false')) return text === 'true';
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError([{ path: name, message: `not valid JSON: ${(error as Error).message}` }]);
  }
}

/**
 * An event's data, from arguments such as `work.moves=900`, `work.cranes=K1,K2` and
 * `allowed.0.quay=A`.
 */
export async function dataFromFields(
  type: EventType,
  fields: string[],
  clock: Clock,
): Promise<Fields> {
  const schema = z.toJSONSchema(eventDataSchemas[type], { io: 'input', unrepresentable: 'any' });
  const data = Object.create(null) as Fields;
  for (const field of fields) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(field) ?? [];
    if (name === undefined)
      throw new InputError(
        `${quote(field)} is not a field and its value; write it as in call=C017`,
      );
    const steps = name.split('.');
    let parent = data;
    let forms = formsOf(schema);
    for (const [depth, step] of steps.entries()) {
      if (Array.isArray(parent) && !(/^\d+$/.test(step) && Number(step) <= parent.length))
        throw new InputError(`${name}: number the items of a list from 0, in order`);
      forms = fieldOf(forms, step);
      if (depth === steps.length - 1) parent[step] = await valueOf(text, forms, name, clock);
      else if (typeof parent[step] !== 'object' || parent[step] === null)
        parent[step] = allows(forms, 'array') ? [] : Object.create(null);
      parent = parent[step] as Fields;
    }
  }
  return data;
}
