import { quote, SetupError } from '@conch/core';

const protocols = ['http/protobuf', 'http/json', 'grpc'] as const;

export type Protocol = (typeof protocols)[number];

/** How a signal is to be exported, by the standard variables. Undefined if it is not. */
export function chosenProtocol(
  signal: 'TRACES' | 'METRICS',
  env: NodeJS.ProcessEnv,
): Protocol | undefined {
  if (env.OTEL_SDK_DISABLED?.toLowerCase() === 'true') return undefined;
  const exporter = oneOf(['otlp', 'none'], env, `OTEL_${signal}_EXPORTER`);
  const endpoint = env[`OTEL_EXPORTER_OTLP_${signal}_ENDPOINT`] || env.OTEL_EXPORTER_OTLP_ENDPOINT;
  if (exporter === 'none' || !(exporter || endpoint)) return undefined;
  return (
    oneOf(protocols, env, `OTEL_EXPORTER_OTLP_${signal}_PROTOCOL`) ??
    oneOf(protocols, env, 'OTEL_EXPORTER_OTLP_PROTOCOL') ??
    'http/protobuf'
  );
}

function oneOf<const Choice extends string>(
  choices: readonly Choice[],
  env: NodeJS.ProcessEnv,
  name: string,
): Choice | undefined {
  const value = env[name]?.trim();
  const choice = choices.find((each) => each === value?.toLowerCase());
  if (choice || !value) return choice;
  throw new SetupError(`${name}: expected one of ${choices.join(', ')}, but got ${quote(value)}.`);
}
