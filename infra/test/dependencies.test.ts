import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';
import { manifestIn, neededDependencies } from '../../scripts/shipped.mjs';

test('the root package.json lists what the shipped packages need', () => {
  const { dependencies, optionalDependencies } = manifestIn(inCheckout());
  expect({ dependencies, optionalDependencies }, 'Run `npm run sync-dependencies`').toEqual(
    neededDependencies(),
  );
});
