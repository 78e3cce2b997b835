import { detectorModel, startTriton } from '@conch/testkit';
import {
  type Contender,
  type Forms,
  startConchContender,
  startPythonForms,
} from '../../contenders.ts';
import type { Call } from '../../load.ts';
import { referenceReply } from '../../post.ts';
import { assertAgreement, type Boxes } from './agreement.ts';

type InputType = 'FP32' | 'FP16' | 'UINT8';

type Transport = 'required' | 'off';

/** Real Triton with a detector for each type of input, and the gateways in front of it. */
export interface PhotoServers {
  plain: Forms;
  tuned: Forms;
  startConch(
    name: string,
    input: InputType,
    sharedMemory: Transport,
    checkout?: string,
  ): Promise<Contender>;
  /** Uploads whose replies must all agree with what plain Python answers now. */
  callsFor(jpegs: Buffer[]): Promise<Call[]>;
  /** Stops every gateway too. */
  stop(): Promise<void>;
}

/** The expert raises Conch's thresholds further, so that glibc keeps each decoded photo's pages. */
const keepPages = {
  MALLOC_MMAP_THRESHOLD_: String(2 ** 25),
  MALLOC_TRIM_THRESHOLD_: String(2 ** 27),
};

export async function startServers(types: InputType[]): Promise<PhotoServers> {
  const triton = await startTriton({
    models: types.map((datatype) => detectorModel(datatype, { datatype })),
  });
  const args = [triton.address, 'FP32'];
  const [plain, tuned] = await Promise.all([
    startPythonForms('Plain Python over the channel', 'fastapi_gateway.py', args),
    startPythonForms('Tuned Python with shared memory', 'tuned_gateway.py', args, keepPages),
  ]);
  const gateways = [...plain, ...tuned];
  return {
    plain,
    tuned,
    async startConch(name, model, sharedMemory, checkout) {
      const settings = {
        backends: [triton.address],
        shared_memory: sharedMemory,
        models: { detector: { task: 'detect', model, preset: 'end2end', labels: 'coco' } },
      };
      const conch = await startConchContender(name, settings, checkout);
      gateways.push(conch);
      return conch;
    },
    async callsFor(jpegs) {
      const calls: Call[] = [];
      for (const jpeg of jpegs) calls.push(await detectCall(jpeg, plain[0]));
      return calls;
    },
    async stop() {
      await Promise.all(gateways.map((gateway) => gateway.stop()));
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
