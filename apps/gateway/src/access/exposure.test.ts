import { expect, test } from 'vitest';
import { refuseUnguardedStart } from './exposure.ts';

const start = (settings) => () => refuseUnguardedStart({ keys: [], ...settings });

test.each(['127.0.0.1', '127.8.0.1', '::1', 'localhost'])('%s needs no keys', (host) => {
  expect(start({ host })).not.toThrow();
});

test.each(['0.0.0.0', '::', '192.0.2.1', '127.example.com'])('%s needs keys, or leave', (host) => {
  expect(start({ host })).toThrow('--allow-anonymous');
  expect(start({ host, allow_anonymous: true })).not.toThrow();
  expect(start({ host, api_keys: [{}] })).not.toThrow();
});
