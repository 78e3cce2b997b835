import { describe, test } from 'vitest';
import { findAbsence, type Part } from './parts.ts';

/**
 * A suite that needs outside parts. Without one of them its body never runs: the suite is skipped
 * aloud, or fails if CONCH_TEST_REQUIRE_PARTS is 1.
 */
export function describeWith(parts: Part[], name: string, suite: () => void | Promise<void>): void {
  const absence = findAbsence(parts);
  if (!absence) {
    describe(name, suite);
    return;
  }
  describe(name, () => {
    test(`needs ${parts.join(', ')}`, ({ skip }) => {
      if (absence.fatal) throw new Error(absence.reason);
      // Straight to the terminal, because reporters may hide what a skipped test logs.
      process.stderr.write(`Skipped "${name}". ${absence.reason}\n`);
      skip(absence.reason);
    });
  });
}
