// The generated gRPC client, with promises and with defaults for the fields that a test leaves out.
import { promisify } from 'node:util';
import {
  type DeepPartial,
  GRPCInferenceServiceClient,
  ModelInferRequest,
  type ModelInferResponse,
  type ModelStreamInferResponse,
  type GRPCInferenceServiceService as Service,
} from '@conch/backend/protocol';
import { type Datatype, type NumericDatatype, packNumbers } from '@conch/tensor';
import { credentials, Metadata, type status } from '@grpc/grpc-js';
import { expect } from 'vitest';

export type Request = DeepPartial<ModelInferRequest>;
export type Client = ReturnType<typeof connect>;

export function connect(address: string) {
  const grpc = new GRPCInferenceServiceClient(address, credentials.createInsecure(), {
    'grpc.max_receive_message_length': -1,
    'grpc.initial_reconnect_backoff_ms': 50,
    'grpc.max_reconnect_backoff_ms': 200,
  });

  const rpc = <Name extends keyof Service>(name: Name) =>
    promisify(grpc[name].bind(grpc)) as unknown as (
      request: Parameters<Service[Name]['requestSerialize']>[0],
    ) => Promise<ReturnType<Service[Name]['responseDeserialize']>>;

  return {
    grpc,
    rpc,
    infer: (request: Request) => rpc('modelInfer')(ModelInferRequest.fromPartial(request)),
    /** Sends the requests on one stream, half-closes it, and gathers every response. */
    stream(requests: Request[], headers: Record<string, string> = {}) {
      const call = grpc.modelStreamInfer(Metadata.fromHttp2Headers(headers));
      for (const request of requests) call.write(ModelInferRequest.fromPartial(request));
      call.end();
      return call.toArray() as Promise<ModelStreamInferResponse[]>;
    },
  };
}

export interface RawInput {
  name: string;
  datatype: Datatype;
  shape: number[];
  bytes: Uint8Array;
}

export function vector(
  name: string,
  datatype: NumericDatatype,
  values: (number | bigint)[],
): RawInput {
  return { name, datatype, shape: [values.length], bytes: packNumbers(datatype, values) };
}

export function rawRequest(modelName: string, ...inputs: RawInput[]): Request {
  return { modelName, inputs, rawInputContents: inputs.map(({ bytes }) => bytes) };
}

/** Each output's bytes as hex, by name: the protocol promises no order. */
export function outputsOf(response: ModelInferResponse | undefined): Record<string, string> {
  const { outputs = [], rawOutputContents = [] } = response ?? {};
  expect(rawOutputContents).toHaveLength(outputs.length);
  return Object.fromEntries(outputs.map(({ name }, i) => [name, hex(rawOutputContents[i] ?? [])]));
}

export function hex(bytes: Uint8Array | number[]): string {
  return Buffer.from(bytes).toString('hex');
}

export async function expectFailure(call: Promise<unknown>, code: status, text = '') {
  await expect(call).rejects.toMatchObject({ code, details: expect.stringContaining(text) });
}
