export type { ImageSettings } from './image.ts';
export type { DetectSettings, ModelSettings, TaskName } from './models.ts';
