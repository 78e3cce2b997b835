import { parseObject, parseRequest, withoutNulls } from '@conch/core';
import { stepsIn } from '@conch/pipeline/steps';
import { embedTextRequest } from './schemas.ts';

/** OpenProcessor's clients put options in the query or in the body. The body's win. */
export const readText = stepsIn(import.meta.url)(
  'encode',
  (body: Uint8Array, query: object) => {
    const { model_name, ...given } = withoutNulls({ ...query, ...withoutNulls(parseObject(body)) });
    return parseRequest(embedTextRequest, { model: model_name, ...given });
  },
  { inlineSize: 32 * 1024, untimed: true },
);
