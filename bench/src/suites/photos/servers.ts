import { detectorModel, startTriton } from '@conch/testkit';
import { type Contender, startConchContender, startPythonContender } from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { referenceReply } from '../../post.ts';
import { assertAgreement, type Boxes } from './agreement.ts';

type InputType = 'FP32' | 'FP16' | 'UINT8';

/** Real Triton with a detector for each type of input, and the gateways in front of it. */
export interface PhotoServers {
  plain: Contender;
  tuned: Contender;
  startConch(name: string, input: InputType, sharedMemory: 'required' | 'off'): Promise<Contender>;
  /** Uploads whose replies must all agree with what plain Python answers now. */
  callsFor(jpegs: Buffer[]): Promise<Call[]>;
  stop(): Promise<void>;
}

export async function startServers(): Promise<PhotoServers> {
  const types = ['FP32', 'FP16', 'UINT8'] as const;
  const triton = await startTriton({
    models: types.map((datatype) => detectorModel(datatype, { datatype })),
  });
  const plain = await startPythonContender('Plain Python', 'fastapi_gateway.py', [
    triton.address,
    'FP32',
  ]);
  // The expert also keeps glibc from handing each decoded photo's pages back to the system.
  const keepPages = {
    MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
    MALLOC_TRIM_THRESHOLD_: String(2 ** 27),
  };
  const tuned = await startPythonContender(
    'Tuned Python',
    'tuned_gateway.py',
    [triton.address, 'FP32'],
    keepPages,
  );
  return {
    plain,
    tuned,
    startConch: (name, model, sharedMemory) =>
      startConchContender(name, {
        backends: [triton.address],
        shared_memory: sharedMemory,
        models: { detector: { task: 'detect', model, preset: 'end2end', labels: 'coco' } },
      }),
    async callsFor(jpegs) {
      const calls: Call[] = [];
      for (const jpeg of jpegs) calls.push(await detectCall(jpeg, plain));
      return calls;
    },
    async stop() {
      await Promise.all([plain.stop(), tuned.stop()]);
      await triton.stop();
    },
  };
}

async function detectCall(jpeg: Buffer, reference: Contender): Promise<Call> {
  const form = new FormData();
  form.set('image', new Blob([new Uint8Array(jpeg)], { type: 'image/jpeg' }), 'photo.jpg');
  const encoded = new Response(form);
  const headers = Object.fromEntries(encoded.headers);
  const body = Buffer.from(await encoded.arrayBuffer());

  const path = '/v1/detect';
  const expected: Boxes = JSON.parse(await referenceReply(reference.url, { path, headers, body }));
  return { path, headers, body, check: (text) => assertAgreement(JSON.parse(text), expected) };
}
