/** Each Prometheus label, with the attribute that OpenTelemetry knows it as. */
export const attributeOf = {
  route: 'http.route',
  method: 'http.request.method',
  status: 'http.response.status_code',
  code: 'error.type',
  model: 'gen_ai.request.model',
  operation: 'gen_ai.operation.name',
  type: 'gen_ai.token.type',
  backend: 'conch.backend',
  key: 'conch.key',
  kind: 'conch.kind',
  outcome: 'conch.outcome',
  phase: 'conch.phase',
  reason: 'conch.reason',
  source: 'conch.cache.source',
  state: 'conch.job.state',
} as const;

export type Label = keyof typeof attributeOf;
