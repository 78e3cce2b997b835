// Preloaded into Conch, to write down every route that it declares, hidden ones included.
import { subscribe } from 'node:diagnostics_channel';
import { appendFileSync } from 'node:fs';

subscribe('fastify.initialization', ({ fastify }) => {
  fastify.addHook('onRoute', ({ method, url }) => {
    for (const each of [method].flat()) appendFileSync('routes.txt', `${each} ${url}\n`);
  });
});
