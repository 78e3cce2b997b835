// The tensors of Triton's vLLM backend, so that one client serves for both.
import { isUtf8 } from 'node:buffer';
import type { Parameters } from '@conch/backend';
import { ConchError } from '@conch/core';
import {
  bytesOf,
  packNumbers,
  packStrings,
  type Signature,
  type Tensor,
  unpackStrings,
} from '@conch/tensor';
import type { ModelResponse, OutputTensor } from '../model.ts';

const switchedOutputs = ['finish_reason', 'num_input_tokens', 'num_output_tokens'];
const flags = [
  'stream',
  'exclude_input_in_output',
  ...switchedOutputs.map((output) => `return_${output}`),
];

export const optionalInputs: ReadonlySet<string> = new Set(['sampling_parameters', ...flags]);

export const signature: Signature = {
  inputs: [
    { name: 'text_input', datatype: 'BYTES', shape: [1] },
    { name: 'sampling_parameters', datatype: 'BYTES', shape: [1] },
    ...flags.map((name) => ({ name, datatype: 'BOOL' as const, shape: [1] })),
  ],
  outputs: [
    { name: 'text_output', datatype: 'BYTES', shape: [-1] },
    { name: 'finish_reason', datatype: 'BYTES', shape: [-1] },
    { name: 'num_input_tokens', datatype: 'UINT32', shape: [1] },
    { name: 'num_output_tokens', datatype: 'UINT32', shape: [-1] },
  ],
};

export interface Prompt {
  text: string;
  /** JSON. */
  samplingParameters: string;
}

/** What one token adds. Its text is empty while it may be part of a character or a stop string. */
export interface TokenStep {
  text: string;
  promptTokens: number;
  /** Only on the last step. */
  finishReason: 'stop' | 'length' | undefined;
}

interface Request {
  prompt: Prompt;
  stream: boolean;
  echo: boolean;
  outputNames: string[];
}

export function readRequest(inputs: readonly Tensor[], parameters: Parameters): Request {
  const contents = new Map(inputs.map((input) => [input.name, bytesOf(input.data)]));
  const flag = (name: string) => contents.get(name)?.some(Boolean);
  const text = (name: string) => {
    const raw = contents.get(name);
    return raw && onlyText(name, raw);
  };

  const stream = flag('stream') ?? false;
  const echo = !(flag('exclude_input_in_output') ?? stream);
  if (stream && echo) {
    throw new ConchError(
      'invalid_request',
      "When streaming, 'exclude_input_in_output' may not be false",
    );
  }
  return {
    prompt: {
      text: text('text_input') ?? '',
      samplingParameters: text('sampling_parameters') || samplingFrom(parameters),
    },
    stream,
    echo,
    outputNames: ['text_output', ...switchedOutputs.filter((name) => flag(`return_${name}`))],
  };
}

/** One response for each step of a stream, or else one for them all. */
export async function* respond(
  request: Request,
  steps: AsyncIterable<TokenStep>,
): AsyncIterable<ModelResponse> {
  let text = request.echo ? request.prompt.text : '';
  let newTokens = 0;
  for await (const step of steps) {
    text += step.text;
    newTokens += 1;
    const final = step.finishReason !== undefined;
    if (!request.stream && !final) continue;
    const outputs = [
      textOutput('text_output', text),
      textOutput('finish_reason', step.finishReason ?? 'None'),
      countOutput('num_input_tokens', step.promptTokens),
      countOutput('num_output_tokens', newTokens),
    ];
    yield { outputs: outputs.filter(({ name }) => request.outputNames.includes(name)), final };
    text = '';
    newTokens = 0;
  }
}

/** The request's parameters as JSON, without those that Triton keeps for itself. */
function samplingFrom(parameters: Parameters): string {
  const entries = Object.entries(parameters)
    .filter(([key]) => !/^(triton_|sequence_|priority$|timeout$)/.test(key))
    .map(([key, { stringParam, boolParam, doubleParam, int64Param, uint64Param }]) => [
      key,
      stringParam ?? boolParam ?? doubleParam ?? Number(int64Param ?? uint64Param),
    ]);
  return JSON.stringify(Object.fromEntries(entries));
}

function onlyText(name: string, raw: Uint8Array): string {
  const [text, ...others] = unpackStrings(raw);
  if (text && others.length === 0 && isUtf8(text)) return text.toString();
  throw new ConchError('invalid_tensor', `input '${name}' takes one element of UTF-8 text`);
}

function textOutput(name: string, text: string): OutputTensor {
  return { name, datatype: 'BYTES', shape: [1], data: packStrings([text]) };
}

function countOutput(name: string, count: number): OutputTensor {
  return { name, datatype: 'UINT32', shape: [1], data: packNumbers('UINT32', [count]) };
}
