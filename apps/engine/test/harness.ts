import { type ModelSource, startEngine } from '@conch/engine';
import { onTestFinished } from 'vitest';
import { connect, rawRequest, vector } from './client.ts';

/** An engine and a client that last for one test. `logged` gathers every line. */
export async function engineWith(models: Record<string, ModelSource>) {
  const logged: string[] = [];
  const record = (_fields: object, message: string) => void logged.push(message);
  const log = { debug: record, info: record, warn: record, error: record };
  const engine = await startEngine({ models, log });
  const { grpc, rpc, infer } = connect(engine.address);
  onTestFinished(async () => {
    grpc.close();
    await engine.stop();
  });
  return { engine, logged, grpc, rpc, infer };
}

export function spin(turns: number | bigint) {
  return rawRequest('spin', vector('turns', 'INT64', [turns]));
}

export const endless = spin(2n ** 62n);
