/** The first message from the gateway to the engine's process. */
export interface Launch {
  models: Record<string, string>;
  /** 0 picks a free one. */
  port: number;
}

/** What the engine's process tells the gateway. */
export type Report =
  | { type: 'listening'; port: number }
  | { type: 'load-failed'; model: string; file: string; reason: string };
