import { z } from 'zod';

/** Names that gRPC or HTTP/2 keep for themselves, or whose values would have to be binary. */
const reserved = /^(grpc-.*|.*-bin|content-type|te|host|connection|user-agent)$/;

const expected = 'expected a map such as { triton-grpc-protocol-admin-key: secret }, or NAME=VALUE';

/** As text, so that a variable can hold the secrets. No message repeats a value. */
export const backendHeaders = z
  .union([z.record(z.string(), z.union([z.string(), z.number()])), z.string()], expected)
  .transform((given, context) => {
    const pairs =
      typeof given === 'string'
        ? given.split(',').map((pair) => /^([^=]*)=(.*)$/s.exec(pair)?.slice(1) ?? [])
        : Object.entries(given);
    const headers: Record<string, string> = {};
    for (const [written = '', value = ''] of pairs) {
      const name = written.trim().toLowerCase();
      const text = String(value).trim();
      if (!/^[\w.-]+$/.test(name)) context.addIssue(expected);
      else if (reserved.test(name)) context.addIssue(`the header ${name} cannot be set`);
      else if (!/^[ -~]+$/.test(text)) context.addIssue(`${name} needs a value in printable ASCII`);
      headers[name] = text;
    }
    return headers;
  })
  .optional()
  .describe('Sent with every call to the backends: a map, or `NAME=VALUE,NAME=VALUE`.');
