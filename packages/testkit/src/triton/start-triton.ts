import { randomUUID } from 'node:crypto';
import { type Certificates, createCertificates } from '../certificates.ts';
import { freePort } from '../process/free-port.ts';
import { freeze } from '../process/freeze.ts';
import { clearAtExit, temporaryFolder } from '../process/janitor.ts';
import { removeByPrefix, signalGroup } from '../process/leftovers.ts';
import { type ServerCommand, startServer } from '../process/server-process.ts';
import { installTriton, withOnnxBackend } from './install.ts';
import { type TritonModel, writeModel } from './repository.ts';

export interface TritonOptions {
  models: TritonModel[];
  /** A repository that `conch pull` wrote, which is served as it is. */
  pulled?: string;
  /** More flags for tritonserver. */
  args?: string[];
  /** Where to serve gRPC, for replicas that share a port on several loopback addresses. */
  grpc?: { host: string; port: number };
  /** Secures the gRPC port. `mutual` also demands the client's certificate. */
  tls?: boolean | 'mutual';
}

export interface Triton {
  /** The gRPC port. Every address is HOST:PORT. */
  address: string;
  httpAddress: string;
  metricsAddress: string;
  readonly pid: number;
  repository: string;
  /** Present with `tls`. */
  certificates?: Certificates;
  /** The output since the last start. */
  logs(): string;
  /** Shuts down in good order. */
  stop(): Promise<void>;
  /** Ends as in a crash. */
  kill(): Promise<void>;
  /** Kills it if it runs, then starts it on the same ports. */
  restart(): Promise<void>;
  /** Leaves connections open and answers nothing, until `thaw`. */
  freeze(): void;
  thaw(): void;
}

/** Starts real Triton on loopback, and resolves once its models are loaded. */
export async function startTriton(options: TritonOptions): Promise<Triton> {
  const { models, pulled, args = [], tls } = options;
  const install = await installTriton();
  const repository = temporaryFolder('triton');
  await Promise.all(models.map((model) => writeModel(repository, model)));
  const certificates = tls ? await createCertificates() : undefined;
  const anywhere = async () => ({ host: '127.0.0.1', port: await freePort() });
  const grpc = options.grpc ?? (await anywhere());
  const [http, metrics] = [await anywhere(), await anywhere()];

  // A killed Triton leaves its backend's regions behind. The prefix tells them from other servers'.
  const regionPrefix = `triton_python_backend_shm_region_${randomUUID()}`;
  clearAtExit({ pathPrefix: `/dev/shm/${regionPrefix}` });

  const command: ServerCommand = {
    name: 'Triton',
    command: install.command,
    env: install.env,
    args: [
      `--model-repository=${repository}`,
      ...(pulled ? [`--model-repository=${pulled}`] : []),
      `--backend-directory=${pulled ? await withOnnxBackend(install) : install.backends}`,
      `--backend-config=python,shm-region-prefix-name=${regionPrefix}`,
      // Completing a configuration would start each model's Python twice.
      ...(pulled ? [] : ['--disable-auto-complete-config']),
      '--exit-timeout-secs=5',
      ...Object.entries({ grpc, http, metrics }).flatMap(([service, { host, port }]) => [
        `--${service}-address=${host}`,
        `--${service}-port=${port}`,
      ]),
      ...(certificates ? tlsFlags(certificates, tls === 'mutual') : []),
      ...args,
    ],
    // It starts last of the three.
    isReady: ({ stdout, stderr }) => (stdout + stderr).includes('Started Metrics Service'),
  };
  let server = await startServer(command);
  let running = true;

  async function end(signal: NodeJS.Signals): Promise<void> {
    if (!running) return;
    signalGroup(server.pid, signal === 'SIGKILL' ? signal : 'SIGCONT');
    await server.end(signal);
    running = false;
    signalGroup(server.pid, 'SIGKILL');
    removeByPrefix(`/dev/shm/${regionPrefix}`);
  }

  return {
    address: `${grpc.host}:${grpc.port}`,
    httpAddress: `${http.host}:${http.port}`,
    metricsAddress: `${metrics.host}:${metrics.port}`,
    get pid() {
      return server.pid;
    },
    repository,
    certificates,
    logs: () => server.output.stdout + server.output.stderr,
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
    async restart() {
      await end('SIGKILL');
      server = await startServer(command);
      running = true;
    },
    // Not its Python processes: waking with them, Triton may take one for dead, and then crashes.
    freeze: () => freeze(server.pid),
    thaw: () => void signalGroup(server.pid, 'SIGCONT'),
  };
}

function tlsFlags({ ca, server }: Certificates, mutual: boolean): string[] {
  return [
    mutual ? '--grpc-use-ssl-mutual=true' : '--grpc-use-ssl=true',
    `--grpc-server-cert=${server.cert}`,
    `--grpc-server-key=${server.key}`,
    `--grpc-root-cert=${ca}`,
  ];
}
