// The fields of each photo task's reply, for its own route and for a batch's rows.
import { normOf } from '@conch/text/embed';
import type { Result } from '../served-model.ts';
import type { AnswerOf } from '../tasks/index.ts';

export function detectFields({ answer: { detections, image }, model }: Result<AnswerOf<'detect'>>) {
  return { detections, num_detections: detections.length, image, model };
}

export function classifyFields({ answer, model }: Result<AnswerOf<'classify'>>) {
  return { ...answer, model };
}

export function embedImageFields({ answer, model }: Result<AnswerOf<'embed_image'>>) {
  const [embedding = []] = answer.embeddings;
  return { embedding, embedding_norm: normOf(embedding), model };
}
