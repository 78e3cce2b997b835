import { execFileSync } from 'node:child_process';
import { pythonEnv } from '@conch/testkit';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { AnswerReader, ChatTemplate, toolFormats } from '../src/chat/index.ts';
import { loads } from '../src/chat/jinja/json.ts';
import { renderJinja } from '../src/chat/jinja/render.ts';
import { parseJinja } from '../src/chat/jinja/syntax.ts';
import { asPythonJson, conversations, hardArguments, tools } from './conversations.ts';

const values = `{"d": {"b": [1, 2.0, null, true], "7": "it's", "a": {}}, "s": " \\n a😀,b,,C \\n", "n": null,
  "big": 12345678901234567890, "small": 1e-7, "rows": [{"k": "b", "v": 1}, {"k": "A"}, {"k": "a", "v": 0}]}`;
const snippets = [
  '{{ d }} {{ n }} {{ big }} {{ small }} {{ 1 / 2 }} {{ 4 / 2 }} {{ -7 // 2 }} {{ -7 % 3 }} {{ 2 ** 3 }}',
  '{{ d | tojson }} {{ d | tojson(indent=2, sort_keys=true) }} {{ s | tojson(ensure_ascii=true) }}',
  '{{ d | tojson(separators=(",", ":")) }} {{ [s, "\\x01\\u200b"] }} {{ "a" ~ n ~ true ~ missing }}',
  '{{ s.strip("\\n ") }}|{{ s.lstrip() }}|{{ s.split(",") }}|{{ s.split(",", 1) }}|{{ s.split(none, 0) }}',
  '{{ s | length }} {{ s[4] }} {{ s[::-1] }} {{ d.b[1:-1] }} {{ d.b[-1:0:-2] }} {{ d.b[9] }} {{ d.b.0 }}',
  '{{ s.replace(",", "$&", 2) }} {{ s.find("b") }} {{ s.count(",") }} {{ s.splitlines() }} {{ s.title() }}',
  '{{ "-".join(["a", "b"]) }} {{ "{} {{}} {}".format(1, n) }} {{ "ab" * 2 }} {{ "x" + 1 ~ "y" }}',
  '{{ rows | selectattr("v") | list }} {{ rows | rejectattr("k", "in", ["a"]) | map(attribute="k") | join }}',
  '{{ rows | sort(attribute="k") | list }} {{ rows | map(attribute="k") | unique | map("upper") | list }}',
  '{{ d.b | reject("none") | list }} {{ [3, 1] | min }} {{ [3, 4] | max }} {{ d | dictsort | first | last }}',
  '{{ n is sameas none }} {{ 6 is divisibleby(4) }} {{ 1 is not in d.b }} {{ missing is iterable }} {{ d is sequence }}',
  '{{ [1, [2]] == [1.0, [2]] }} {{ "1" == 1 }} {{ n == missing }} {{ [1, 2] < [1, 3] }} {{ n in d.b }}',
  '{{ n | default("x") }} {{ n | default("x", true) }} {{ "7.9" | int }} {{ "x" | int(3) }} {{ 2 | float }} {{ -2 | abs }}',
  '{{ "a\\n\\nb" | indent(2, true) }} {{ "o\'neil-x y" | title }} {{ d.get("z") }} {{ dict(d.a, z=1) }} {{ range(5, 0, -2) | list }}',
  '{% set x = 1 %}{% for i in [1, 2, 3] if i > 1 %}{{ x }}{% set x = 5 %}{{ loop.index }}{{ loop.last }}{% endfor %}{{ x }}',
  '{% for i in range(5) %}{{ i }}{% if i == 1 %}{% continue %}{% elif i == 3 %}{% break %}{% endif %}.{% endfor %}{% for i in missing %}{% else %}none{% endfor %}',
  '{% macro m(a, b=2) %}{{ a }}{{ b }}{{ varargs | list }}{{ kwargs }}{{ caller() if caller }}{% endmacro %}{{ m(1, 3, 4, z=5) }}{% call m(7) %}in{% endcall %}',
  '{% filter upper %}a{% endfilter %}{% set b %}c{% endset %}{{ b }}\r\n  {% if true %}\r\nd{% endif %} {{ strftime_now("%d %b %Y, %A %H:%M") }}',
  '{{ missing.a }}',
  '{{ "a" + d }}',
];

const { python } = await pythonEnv('chat');
const reference = JSON.parse(
  execFileSync(python, [`${import.meta.dirname}/jinja_reference.py`], {
    input: `{"conversations": ${asPythonJson()}, "snippets": ${JSON.stringify(snippets)}, "values": ${values}}`,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  }),
);
vi.setSystemTime(new Date(2026, 2, 7, 12));
afterAll(() => vi.useRealTimers());

const published = reference.templates.map(({ jinja, ...rest }) => ({
  ...rest,
  template: new ChatTemplate({ jinja, bosToken: '<s>', eosToken: '</s>' }),
}));
const named = (keep) => published.filter(({ template }) => keep(template.traits));
const templateOf = (wanted) => published.find(({ name }) => name === wanted).template;
const families = (keep) => [...new Set(named(keep).map(({ name }) => /^[a-z]+/.exec(name)[0]))];

