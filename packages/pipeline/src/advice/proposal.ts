/** A model's entry in conch.yaml, as far as its tensors show it. */
export interface Proposal {
  settings: Record<string, string>;
  questions: Question[];
}

/** What only the model's owner knows. */
export interface Question {
  text: string;
  /** YAML that would answer it. */
  example?: string;
}
