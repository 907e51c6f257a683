/**
 * For a process that evaluates projects. Such a run is over before most of V8's inlined code is ready, and making that
 * code takes a quarter of the processor time. The call costs about 5 ms, more than shorter kinds of work get back.
 */
export async function tuneCompilerForEvaluation(): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-turbo-inlining');
}
