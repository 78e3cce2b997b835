export type { KeySettings } from './access.ts';
export { type BuiltInTemplate, chatTemplateIn, type TemplateSource } from './chat-template.ts';
export { type ImageSettings, imageSettings } from './image.ts';
export type { JobsSettings } from './jobs.ts';
export { labelsIn } from './labels.ts';
export { loadSettings, SettingsDraft } from './load.ts';
export {
  type ModelSettings,
  modelSettings,
  normalizeVectors,
  outputName,
  type TaskSettings,
  taskSettings,
} from './models.ts';
export { flagOverride, settingsJsonSchema } from './overrides.ts';
export type { RedisSettings } from './redis.ts';
export type { Settings } from './schema.ts';
export { encodingOf, readTextFile } from './text-file.ts';
export { count, pathIn, reporting, timeoutMs } from './values.ts';
