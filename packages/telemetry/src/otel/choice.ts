import { quote } from '@conch/core';

const protocols = ['http/protobuf', 'http/json', 'grpc'] as const;
const propagators = ['tracecontext', 'baggage', 'b3', 'b3multi', 'none'] as const;

export type Protocol = (typeof protocols)[number];
export type PropagatorName = (typeof propagators)[number];

/** An operator may set these variables for a whole cluster, so a value that Conch lacks only warns. */
type Warn = (message: string) => void;

/** How a signal is to be exported, by the standard variables. Undefined if it is not. */
export function chosenProtocol(
  signal: 'TRACES' | 'METRICS',
  env: NodeJS.ProcessEnv,
  warn: Warn,
): Protocol | undefined {
  if (env.OTEL_SDK_DISABLED?.toLowerCase() === 'true') return undefined;
  const exporters = listed(['otlp', 'none'], env, `OTEL_${signal}_EXPORTER`, warn);
  const endpoint = env[`OTEL_EXPORTER_OTLP_${signal}_ENDPOINT`] || env.OTEL_EXPORTER_OTLP_ENDPOINT;
  if (exporters ? !exporters.includes('otlp') : !endpoint) return undefined;
  return (
    listed(protocols, env, `OTEL_EXPORTER_OTLP_${signal}_PROTOCOL`, warn)?.[0] ??
    listed(protocols, env, 'OTEL_EXPORTER_OTLP_PROTOCOL', warn)?.[0] ??
    'http/protobuf'
  );
}

export function chosenPropagators(env: NodeJS.ProcessEnv, warn: Warn): PropagatorName[] {
  const names = listed(propagators, env, 'OTEL_PROPAGATORS', warn);
  return names?.length ? names : ['tracecontext'];
}

/** The known values in a variable's list. Undefined if it is not set. */
function listed<const Choice extends string>(
  choices: readonly Choice[],
  env: NodeJS.ProcessEnv,
  name: string,
  warn: Warn,
): Choice[] | undefined {
  const values = env[name]?.toLowerCase().match(/[^\s,]+/g);
  return values?.flatMap((value) => {
    const choice = choices.find((each) => each === value);
    if (!choice) warn(`${name}: ${quote(value)} is ignored. Conch knows ${choices.join(', ')}.`);
    return choice ?? [];
  });
}
