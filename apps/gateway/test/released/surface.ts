// The names that users' programs rely on, in a form that the layout of a schema does not affect.

/** A subject such as a route's reply, a path within it, and a name that is found there. */
export type Entry = [subject: string, path: string, name: string];

/** A schema's alternatives, each as the list of schemas that hold together. */
function alternatives(schema, root, refs: string[] = []) {
  if (typeof schema !== 'object' || refs.includes(schema.$ref)) return [[]];
  const expand = (part) => alternatives(part, root, [...refs, schema.$ref ?? '']);
  const target = schema.$ref
    ?.split('/')
    .slice(1)
    .reduce((parent, key) => parent[key], root);
  const factors = [
    ...[target ?? [], schema.allOf ?? []].flat().map(expand),
    ...[schema.oneOf, schema.anyOf].filter(Boolean).map((choices) => choices.flatMap(expand)),
  ];
  return factors.reduce(
    (product, factor) => product.flatMap((left) => factor.map((right) => [...left, ...right])),
    [[schema]],
  );
}

function valuesOf(schema, root): unknown[] {
  return alternatives(schema, root)
    .flat()
    .flatMap((part) => ('const' in part ? [part.const] : (part.enum ?? [])));
}

/** Every field and enum value. With `tag`, a union's members are told apart by that field. */
export function fieldsOf(subject: string, top, root = top, tag = ''): Entry[] {
  function* walk(schema, parent: string, ancestors: object[]): Generator<Entry> {
    if (ancestors.includes(schema)) return;
    const inside = [...ancestors, schema];
    for (const value of valuesOf(schema, root)) yield [subject, parent, `=${value}`];
    for (const parts of alternatives(schema, root)) {
      const tags = parts.flatMap(({ properties }) => valuesOf(properties?.[tag], root));
      for (const path of tags.length > 0 ? tags.map((name) => `${parent}(${name})`) : [parent]) {
        for (const { properties = {}, items, prefixItems = [], additionalProperties } of parts) {
          const children = [
            ...Object.entries(properties),
            ...[items, ...prefixItems].map((item) => ['[]', item]),
            ['*', additionalProperties],
          ];
          for (const [name, child] of children.filter(([, child]) => child)) {
            if (name !== '*') yield [subject, path, name];
            yield* walk(child, `${path}.${name}`, inside);
          }
        }
      }
    }
  }
  return [...walk(top, '$', [])];
}

export function operationsOf(api): Entry[] {
  const resolved = (part) => Object.assign({}, ...alternatives(part, api)[0]);
  return Object.entries(api.paths).flatMap(([path, { parameters: shared = [], ...methods }]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => {
      const route = `${method.toUpperCase()} ${path}`;
      const bodies = Object.entries({ ...(requestBody && { body: requestBody }), ...responses });
      return [
        ['documented routes', path, method.toUpperCase()],
        ...[...shared, ...parameters]
          .map(resolved)
          .flatMap(({ in: place, name, schema }) =>
            fieldsOf(`${route} ${place}`, { properties: { [name]: schema ?? {} } }, api),
          ),
        ...bodies.flatMap(([part, body]) =>
          Object.entries(resolved(body).content ?? {}).flatMap(([type, { schema }]) => [
            [`${route} ${part}`, 'types', type],
            ...fieldsOf(`${route} ${part}`, schema, api).map(([subject, at, name]) => [
              subject,
              type === 'application/json' ? at : `${type} ${at}`,
              name,
            ]),
          ]),
        ),
      ];
    }),
  );
}

export function lost(released: Entry[], current: Entry[]): string[] {
  const present = new Set(current.map((entry) => entry.join(' ')));
  return [...new Set(released.map((entry) => entry.join(' ')))].filter((key) => !present.has(key));
}

/** Paragraphs: the subjects that are alike, then an indented line of names for each path. */
export function formatEntries(entries: Entry[]): string {
  const subjects = [...Map.groupBy(entries, ([subject]) => subject)].map(([subject, own]) => ({
    subject,
    lines: [...Map.groupBy(own, ([, path]) => path)]
      .map(([path, all]) => `  ${path}: ${[...new Set(all.map(([, , name]) => name))].join(' ')}\n`)
      .join(''),
  }));
  return [...Map.groupBy(subjects, ({ lines }) => lines)]
    .map(([lines, alike]) => `${alike.map(({ subject }) => subject).join('\n')}\n${lines}`)
    .join('\n');
}

export function parseEntries(text: string): Entry[] {
  return text
    .split('\n\n')
    .flatMap((paragraph) =>
      paragraph
        .match(/^\S.*/gm)
        .flatMap((subject) =>
          [...paragraph.matchAll(/^ {2}(.*?): (.*)/gm)].flatMap(([, path, names]) =>
            names.split(' ').map((name) => [subject, path, name]),
          ),
        ),
    );
}
