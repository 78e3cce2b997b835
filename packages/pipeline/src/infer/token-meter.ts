import { type Distribution, metrics, recording } from '@conch/telemetry';
import type { Scope } from '../scope.ts';

/** In the words of OpenTelemetry's conventions, where they have one. */
export type Operation = 'chat' | 'text_completion' | 'embeddings' | 'rerank' | 'classification';

export function countTokens(
  { model, key }: Scope,
  operation: Operation,
  type: 'input' | 'output',
  tokens: number,
): void {
  if (!recording.on) return;
  metrics.tokens.of(model, operation, type).observe(tokens);
  if (key !== undefined) metrics.keyTokens.of(key, type).add(tokens);
}

/** Times one generation. It is made when the first response is there. */
export class TokenMeter {
  readonly #scope: Scope;
  readonly #operation: Operation;
  readonly #gaps: Distribution | undefined;
  readonly #first = performance.now();
  #last = this.#first;
  #responses = 0;

  constructor(scope: Scope, operation: Operation) {
    this.#scope = scope;
    this.#operation = operation;
    if (!recording.on) return;
    metrics.firstToken.of(scope.model, operation).observe((this.#first - scope.startedAt) / 1000);
    this.#gaps = metrics.betweenTokens.of(scope.model, operation);
  }

  /** Notes responses that arrived together. */
  arrived(responses: number): void {
    const later = this.#responses === 0 ? responses - 1 : responses;
    this.#responses += responses;
    if (!this.#gaps || later < 1) return;
    const now = performance.now();
    this.#gaps.observe((now - this.#last) / 1000 / later, later);
    this.#last = now;
  }

  /** However the generation ended. A model that counts nothing streams one token a response. */
  end(usage: { prompt_tokens: number; completion_tokens: number } | undefined): void {
    const scope = this.#scope;
    const tokens = usage?.completion_tokens ?? this.#responses;
    scope.trace?.phase('generate', this.#first);
    if (usage) countTokens(scope, this.#operation, 'input', usage.prompt_tokens);
    countTokens(scope, this.#operation, 'output', tokens);
    if (!this.#gaps || tokens < 2 || this.#responses < 2) return;
    const seconds = (this.#last - this.#first) / 1000 / (tokens - 1);
    metrics.perToken.of(scope.model, this.#operation).observe(seconds);
  }
}
