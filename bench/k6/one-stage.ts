// What `npm run load`, `tune` and `profile` run. It leaves its summary in a file for them.
import type { Scenario } from '../src/traffic/scenarios.ts';
import { script } from './script.ts';

const test = script(__ENV.SCENARIO as Scenario, [JSON.parse(String(__ENV.STAGE))]);

export const options = test.options;
export default test.iteration;

export function handleSummary(summary: object): Record<string, string> {
  return { [String(__ENV.SUMMARY)]: JSON.stringify(summary) };
}
