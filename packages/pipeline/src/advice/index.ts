// What `conch init` and `conch check` know about models. A serving process never loads this.
export type { Proposal } from './proposal.ts';
export { propose } from './propose.ts';
export { tryModel } from './trial.ts';
