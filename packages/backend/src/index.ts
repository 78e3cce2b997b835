export { Backend, type ServerReport } from './backend.ts';
export type { Model } from './catalog.ts';
export { enough } from './inbox.ts';
export type {
  InferRequest,
  InferResponse,
  ModelName,
  Parameters,
  RequestedOutput,
} from './messages.ts';
export { sequenceOf } from './sequences.ts';
export type { Reservation, Slots } from './shared-memory/slots.ts';
export type { Responses, Streamed } from './stream.ts';
