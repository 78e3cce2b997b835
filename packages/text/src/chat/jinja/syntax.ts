import { parse, tokenize } from '@huggingface/jinja';

// The tree that `parse` returns. The library does not export the types of its nodes.

type Identifier = { type: 'Identifier'; value: string };
type CallExpression = { type: 'CallExpression'; callee: Expression; args: Argument[] };
type Keyword = { type: 'KeywordArgumentExpression'; key: Identifier; value: Expression };
type Slice = { type: 'SliceExpression'; start?: Expression; stop?: Expression; step?: Expression };

export type Parameter = Identifier | Keyword;
export type Filter = Identifier | (CallExpression & { callee: Identifier });
export type Argument =
  | Expression
  | Keyword
  | { type: 'SpreadExpression' | 'KeywordSpreadExpression'; argument: Expression };

export type Expression =
  | Identifier
  | CallExpression
  | { type: 'StringLiteral'; value: string }
  | { type: 'IntegerLiteral' | 'FloatLiteral'; value: number }
  | { type: 'ArrayLiteral' | 'TupleLiteral'; value: Expression[] }
  | { type: 'ObjectLiteral'; value: Map<Expression, Expression> }
  | {
      type: 'MemberExpression';
      object: Expression;
      property: Expression | Slice;
      computed: boolean;
    }
  | { type: 'UnaryExpression'; operator: { value: string }; argument: Expression }
  | { type: 'BinaryExpression'; operator: { value: string }; left: Expression; right: Expression }
  | { type: 'FilterExpression'; operand: Expression; filter: Filter }
  | { type: 'TestExpression'; operand: Expression; negate: boolean; test: Identifier }
  | { type: 'SelectExpression'; lhs: Expression; test: Expression }
  | { type: 'Ternary'; condition: Expression; trueExpr: Expression; falseExpr: Expression };

export type Loop = {
  type: 'For';
  loopvar: Expression;
  iterable: Expression;
  body: Statement[];
  defaultBlock: Statement[];
};

export type Statement =
  | Expression
  | Loop
  | { type: 'If'; test: Expression; body: Statement[]; alternate: Statement[] }
  | { type: 'Set'; assignee: Expression; value: Expression | null; body: Statement[] }
  | { type: 'Macro'; name: Identifier; args: Parameter[]; body: Statement[] }
  | {
      type: 'CallStatement';
      call: CallExpression;
      callerArgs: Parameter[] | null;
      body: Statement[];
    }
  | { type: 'FilterStatement'; filter: Filter; body: Statement[] }
  | { type: 'Break' }
  | { type: 'Continue' }
  | { type: 'Comment' };

type Token = { type: string; value: string };

export interface Program {
  body: Statement[];
  /** Every name that the template's code mentions. */
  names: ReadonlySet<string>;
}

/** Parses with the options that Transformers gives Jinja2. */
export function parseJinja(source: string): Program {
  const options = { trim_blocks: true, lstrip_blocks: true };
  const tokens: Token[] = tokenize(source.replace(/\r\n?/g, '\n'), options);
  const names = tokens.filter(({ type }) => type === 'Identifier').map(({ value }) => value);
  return { body: parse(testsAsFilters(tokens)).body as Statement[], names: new Set(names) };
}

const keywords = new Set(['and', 'or', 'else', 'if', 'in', 'is', 'not']);
const operands = new Set(['Identifier', 'StringLiteral', 'NumericLiteral']);

/** The parser takes no test with an argument, so `is not sameas x` becomes `| "is not sameas"(x)`. */
function testsAsFilters(given: Token[]): Token[] {
  const tokens = [...given];
  const isWord = (at: number, word: string): boolean =>
    tokens[at]?.type === 'Identifier' && tokens[at].value === word;
  for (let at = 0; at < tokens.length; at++) {
    if (!isWord(at, 'is')) continue;
    const length = isWord(at + 1, 'not') ? 3 : 2;
    const next = tokens[at + length];
    const isBare = next && operands.has(next.type) && !keywords.has(next.value);
    if (!isBare && next?.type !== 'OpenParen') continue;
    const name = tokens.slice(at, at + length).map(({ value }) => value);
    if (isBare) {
      let end = at + length + 1;
      while (tokens[end]?.type === 'Dot') end += 2;
      tokens.splice(end, 0, { type: 'CloseParen', value: ')' });
      tokens.splice(at + length, 0, { type: 'OpenParen', value: '(' });
    }
    tokens.splice(
      at,
      length,
      { type: 'Pipe', value: '|' },
      { type: 'Identifier', value: name.join(' ') },
    );
  }
  return tokens;
}
