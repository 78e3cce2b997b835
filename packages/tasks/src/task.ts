import type { Backend, Model } from '@conch/backend';
import type { Loan } from '@conch/core';
import type { ModelSettings } from '@conch/core/settings';
import type { Origin, PipelineTask, Scope, ServedModel } from '@conch/pipeline';
import type { Step } from '@conch/pipeline/steps';
import type { Contract, InputKind, Inputs, OptionsOf, SettingsOf } from './contract.ts';

/** A value, or its JSON text where parsing that would round 64-bit numbers. */
export type Result = object | string;

/** Gives a result for each input. `borrow` lends memory that workers can see. */
export type Answerer = (
  inputs: readonly Inputs[InputKind][],
  scope: Scope,
  borrow: Loan['borrow'],
) => Promise<Result[]>;

/** A model's `run`, with its options settled. */
export type Run<Input, Answer> = (
  inputs: readonly Input[],
  scope: Scope,
) => Promise<{ answers: Answer[]; origin: Origin }>;

type InputOf<C extends Contract> = Inputs[C['input'] extends InputKind ? C['input'] : 'json'];
type Own<C extends Contract> = SettingsOf<C> & ModelSettings;

/** What a task does: the default export of its `run.ts`. */
export interface Task<
  C extends Contract = Contract,
  Answer = unknown,
  Input = InputOf<C>,
  Options = OptionsOf<C>,
> extends PipelineTask<Own<C>, Input, Options, Answer> {
  contract: C;
  /** For a task whose options may name further models, of those `granted`. Throws if one is wrong. */
  compose?(
    model: ServedModel<Own<C>, Input, Options, Answer>,
    options: OptionsOf<C>,
    granted: readonly ServedModel[],
  ): Run<Input, Answer>;
  /** An answer as callers get it, if that is not the answer itself. */
  result?(answer: Answer, origin: Origin, options: Options): Result;
  /** Makes the pictures of `route.formats`, under this file name. */
  draw?: {
    name: string;
    step: Step<(input: never, result: never, format: never, limits: never) => Promise<Uint8Array>>;
  };
  /** For a task whose inputs are not a batch's items as they stand. Throws if an option is wrong. */
  answerer?(model: ServedModel<Own<C>, Input, Options, Answer>, query: object): Answerer;
  /** For `conch check`. Without it, the model is given the contract's example. */
  trial?(model: ServedModel<Own<C>, Input, Options, Answer>, context: TrialContext): Promise<Trial>;
  /** For `conch init`. The more telling a task's tensors, the lower its `rank`. */
  propose?: { rank: number; from(model: Model): Proposal | undefined };
}

export interface TrialContext {
  backend: Backend;
  scope: Scope;
  /** The user's own, if there is one. */
  photo: Uint8Array | undefined;
}

export interface Trial {
  /** What came back, in a few words. */
  outcome: string;
  /** What may be wrong although nothing failed, and how to mend it. */
  doubt?: string | undefined;
}

/** A model's entry in conch.yaml, as far as its tensors show it. */
export interface Proposal {
  settings: Record<string, unknown>;
  /** Stand-ins for answers without which the task would not accept the model. */
  assumed?: Record<string, string>;
  questions: Question[];
  /** Where only the model's answers can tell, asks it. Undefined if they do not. */
  refine?(backend: Backend, scope: Scope): Promise<Proposal | undefined>;
}

/** What only the model's owner knows. */
export interface Question {
  text: string;
  /** YAML that would answer it. */
  example?: string;
}

export function taskOf({ definition }: ServedModel): Task {
  return definition as Task;
}
