import { anyTrue } from '../any-true.ts';
import { backendError } from '../errors.ts';
import { type ModelIndex, GRPCInferenceServiceService as service } from '../generated/inference.ts';
import type { ModelName } from '../messages.ts';
import type { Server } from '../server.ts';
import type { Method } from '../transport.ts';
import { type HttpJson, toHttpJson } from './http-json.ts';
import { sumStatistics } from './statistics.ts';

/** What the servers say about their models, asked afresh and put as the HTTP protocol puts it. */
export class Directory {
  readonly #upServers: () => Server[];

  constructor(upServers: () => Server[]) {
    this.#upServers = upServers;
  }

  /** The protocol extensions that every answering server has. */
  extensions(): string[] {
    const [first = [], ...others] = this.#upServers().map(({ identity }) => identity?.extensions);
    return first.filter((name) => others.every((names) => names?.includes(name)));
  }

  async isAnyServerReady(): Promise<boolean> {
    const asked = this.#upServers().map((server) => server.ask(service.serverReady, {}));
    return anyTrue(asked.map(async (answer) => (await answer).ready));
  }

  async metadata(model: ModelName): Promise<HttpJson> {
    const [{ properties, ...metadata }] = await this.#askAll(service.modelMetadata, model);
    return { ...metadata, ...(Object.keys(properties).length > 0 && { properties }) };
  }

  async config(model: ModelName): Promise<HttpJson> {
    const [{ config }] = await this.#askAll(service.modelConfig, model);
    return toHttpJson(config ?? {});
  }

  /** Summed over the servers. An empty name means every model. */
  async statistics(model: ModelName): Promise<HttpJson[]> {
    const answers = await this.#askAll(service.modelStatistics, model);
    return sumStatistics(answers.flatMap(({ modelStats }) => modelStats.map(toHttpJson)));
  }

  /** One row for each version. It is ready if any server has it ready. */
  async index(onlyReady: boolean): Promise<HttpJson[]> {
    const request = { repositoryName: '', ready: onlyReady };
    const rows = new Map<string, ModelIndex>();
    for (const { models } of await this.#askAll(service.repositoryIndex, request)) {
      for (const row of models) {
        const key = JSON.stringify([row.name, row.version]);
        if (rows.get(key)?.state !== 'READY') rows.set(key, row);
      }
    }
    return [...rows.values()].map((row) =>
      Object.fromEntries(Object.entries(row).filter(([, text]) => text !== '')),
    );
  }

  /** The answers of the servers that gave one. If none did, the first one's refusal. */
  async #askAll<Request, Response>(
    method: Method<Request, Response>,
    request: Request,
  ): Promise<[Response, ...Response[]]> {
    const outcomes = await Promise.allSettled(
      this.#upServers().map((server) => server.ask(method, request)),
    );
    const [first, ...others] = outcomes.flatMap((outcome) =>
      outcome.status === 'fulfilled' ? [outcome.value] : [],
    );
    if (first) return [first, ...others];
    throw backendError((outcomes[0] as PromiseRejectedResult).reason);
  }
}
