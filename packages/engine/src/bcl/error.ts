/** What .NET would throw. The message is a sentence; the caller adds its own code and location. */
export class BclError extends Error {
  override readonly name: string = 'BclError';
}

/** Valid in .NET, but beyond this implementation. */
export class UnsupportedError extends BclError {
  override readonly name: string = 'UnsupportedError';
}

export function reject(message: string): never {
  throw new BclError(message);
}

export function unsupported(what: string): never {
  throw new UnsupportedError(`${what} is not supported.`);
}

export function checkRange(what: string, value: number, least: number, most: number): number {
  if (!(value >= least && value <= most)) reject(`The ${what} is ${value}, but must be from ${least} to ${most}.`);
  return value;
}

/** The result, or undefined where .NET would throw: its `TryParse` pattern. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof BclError && !(cause instanceof UnsupportedError)) return undefined;
    throw cause;
  }
}
