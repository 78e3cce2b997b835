export type {
  ChatMessage,
  HealthReply,
  Job,
  JobEvent,
  ModelEntry,
  ModelMetadata,
  ModelUsage,
} from '@conch/core/api';
export { maskRuns } from '@conch/core/rle';
export type { Prediction } from '@conch/tasks/classify/contract';
export type { Detection, Keypoint, Mask } from '@conch/tasks/detect/contract';
export type { ChatChunk, ChatReply } from '@conch/tasks/generate/contract';
export { textOf } from './chat.ts';
export { ConchClient, type Embeddings } from './client.ts';
export { type ClientErrorCode, ConchClientError } from './error.ts';
export type { LogEvent } from './logs.ts';
export type { ReplyMeta } from './meta.ts';
export type { BatchOptions, Photo, Stream } from './options.ts';
export { type DeepPartial, partialJson } from './partial-json.ts';
export type { FileFormat, Row } from './rows.ts';
export type * from './tasks.ts';
export type { CallOptions, ClientOptions } from './transport.ts';
export type { BatchInput, BatchItem, StreamedFile } from './upload.ts';
