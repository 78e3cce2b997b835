import { ConchError, quote } from '@conch/core';
import { v2Error } from '@conch/core/api';
import raw, { type RawModel } from '@conch/tasks/raw/run';
import type { FastifyRequest } from 'fastify';
import { describer } from '../../http/openapi.ts';
import type { Services } from '../../services.ts';

export const described = describer('Tensors', v2Error);

export const modelPaths = ['/v2/models/:name', '/v2/models/:name/versions/:version'];

export interface ModelParams {
  name: string;
  version?: string;
}

/** The one place that decides which models a request may see. Every /v2 route asks here. */
export function exposedModel(
  { pipeline, settings }: Pick<Services, 'pipeline' | 'settings'>,
  { caller }: Pick<FastifyRequest, 'caller'>,
  { name, version }: ModelParams,
): RawModel | undefined {
  const model = pipeline.backendModel(raw, { name, version }, caller);
  if (!model) return undefined;
  // To Triton's statistics an empty name means every model.
  const exposed = name !== '' && (settings.v2.models?.includes(model.onServer.name) ?? true);
  return exposed ? model : undefined;
}

/** The model in the request's path. A hidden one is refused alike whether or not it exists. */
export function requestedModel(services: Services, request: FastifyRequest): RawModel {
  const params = request.params as ModelParams;
  const model = exposedModel(services, request, params);
  if (model) return model;
  throw new ConchError('model_not_found', `There is no model named ${quote(params.name)}.`);
}
