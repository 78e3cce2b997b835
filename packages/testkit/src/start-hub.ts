import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { temporaryFolder } from './process/janitor.ts';

export interface HubRepository {
  /** Anything but bytes or text is served as JSON. Changing a file moves `main` to a new commit. */
  files: Record<string, Uint8Array | string | object>;
  /** More of the model's information, such as `tags`. */
  info?: object;
  /** Its files need the token `hf_good`. */
  gated?: boolean;
}

export interface Hub {
  url: string;
  /** Points Conch at this hub, with an empty cache and no token. */
  env: Record<string, string>;
  repositories: Record<string, HubRepository>;
  /** Those to the hub, and to its file server. */
  requests: { host: 'hub' | 'files'; path: string; authorization?: string; range?: string }[];
  /** Replaces the sending of a large file's bytes, from where the request wants them. */
  send: (response: ServerResponse, bytes: Buffer) => void;
  commitOf(name: string): string;
  stop(): void;
}

const pageSize = 4;
const isLarge = (path: string) => /\.(onnx|gguf|safetensors|bin)/.test(path);
const digest = (algorithm: string, ...parts: (string | Buffer)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash(algorithm)).digest('hex');

/** The hub's API on loopback. As on the real one, large files are redirected to another origin. */
export async function startHub(repositories: Record<string, HubRepository>): Promise<Hub> {
  const filesOf = (name: string): [string, Buffer][] =>
    Object.entries(repositories[name]?.files ?? {}).map(([path, content]) => [
      path,
      Buffer.from(
        typeof content === 'string' || content instanceof Uint8Array
          ? content
          : JSON.stringify(content),
      ),
    ]);
  const commitOf = (name: string) => digest('sha1', ...filesOf(name).flat());
  const blobs = new Map<string, Buffer>();

  function answer({ url = '', headers }: IncomingMessage, response: ServerResponse): unknown {
    const { pathname, searchParams } = new URL(url, hub.url);
    const refuse = (status: number, code: string) =>
      response.writeHead(status, { 'x-error-code': code }).end();
    const json = (body: unknown) => response.end(JSON.stringify(body));
    if (pathname === '/api/models') {
      const part = searchParams.get('author') ?? searchParams.get('search') ?? '';
      return json(Object.keys(repositories).flatMap((id) => (id.includes(part) ? { id } : [])));
    }
    const [, name = '', call, revision, path = ''] =
      /^(?:\/api\/models)?\/([^/]+\/[^/]+)\/(revision|tree|resolve)\/([^/]+)\/?(.*)/.exec(
        pathname,
      ) ?? [];
    const repository = repositories[name];
    if (!repository) return refuse(401, 'RepoNotFound');
    if (revision !== 'main' && revision !== commitOf(name)) return refuse(404, 'RevisionNotFound');
    if (call === 'revision') return json({ sha: commitOf(name), ...repository.info });
    if (call === 'tree') {
      const start = Number(searchParams.get('cursor'));
      const rows = filesOf(name).map(([path, bytes]) => ({
        type: 'file',
        path,
        size: bytes.length,
        oid: digest('sha1', `blob ${bytes.length}\0`, bytes),
        lfs: isLarge(path) ? { oid: digest('sha256', bytes) } : undefined,
      }));
      if (start + pageSize < rows.length)
        response.setHeader(
          'link',
          `<${hub.url}${pathname}?cursor=${start + pageSize}>; rel="next"`,
        );
      return json(rows.slice(start, start + pageSize));
    }
    if (repository.gated && headers.authorization !== 'Bearer hf_good')
      return refuse(headers.authorization ? 403 : 401, 'GatedRepo');
    const bytes = new Map(filesOf(name)).get(decodeURIComponent(path));
    if (!bytes) return refuse(404, 'EntryNotFound');
    if (!isLarge(path)) return response.end(bytes);
    blobs.set(`/${path}`, bytes);
    return response.writeHead(302, { location: `${fileServer.url}/${path}` }).end();
  }

  function sendBlob({ url = '', headers }: IncomingMessage, response: ServerResponse): void {
    const start = Number(/\d+/.exec(headers.range ?? '0')?.[0]);
    const bytes = (blobs.get(url) as Buffer).subarray(start);
    hub.send(response.writeHead(start ? 206 : 200, { 'content-length': bytes.length }), bytes);
  }

  async function listen(host: 'hub' | 'files', handle: typeof answer) {
    const server: Server = createServer((request, response) => {
      const { url: path = '', headers } = request;
      hub.requests.push({ host, path, authorization: headers.authorization, range: headers.range });
      handle(request, response);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
  }

  const fileServer = await listen('files', sendBlob);
  const { server, url } = await listen('hub', answer);
  const unset = [
    'HF_TOKEN',
    'HF_TOKEN_PATH',
    'HF_HUB_CACHE',
    'HUGGINGFACE_HUB_CACHE',
    'HF_HUB_OFFLINE',
  ];
  const hub: Hub = {
    url,
    env: {
      ...Object.fromEntries(unset.map((name) => [name, ''])),
      HF_ENDPOINT: url,
      HF_HOME: temporaryFolder('hub'),
      CONCH_TORCH_INDEX: 'off',
      no_proxy: '127.0.0.1',
    },
    repositories,
    requests: [],
    send: (response, bytes) => response.end(bytes),
    commitOf,
    stop() {
      for (const each of [server, fileServer.server]) each.close().closeAllConnections();
    },
  };
  return hub;
}
