import { execFile } from 'node:child_process';
import { cp, readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { inCheckout, temporaryFolder } from '@conch/testkit';

export interface Place {
  cwd?: string;
  /** Added to this process's environment; `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
}

/** Gives a command's standard output, or rejects with all that it printed. */
export function run(command: string, args: string[], { cwd, env }: Place = {}): Promise<string> {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout),
    );
  });
}

/** A user's environment: the machine's own Node, and nothing that `npm test` has added. */
export function userEnv(): NodeJS.ProcessEnv {
  const added = Object.keys(process.env).filter((name) =>
    /^(npm_(?!config_)|npm_config_(local_prefix|user_agent)|INIT_CWD|NODE_(ENV|PATH|COMPILE_CACHE)|CONCH_(?!HOME$))/.test(
      name,
    ),
  );
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return {
    ...Object.fromEntries(added.map((name) => [name, undefined])),
    PATH: folders.filter((folder) => !folder.includes('node_modules')).join(delimiter),
  };
}

/** Lets a clone reuse what turbo has built in this checkout, or in the one it is a worktree of. */
export async function buildCache(): Promise<NodeJS.ProcessEnv> {
  const ask = ['rev-parse', '--path-format=absolute', '--git-common-dir'];
  const git = await run('git', ask, { cwd: inCheckout() });
  return { TURBO_CACHE_DIR: join(git.trim(), '../.turbo/cache') };
}

/** A new repository whose one commit is the working tree, uncommitted changes included. */
export async function freshClone(): Promise<string> {
  const cwd = temporaryFolder('clone');
  const list = async (...flags: string[]) =>
    (await run('git', ['ls-files', '-z', ...flags], { cwd: inCheckout() })).split('\0');
  const deleted = await list('--deleted');
  for (const file of await list('--cached', '--others', '--exclude-standard')) {
    if (!deleted.includes(file)) await cp(inCheckout(file), join(cwd, file));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  await run('git', ['init', '--quiet'], { cwd });
  await run('git', ['add', '--all'], { cwd });
  await run('git', [...author, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Test'], { cwd });
  return cwd;
}

export async function postPhoto(url: string, photo: string, key?: string): Promise<Response> {
  const headers = key ? { 'x-api-key': key } : {};
  return fetch(url, { method: 'POST', body: await readFile(photo), headers });
}
