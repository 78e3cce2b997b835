import { settingsJsonSchema } from '@conch/core/settings';

export const schemaFileName = 'conch.schema.json';

/** The JSON Schema of conch.yaml, in the draft that editors know best. */
export function schemaText(): string {
  return `${JSON.stringify({ title: 'conch.yaml', ...settingsJsonSchema('draft-7') }, null, 2)}\n`;
}
