export { StopFilter } from './stop-filter.ts';
export { type Conversation, compileTemplate, renderChat } from './template.ts';
export { type ToolCall, ToolCallReader, toolCallTags } from './tool-calls.ts';
