import { execFile } from 'node:child_process';
import { inCheckout } from '@conch/testkit';

/** Runs the built `conch` to its end, without the developer's own settings. */
export function conchIn(cwd: string, ...args: string[]) {
  return conchWith({}, cwd, ...args);
}

export function conchWith(env: object, cwd: string, ...args: string[]) {
  const own = Object.entries(process.env).filter(([name]) => !/^CONCH_(?!HOME$)/.test(name));
  const options = { cwd, env: { ...Object.fromEntries(own), ...env } };
  const words = [inCheckout('apps/gateway/dist/cli.js'), ...args];
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, words, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
