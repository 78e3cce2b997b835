import { SentinelConnector } from 'ioredis';

type Emit = Parameters<SentinelConnector['connect']>[0];

/**
 * Presents the master's user and password only to Sentinels that want them. One that has no users
 * rejects any name, and ioredis would take it for unreachable.
 */
export class OptionalAuthSentinelConnector extends SentinelConnector {
  readonly #credentials = {
    sentinelUsername: this.options.sentinelUsername,
    sentinelPassword: this.options.sentinelPassword,
  };

  override connect(emit: Emit): ReturnType<SentinelConnector['connect']> {
    let switched = false;
    let failedRounds = 0;
    return super.connect((event, error) => {
      const refusal = event === 'sentinelError' && /WRONGPASS|NOAUTH/.exec(error.message)?.[0];
      if (refusal) {
        const anonymous = { sentinelUsername: undefined, sentinelPassword: undefined };
        Object.assign(this.options, refusal === 'NOAUTH' ? this.#credentials : anonymous);
        switched = true;
      }
      // The next round, the other way, may well succeed.
      if (event === 'error' && failedRounds++ === 0 && switched) return;
      emit(event, error);
    });
  }
}
