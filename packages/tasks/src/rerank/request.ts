import { invalidParam, isObject, parseJson, parseRequest, quote, withoutNulls } from '@conch/core';
import { maxDocuments, type RerankOptions, rerankRequest } from './contract.ts';

/** A request that has been checked. */
export interface Ranking extends RerankOptions {
  query: string;
  /** What the model reads of each document. */
  texts: string[];
  /** The field that held them, for messages. */
  param: string;
}

const fieldsBesideDocuments = rerankRequest.omit({ documents: true });

/** `param` names the field with the documents, which may also be a lone one. */
export function readRanking(fields: Record<string, unknown>, param = 'documents'): Ranking {
  const options = parseRequest(fieldsBesideDocuments, fields);
  // By hand, since a schema would copy each document, and read all of a list that is too long.
  const given = fields[param];
  const documents = typeof given === 'string' ? [given] : given;
  if (!Array.isArray(documents) || documents.length === 0) {
    const expected = `expected a list of 1 to ${maxDocuments}`;
    throw invalidParam(
      param,
      given === undefined ? `is missing; ${expected}.` : `${expected}, but got ${quote(given)}.`,
    );
  }
  if (documents.length > maxDocuments)
    throw invalidParam(param, `got ${documents.length}, and a request may have ${maxDocuments}.`);
  const texts = documents.map((document: unknown, index) =>
    typeof document === 'string'
      ? document
      : textOf(document, options.rank_fields ?? ['text'], `${param}[${index}]`),
  );
  return { ...options, texts, param };
}

/** A batch's item: a request, whose fields win over the batch's options, or else a document. */
export function readItem(json: Uint8Array, options: RerankOptions): Ranking | string {
  const item = parseJson(json);
  if (typeof item === 'string') return item;
  if (!isObject(item))
    throw invalidParam('input', `expected a text or a request, but got ${quote(item)}.`);
  return readRanking({ ...options, ...withoutNulls(item) });
}

/** The values of an object's fields, a line for each. */
function textOf(document: unknown, fields: readonly string[], param: string): string {
  const values = isObject(document)
    ? fields.flatMap((field) => (Object.hasOwn(document, field) ? (document[field] ?? []) : []))
    : [];
  if (values.length > 0 && values.every((value) => typeof value !== 'object'))
    return values.join('\n');
  const keys = fields.map(quote).join(' or ');
  throw invalidParam(
    param,
    `expected a text, or an object with one under ${keys}, but got ${quote(document)}.`,
  );
}
