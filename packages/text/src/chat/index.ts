export { AnswerReader } from './answer-reader.ts';
export { newCallId } from './conversation.ts';
export { jsonElements, jsonMember } from './json-source.ts';
export { openAnswer } from './open-answer.ts';
export { StopFilter } from './stop-filter.ts';
export { ChatTemplate, type Conversation, renderChat } from './template.ts';
export type { ToolCall, ToolFormat } from './tools/format.ts';
export { toolFormats } from './tools/formats.ts';
export { guidedCall } from './tools/json-call.ts';
