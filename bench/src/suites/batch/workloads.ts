import type { Call } from '../../load.ts';
import type { Upload } from './send.ts';

/** The same items, to be sent singly or as a batch. */
export interface Workload {
  name: string;
  calls: Call[];
  upload: Upload;
}

function hasField(key: string): Call['check'] {
  return (reply) => {
    if (!reply.includes(`"${key}":[`)) throw new Error(`A reply lacks "${key}": ${reply}`);
  };
}

export function photoWorkload(model: string, jpegs: Buffer[]): Workload {
  const boundary = 'conch-bench-5f0c2a9e71d34b68';
  const head = `--${boundary}\r\nContent-Disposition: form-data; name="files"; filename="a.jpg"\r\n\r\n`;
  const parts = jpegs.map((jpeg) => Buffer.concat([Buffer.from(head), jpeg, Buffer.from('\r\n')]));
  return {
    name: 'Photos',
    calls: jpegs.map((body) => ({
      path: '/v1/detect',
      headers: { 'content-type': 'image/jpeg' },
      body,
      check: hasField('detections'),
    })),
    upload: {
      model,
      contentType: `multipart/form-data; boundary=${boundary}`,
      item: (index) => parts[index % parts.length] as Buffer,
      ending: Buffer.from(`--${boundary}--\r\n`),
    },
  };
}

export function textWorkload(model: string): Workload {
  const bodies = ['lamp', 'kettle', 'bicycle', 'umbrella'].map((thing) =>
    JSON.stringify({ input: `The ${thing} arrived two days late, but it works well enough.` }),
  );
  const lines = bodies.map((body) => Buffer.from(`${body}\n`));
  return {
    name: 'Texts',
    calls: lines.map((body) => ({
      path: '/v1/embeddings',
      headers: { 'content-type': 'application/json' },
      body,
      check: hasField('embedding'),
    })),
    upload: {
      model,
      contentType: 'application/jsonl',
      item: (index) => lines[index % lines.length] as Buffer,
    },
  };
}
