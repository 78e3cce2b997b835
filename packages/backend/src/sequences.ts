import { createHash } from 'node:crypto';
import { ConchError, quote } from '@conch/core';
import type { Parameters } from './messages.ts';

interface Addressed {
  address: string;
}

/** Past this many open sequences, the longest idle is forgotten. Triton will have dropped it too. */
const mostRemembered = 100_000;

/** A call's sequence id, if it has one. To Triton, 0 and the empty string mean none. */
export function sequenceOf(parameters: Parameters | undefined): string | undefined {
  const { stringParam, int64Param, uint64Param } = parameters?.sequence_id ?? {};
  const number = int64Param ?? uint64Param;
  return stringParam || (number === '0' ? undefined : number);
}

/** Keeps each sequence on the server that holds its state. */
export class Sequences {
  readonly #assigned = new Map<string, string>();

  /** A new sequence's server follows from its id, so that all Conch processes choose alike. */
  serverFor<Server extends Addressed>(
    model: string,
    id: string,
    parameters: Parameters,
    servers: readonly Server[],
  ): Server {
    const key = createHash('sha256')
      .update(JSON.stringify([model, id]))
      .digest('base64');
    const known = parameters.sequence_start?.boolParam ? undefined : this.#assigned.get(key);
    const server = known
      ? servers.find(({ address }) => address === known)
      : highestScoring(key, servers);
    if (!server) {
      throw new ConchError(
        'backend_unavailable',
        `The server that holds sequence ${quote(id)} is gone. Start the sequence again.`,
      );
    }
    this.#assigned.delete(key);
    if (!parameters.sequence_end?.boolParam) this.#assigned.set(key, server.address);
    if (this.#assigned.size > mostRemembered)
      this.#assigned.delete(this.#assigned.keys().next().value as string);
    return server;
  }
}

/** Rendezvous hashing: a server that comes or goes changes the choice only for its own share. */
function highestScoring<Server extends Addressed>(
  key: string,
  servers: readonly Server[],
): Server | undefined {
  const score = ({ address }: Server): number =>
    createHash('sha256')
      .update(key + address)
      .digest()
      .readUInt32LE();
  return servers.toSorted((a, b) => score(b) - score(a))[0];
}
