// Schemas are kept as text, since JavaScript would lose the point of 1.0.

/** As Pydantic writes optional fields, an enum, a nested model and floats. */
const pydantic = `{"$defs": {"Unit": {"enum": ["C", "F"], "title": "Unit", "type": "string"},
  "Point": {"properties": {"x": {"title": "X", "type": "number"}}, "required": ["x"], "title": "Point", "type": "object"}},
  "properties": {
    "city": {"description": "The city's name, e.g. \\"Zürich\\"", "title": "City", "type": "string"},
    "zip": {"anyOf": [{"type": "string"}, {"type": "null"}], "default": null, "title": "Zip"},
    "days": {"anyOf": [{"type": "integer"}, {"type": "null"}], "default": null, "title": "Days"},
    "unit": {"$ref": "#/$defs/Unit", "default": "C"},
    "near": {"items": {"$ref": "#/$defs/Point"}, "title": "Near", "type": "array"},
    "scale": {"default": 1.0, "minimum": 1e-05, "title": "Scale", "type": "number"},
    "exact": {"default": false, "title": "Exact", "type": "boolean"}},
  "required": ["city"], "title": "Weather", "type": "object"}`;

/** As zod writes them. */
const zod = `{"$schema": "http://json-schema.org/draft-07/schema#", "type": "object", "properties": {
    "query": {"type": "string", "minLength": 1, "description": "What to find"},
    "limit": {"type": "integer", "minimum": -9007199254740991, "maximum": 9007199254740991},
    "tags": {"type": "array", "items": {"type": "string", "enum": ["a", "b"]}},
    "after": {"type": ["string", "null"]},
    "filter": {"type": "object", "properties": {"b": {"type": "boolean"}, "7": {"const": 7}}, "additionalProperties": false}},
  "required": ["query"], "additionalProperties": false}`;

const simple = `{"type": "object", "properties": {"city": {"type": "string", "description": "Where"}}, "required": ["city"]}`;

const tool = (name, parametersJson) => ({
  type: 'function',
  function: { name, description: `Gives the ${name}.`, parameters: JSON.parse(parametersJson) },
  parametersJson,
});

export const tools = [tool('weather', pydantic), tool('search', zod)];

/** A string that looks like a number, a long integer, null, a float and nested values. */
export const hardArguments =
  '{"city": "Zürich, \\"old\\" town\\nline 2", "zip": "8001", "days": 1234567890123456789, "unit": "C", "near": [{"x": 1.5}], "scale": 2.0, "exact": true}';

const say = (role, content, more) => ({ role, content, ...more });
const call = (id, name, json) => ({ id, type: 'function', function: { name, arguments: json } });
const system = say('system', 'Be brief.');
const ask = say('user', ' What is <name>demo</name> in 你好? ');
const thought = { reasoning_content: 'Let me think.\n' };
const exchange = (json, more) => [
  say('assistant', '', { tool_calls: [call('abcdefgh1', 'weather', json)], ...more }),
  say('tool', '{"c": -3}', { tool_call_id: 'abcdefgh1', name: 'weather' }),
];
const turns = [system, ask, say('assistant', ' Oslo.\n'), say('user', 'And then?')];

export const conversations = {
  'one question': { messages: [ask] },
  turns: { messages: turns },
  'thinking on': { messages: turns, kwargs: { enable_thinking: true } },
  'thinking off': { messages: turns, kwargs: { enable_thinking: false } },
  'low effort': { messages: turns, kwargs: { reasoning_effort: 'low' } },
  'past thinking': { messages: [ask, say('assistant', 'Oslo.', thought), ask] },
  'past thinking in the content': {
    messages: [ask, say('assistant', '<think>\n Hm. \n</think>\n\n Oslo.'), ask],
  },
  'a simple tool': { tools: [tool('weather', simple)], messages: [ask] },
  'generated schemas': { tools, messages: [system, ask] },
  'a past call': { tools, messages: [ask, ...exchange(hardArguments)] },
  'a call after thinking': { tools, messages: [ask, ...exchange('{"zip": null}', thought)] },
  'an answer after a call': {
    tools,
    messages: [system, ask, ...exchange('{}'), say('assistant', 'Cold.'), ask],
  },
  'two calls': {
    tools,
    messages: [
      ask,
      say('assistant', 'Looking.', {
        tool_calls: [
          call('abcdefgh1', 'weather', '{"city": "Oslo"}'),
          call('abcdefgh2', 'search', '{"query": "it\'s", "tags": ["a"], "filter": {"b": false}}'),
        ],
      }),
      say('tool', '-3', { tool_call_id: 'abcdefgh1' }),
      say('tool', 'None found', { tool_call_id: 'abcdefgh2' }),
    ],
  },
};

/** What Python is given: the same, with each schema's own text. */
export function asPythonJson() {
  const entries = Object.entries(conversations).map(([name, { tools, messages, kwargs }]) => {
    const marked = tools?.map(({ parametersJson, ...tool }) => ({
      ...tool,
      function: { ...tool.function, parameters: `@@${parametersJson}` },
    }));
    return [name, { ...kwargs, messages, tools: marked }];
  });
  const json = JSON.stringify(Object.fromEntries(entries));
  return json.replace(/"@@(?:[^"\\]|\\.)*"/g, (marked) => JSON.parse(marked).slice(2));
}
