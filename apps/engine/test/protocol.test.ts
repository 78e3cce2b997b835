// The same cases on both servers, so that what passes on the engine says something about Triton.
import { startEngine } from '@conch/engine';
import { describeWith, echoModel, onnxModel, startTriton } from '@conch/testkit';
import { afterAll, beforeAll, describe } from 'vitest';
import { type Client, connect } from './client.ts';
import { echoFile, pickFile, pickTensors } from './onnx-files.ts';
import { discoveryCases } from './protocol/discovery.ts';
import { inferenceCases } from './protocol/inference.ts';
import { echoes } from './protocol/models.ts';
import { sharedMemoryCases } from './protocol/shared-memory.ts';
import { streamingCases } from './protocol/streaming.ts';

interface Server {
  address: string;
  stop(): Promise<void>;
}

function protocolSuite(serverName: string, start: () => Promise<Server>): void {
  let server: Server;
  let client: Client;
  beforeAll(async () => {
    server = await start();
    client = connect(server.address);
  });
  afterAll(async () => {
    client?.grpc.close();
    await server?.stop();
  });

  describe('discovery', () => discoveryCases(() => client, serverName));
  describe('inference', () => inferenceCases(() => client));
  describe('streaming', () => streamingCases(() => client));
  describeWith(['shared-memory'], 'shared memory', () => sharedMemoryCases(() => client));
}

describe('the bundled engine', () => {
  protocolSuite('conch-engine', () => {
    const files = Object.entries(echoes).map(([name, inputs]) => [name, echoFile(inputs)]);
    return startEngine({
      models: { ...Object.fromEntries(files), pick: pickFile() },
      log: console,
    });
  });
});

describeWith(['triton'], 'Triton', () => {
  protocolSuite('triton', () => {
    const models = Object.entries(echoes).map(([name, inputs]) => echoModel(name, inputs));
    return startTriton({ models: [...models, onnxModel('pick', pickFile(), pickTensors)] });
  });
});
