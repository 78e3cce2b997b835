/** A model's file, or why there is none yet. */
export type ModelSource =
  | string
  /** A GGUF file that stays unread until the first request for it. */
  | { onDemand: string }
  | { unavailable: string };

/** What the gateway tells the engine's process: every model at first, and later those that change. */
export interface SourcesMessage {
  models: Record<string, ModelSource>;
  /** Only in the first. 0 picks a free one. */
  port?: number;
}

/** What the engine's process tells the gateway. */
export type StatusMessage =
  | { type: 'listening'; port: number }
  | { type: 'load-failed'; model: string; file: string; reason: string };
