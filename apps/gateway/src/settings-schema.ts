import { settingsJsonSchema } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';

type JsonSchema = ReturnType<typeof settingsJsonSchema>;

export const schemaFileName = 'conch.schema.json';

/** The JSON Schema of conch.yaml, in the draft that editors know best. */
export function schemaText(): string {
  const schema = settingsJsonSchema(contracts, 'draft-7');
  const models = schema.properties?.models as JsonSchema;
  const entry = models.additionalProperties as JsonSchema;
  entry.oneOf = allowingFrom(entry.oneOf ?? []);
  return `${JSON.stringify({ title: 'conch.yaml', ...schema }, null, 2)}\n`;
}

/** The schema checks an entry once it is filled in, but editors see it before that. */
function allowingFrom(tasks: JsonSchema[]): JsonSchema[] {
  const withFrom = { required: ['from'] };
  const named = tasks.map(({ required = [], ...task }) => ({
    ...task,
    required: ['task'],
    ...(required.length > 1 && { if: withFrom, else: { required } }),
  }));
  const properties = { from: tasks[0]?.properties?.from ?? {} };
  return [...named, { type: 'object', properties, ...withFrom, not: { required: ['task'] } }];
}
