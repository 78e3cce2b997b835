import { inCheckout } from '@conch/testkit';
import { expect, test } from 'vitest';
import { bottleneck } from './bottleneck.ts';
import { overview } from './overview.ts';

// `npm test -- dashboards -u` rewrites the files.
test.each(Object.entries({ overview, bottleneck }))('%s.json is current', async (name, builder) => {
  await expect(`${JSON.stringify(builder.build(), undefined, 2)}\n`).toMatchFileSnapshot(
    inCheckout(`infra/grafana/dashboards/${name}.json`),
  );
});
