import { createContext, Script } from 'node:vm';
import { ConchError, check, formatPath, invalidParam, messageOf, quote } from '@conch/core';
import type { Tool } from '@conch/core/api';
import type { ToolCall } from '@conch/text/chat';
import { z } from 'zod';

/**
 * A model that chooses whether to call is not held to a schema, so its call is checked afterwards.
 * The check throws if it is to one of `all` that is not allowed, or does not fit a strict function.
 */
export function callCheck(
  allowed: readonly Tool[],
  all: readonly Tool[],
): (call: ToolCall) => void {
  const strict = allowed.filter((tool) => tool.function.strict);
  const schemas = new Map(strict.map((tool) => [tool.function.name, schemaOf(tool)]));
  return ({ name, arguments: json }) => {
    const isCalled = (tool: Tool): boolean => tool.function.name === name;
    if (all.some(isCalled) && !allowed.some(isCalled))
      throw new ConchError(
        'backend_error',
        `The model called ${quote(name)}, which is not among allowed_tools.`,
      );
    const schema = schemas.get(name);
    const result = schema && checking(name, () => withinTime(() => check(schema, parsed(json))));
    const [mistake] = result && 'mistakes' in result ? result.mistakes : [];
    if (!mistake) return;
    throw new ConchError(
      'backend_error',
      `The model's call does not fit the strict function ${quote(name)}. ${formatPath(['arguments', ...mistake.path])}: ${mistake.message}`,
    );
  };
}

function schemaOf({ function: { name, parameters } }: Tool): z.ZodType {
  // A caller's pattern could hold the event loop for minutes, and a format is only advice.
  const json = JSON.stringify(parameters ?? {}, (key, value) =>
    typeof value === 'string' && ['pattern', 'format', '$schema'].includes(key) ? undefined : value,
  );
  return checking(name, () => {
    if (json.includes('"patternProperties":')) throw new Error('it has patternProperties');
    const { definitions, ...schema } = JSON.parse(json.replaceAll('"#/definitions/', '"#/$defs/'));
    return z.fromJSONSchema({ $defs: definitions, ...schema }, { registry: z.registry() });
  });
}

const runner = new Script('run()');
let context: object | undefined;

/** Unions that refer to each other double the work at each level, and only `vm` can interrupt it. */
function withinTime<Result>(run: () => Result): Result {
  context ??= createContext();
  return runner.runInContext(Object.assign(context, { run }), { timeout: 1000 });
}

function checking<Result>(name: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw invalidParam(
      'tools',
      `Conch cannot check the schema of ${quote(name)}, so it cannot be strict: ${messageOf(error)}`,
    );
  }
}

/** zod takes no integer above 2^53. */
function parsed(json: string): unknown {
  try {
    return JSON.parse(json, (_key, value) =>
      Number.isInteger(value) && !Number.isSafeInteger(value)
        ? Math.sign(value) * Number.MAX_SAFE_INTEGER
        : value,
    );
  } catch {
    return json;
  }
}
