import type { AddressInfo } from 'node:net';
import { messageOf, SetupError } from '@conch/core';
import type { Settings } from '@conch/core/settings';
import { Pipeline } from '@conch/pipeline';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { buildApp } from './app.ts';
import { startBundledEngine } from './bundled-engine.ts';
import { startPrivateValkey } from './private-valkey.ts';

export interface Gateway {
  url: string;
  settings: Settings;
  samplePhoto: string | undefined;
  close(): Promise<void>;
}

/** Starts each part in turn, and stops them in reverse, whether at the end or after a failed start. */
export async function startGateway(given: Settings, log: Logger): Promise<Gateway> {
  const closers: (() => PromiseLike<unknown>)[] = [];
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) await closer();
  };
  try {
    if (given.backends.length > 0 && given.models_dir) {
      throw new SetupError(
        '--models is for the bundled engine, which does not run when a backend is named. Use one or the other.',
      );
    }
    const engine = given.backends.length === 0 ? await startBundledEngine(given, log) : undefined;
    if (engine) closers.push(engine.stop);
    const valkey = engine && !given.redis ? await startPrivateValkey(log) : undefined;
    if (valkey) closers.push(valkey.stop);
    const settings = {
      ...(engine?.settings ?? given),
      ...(valkey && { redis: { url: valkey.url } }),
    };

    const pipeline = await Pipeline.open(settings, log);
    closers.push(() => pipeline.close());
    if (pipeline.backend.available) await reportUnfitModels(pipeline, log);

    const app = await buildApp({ settings, pipeline, log });
    closers.push(() => app.close());
    return { url: await listen(app, settings), settings, samplePhoto: engine?.samplePhoto, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Not fatal: the other models can serve, and this one may be loaded or mended on the server. */
async function reportUnfitModels({ models }: Pipeline, log: Logger): Promise<void> {
  await Promise.all(
    models.map((model) =>
      model.check().catch((error: unknown) => log.warn({ model: model.name }, messageOf(error))),
    ),
  );
}

async function listen(app: FastifyInstance, { host, port }: Settings): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new SetupError(
      `Conch cannot listen on ${host}:${port}: ${taken ? 'the port is in use. Choose another with --port.' : messageOf(error)}`,
    );
  }
  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${(app.server.address() as AddressInfo).port}`;
}
