import { isDeepStrictEqual } from 'node:util';
import type { Signature } from '@conch/tensor';
import { status } from '@grpc/grpc-js';
import { backendError, failedWith } from './errors.ts';
import { GRPCInferenceServiceService as service } from './generated/inference.ts';
import { type ModelName, specOf } from './messages.ts';
import type { Server } from './server.ts';

/** What the servers say about a model. The object stays the same for as long as the model does. */
export interface Model extends ModelName, Signature {
  /** The version that is expected to answer. */
  currentVersion: string;
  /** 0 when the model does not batch, and undefined when its server cannot say. */
  maxBatchSize: number | undefined;
  /** Whether it answers with any number of responses, and so only over a stream. */
  decoupled: boolean;
  /** The names of the inputs that a request may leave out. */
  optionalInputs: readonly string[];
}

interface Entry {
  model: Model;
  servers: Server[];
}

/** Reads each model's metadata once, and again when there is reason to think that it changed. */
export class Catalog {
  readonly #upServers: () => Server[];
  readonly #entries = new Map<string, Entry>();
  readonly #stale = new Set<string>();
  readonly #reading = new Map<string, Promise<Entry>>();
  #generation = 0;

  constructor(upServers: () => Server[]) {
    this.#upServers = upServers;
  }

  find(wanted: ModelName): Entry | Promise<Entry> {
    const key = keyOf(wanted);
    return (!this.#stale.has(key) && this.#entries.get(key)) || this.reread(wanted);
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

  doubt(wanted: ModelName): void {
    this.#stale.add(keyOf(wanted));
  }

  doubtAll(): void {
    this.#generation++;
    for (const key of this.#entries.keys()) this.#stale.add(key);
  }

  async #read(wanted: ModelName, key: string): Promise<Entry> {
    const generation = this.#generation;
    const servers = this.#upServers();
    const answers = await Promise.allSettled(servers.map((server) => readModel(server, wanted)));
    const found = answers.find((answer) => answer.status === 'fulfilled')?.value;
    if (!found) {
      this.#entries.delete(key);
      this.#stale.delete(key);
      throw backendError((answers[0] as PromiseRejectedResult).reason);
    }
    const known = this.#entries.get(key)?.model;
    const entry = {
      model: known && isDeepStrictEqual(known, found) ? known : found,
      servers: servers.filter((_, index) => answers[index]?.status === 'fulfilled'),
    };
    this.#entries.set(key, entry);
    // A server that came or went during the reading may be missing from it.
    if (generation === this.#generation) this.#stale.delete(key);
    else this.#stale.add(key);
    return entry;
  }
}

async function readModel(server: Server, { name, version }: ModelName): Promise<Model> {
  const [metadata, configured] = await Promise.all([
    server.ask(service.modelMetadata, { name, version }),
    server.ask(service.modelConfig, { name, version }).catch((error: unknown) => {
      // The configuration is one of Triton's extensions.
      if (!failedWith(error, status.UNIMPLEMENTED)) throw error;
    }),
  ]);
  const newest = metadata.versions.toSorted((a, b) => Number(a) - Number(b)).at(-1);
  return {
    name,
    version,
    currentVersion: version || (newest ?? ''),
    inputs: metadata.inputs.map(specOf),
    outputs: metadata.outputs.map(specOf),
    maxBatchSize: configured?.config?.maxBatchSize,
    decoupled: configured?.config?.modelTransactionPolicy?.decoupled ?? false,
    optionalInputs: (configured?.config?.input ?? [])
      .filter(({ optional }) => optional)
      .map(({ name }) => name),
  };
}

function keyOf({ name, version }: ModelName): string {
  return JSON.stringify([name, version]);
}
