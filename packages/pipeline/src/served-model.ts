import type { Backend, Model, ModelName } from '@conch/backend';
import { ConchError, type ErrorCode } from '@conch/core';
import type { ModelSettings } from '@conch/core/settings';
import type { Target } from './model-context.ts';
import { runPhases } from './phases.ts';
import type { Scope } from './scope.ts';
import type { PipelineTask, Runner } from './task.ts';

/** Which model answered, as replies name it. */
export interface Origin {
  name: string;
  version: string;
  backend: string;
}

/** What a served model gets from the pipeline. */
interface Resources {
  backend: Backend;
  targetFor(model: Model): Target;
}

interface Prepared<Input, Options, Answer> {
  target: Target;
  runner: Runner<Input, Options, Answer, unknown>;
}

/** Failures that a model replaced on the server would cause. */
const signsOfChange: ReadonlySet<ErrorCode> = new Set([
  'invalid_tensor',
  'model_mismatch',
  'model_not_found',
  'not_supported',
]);

/** A model of the settings, joined to its task and to the model on the server. */
export class ServedModel<
  Own extends ModelSettings = ModelSettings,
  Input = unknown,
  Options = unknown,
  Answer = unknown,
> {
  /** The name that callers use. */
  readonly name: string;
  readonly task: string;
  readonly definition: PipelineTask<Own, Input, Options, Answer>;
  readonly settings: Own;
  readonly onServer: ModelName;
  readonly #resources: Resources;
  readonly #prepared = new WeakMap<Model, Prepared<Input, Options, Answer>>();
  #latest: Prepared<Input, Options, Answer> | undefined;

  constructor(
    name: string,
    definition: PipelineTask<Own, Input, Options, Answer>,
    settings: Own,
    resources: Resources,
  ) {
    this.name = name;
    this.task = settings.task;
    this.definition = definition;
    this.settings = settings;
    this.onServer = { name: settings.model ?? name, version: settings.version ?? '' };
    this.#resources = resources;
  }

  /** How many inputs a batch should run at a time, as far as is known. */
  get groupSize(): number {
    return this.#latest?.runner.groupSize?.(this.#latest.target.limits.tensor_memory) ?? 1;
  }

  /** An answer for each input. Rejects if any of them fails. */
  run(
    inputs: readonly Input[],
    options: Options,
    scope: Scope,
  ): Promise<{ answers: Answer[]; origin: Origin }> {
    return this.#withModel(async (model) => {
      scope.model = this.name;
      const { target, runner } = this.#prepare(model);
      const { answers, version } = await runPhases(target, runner, inputs, options, scope);
      return { answers, origin: { name: this.name, version, backend: model.serverName } };
    });
  }

  /** Resolves if the server has the model ready and it fits the settings. If not, says why. */
  async check(): Promise<void> {
    await this.#withModel(async (model) => this.#prepare(model));
    if (!(await this.#resources.backend.isReady(this.onServer))) throw this.#notReady();
  }

  /** Starts over, once, if `use` fails because the model has changed since it was last read. */
  async #withModel<T>(use: (model: Model) => Promise<T>): Promise<T> {
    const { backend } = this.#resources;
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

  #prepare(model: Model): Prepared<Input, Options, Answer> {
    const known = this.#prepared.get(model);
    if (known) return known;
    const runner = this.definition.prepare(this.settings, model);
    const prepared = { runner, target: this.#resources.targetFor(model) };
    this.#prepared.set(model, prepared);
    this.#latest = prepared;
    return prepared;
  }

  /** Unless the caller brought the tensors, Conch chose the model and built them, so it is at fault. */
  #blame(error: ConchError): ConchError {
    if (this.definition.contract.input === 'tensors') return error;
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
