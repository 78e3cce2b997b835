import type { Tensor, TensorSpec } from '@conch/tensor';
import type { Placement } from '../image/placement.ts';
import type { Size } from '../image/spec.ts';
import type { Box, Details } from './box.ts';

/** How many keypoints a box has, and how many values each: 3 with a probability, or 2. */
export type KeypointShape = readonly [points: number, values: number];

/** What a model's outputs are checked against. */
export interface Expectation {
  /** Of the input tensor. */
  size: Size;
  /** 0 if the model has no labels. */
  labelCount: number;
  keypoints?: KeypointShape | undefined;
  /** When a reply is checked: its first output's shape as the metadata gives it. */
  declaredShape?: readonly number[] | undefined;
}

interface Reading extends Expectation {
  /** Only scores above this matter. A decoder may use it to skip work. */
  floor: number;
}

type ByRole<T, Role extends string, OptionalRole extends string> = Record<Role, T> &
  Partial<Record<OptionalRole, T>>;

/** How one family of detectors lays out its answer. */
export interface Decoder<Role extends string = string, OptionalRole extends string = never> {
  /**
   * Picks the outputs to read, or throws a `Mismatch`. It sees the model's metadata, where a
   * length may be -1, and then each reply.
   */
  match<T extends TensorSpec>(
    outputs: readonly T[],
    expected: Expectation,
  ): ByRole<T, Role, OptionalRole>;
  /**
   * Candidates in any order. The caller drops those that are weak or make no sense. Throws a
   * `Mismatch` if the values show another layout than the shapes did.
   */
  read(outputs: ByRole<Tensor, Role, OptionalRole>, reading: Reading): Box[];
  /** Reads the rest, for only the boxes that are kept. One that gets `undefined` is dropped. */
  details?(
    outputs: ByRole<Tensor, Role, OptionalRole>,
    kept: readonly Box[],
    expected: Expectation,
    placement: Placement,
  ): (Details | undefined)[];
}
