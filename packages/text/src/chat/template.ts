import { ConchError, invalidParam, messageOf, quote } from '@conch/core';
import type { ChatMessage, Tool } from '@conch/core/api';
import type { BuiltInTemplate, TemplateSource } from '@conch/core/settings';
import { builtInTemplates } from './built-in-templates.ts';
import { defuserFor } from './control-tokens.ts';
import { messagesFor, toolsFor } from './conversation.ts';
import { globals } from './jinja/globals.ts';
import { toValue } from './jinja/json.ts';
import { renderJinja } from './jinja/render.ts';
import { type Program, parseJinja } from './jinja/syntax.ts';
import { dict } from './jinja/values.ts';
import { thinkTags } from './thinking.ts';
import { findTraits, type Traits } from './traits.ts';

export interface Conversation {
  messages: readonly ChatMessage[];
  tools?: readonly Tool[] | undefined;
  /** Further variables for the template. */
  kwargs?: Record<string, unknown> | undefined;
}

/** What a caller's variables may not replace. */
const reserved =
  /^(messages|(\w+_)?tools|add_generation_prompt|continue_final_message|chat_template|\w+_token)$/;

/** A model's chat template, rendered as Transformers renders it. */
export class ChatTemplate {
  readonly source: TemplateSource;
  readonly traits: Traits;
  readonly #plain: Program;
  readonly #withTools: Program;
  readonly #defuse: (text: string) => string;

  /** Throws `model_mismatch` if the template is not valid Jinja. */
  constructor(given: BuiltInTemplate | TemplateSource) {
    const source = typeof given === 'string' ? builtInTemplates[given] : given;
    const { jinja, toolJinja = '', bosToken, eosToken, specialTokens = [] } = source;
    this.source = source;
    this.#plain = parse(jinja);
    this.#withTools = toolJinja ? parse(toolJinja) : this.#plain;
    this.traits = findTraits(jinja + toolJinja, bosToken, (messages, variables) => {
      try {
        return this.#run({ messages, ...variables }, (text) => text);
      } catch {
        return undefined;
      }
    });
    const { turnTags, imageTags, thinking } = this.traits;
    this.#defuse = defuserFor(jinja + toolJinja, {
      special: [bosToken, eosToken, ...specialTokens, ...imageTags],
      turnTags,
      harmless: [thinkTags, thinking].flatMap((tags) =>
        tags === 'channels' ? [] : [tags.open, tags.close],
      ),
    });
  }

  /** Whether the template mentions a variable. */
  reads(name: string): boolean {
    return this.#plain.names.has(name);
  }

  render({ messages, tools, kwargs = {} }: Conversation): string {
    const { traits } = this;
    const taken = Object.keys(kwargs).find((name) => reserved.test(name) || globals.has(name));
    if (taken)
      throw invalidParam('chat_template_kwargs', `${quote(taken)} is not a caller's to set.`);
    const variables = {
      ...kwargs,
      messages: messagesFor(messages, traits),
      tools: tools && toolsFor(tools, traits),
    };
    try {
      return this.#run(variables, this.#defuse);
    } catch (error) {
      throw invalidParam('messages', `the model's chat template refused them: ${messageOf(error)}`);
    }
  }

  #run(given: Record<string, unknown>, revise: (text: string) => string): string {
    const variables = dict(toValue(given, revise));
    const defaults = {
      tools: null,
      documents: null,
      add_generation_prompt: true,
      bos_token: this.source.bosToken ?? '',
      eos_token: this.source.eosToken ?? '',
    };
    for (const [name, value] of Object.entries(defaults))
      if (!variables.has(name)) variables.set(name, value);
    return renderJinja(given.tools ? this.#withTools : this.#plain, variables);
  }
}

const compiled = new Map<string, ChatTemplate>();

/** For a worker, which is sent the template with each conversation. */
export function renderChat(
  source: BuiltInTemplate | TemplateSource,
  conversation: Conversation,
): string {
  const key = JSON.stringify(source);
  const template = compiled.get(key) ?? new ChatTemplate(source);
  compiled.set(key, template);
  return template.render(conversation);
}

function parse(jinja: string): Program {
  try {
    return parseJinja(jinja);
  } catch (error) {
    throw new ConchError('model_mismatch', `Its chat_template is not valid: ${messageOf(error)}`);
  }
}
