import { isDeepStrictEqual } from 'node:util';
import { ConchError, type Logger, quote } from '@conch/core';
import type { Signature } from '@conch/tensor';
import { status } from '@grpc/grpc-js';
import { backendError, failedWith, isRestricted } from './errors.ts';
import {
  type ModelConfigResponse,
  GRPCInferenceServiceService as service,
} from './generated/inference.ts';
import { type ModelName, specOf } from './messages.ts';
import type { Server } from './server.ts';

/** What the servers say about a model. The object stays the same for as long as the model does. */
export interface Model extends ModelName, Signature {
  /** The version that is expected to answer. */
  currentVersion: string;
  /** The kind of server that has it, such as `triton`. */
  serverName: string;
  /** 0 when the model does not batch, and undefined when its server cannot say. */
  maxBatchSize: number | undefined;
  /** Whether it answers with any number of responses, and so only over a stream. */
  decoupled: boolean;
  /** Whether it is one of Triton's ensembles. */
  ensemble: boolean;
  /** The `parameters` of its configuration, in order. They can change its answers. */
  parameters: readonly (readonly [string, string])[];
  /** The names of the inputs that a request may leave out. */
  optionalInputs: readonly string[];
  /** The names of TensorRT's shape tensors, which are sent without a batch dimension. */
  shapeInputs: readonly string[];
}

interface Entry {
  model: Model;
  servers: Server[];
  /** What each of them runs. During a rollout they differ. */
  versions: string[];
  readAt: number;
}

/** A model in use is read again in the background at the first age, and is not trusted past the second. */
const [refreshAgeMs, expiryAgeMs] = [5000, 10_000];

/** Keeps each model's metadata, and reads it again when it may have changed. */
export class Catalog {
  readonly #upServers: () => Server[];
  readonly #log: Logger;
  /** Servers whose refusal to give configurations has been logged. */
  readonly #restricted = new WeakSet<Server>();
  readonly #entries = new Map<string, Entry>();
  readonly #stale = new Set<string>();
  readonly #reading = new Map<string, Promise<Entry>>();
  #generation = 0;

  constructor(upServers: () => Server[], log: Logger) {
    this.#upServers = upServers;
    this.#log = log;
  }

