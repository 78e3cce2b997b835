import { isDeepStrictEqual } from 'node:util';
import { AnswerReader, type ThinkingFormat } from './answer-reader.ts';
import { messageMarker } from './channels.ts';
import { tagsIn } from './control-tokens.ts';
import { parseJson } from './json-source.ts';
import { knownThinkingTags, thinkTags } from './thinking.ts';
import { type ToolFormatName, toolFormats } from './tools/formats.ts';

/** What a template expects and what its model writes, as found by rendering samples. */
export interface Traits {
  /** Whether even plain text must be a list of parts. */
  listContent: boolean;
  /** Whether a system message must be the first. */
  systemFirst: boolean;
  /** Roles whose messages it drops without a word. */
  lostRoles: string[];
  /** The tags of an image's placeholder. There are none if it takes no images. */
  imageTags: string[];
  /** The tags around turns, calls and results. */
  turnTags: string[];
  startsWithBos: boolean;
  /** The tag with which the model ends its turn, if it has one. */
  endOfTurn: string | undefined;

  takesTools: boolean;
  /** Whether it fails on a tool without a description or parameters. */
  needsToolFields: boolean;
  toolFormat: ToolFormatName | undefined;
  /** Whether a past call's arguments must be JSON text. */
  textArguments: boolean;
  /** Whether a call's id must be nine letters and digits. */
  shortIds: boolean;
  oneCallPerMessage: boolean;

  thinking: ThinkingFormat;
  /** Whether it marks thinking in some other way, which Conch cannot read. */
  unknownThinking: boolean;
  /** Whether `reasoning_effort` may be `none`. */
  takesNoEffort: boolean;
  /** For channels, the header of the final message. */
  finalHeader: string;
}

/** Gives undefined if the template fails. */
type TryRender = (messages: object[], variables?: object) => string | undefined;

// Texts that no template has of its own.
const [question, answer, thought, rule, result] = ['Qzq', 'Qza', 'Qzt', 'Qzs', 'Qzr'];
const name = 'qz_tool';
const sampleArguments = { city: 'Oslo', days: 3 };
const properties = {
  city: { type: 'string', description: 'Where' },
  days: { type: 'integer', description: 'How long' },
};
const parameters = { type: 'object', properties, required: ['city'] };
const tools = [
  { type: 'function' as const, function: { name, description: 'Weather', parameters } },
];
const finished = { add_generation_prompt: false };

export function findTraits(jinja: string, bosToken: string | undefined, render: TryRender): Traits {
  const asList = (text: string): object[] => [{ type: 'text', text }];
  const shows = (content: unknown): boolean | undefined =>
    render([{ role: 'user', content }])?.includes(question);
  const listContent = !shows(question) && shows(asList(question)) === true;
  const say = (role: string, text: string, more?: object): object => ({
    role,
    content: listContent ? asList(text) : text,
    ...more,
  });
  const user = say('user', question);
  const system = say('system', rule);

  const withSystem = render([system, user]);
  const lateSystem = render([user, say('assistant', answer), system, user]);
  const thinking = findThinking(jinja, render, user, say);
  const { exchange, ...calls } = findCalls(render, user, say, thinking.thinking);
  const drops = (prompt: string | undefined, text: string): boolean =>
    prompt?.includes(question) === true && !prompt.includes(text);
  const answered = render([user, say('assistant', answer)], finished);
  const turns = [withSystem, render([user, say('assistant', answer), user]), exchange];
  return {
    listContent,
    systemFirst: withSystem?.includes(rule) === true && !lateSystem?.includes(rule),
    lostRoles: [
      ...(drops(withSystem, rule) ? ['system'] : []),
      ...(drops(exchange, result) && !calls.takesTools ? ['tool'] : []),
    ],
    imageTags: findImageTags(render),
    turnTags: tagsIn(turns.join('') || jinja),
    startsWithBos: !!bosToken && render([user])?.startsWith(bosToken) === true,
    endOfTurn: new RegExp(`${answer}\\s*(<[^\\s<>]+>)`).exec(answered ?? '')?.[1],
    ...calls,
    ...thinking,
  };
}

