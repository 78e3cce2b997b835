import { getSystemErrorMap } from 'node:util';
import { messageOf, SetupError } from '@conch/core';

/** For `catch`: says "Cannot read photos: no such file or directory." */
export function fileError(verb: 'read' | 'write', path: string): (error: unknown) => never {
  return (error) => {
    const { errno = 0 } = error as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
    throw new SetupError(`Cannot ${verb} ${path}: ${reason}.`);
  };
}
