import { z } from 'zod';
import { type ConchError, type ErrorCode, errorStatus } from '../errors.ts';

export const errorReply = z.object({
  error: z.object({
    message: z.string(),
    type: z.string(),
    code: z.enum(Object.keys(errorStatus) as ErrorCode[]),
    param: z.string().nullable().describe('The field at fault.'),
  }),
});

export type ErrorReply = z.output<typeof errorReply>;

export function errorBody({ message, type, code, param }: ConchError): ErrorReply {
  return { error: { message, type, code, param: param ?? null } };
}