  find(wanted: ModelName): Entry | Promise<Entry> {
    const key = keyOf(wanted);
    const entry = this.#entries.get(key);
    const age = performance.now() - (entry?.readAt ?? 0);
    if (!entry || age > expiryAgeMs || this.#stale.has(key)) return this.reread(wanted);
    if (age > refreshAgeMs) this.reread(wanted).catch(() => {});
    return entry;
  }

  reread(wanted: ModelName): Promise<Entry> {
    const key = keyOf(wanted);
    let reading = this.#reading.get(key);
    if (!reading) {
      reading = this.#read(wanted, key).finally(() => this.#reading.delete(key));
      this.#reading.set(key, reading);
    }
    return reading;
  }

  /** An answer from a version that no server was known to run means that one has changed. */
  noteVersion(wanted: ModelName, version: string): void {
    const versions = this.#entries.get(keyOf(wanted))?.versions;
    if (versions && !versions.includes(version) && !versions.includes('')) this.invalidate(wanted);
  }

  invalidate(wanted: ModelName): void {
    if (this.#entries.has(keyOf(wanted))) this.#stale.add(keyOf(wanted));
  }

  invalidateAll(): void {
    this.#generation++;
    for (const key of this.#entries.keys()) this.#stale.add(key);
  }

  async #read(wanted: ModelName, key: string): Promise<Entry> {
    const generation = this.#generation;
    const readAt = performance.now();
    const servers = this.#upServers();
    const answers = await Promise.allSettled(
      servers.map((server) => readModel(server, wanted, this.#readConfig(server, wanted))),
    );
    const models = answers.map((answer) =>
      answer.status === 'fulfilled' ? answer.value : undefined,
    );
    const held = models.filter((model) => model !== undefined);
    const [found] = held.toSorted((a, b) => Number(b.currentVersion) - Number(a.currentVersion));
    if (!found) {
      const failures = answers.map((answer) =>
        backendError((answer as PromiseRejectedResult).reason),
      );
      throw this.#explainAbsence(wanted, failures);
    }
    const known = this.#entries.get(key)?.model;
    const entry = {
      model: known && isDeepStrictEqual(known, found) ? known : found,
      // A server whose version takes other tensors could not answer the calls made for this one.
      servers: servers.filter((_, index) => isDeepStrictEqual(models[index]?.inputs, found.inputs)),
      versions: held.map(({ currentVersion }) => currentVersion),
      readAt,
    };
    this.#entries.set(key, entry);
    // A server that came or went during the reading may be missing from it.
    if (generation === this.#generation) this.#stale.delete(key);
    else this.#stale.add(key);
    return entry;
  }

  /** The configuration is one of Triton's extensions, so Conch can do without it. */
  async #readConfig(
    server: Server,
    { name, version }: ModelName,
  ): Promise<ModelConfigResponse | undefined> {
    try {
      return await server.ask(service.modelConfig, { name, version });
    } catch (error) {
      if (failedWith(error, status.UNIMPLEMENTED)) return undefined;
      if (!isRestricted(error)) throw error;
      if (!this.#restricted.has(server)) {
        this.#log.warn(
          { backend: server.address },
          `Conch cannot read the models' configurations, so it cannot tell which of them batch or stream. ${backendError(error).message}`,
        );
      }
      this.#restricted.add(server);
      return undefined;
    }
  }

  /** A model is unknown only if no server that had it, or might have it, is away. */
  #explainAbsence(wanted: ModelName, failures: ConchError[]): ConchError {
    const key = keyOf(wanted);
    const away = this.#entries.get(key)?.servers.find(({ outage, retired }) => outage && !retired);
    const failure = away
      ? new ConchError(
          'backend_unavailable',
          `The server that has model ${quote(wanted.name)} is down. ${away.outage}`,
          { retryAfterSeconds: 1 },
        )
      : (failures.find(({ code }) => code !== 'model_not_found') ?? (failures[0] as ConchError));
    if (failure.code === 'backend_unavailable') {
      this.invalidate(wanted);
    } else {
      this.#entries.delete(key);
      this.#stale.delete(key);
    }
    return failure;
  }
}

async function readModel(
  server: Server,
  { name, version }: ModelName,
  config: Promise<ModelConfigResponse | undefined>,
): Promise<Model> {
  const [metadata, configured] = await Promise.all([
    server.ask(service.modelMetadata, { name, version }),
    config,
  ]);
  // Triton reads "01" and "1x" as 1, which would let callers add entries without end.
  if (version && metadata.versions.length > 0 && !metadata.versions.includes(version))
    throw new ConchError('model_not_found', `Model "${name}" has no version ${quote(version)}.`);
  const newest = metadata.versions.toSorted((a, b) => Number(a) - Number(b)).at(-1);
  return {
    name,
    version,
    currentVersion: version || (newest ?? ''),
    serverName: server.identity?.name ?? '',
    inputs: metadata.inputs.map(specOf),
    outputs: metadata.outputs.map(specOf),
    maxBatchSize: configured?.config?.maxBatchSize,
    decoupled: configured?.config?.modelTransactionPolicy?.decoupled ?? false,
    ensemble: configured?.config?.ensembleScheduling !== undefined,
    parameters: Object.entries(configured?.config?.parameters ?? {})
      .map(([key, { stringValue }]) => [key, stringValue] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
    optionalInputs: (configured?.config?.input ?? [])
      .filter(({ optional }) => optional)
      .map(({ name }) => name),
    shapeInputs: (configured?.config?.input ?? [])
      .filter(({ isShapeTensor }) => isShapeTensor)
      .map(({ name }) => name),
  };
}

function keyOf({ name, version }: ModelName): string {
  return JSON.stringify([name, version]);
}