type Say = (role: string, text: string, more?: object) => object;

/** What the model would have written for a rendered conversation to end as `whole` does. */
function written(prompt = '', whole = ''): string {
  const tail = (text: string): string => text.slice(text.lastIndexOf(question) + question.length);
  return tail(whole).slice(tail(whole).startsWith(tail(prompt)) ? tail(prompt).length : 0);
}

function findImageTags(render: TryRender): string[] {
  const text = { type: 'text', text: question };
  const tagsWith = (...content: object[]) => tagsIn(render([{ role: 'user', content }]) ?? '');
  const others = tagsWith(text);
  const added = tagsWith({ type: 'image' }, text).filter((tag) => !others.includes(tag));
  // Some models of text write a note here, to say that they cannot see.
  return added.some((tag) => /image|img|vision|patch|media/i.test(tag)) ? added : [];
}

function findThinking(jinja: string, render: TryRender, user: object, say: Say) {
  const on = { enable_thinking: true };
  const prompt = render([user], on);
  const reply = (more?: object): string =>
    written(prompt, render([user, say('assistant', answer, more)], { ...on, ...finished }));
  const plain = reply();
  const header = plain.slice(0, Math.max(plain.indexOf(answer), 0));
  const sample = reply({ reasoning_content: thought, thinking: thought });
  const known = header.endsWith(messageMarker)
    ? 'channels'
    : knownThinkingTags.find(({ open, close }) => jinja.includes(open) || jinja.includes(close));
  return {
    thinking: known ?? thinkTags,
    unknownThinking: !known && sample.includes(thought),
    takesNoEffort: render([user], { reasoning_effort: 'none' }) !== undefined,
    finalHeader: known === 'channels' ? header : '',
  } satisfies Partial<Traits>;
}

function findCalls(render: TryRender, user: object, say: Say, thinking: ThinkingFormat) {
  const calling = (ids: string[], given: unknown): object =>
    say('assistant', '', {
      tool_calls: ids.map((id, at) => ({
        id,
        type: 'function',
        function: { name: name + '2'.repeat(at), arguments: given },
      })),
    });
  const exchangeOf = (id: string, given: unknown, variables?: object): string | undefined =>
    render([user, calling([id], given), say('tool', result, { tool_call_id: id })], variables);

  const prompt = render([user], { tools });
  const takesTools = prompt?.includes(name) === true;
  const offered = takesTools ? { tools } : {};
  const id = 'abcdefghi';
  const json = JSON.stringify(sampleArguments);
  const textArguments =
    !exchangeOf(id, sampleArguments, offered) && !!exchangeOf(id, json, offered);
  const given = textArguments ? json : sampleArguments;
  const withCalls = (...ids: string[]): string =>
    written(prompt, render([user, calling(ids, given)], { ...offered, ...finished }));
  const sample = withCalls(id);

  const names = Object.keys(toolFormats) as ToolFormatName[];
  const asksForHermes = /<tool_call>\s*\{\s*["'](name|arguments)/.test(prompt ?? '');
  const toolFormat =
    names.find((each) => readsBack(sample, each, thinking)) ??
    (asksForHermes ? 'hermes' : undefined);
  const exchange = exchangeOf(id, given, offered);
  return {
    takesTools,
    needsToolFields: !render([user], { tools: [{ type: 'function', function: { name } }] }),
    toolFormat,
    textArguments,
    shortIds: toolFormat === 'mistral' || (!!exchange && !exchangeOf(`call_${id}`, given, offered)),
    oneCallPerMessage: sample.includes(name) && !withCalls(id, 'bcdefghij').includes(`${name}2`),
    // Without the tools, whose list is ordinary XML in some templates.
    exchange: exchangeOf(id, given),
  };
}

function readsBack(sample: string, format: ToolFormatName, thinking: ThinkingFormat): boolean {
  const calls = { format: toolFormats[format], tools, parallel: true };
  const reader = new AnswerReader({ thinking, isOpen: false, separate: true, calls });
  const [call] = reader.read(sample, true).toolCalls ?? [];
  return call?.name === name && isDeepStrictEqual(parseJson(call.arguments), sampleArguments);
}
