import type { RedisLink } from '@conch/cache';
import type { Settings } from '@conch/core/settings';
import { BrowserRules } from './browsers.ts';
import { keysOf } from './exposure.ts';
import { Keyring } from './keyring.ts';
import { RateLimiter } from './rate-limiter.ts';

/** Who may call, from where and how often. */
export class Access {
  readonly limiter: RateLimiter;
  rules: ReturnType<typeof rulesOf>;

  constructor(settings: Settings, redis: RedisLink | undefined) {
    this.limiter = new RateLimiter(redis, settings.cache.wait);
    this.rules = rulesOf(settings);
  }

  /** Holds from the next request on. Those in flight keep their caller, and keys keep their counts. */
  replace(settings: Settings): void {
    this.rules = rulesOf(settings);
  }
}

function rulesOf(settings: Settings): { keyring: Keyring; browsers: BrowserRules } {
  return { keyring: new Keyring(keysOf(settings)), browsers: new BrowserRules(settings) };
}
