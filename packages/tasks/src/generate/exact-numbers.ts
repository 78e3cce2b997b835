import { invalidParam } from '@conch/core';
import { jsonElements, jsonMember } from '@conch/text/chat';
import type { GenerationRequest } from './contract.ts';

/** Gives a parsed request back what JSON.parse lost: a seed's last digits, and a schema's `1.0`. */
export function restoreNumbers(request: GenerationRequest, body: Uint8Array): void {
  const tools = 'messages' in request ? (request.tools ?? []) : [];
  const isRounded = typeof request.seed === 'number' && !Number.isSafeInteger(request.seed);
  if (!isRounded && tools.length === 0) return;
  const json = new TextDecoder().decode(body);
  if (isRounded) request.seed = exactSeed(jsonMember(json, 'seed') ?? '');
  if (tools.length === 0) return;
  for (const [at, source] of jsonElements(jsonMember(json, 'tools') ?? '').entries()) {
    const tool = tools[at];
    if (tool?.function.parameters)
      tool.parametersJson = jsonMember(jsonMember(source, 'function') ?? '', 'parameters');
  }
}

function exactSeed(text: string): bigint {
  const seed = BigInt(/^-?\d+$/.test(text) ? text : Number(text));
  if (seed === BigInt.asIntN(64, seed)) return seed;
  throw invalidParam('seed', `${seed} does not fit 64 signed bits.`);
}
