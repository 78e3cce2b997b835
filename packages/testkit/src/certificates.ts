import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { temporaryFolder } from './process/janitor.ts';

/** Paths of PEM files. */
interface KeyPair {
  cert: string;
  key: string;
}

export interface Certificates {
  /** The authority that signed both pairs. */
  ca: string;
  /** Good for localhost and 127.0.0.1, unless other names were asked for. */
  server: KeyPair;
  client: KeyPair;
}

/** Makes a throwaway authority with one server and one client. */
export async function createCertificates(
  serverNames = 'DNS:localhost,IP:127.0.0.1',
): Promise<Certificates> {
  const folder = temporaryFolder('tls');
  async function issue(name: string, args: string[]): Promise<KeyPair> {
    const pair = { cert: join(folder, `${name}.crt`), key: join(folder, `${name}.key`) };
    await promisify(execFile)('openssl', [
      ...['req', '-x509', '-days', '2', '-subj', `/CN=conch-test-${name}`, '-nodes'],
      ...['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1'],
      ...['-out', pair.cert, '-keyout', pair.key, ...args],
    ]);
    return pair;
  }

  const ca = await issue('ca', []);
  const leaf = ['-CA', ca.cert, '-CAkey', ca.key, '-addext', 'basicConstraints=CA:FALSE'];
  return {
    ca: ca.cert,
    server: await issue('server', [...leaf, '-addext', `subjectAltName=${serverNames}`]),
    client: await issue('client', leaf),
  };
}
