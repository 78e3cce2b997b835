import type { Model, ModelName } from '@conch/backend';
import { ConchError, type ErrorCode } from '@conch/core';
import type { ModelSettings, TaskName } from '@conch/core/settings';
import type { Quota } from './admission.ts';
import { requiredOutputsOf } from './ensemble.ts';
import type { Lane } from './lane.ts';
import { type Resources, Run, type Target } from './run.ts';
import type { Scope } from './scope.ts';
import type { Shelf } from './shelf.ts';
import { type AnswerOf, type InputOf, type SettingsOf, tasks } from './tasks/index.ts';
import type { Runner } from './tasks/task.ts';

export interface Result<Answer> {
  answer: Answer;
  model: { name: string; version: string; backend: string };
}

/** What a served model gets from the pipeline. */
export interface Provisions extends Resources {
  laneOf(model: Model): Lane;
  shelfOf(model: Model, settings: ModelSettings): Shelf | undefined;
}

interface Prepared<Name extends TaskName> extends Target {
  runner: Runner<InputOf<Name>, AnswerOf<Name>>;
  quota: Quota;
}

/** Failures that a model replaced on the server would cause. */
const signsOfChange: ReadonlySet<ErrorCode> = new Set([
  'invalid_tensor',
  'model_mismatch',
  'model_not_found',
  'not_supported',
]);

/** A model of the settings, joined to its task and to the model on the server. */
export class ServedModel<Name extends TaskName = TaskName> {
  /** The name that callers use. */
  readonly name: string;
  readonly task: Name;
  readonly settings: SettingsOf<Name>;
  readonly onServer: ModelName;
  readonly #provisions: Provisions;
  readonly #prepared = new WeakMap<Model, Prepared<Name>>();
  #latest: Prepared<Name> | undefined;

  constructor(name: string, settings: SettingsOf<Name>, provisions: Provisions) {
    this.name = name;
    this.task = settings.task as Name;
    this.settings = settings;
    this.onServer = { name: settings.model ?? name, version: settings.version ?? '' };
    this.#provisions = provisions;
  }

  /** How many inputs `runEach` sends in one call, as far as is known. */
  get groupSize(): number {
    return this.#latest?.runner.group?.sizeWithin(this.#provisions.limits.tensor_memory) ?? 1;
  }

  run(input: InputOf<Name>, scope: Scope): Promise<Result<AnswerOf<Name>>> {
    return this.#withRun(scope, ({ runner }, run) => runner(input, run));
  }

  /** An answer for each input. Rejects if any of them fails. */
  runEach(inputs: readonly InputOf<Name>[], scope: Scope): Promise<Result<AnswerOf<Name>[]>> {
    return this.#withRun(scope, async ({ runner }, run) => {
      const { group } = runner;
      const most = group?.sizeWithin(run.limits.tensor_memory) ?? 1;
      if (group && inputs.length > 1 && inputs.length <= most) return group.run(inputs, run);
      const answers = [];
      for (const input of inputs) answers.push(await runner(input, run));
      return answers;
    });
  }

  /** Resolves if the server has the model ready and it fits the settings. If not, says why. */
  async check(): Promise<void> {
    await this.#withModel(async (model) => this.#prepare(model));
    if (!(await this.#provisions.backend.isReady(this.onServer))) throw this.#notReady();
  }

  #withRun<T>(
    scope: Scope,
    answerWith: (prepared: Prepared<Name>, run: Run) => Promise<T>,
  ): Promise<Result<T>> {
    return this.#withModel(async (model) => {
      scope.model = this.name;
      const prepared = this.#prepare(model);
      scope.permit?.enter(prepared.quota);
      const run = new Run(this.#provisions, prepared, scope);
      const answer = await answerWith(prepared, run);
      return {
        answer,
        model: { name: this.name, version: run.version, backend: model.serverName },
      };
    });
  }

  /** Starts over, once, if `use` fails because the model has changed since it was last read. */
  async #withModel<T>(use: (model: Model) => Promise<T>): Promise<T> {
    const { backend } = this.#provisions;
    try {
      const model = await backend.model(this.onServer);
      return await use(model).catch(async (error: unknown) => {
        if (!(error instanceof ConchError && signsOfChange.has(error.code))) throw error;
        const current = await backend.rereadModel(this.onServer);
        if (current === model) throw error;
        return use(current);
      });
    } catch (error) {
      throw error instanceof ConchError ? this.#blame(error) : error;
    }
  }

  #prepare(model: Model): Prepared<Name> {
    const known = this.#prepared.get(model);
    if (known) return known;
    const lane = this.#provisions.laneOf(model);
    const prepared = {
      model,
      lane,
      requiredOutputs: this.task === 'raw' ? [] : requiredOutputsOf(model),
      runner: tasks[this.task].prepare(this.settings, model),
      quota: lane.quota(this.name, this.settings.concurrency),
      shelf: this.#provisions.shelfOf(model, this.settings),
    };
    this.#prepared.set(model, prepared);
    this.#latest = prepared;
    return prepared;
  }

  /** Except in a raw call, Conch chose the model and built its tensors, so the caller is at fault for neither. */
  #blame(error: ConchError): ConchError {
    if (this.task === 'raw') return error;
    if (error.code === 'model_not_found') return this.#notReady(error);
    if (error.code !== 'model_mismatch' && error.code !== 'invalid_tensor') return error;
    return new ConchError(
      'model_mismatch',
      `Model "${this.name}" does not fit its settings. ${error.message}`,
      { cause: error.cause },
    );
  }

  #notReady(cause?: ConchError): ConchError {
    const message = `Model "${this.name}" is not ready: the backend has not loaded "${this.onServer.name}".`;
    return new ConchError('model_not_ready', `${message} ${cause?.message ?? ''}`.trim(), {
      cause,
      retryAfterSeconds: 1,
    });
  }
}
