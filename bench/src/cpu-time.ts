/** Repeats `call` for about `seconds`, and gives this process's CPU milliseconds for each. */
export async function cpuMsPerCall(seconds: number, call: () => unknown): Promise<number> {
  const end = performance.now() + seconds * 1000;
  const before = process.cpuUsage();
  let calls = 0;
  for (; calls === 0 || performance.now() < end; calls++) await call();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / calls;
}
