/** By the pattern that a route was declared with. Every other route needs a key, if any are set. */
const openRoutes = new Set([
  '/',
  '/console/main.js',
  '/console/main.css',
  '/console/icon.svg',
  '/console/sample.png',
  '/health',
  '/health/live',
  '/health/ready',
  '/v2/health/live',
  '/v2/health/ready',
  '/openapi.json',
  '/conch.schema.json',
  '/docs',
]);

export function isOpen(method: string, pattern: string | undefined): boolean {
  if (pattern === undefined || (method !== 'GET' && method !== 'HEAD')) return false;
  return openRoutes.has(pattern) || pattern.startsWith('/docs/');
}
