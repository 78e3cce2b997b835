export { Cache, type Found, type Lookup } from './cache.ts';
export { connectRedis, keyPrefixOf, type RedisClient } from './connect.ts';
export { Headroom } from './headroom.ts';
export { hashKey, type KeyPart } from './key.ts';
export { RedisLink } from './redis-link.ts';
