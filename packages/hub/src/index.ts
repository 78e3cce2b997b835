// @huggingface/hub is not used: it cannot resume or check a download, and fails on caching mirrors.
export { isInside } from './cache.ts';
export { download } from './download.ts';
export { hubEndpoint } from './environment.ts';
export { withLock } from './lock.ts';
export { type Repository, readRepository } from './repository.ts';
export { get } from './request.ts';
