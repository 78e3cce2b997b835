import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { FastifyInstance } from 'fastify';

const files = [
  { path: '/', name: 'index.html', type: 'text/html' },
  { path: '/console/main.js', name: 'main.js', type: 'text/javascript' },
  { path: '/console/main.css', name: 'main.css', type: 'text/css' },
  { path: '/console/icon.svg', name: 'icon.svg', type: 'image/svg+xml' },
];

/** Nothing inline and nothing from elsewhere. Trusted Types bar any text from becoming markup. */
const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];
const headers = {
  'content-security-policy': policy.join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-cache',
};

export function consoleRoutes(app: FastifyInstance): void {
  const { resolve } = createRequire(import.meta.url);
  const options = { schema: { hide: true }, config: { quiet: true } };
  for (const { path, name, type } of files) {
    app.get(path, options, async (_request, reply) => {
      const content = await readFile(resolve(`@conch/console/${name}`));
      return reply.headers(headers).type(`${type}; charset=utf-8`).send(content);
    });
  }

  // The demo's photo, if it has been downloaded. A 404 would show as an error in the browser.
  app.get('/console/sample.png', options, async (_request, reply) => {
    const { samplePhotoPath } = await import('@conch/assets');
    const photo = await readFile(samplePhotoPath('astronaut.png')).catch(() => undefined);
    return photo ? reply.headers(headers).type('image/png').send(photo) : reply.status(204).send();
  });
}