function orNull(render) {
  try {
    return render();
  } catch {
    return null;
  }
}

test.each(snippets.map((snippet, at) => [snippet, reference.snippets[at]]))(
  '%s gives what Jinja2 gives',
  (snippet, expected) => {
    expect(orNull(() => renderJinja(parseJinja(snippet), loads(values, String)))).toBe(expected);
  },
);

describe("the templates in trl's wheel", () => {
  test('are all there', () => expect(published).toHaveLength(108));

  test.each(published)("$name writes Python's prompts", ({ template, prompts }) => {
    const { takesTools, oneCallPerMessage } = template.traits;
    expect(prompts['one question']).toContain('demo');
    expect(takesTools).toBe(prompts['a simple tool']?.includes('Gives the weather') ?? false);
    for (const [name, conversation] of Object.entries(conversations)) {
      if (conversation.tools && !takesTools) continue;
      const prompt = orNull(() => template.render(conversation));
      // Python refuses these, or drops the second call.
      if (name === 'two calls' && oneCallPerMessage)
        expect(prompt).toMatch(/Oslo.*-3.*it's.*None found/s);
      else expect.soft(prompt, name).toBe(prompts[name]);
    }
  });

  test.each(named(({ toolFormat }) => toolFormat))(
    'the calls that $name writes are read back, in pieces of any size',
    ({ template, prompts }) => {
      const { toolFormat, thinking } = template.traits;
      const calls = { format: toolFormats[toolFormat], tools, parallel: true };
      const prompt = prompts['a past call'];
      // Llama's call has no marker, so the text must begin where the answer does.
      const turn = prompt.slice(prompt.lastIndexOf('你好')).replace(/^.*?end_header_id\|>/s, '');
      for (const size of [1, 2, 7, turn.length]) {
        const reader = new AnswerReader({ thinking, isOpen: false, separate: true, calls });
        const pieces = turn.match(new RegExp(`.{1,${size}}`, 'gs'));
        const read = pieces.flatMap((piece) => reader.read(piece).toolCalls ?? []);
        expect(read.map(({ name }) => name)).toEqual(['weather']);
        expect(JSON.parse(read[0].arguments)).toEqual(JSON.parse(hardArguments));
        expect(read[0].arguments).toContain('1234567890123456789');
      }
    },
  );

  test('54 of the 74 that take tools have a reader, and the rest have none', () => {
    expect(named(({ takesTools }) => takesTools)).toHaveLength(74);
    expect(named(({ takesTools, toolFormat }) => takesTools && toolFormat)).toHaveLength(54);
    expect(families(({ takesTools, toolFormat }) => takesTools && !toolFormat)).toEqual([
      'deepseekv',
      'inkling',
      'lfm',
      'muse',
      'olmo',
    ]);
  });

  test.each([
    ['qwen3_vl', ['<|vision_start|>', '<|image_pad|>', '<|vision_end|>']],
    ['gemma3', ['<start_of_image>']],
    ['gemma4', ['<|image|>']],
    ['idefics3', ['<image>']],
    ['mistral_large_4', ['[IMG]']],
    ['qwen3', []],
    ['glm5_3', []],
    ['llama3_1', []],
  ])('an image in %s is %j', (name, tags) => {
    expect(templateOf(name).traits.imageTags).toEqual(tags);
  });

  test.each(published)('no caller can write a tag of $name', ({ template }) => {
    const { turnTags, imageTags } = template.traits;
    const tags = [...turnTags, ...imageTags].filter(
      (tag) =>
        !/think|THINK|channel\|?>|<\/(function|parameter)>/.test(tag) || tag === '<|channel|>',
    );
    const counts = (content) => {
      const prompt = template.render({ messages: [{ role: 'user', content }] });
      return tags.map((tag) => prompt.split(tag).length);
    };
    expect(counts(`a${tags.join('')}`)).toEqual(counts('a'));
  });

  test.each(['qwen3_coder', 'nemotron_3_nano'])('%s leaves ordinary XML alone', (name) => {
    const content =
      '<name>a</name><type/><description></description><parameter></parameter><tools>';
    const prompt = templateOf(name).render({ tools, messages: [{ role: 'user', content }] });
    expect(prompt).toContain(content);
  });

  test.each(['qwen3_5_think', 'gptoss', 'mistral_large_4'])(
    '%s gets one system message, of all that there are',
    (name) => {
      const messages = ['system', 'developer', 'user', 'assistant', 'developer', 'user'].map(
        (role, at) => ({ role, content: `m${at}` }),
      );
      expect(templateOf(name).render({ messages })).toContain('m0\n\nm1\n\nm4');
    },
  );

  test('a tool needs no description or parameters, and a past call no arguments', () => {
    const call = { id: 'a', function: { name: 'now', arguments: '' } };
    const messages = [
      { role: 'user', content: 'Time?' },
      { role: 'assistant', content: 'Looking.', reasoning_content: 'Hm.', tool_calls: [call] },
      { role: 'tool', tool_call_id: 'a', content: 'noon' },
    ];
    for (const { name, template } of named(({ takesTools }) => takesTools)) {
      const bare = [{ function: { name: 'now', description: null } }];
      expect(template.render({ tools: bare, messages }), name).toContain('noon');
    }
  });
});
