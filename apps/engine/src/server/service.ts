import { promisify } from 'node:util';
import {
  type GRPCInferenceServiceServer,
  GRPCInferenceServiceService,
} from '@conch/backend/protocol';
import { type handleUnaryCall, Server, ServerCredentials } from '@grpc/grpc-js';
import { modelConfig, modelMetadata, serverMetadata } from './describe.ts';
import { createInfer } from './inference.ts';
import type { Repository } from './repository.ts';
import { RegionRegistry } from './shared-memory.ts';
import { StatusError, unimplemented } from './status.ts';
import { serveStream } from './stream.ts';

/** Serves the repository to this machine only. Gives the port, which is a free one for 0. */
export function listen(repository: Repository, port: number): Promise<number> {
  const server = new Server({ 'grpc.max_receive_message_length': -1 });
  server.addService(GRPCInferenceServiceService, createService(repository));
  const bind = promisify(server.bindAsync.bind(server));
  return bind(`127.0.0.1:${port}`, ServerCredentials.createInsecure());
}

function createService(repository: Repository): GRPCInferenceServiceServer {
  const sharedMemory = new RegionRegistry();
  const infer = createInfer(repository, sharedMemory);
  return {
    serverLive: unary(() => ({ live: true })),
    serverReady: unary(() => ({
      ready: repository.index().every(({ state }) => state === 'READY'),
    })),
    serverMetadata: unary(() => serverMetadata),

    modelReady: unary(({ name, version }) => ({ ready: repository.isReady(name, version) })),
    modelMetadata: unary(({ name, version }) => modelMetadata(repository.find(name, version))),
    modelConfig: unary(({ name, version }) => ({
      config: modelConfig(repository.find(name, version)),
    })),
    modelStatistics: unary(({ name, version }) => {
      const models = name ? [repository.find(name, version)] : repository.ready();
      return { modelStats: models.map((model) => model.statistics()) };
    }),
    repositoryIndex: unary(({ repositoryName, ready }) => {
      if (repositoryName) throw unimplemented("'repository_name' is not supported");
      return { models: repository.index().filter(({ state }) => !ready || state === 'READY') };
    }),

    modelInfer: unary(async (request, signal) => {
      if (repository.find(request.modelName, request.modelVersion).model.decoupled) {
        throw unimplemented(
          "ModelInfer RPC doesn't support models with decoupled transaction policy",
        );
      }
      for await (const { response } of infer(request, signal).answers) return response;
      throw new Error('The model gave no response');
    }),
    modelStreamInfer: (call) => void serveStream(call, infer),

    systemSharedMemoryRegister: unary((region) => {
      sharedMemory.register(region);
      return {};
    }),
    systemSharedMemoryUnregister: unary(({ name }) => {
      sharedMemory.unregister(name);
      return {};
    }),
    systemSharedMemoryStatus: unary(({ name }) => ({ regions: sharedMemory.status(name) })),
  };
}

function unary<Request, Response>(
  handle: (request: Request, signal: AbortSignal) => NoInfer<Response> | Promise<NoInfer<Response>>,
): handleUnaryCall<Request, Response> {
  return (call, respond) => {
    const cancellation = new AbortController();
    call.once('cancelled', () => cancellation.abort());
    const handled = async (): Promise<Response> => handle(call.request, cancellation.signal);
    handled().then(
      (response) => respond(null, response),
      (error) => respond(StatusError.from(error)),
    );
  };
}
