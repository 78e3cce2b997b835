import { settingsJsonSchema } from '@conch/core/settings';
import { contracts } from '@conch/tasks/contracts';

export const schemaFileName = 'conch.schema.json';

/** The JSON Schema of conch.yaml, in the draft that editors know best. */
export function schemaText(): string {
  return `${JSON.stringify({ title: 'conch.yaml', ...settingsJsonSchema(contracts, 'draft-7') }, null, 2)}\n`;
}
