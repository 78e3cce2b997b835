import autocannon from 'autocannon';

/** A POST, with the check that its every reply must pass. */
export interface Call {
  path: string;
  headers: Record<string, string>;
  body: Buffer;
  /** Changes `body` in place, before each request takes its copy. */
  vary?(): void;
  /** The `X-Cache` that its replies must have. Without one, the cache is bypassed. */
  cache?: 'hit' | 'miss';
  /** Throws if the reply is wrong. */
  check(reply: string): void;
}

export interface Load {
  seconds: number;
  /** One for each request. */
  latenciesMs: number[];
}

const timeoutSeconds = 30;

/**
 * Has each client go round the calls until about `count` are answered. Rejects at the first failure.
 *
 * A count ends the load, not a time: requests cut off in flight would cost CPU yet go uncounted,
 * and most of all for the slowest gateway.
 */
export function drive(url: string, calls: Call[], clients: number, count: number): Promise<Load> {
  return new Promise((resolve, reject) => {
    const latenciesMs: number[] = [];
    const started = performance.now();
    let lastReply = started;

    const fail = (error: unknown) => {
      reject(error);
      instance.stop();
    };
    const requests = calls.map(
      ({ path, headers, body, vary, cache, check }): autocannon.Request => ({
        method: 'POST',
        path,
        headers: cache ? headers : { ...headers, 'cache-control': 'no-store' },
        body,
        ...(vary && {
          setupRequest(request) {
            vary();
            return request;
          },
        }),
        onResponse(status, reply, _context, replyHeaders) {
          try {
            if (status !== 200) throw new Error(`${path} answered ${status}: ${reply}`);
            const found = replyHeaders?.['x-cache'];
            if (cache && found !== cache)
              throw new Error(`Expected a ${cache}, but X-Cache is ${found}`);
            check(reply);
          } catch (error) {
            fail(error);
          }
        },
      }),
    );
    // Whole passes over the calls, so that every gateway sees the same mix of calls.
    const shares = shareOut(requests, clients);
    const perPass = shares.flat().length;
    const amount = Math.max(1, Math.round(count / perPass)) * perPass;

    const instance = autocannon(
      {
        url,
        amount,
        connections: clients,
        setupClient: (client) => client.setRequests(shares.pop() as autocannon.Request[]),
        timeout: timeoutSeconds,
        sampleInt: 50,
      },
      (error) =>
        error ? reject(error) : resolve({ seconds: (lastReply - started) / 1000, latenciesMs }),
    );
    instance.on('reqError', fail);
    instance.on('response', (_client, _status, _bytes, latencyMs) => {
      latenciesMs.push(latencyMs);
      lastReply = performance.now();
    });
  });
}

/** Each client gets every request, unless there are so many that dealing them out keeps a pass short. */
function shareOut<Request>(requests: Request[], clients: number): Request[][] {
  const dealt = requests.length >= 4 * clients && requests.length % clients === 0;
  return Array.from({ length: clients }, (_, client) => {
    const own = requests.filter((_, index) => !dealt || index % clients === client);
    // Each starts at another, or all would send the same one at the same time. They are copies,
    // because autocannon keeps each request's bytes in its object.
    return own.map((_, index) => ({ ...(own[(client + index) % own.length] as Request) }));
  });
}
