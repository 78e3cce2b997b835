import { contracts } from './contracts.ts';
import type { Task } from './task.ts';

export { answererFor, inputKindFor, resultJson, resultsFor } from './results.ts';
export { type Proposal, type Result, type Task, taskOf } from './task.ts';

export function loadTasks(): Promise<Task[]> {
  return Promise.all(
    contracts.map(
      async ({ url }) => (await import(url.replace(/contract(\.\w+)$/, 'run$1'))).default,
    ),
  );
}
