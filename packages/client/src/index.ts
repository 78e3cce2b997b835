export type {
  ChatChunk,
  ChatMessage,
  ChatReply,
  ClassifyReply,
  Detection,
  DetectReply,
  EmbedImageReply,
  HealthReply,
  Job,
  JobEvent,
  ModelEntry,
  ModelMetadata,
  Prediction,
} from '@conch/core/api';
export { textOf } from './chat.ts';
export { ConchClient, type Embeddings } from './client.ts';
export { type ClientErrorCode, ConchClientError } from './error.ts';
export type { LogEvent } from './logs.ts';
export type { ReplyMeta } from './meta.ts';
export type { BatchOptions, Photo, Stream } from './options.ts';
export { type DeepPartial, partialJson } from './partial-json.ts';
export type { FileFormat, Row } from './rows.ts';
export type { CallOptions, ClientOptions } from './transport.ts';
export type { BatchInput, BatchItem, StreamedFile } from './upload.ts';
