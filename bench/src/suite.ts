import type { TestPlan } from './compare.ts';

export interface Suite {
  /** Selects it on the command line. */
  name: string;
  /** Starts and stops its own servers, and gives its report as Markdown. */
  run(plan: TestPlan): Promise<string>;
}
