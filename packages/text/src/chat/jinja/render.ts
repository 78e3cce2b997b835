// Runs a parsed template with Python's meanings. The parser's own interpreter has JavaScript's: it
// prints None as nothing, ignores the argument of strip(), and rounds long integers.
import { applyFilter, call, evaluate, evaluateArguments, type Scope } from './expressions.ts';
import { globals } from './globals.ts';
import type { Expression, Loop, Parameter, Program, Statement } from './syntax.ts';
import { type Callable, type Dict, list, Namespace, str, truthy, type Value } from './values.ts';

interface Output {
  text: string;
}

type Jump = 'Break' | 'Continue' | undefined;

/** Some templates scan all messages for each one, and nothing else can interrupt a render. */
const maxSteps = 10_000_000;
let steps = 0;

function spend(count: number): void {
  steps += count;
  if (steps > maxSteps) throw new Error(`it takes over ${maxSteps.toLocaleString('en')} steps`);
}

export function renderJinja({ body }: Program, variables: Dict): string {
  steps = 0;
  return capture(body, within({ variables: globals, outer: undefined }, variables));
}

function within(outer: Scope, variables: Dict = new Map()): Scope {
  return { variables, outer };
}

function capture(body: Statement[], scope: Scope): string {
  const output = { text: '' };
  runBlock(body, scope, output);
  return output.text;
}

function runBlock(body: Statement[], scope: Scope, output: Output): Jump {
  for (const node of body) {
    const jump = run(node, scope, output);
    if (jump) return jump;
  }
  return undefined;
}

function run(node: Statement, scope: Scope, output: Output): Jump {
  switch (node.type) {
    case 'If': {
      const holds = truthy(evaluate(node.test, scope));
      return runBlock(holds ? node.body : node.alternate, scope, output);
    }
    case 'For':
      return runLoop(node, scope, output);
    case 'Break':
    case 'Continue':
      return node.type;
    case 'Set': {
      const value = node.value ? evaluate(node.value, scope) : capture(node.body, within(scope));
      assign(node.assignee, value, scope);
      break;
    }
    case 'Macro':
      scope.variables.set(node.name.value, macro(node.args, node.body, scope));
      break;
    case 'CallStatement': {
      const [args, keywords] = evaluateArguments(node.call.args, scope);
      keywords.set('caller', macro(node.callerArgs ?? [], node.body, scope));
      output.text += str(call(node.call.callee, args, keywords, scope));
      break;
    }
    case 'FilterStatement':
      output.text += str(applyFilter(node.filter, capture(node.body, within(scope)), scope));
      break;
    case 'Comment':
      break;
    default:
      output.text += str(evaluate(node, scope));
  }
  return undefined;
}

function runLoop(node: Loop, outer: Scope, output: Output): Jump {
  const { iterable, loopvar } = node;
  // What one turn of a loop sets is gone by the next.
  const scopeOf = (item: Value): Scope => {
    const scope = within(outer);
    assign(loopvar, item, scope);
    return scope;
  };
  const selects = iterable.type === 'SelectExpression';
  const all = list(evaluate(selects ? iterable.lhs : iterable, outer));
  spend(all.length);
  const items = selects
    ? all.filter((item) => truthy(evaluate(iterable.test, scopeOf(item))))
    : all;
  if (items.length === 0) return runBlock(node.defaultBlock, within(outer), output);

  const loop: Dict = new Map([['length', BigInt(items.length)]]);
  for (const [at, item] of items.entries()) {
    const left = items.length - at;
    loop.set('index0', BigInt(at)).set('index', BigInt(at + 1));
    loop.set('revindex0', BigInt(left - 1)).set('revindex', BigInt(left));
    loop.set('first', at === 0).set('last', left === 1);
    loop.set('previtem', items[at - 1]).set('nextitem', items[at + 1]);
    const scope = scopeOf(item);
    scope.variables.set('loop', loop);
    if (runBlock(node.body, scope, output) === 'Break') break;
  }
  return undefined;
}

function assign(target: Expression, value: Value, scope: Scope): void {
  if (target.type === 'Identifier') {
    scope.variables.set(target.value, value);
  } else if (target.type === 'TupleLiteral') {
    const items = list(value);
    if (items.length !== target.value.length)
      throw new Error(`cannot unpack ${items.length} values into ${target.value.length}`);
    for (const [at, inner] of target.value.entries()) assign(inner, items[at], scope);
  } else {
    const owner = target.type === 'MemberExpression' && evaluate(target.object, scope);
    if (!(owner instanceof Namespace && 'property' in target && 'value' in target.property))
      throw new Error('only the attributes of a namespace can be set');
    owner.attributes.set(target.property.value as string, value);
  }
}

function macro(parameters: Parameter[], body: Statement[], outer: Scope): Callable {
  return (args, given) => {
    spend(1);
    const keywords = new Map(given);
    const scope = within(outer);
    const { variables } = scope;
    for (const [at, parameter] of parameters.entries()) {
      const { value: name } = 'key' in parameter ? parameter.key : parameter;
      if (at < args.length) variables.set(name, args[at]);
      else if (keywords.has(name)) variables.set(name, keywords.get(name));
      else variables.set(name, 'key' in parameter ? evaluate(parameter.value, scope) : undefined);
      keywords.delete(name);
    }
    const extras = { caller: given.get('caller'), varargs: args.slice(parameters.length) };
    keywords.delete('caller');
    for (const [name, value] of Object.entries({ ...extras, kwargs: keywords }))
      if (!variables.has(name)) variables.set(name, value);
    return capture(body, scope);
  };
}
