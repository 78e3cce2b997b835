export interface Described {
  /** As it would be written in conch.yaml. */
  value: unknown;
  /** The file that it came from, or the library whose default it is. */
  origin: string;
}

/** How Optimum exports the model, if it has only safetensors. */
export interface Exporter {
  library: 'transformers' | 'timm' | 'sentence_transformers';
  task: string;
}

/** What a model's own files say, as settings. A nested key is dotted, as in `image.size`. */
export class Description {
  readonly settings = new Map<string, Described>();
  /** What Conch cannot do, or cannot tell. Each stands unless the user writes its key. */
  readonly refusals = new Map<string, string>();
  /** Where the files are silent and the library's default may not be the author's intent. */
  readonly doubts = new Map<string, string>();
  exporter: Exporter | undefined;
  /** The most tokens that the weights have positions for. */
  positions: number | undefined;

  get task(): string | undefined {
    return this.settings.get('task')?.value as string | undefined;
  }

  /** Passes over keys whose value is undefined. */
  set(origin: string, values: Record<string, unknown>, parent?: string): void {
    for (const [key, value] of Object.entries(values)) {
      if (value !== undefined)
        this.settings.set(parent ? `${parent}.${key}` : key, { value, origin });
    }
  }

  refuse(key: string, reason: string): undefined {
    if (!this.refusals.has(key)) this.refusals.set(key, reason);
  }
}
