import { invalidParam } from '@conch/core';
import type { BuiltInTemplate, TemplateSource } from '@conch/core/settings';
import type { TaskContext } from '@conch/pipeline';
import {
  AnswerReader,
  ChatTemplate,
  type Conversation,
  guidedCall,
  newCallId,
  openAnswer,
  type ToolFormat,
} from '@conch/text/chat';
import { type Abilities, abilitiesOf } from './abilities.ts';
import { callCheck } from './call-check.ts';
import type { ChatInput, GenerateSettings } from './contract.ts';
import type { AnswerParser } from './generation.ts';
import { type Guide, guideFor } from './guide.ts';
import { prepareImages, takeImages } from './images.ts';
import type { Prompt } from './params.ts';
import { render } from './steps.ts';
import { toolUseOf } from './tool-use.ts';

export interface ChatPrompt extends Prompt {
  /** Makes one for each choice. There is none where the answer is just text. */
  newParser?: (() => AnswerParser) | undefined;
}

/** Turns conversations into prompts for one model, and says how their answers are to be read. */
export class ChatModel {
  readonly template: ChatTemplate;
  readonly abilities: Abilities;
  readonly #source: BuiltInTemplate | TemplateSource;
  readonly #settings: GenerateSettings;

  constructor(source: BuiltInTemplate | TemplateSource, settings: GenerateSettings) {
    this.template = new ChatTemplate(source);
    this.abilities = abilitiesOf(this.template, settings);
    this.#source = source;
    this.#settings = settings;
  }

  async prompt(request: ChatInput, context: TaskContext): Promise<ChatPrompt> {
    const { traits, source } = this.template;
    const use = toolUseOf(request);
    const guide = guideFor(request, use);
    const calls = use && { ...use, format: this.#callFormat(guide) };
    const check = use && !guide ? callCheck(use.tools, request.tools ?? []) : undefined;
    const kwargs = this.#kwargs(request);
    const noThinking = request.reasoning_effort === 'none' && !kwargs.enable_thinking;
    const { messages, images } = takeImages(request.messages);
    const { imageObstacle, specialThinking } = this.abilities;
    if (images.length > 0 && imageObstacle)
      throw invalidParam('messages', `the model takes no images: ${imageObstacle}.`);
    if (!guide) this.#checkThinking(kwargs, noThinking, use !== undefined);

    const conversation = { messages, tools: use?.tools, kwargs };
    const rendered = await context.step(render, [this.#source, conversation], sizeOf(conversation));
    this.#checkPlaceholders(rendered, images.length);
    const start = noThinking || isScalar(guide, use) ? 'at-once' : guide ? 'json' : 'free';
    const { prompt, isOpen } = openAnswer(this.#withoutBos(rendered), traits, start);

    const separate = this.#settings.reasoning === 'separate';
    const format = { thinking: traits.thinking, isOpen, separate, calls };
    const newParser = (): AnswerParser => ({
      reader: new AnswerReader(format),
      accept(call) {
        check?.(call);
        return { id: newCallId(traits), ...call };
      },
    });
    const shownEos = this.#settings.keeps_special_tokens ? source.eosToken : undefined;
    return {
      text: prompt,
      images: await prepareImages(images, context),
      guide,
      keepSpecialTokens: specialThinking || (use !== undefined && !guide),
      stops: [calls?.format.stop ?? [], shownEos ?? []].flat(),
      newParser: separate || calls || traits.thinking === 'channels' ? newParser : undefined,
    };
  }

  #callFormat(guide: Guide | undefined): ToolFormat {
    const { calls } = this.abilities;
    if (!this.template.traits.takesTools)
      throw invalidParam('tools', "the model's chat template takes none.");
    if (guide) return guidedCall;
    if ('format' in calls) return calls.format;
    throw invalidParam(
      'tool_choice',
      `"auto" cannot work, though a forced call does: ${calls.obstacle}`,
    );
  }

  #kwargs(request: ChatInput): Record<string, unknown> {
    const { template } = this;
    const { reasoning_effort: effort, chat_template_kwargs: given } = request;
    if (!effort) return given ?? {};
    if (effort !== 'none' && !template.reads('reasoning_effort')) {
      throw invalidParam(
        'reasoning_effort',
        `the model's chat template has no levels of effort. Leave it out, or send "none".`,
      );
    }
    const onlySwitch =
      effort === 'none' && !template.traits.takesNoEffort && template.reads('enable_thinking');
    return {
      enable_thinking: effort !== 'none',
      reasoning_effort: onlySwitch ? undefined : effort,
      ...given,
    };
  }

  #checkThinking(kwargs: Record<string, unknown>, noThinking: boolean, mayCall: boolean): void {
    const { thinking, unknownThinking } = this.template.traits;
    const { thinkingObstacle } = this.abilities;
    if (noThinking && mayCall && thinking === 'channels')
      throw invalidParam('reasoning_effort', 'this model cannot call tools without thinking.');
    const thinks =
      unknownThinking || (thinking === 'channels' ? !noThinking : kwargs.enable_thinking);
    if (thinkingObstacle && thinks && this.#settings.reasoning === 'separate')
      throw invalidParam('model', `its thinking cannot be given apart: ${thinkingObstacle}`);
  }

  #checkPlaceholders(prompt: string, images: number): void {
    const [tag] = this.template.traits.imageTags;
    const shown = tag && images > 0 ? prompt.split(tag).length - 1 : images;
    if (shown >= images) return;
    throw invalidParam(
      'messages',
      `the model's chat template shows ${shown} of the ${images} images. Put them in user messages.`,
    );
  }

  #withoutBos(prompt: string): string {
    const { addedBos } = this.abilities;
    return addedBos && prompt.startsWith(addedBos) ? prompt.slice(addedBos.length) : prompt;
  }
}

/** Whether guided JSON might begin with something other than a bracket, and so look like thinking. */
function isScalar(guide: Guide | undefined, use: unknown): boolean {
  const { type } = guide?.schema ?? { type: 'object' };
  return !use && type !== 'object' && type !== 'array';
}

/** Tools and long histories are slow to render, however few characters they have. */
function sizeOf(conversation: Conversation): number | undefined {
  const { messages, tools } = conversation;
  return tools || messages.length > 8 ? undefined : JSON.stringify(conversation).length;
}
