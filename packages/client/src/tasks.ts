import type { Contracts, OptionsOf, ReplyOf } from '@conch/tasks/contracts';
import type { EmbeddingReply } from '@conch/tasks/embed/contract';
import type { ChatReply } from '@conch/tasks/generate/contract';

export type TaskName = keyof Contracts;

export type TaskOptions<Task extends TaskName> = { model?: string } & Partial<
  OptionsOf<Contracts[Task]>
>;

/** Tasks whose own routes are OpenAI's. */
type OpenAiReplies = { embed: EmbeddingReply; generate: ChatReply };

export type TaskReply<Task extends TaskName> = Task extends keyof OpenAiReplies
  ? OpenAiReplies[Task]
  : ReplyOf<Contracts[Task]>;

export type DetectReply = TaskReply<'detect'>;
export type ClassifyReply = TaskReply<'classify'>;
export type EmbedImageReply = TaskReply<'embed_image'>;
