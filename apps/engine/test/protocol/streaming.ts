import { status } from '@grpc/grpc-js';
import { expect, test } from 'vitest';
import { type Client, expectFailure, outputsOf } from '../client.ts';
import { pair, pick } from './models.ts';

const final = { triton_final_response: { boolParam: true } };

export function streamingCases(client: () => Client): void {
  test('answers in order, marks each answer final, and ends after the last', async () => {
    const ids = ['1', '2', '3'];
    const responses = await client().stream(ids.map((id) => ({ ...pair, id })));
    expect(responses).toMatchObject(
      ids.map((id) => ({ errorMessage: '', inferResponse: { id, parameters: final } })),
    );
    expect(outputsOf(responses[2]?.inferResponse).b_out).toBe('0708');
  });

  test('reports a refusal with only its id, and stays open', async () => {
    const [refused, next] = await client().stream([
      { ...pair, modelName: 'absent', id: 'lost' },
      { ...pair, id: 'next' },
    ]);
    expect(refused?.errorMessage).toContain('Request for unknown model');
    expect(refused?.inferResponse).toMatchObject({ id: 'lost', modelName: '' });
    expect(refused?.inferResponse?.parameters).toEqual({});
    expect(next).toMatchObject({ errorMessage: '', inferResponse: { id: 'next' } });
  });

  test("reports a model's failure as text, and stays open", async () => {
    expect(await client().stream([pick(3), pick(0)])).toMatchObject([
      { errorMessage: expect.stringContaining('out of data bounds') },
      { errorMessage: '' },
    ]);
  });

  test("ends with a model's failure when the caller asks for status codes", async () => {
    const call = client().stream([pick(3)], { triton_grpc_error: 'true' });
    await expectFailure(call, status.INTERNAL, 'out of data bounds');
  });
}
