import { z } from 'zod';
import type { TaskSettings } from './models.ts';
import { settingsSchema } from './schema.ts';

/** A value from a flag or a variable, which replaces the file's. */
export interface Override {
  path: readonly string[];
  value: unknown;
  /** How the user wrote its name, for messages: `--port` or `CONCH_PORT`. */
  source: string;
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Variables that are named after a flag rather than after their key. */
const aliases: Record<string, string> = {
  CONCH_BACKENDS: 'CONCH_BACKEND',
  CONCH_MODELS_DIR: 'CONCH_MODELS',
};

export function settingsJsonSchema(
  tasks: readonly TaskSettings[] = [],
  target: 'draft-7' | 'draft-2020-12' = 'draft-2020-12',
): JsonSchema {
  return z.toJSONSchema(settingsSchema('.', tasks), { io: 'input', target });
}

/** Every key outside `models` has a variable: `limits.body` is `CONCH_LIMITS_BODY`. */
export function environmentOverrides(env: Record<string, string | undefined>): Override[] {
  return [...keysOf(settingsJsonSchema(), [])].flatMap(({ path, schema }) => {
    const name = `CONCH_${path.join('_').toUpperCase()}`;
    const source = env[name] ? name : aliases[name];
    const text = source && env[source];
    // Kubernetes sets CONCH_PORT=tcp://... in every pod beside a service named conch.
    if (!text || text.startsWith('tcp://') || name === 'CONCH_MODELS') return [];
    return [{ path, source, value: typedAs(schema, text) }];
  });
}

/** Flags are text as well, and take their types from the same schema. */
export function flagOverride(source: string, key: string, given: unknown): Override {
  const schema = settingsJsonSchema().properties?.[key] as JsonSchema;
  return { path: [key], source, value: typeof given === 'string' ? typedAs(schema, given) : given };
}

function* keysOf(
  parent: JsonSchema,
  path: string[],
): Generator<{ path: string[]; schema: JsonSchema }> {
  for (const [key, child] of Object.entries(parent.properties ?? {})) {
    const schema = child as JsonSchema;
    yield { path: [...path, key], schema };
    for (const form of schema.anyOf ?? [schema]) yield* keysOf(form, [...path, key]);
  }
}

function typedAs(schema: JsonSchema, text: string): unknown {
  const types = (schema.anyOf ?? [schema]).flatMap((form) => form.type);
  if (types.includes('boolean') && (text === 'true' || text === 'false')) return text === 'true';
  if (types.includes('string')) return text;
  if (types.includes('array')) return text.split(',').map((item) => item.trim());
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}
