import { ConchError, type ErrorCode } from '@conch/core';

const tooLong = /maximum (context|model) length|exceeds maximum input length|default_max_tokens/;
const badSchema =
  /Grammar error|Invalid (JSON )?grammar|Failed to transform json schema|not supported by xgrammar/;
const badImages =
  /cannot identify image file|At most \d+ image|Failed to apply prompt replacement|not a multimodal model/;
/** What vLLM's backend says of an unknown key or a refused value. The cause goes only to its log. */
const badOptions = /'NoneType' object has no attribute 'lora_name'/;

export function refusedOptions({ message }: ConchError): boolean {
  return badOptions.test(message);
}

/**
 * A backend's errors come as text, with no status. This finds those that a retry would not mend.
 * `params` names the request's fields that hold its prompt and its schema.
 */
export function explainFailure(
  error: ConchError,
  params: { prompt: string; guide: string | undefined },
): ConchError {
  const as = (code: ErrorCode, param?: string, message = error.message): ConchError =>
    new ConchError(code, param ? `${param}: ${message}` : message, { param, cause: error.cause });
  const says = (words: RegExp): boolean => words.test(error.message);
  if (says(tooLong)) return as('context_length_exceeded', params.prompt);
  if (says(badSchema)) return as('invalid_request', params.guide);
  if (says(badImages)) return as('invalid_request', params.prompt);
  if (says(/^The backend said: LoRA/)) return as('model_mismatch');
  if (!says(badOptions)) return error;
  const message = "The backend refused the options of this request. Triton's log says which.";
  return as('invalid_request', params.guide, message);
}
