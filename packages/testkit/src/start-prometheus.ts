import { freePort } from './process/free-port.ts';
import { temporaryFolder } from './process/janitor.ts';
import { startServer } from './process/server-process.ts';

export interface Prometheus {
  url: string;
  /** The series that an expression gives now. Rejects if Prometheus refuses it. */
  query(expression: string): Promise<{ labels: Record<string, string>; value: number }[]>;
  stop(): Promise<unknown>;
}

interface QueryReply {
  error?: string;
  data: { result: { metric: Record<string, string>; value: [number, string] }[] };
}

export async function startPrometheus(configFile: string): Promise<Prometheus> {
  const address = `127.0.0.1:${await freePort()}`;
  const { end } = await startServer({
    name: 'Prometheus',
    command: 'prometheus',
    args: [
      `--config.file=${configFile}`,
      `--storage.tsdb.path=${temporaryFolder('prometheus')}`,
      `--web.listen-address=${address}`,
    ],
    isReady: ({ stderr }) => stderr.includes('Server is ready'),
  });
  const url = `http://${address}`;
  return {
    url,
    async query(query) {
      const response = await fetch(`${url}/api/v1/query?${new URLSearchParams({ query })}`);
      const { error, data } = (await response.json()) as QueryReply;
      if (error) throw new Error(`${query}: ${error}`);
      return data.result.map(({ metric, value }) => ({ labels: metric, value: Number(value[1]) }));
    },
    stop: () => end('SIGTERM'),
  };
}
