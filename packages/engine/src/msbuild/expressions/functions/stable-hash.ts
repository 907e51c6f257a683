// Projects put these hashes in folder and file names, so each must be MSBuild's to the bit.
import { BindingError } from './binding';
import { box, type Value } from './values';

function codeUnits(text: string): number[] {
  return Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
}

/** The string hash of the 32-bit .NET Framework: two lanes, each taking every other pair of characters. */
export function legacyHash(text: string): number {
  const lanes = [0x15051505, 0x15051505];
  for (let index = 0; index < text.length; index += 2) {
    const lane = (index / 2) % 2;
    const hash = lanes[lane] ?? 0;
    lanes[lane] = (Math.imul(hash, 33) + (hash >> 27)) ^ (text.charCodeAt(index) | (text.charCodeAt(index + 1) << 16));
  }
  return ((lanes[0] ?? 0) + Math.imul(lanes[1] ?? 0, 1_566_083_941)) | 0;
}

function fnv1a(units: Iterable<number>, type: 'Int32' | 'Int64'): Value {
  const [bits, basis, prime] =
    type === 'Int32' ? [32, 0x811c9dc5n, 0x01000193n] : [64, 0xcbf29ce484222325n, 0x100000001b3n];
  let hash = basis;
  for (const unit of units) hash = BigInt.asUintN(bits, (hash ^ BigInt(unit)) * prime);
  return box(type, BigInt.asIntN(bits, hash));
}

const ALGORITHMS: Readonly<Record<string, (text: string) => Value>> = {
  legacy: (text) => box('Int32', BigInt(legacyHash(text))),
  fnv1a32bit: (text) => fnv1a(Buffer.from(text, 'utf16le'), 'Int32'),
  fnv1a32bitfast: (text) => fnv1a(codeUnits(text), 'Int32'),
  fnv1a64bit: (text) => fnv1a(Buffer.from(text, 'utf16le'), 'Int64'),
  fnv1a64bitfast: (text) => fnv1a(codeUnits(text), 'Int64'),
  sha256: (text) => process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex'),
};

export function stableHash(text: string, algorithm = 'legacy'): Value {
  const name = algorithm.trim().toLowerCase().replace('stringhashingalgorithm.', '');
  const hash = Object.entries(ALGORITHMS).find(([key], index) => name === key || name === String(index))?.[1];
  if (!hash) throw new BindingError(`'${algorithm}' is not one of ${Object.keys(ALGORITHMS).join(', ')}.`);
  return hash(text);
}
