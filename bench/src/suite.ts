import type { TestPlan } from './compare.ts';

/** Each suite reads those that apply to it. */
export interface SuiteOptions {
  /** Another built checkout, whose Conch takes turns with this one's. */
  beside?: string | undefined;
  /** Which sizes of photo to run. All of them by default. */
  sizes?: string[] | undefined;
  /** A folder of JPEGs, to use as the COCO-size photos. */
  photoFolder?: string | undefined;
  /** How many distinct COCO-size photos to send. */
  photoCount?: number | undefined;
  /** Adds turns with one client and with 64. */
  latency?: boolean;
}

export interface Suite {
  /** Selects it on the command line. */
  name: string;
  /** Starts and stops its own servers, and gives its report as Markdown. */
  run(plan: TestPlan, options: SuiteOptions): Promise<string>;
}
