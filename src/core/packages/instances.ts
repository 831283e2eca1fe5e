/** The memory of WebAssembly never shrinks, so an instance that has grown past this is let go. */
const LARGEST_KEPT = 32 * 2 ** 20;

/** Runs jobs on one instance for as long as it stays small. One that a job threw out of is not used again. */
export function reusing<I extends { memory: WebAssembly.Memory }>(
  instantiate: () => I,
): <T>(job: (instance: I) => T) => T {
  let kept: I | undefined;
  return (job) => {
    const instance = kept ?? instantiate();
    kept = undefined;
    const result = job(instance);
    if (instance.memory.buffer.byteLength <= LARGEST_KEPT) kept = instance;
    return result;
  };
}
