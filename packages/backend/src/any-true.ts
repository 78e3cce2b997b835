/** True as soon as one answer is, so that a frozen server holds up nobody. A failure is a no. */
export function anyTrue(answers: readonly Promise<boolean>[]): Promise<boolean> {
  return Promise.any(answers.map(async (answer) => (await answer) || Promise.reject())).catch(
    () => false,
  );
}
