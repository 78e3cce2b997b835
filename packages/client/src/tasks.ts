import type { Contracts, OptionsOf, ReplyOf } from '@conch/tasks/contracts';
import type { EmbeddingReply } from '@conch/tasks/embed/contract';
import type { ChatReply } from '@conch/tasks/generate/contract';
import type { RerankReply as CohereReply } from '@conch/tasks/rerank/contract';

export type TaskName = keyof Contracts;

export type TaskOptions<Task extends TaskName> = { model?: string } & Partial<
  OptionsOf<Contracts[Task]>
>;

/** Tasks whose own routes are another party's. */
type AdaptedReplies = {
  embed: EmbeddingReply;
  generate: ChatReply;
  rerank: Omit<CohereReply, 'meta'>;
};

export type TaskReply<Task extends TaskName> = Task extends keyof AdaptedReplies
  ? AdaptedReplies[Task]
  : ReplyOf<Contracts[Task]>;

export type DetectReply = TaskReply<'detect'>;
export type ClassifyReply = TaskReply<'classify'>;
export type EmbedImageReply = TaskReply<'embed_image'>;
export type ClassifyTextReply = TaskReply<'classify_text'>;
export type RerankReply = TaskReply<'rerank'>;
