/** A model's file, or why there is none yet. */
export type ModelSource =
  | string
  /** A GGUF file that stays unread until the first request for it. */
  | { onDemand: string }
  | { unavailable: string };

/** The first message from the gateway to the engine's process. */
export interface StartMessage {
  type: 'launch';
  models: Record<string, ModelSource>;
  /** 0 picks a free one. */
  port: number;
}

/** A later one: the file of a model that was unavailable, or a new reason. */
export interface UpdateMessage {
  type: 'update';
  model: string;
  source: ModelSource;
}

/** What the engine's process tells the gateway. */
export type StatusMessage =
  | { type: 'listening'; port: number }
  | { type: 'load-failed'; model: string; file: string; reason: string };
