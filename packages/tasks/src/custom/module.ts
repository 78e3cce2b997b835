// What a user's module exports, and what it is given. The package exports these as `conch/custom`.

type NumericDatatype = 'BOOL' | `${'U' | ''}INT${8 | 16 | 32}` | `FP${16 | 32 | 64}` | 'BF16';
type Numbers = Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array;

/** FP16 and BF16 come as a Float32Array, 64-bit integers as bigints, and BYTES as strings. */
export interface OutputTensor<Data = Numbers | Float32Array | Float64Array> {
  datatype: NumericDatatype | 'INT64' | 'UINT64' | 'BYTES';
  shape: readonly number[];
  data: Data;
}

/** Its elements are converted to the datatype. */
export type InputTensor = OutputTensor<ArrayLike<number | bigint | boolean | string | Uint8Array>>;

export interface ImageContext {
  /** Of the upright photo, in pixels. */
  image: { width: number; height: number };
}

export interface JsonContext<Value = unknown> {
  input: Value;
}

/** Gives any value that JSON can hold. Typed arrays become lists. */
export type Decode<Context = ImageContext, Outputs = Record<string, OutputTensor>> = (
  outputs: Outputs,
  context: Context,
) => unknown;

export type Encode<Value = unknown> = (
  value: Value,
  context: JsonContext<Value>,
) => Record<string, InputTensor> | Promise<Record<string, InputTensor>>;

export type CustomModule =
  | { input: 'image'; decode: Decode }
  | { input: 'json'; encode: Encode; decode: Decode<JsonContext> };
