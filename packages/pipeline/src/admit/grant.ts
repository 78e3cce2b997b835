interface Named {
  name: string;
  onServer: { name: string };
}

/** Which models someone may use. Every way to a model asks for one, so that no route can forget it. */
export interface Grant {
  /** Each by its name in the settings, or else by the server's. Without a list, every model. */
  readonly models?: readonly string[] | undefined;
}

export function grantedModels<Model extends Named>(
  configured: readonly Model[],
  { models: names }: Grant,
): readonly Model[] {
  if (!names) return configured;
  return configured.filter(
    (model) => names.includes(model.name) || namesOnServer(names, configured, model.onServer.name),
  );
}

/** Whether a grant covers raw tensors to the model that the server calls `name`. */
export function grantsTensors(
  configured: readonly Named[],
  { models: names }: Grant,
  name: string,
): boolean {
  return (
    !names ||
    namesOnServer(names, configured, name) ||
    configured.some((model) => model.onServer.name === name && names.includes(model.name))
  );
}

/** A name in the settings means that model alone, even if the server has another of that name. */
function namesOnServer(
  names: readonly string[],
  configured: readonly Named[],
  name: string,
): boolean {
  return names.includes(name) && !configured.some((model) => model.name === name);
}
