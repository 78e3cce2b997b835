import { applyTest, filterNamed } from './filters.ts';
import { getAttribute, getItem, getSlice } from './members.ts';
import { operators } from './operators.ts';
import type { Argument, Expression, Filter } from './syntax.ts';
import { type Dict, dict, list, truthy, typeName, type Value } from './values.ts';

export interface Scope {
  variables: Dict;
  outer: Scope | undefined;
}

export function evaluate(node: Expression, scope: Scope): Value {
  switch (node.type) {
    case 'StringLiteral':
    case 'FloatLiteral':
      return node.value;
    case 'IntegerLiteral':
      return BigInt(node.value);
    case 'ArrayLiteral':
    case 'TupleLiteral':
      return node.value.map((item) => evaluate(item, scope));
    case 'ObjectLiteral':
      return new Map([...node.value].map(([k, v]) => [evaluate(k, scope), evaluate(v, scope)]));
    case 'Identifier':
      return lookUp(node.value, scope);
    case 'MemberExpression': {
      const { property } = node;
      const owner = evaluate(node.object, scope);
      if (property.type === 'SliceExpression') {
        const bound = (given?: Expression): Value => given && evaluate(given, scope);
        return getSlice(owner, bound(property.start), bound(property.stop), bound(property.step));
      }
      if (!node.computed && property.type === 'Identifier')
        return getAttribute(owner, property.value);
      return getItem(owner, evaluate(property, scope));
    }
    case 'CallExpression':
      return call(node.callee, ...evaluateArguments(node.args, scope), scope);
    case 'FilterExpression':
      return applyFilter(node.filter, evaluate(node.operand, scope), scope);
    case 'TestExpression':
      return applyTest(node.test.value, evaluate(node.operand, scope)) !== node.negate;
    case 'UnaryExpression': {
      const { value: operator } = node.operator;
      const value = evaluate(node.argument, scope);
      return operator === 'not' ? !truthy(value) : operators[operator]?.(0n, value);
    }
    case 'BinaryExpression': {
      const { value: operator } = node.operator;
      const left = evaluate(node.left, scope);
      if (operator === 'and') return truthy(left) ? evaluate(node.right, scope) : left;
      if (operator === 'or') return truthy(left) ? left : evaluate(node.right, scope);
      return operators[operator]?.(left, evaluate(node.right, scope));
    }
    case 'SelectExpression':
      return truthy(evaluate(node.test, scope)) ? evaluate(node.lhs, scope) : undefined;
    case 'Ternary': {
      const holds = truthy(evaluate(node.condition, scope));
      return evaluate(holds ? node.trueExpr : node.falseExpr, scope);
    }
    default:
      throw new Error(`Conch cannot evaluate ${(node as Expression).type}`);
  }
}

function lookUp(name: string, { variables, outer }: Scope): Value {
  return variables.has(name) || !outer ? variables.get(name) : lookUp(name, outer);
}

export function call(callee: Expression, args: Value[], keywords: Dict, scope: Scope): Value {
  const target = evaluate(callee, scope);
  if (typeof target === 'function') return target(args, keywords);
  const last = callee.type === 'MemberExpression' ? callee.property : callee;
  const name = last.type === 'Identifier' ? `"${last.value}"` : 'a value';
  throw new Error(`cannot call ${name}, which is ${typeName(target)}`);
}

export function applyFilter(filter: Filter, value: Value, scope: Scope): Value {
  const [name, given] = filter.type === 'Identifier' ? [filter, []] : [filter.callee, filter.args];
  const [args, keywords] = evaluateArguments(given, scope);
  return filterNamed(name.value)([value, ...args], keywords);
}

export function evaluateArguments(nodes: Argument[], scope: Scope): [Value[], Dict] {
  const args: Value[] = [];
  const keywords: Dict = new Map();
  for (const node of nodes) {
    if ('key' in node) keywords.set(node.key.value, evaluate(node.value, scope));
    else if (node.type === 'SpreadExpression') args.push(...list(evaluate(node.argument, scope)));
    else if (node.type === 'KeywordSpreadExpression')
      for (const [key, value] of dict(evaluate(node.argument, scope))) keywords.set(key, value);
    else args.push(evaluate(node as Expression, scope));
  }
  return [args, keywords];
}
