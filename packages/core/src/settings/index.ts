export type { KeySettings } from './access.ts';
export type { BuiltInTemplate, TemplateSource } from './chat-template.ts';
export type { ImageSettings } from './image.ts';
export type { JobsSettings } from './jobs.ts';
export { loadSettings } from './load.ts';
export type {
  ClassifySettings,
  DetectSettings,
  EmbedImageSettings,
  EmbedSettings,
  GenerateSettings,
  ModelSettings,
  RawSettings,
  TaskName,
} from './models.ts';
export { modelSettings } from './models.ts';
export { flagOverride, settingsJsonSchema } from './overrides.ts';
export type { RedisSettings } from './redis.ts';
export type { Settings } from './schema.ts';
export { encodingOf } from './text-file.ts';
