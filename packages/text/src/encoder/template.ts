// Where a tokenizer.json's post-processor puts special tokens, and which type each token gets.
// Read here, because the library gives RoBERTa's second text type 1, where the Rust one gives 0.
import type { IntList } from './int-list.ts';

/** A token is one integer: its id in this many bits, and above them its type. */
export const idBits = 24;

/** Special tokens, or the place of the first text or of the second. */
type Part = { type: number } & ({ ids: Int32Array } | { text: 0 | 1 });

export type Template = readonly Part[];

type Piece = { [Kind in 'SpecialToken' | 'Sequence']?: { id: string; type_id: number } };

export type PostProcessor =
  | { type: 'BertProcessing' | 'RobertaProcessing'; cls: [string, number]; sep: [string, number] }
  | {
      type: 'TemplateProcessing';
      single: Piece[];
      pair?: Piece[];
      special_tokens?: Record<string, { ids: number[] }>;
    }
  | { type: 'Sequence'; processors: PostProcessor[] }
  | { type: 'ByteLevel' }
  | null;

const first = { text: 0, type: 0 } as const;
const second = { text: 1, type: 1 } as const;

export function templatesOf(
  processor: PostProcessor,
  idOf: (token: string) => number | undefined,
): { single: Template; pair: Template } {
  if (processor?.type === 'Sequence') {
    const [adding = null, ...others] = processor.processors.filter(
      (each) => each?.type !== 'ByteLevel',
    );
    if (others.length > 0) throw new Error('several of its post-processors add tokens');
    return templatesOf(adding, idOf);
  }
  if (processor?.type === 'TemplateProcessing') {
    const partOf = ({ SpecialToken: special, Sequence: text }: Piece): Part => {
      if (!special) return { text: text?.id === 'B' ? 1 : 0, type: text?.type_id ?? 0 };
      const ids = processor.special_tokens?.[special.id]?.ids ?? [idOf(special.id)];
      if (ids.includes(undefined as never)) throw new Error(`it has no token ${special.id}`);
      return { ids: Int32Array.from(ids as number[]), type: special.type_id };
    };
    return {
      single: processor.single.map(partOf),
      pair: processor.pair?.map(partOf) ?? [first, second],
    };
  }
  if (!processor || processor.type === 'ByteLevel')
    return { single: [first], pair: [first, second] };

  const sep = { ids: Int32Array.of(processor.sep[1]), type: 0 };
  const single = [{ ids: Int32Array.of(processor.cls[1]), type: 0 }, first, sep];
  const rest =
    processor.type === 'BertProcessing'
      ? [second, { ...sep, type: 1 }]
      : [sep, { ...second, type: 0 }, sep];
  return { single, pair: [...single, ...rest] };
}

export function specialCount(template: Template): number {
  return template.reduce((sum, part) => sum + ('ids' in part ? part.ids.length : 0), 0);
}

/** Adds one text's tokens, or a pair's, in their template. */
export function fillTemplate(
  template: Template,
  texts: readonly Int32Array[],
  tokens: IntList,
): void {
  for (const part of template) {
    const ids = 'ids' in part ? part.ids : (texts[part.text] as Int32Array);
    const type = part.type << idBits;
    for (let i = 0; i < ids.length; i++) tokens.push((ids[i] as number) | type);
  }
}
