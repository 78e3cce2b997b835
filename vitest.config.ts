import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{apps,packages}/*/{src,test}/**/*.test.ts', '{bench,infra}/{src,test}/**/*.test.ts'],
    // Packages load each other's built files through Node itself, as they do when shipped.
    server: { deps: { external: [/\/dist\//] } },
    // Generous: these only stop a hung test, and real servers start slowly on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: 2,
  },
});
