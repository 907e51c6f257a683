// A Guid is its 32 hexadecimal digits, in lower case and in the order in which they are written.
import { reject } from './error';

const BRACKETS: Readonly<Record<string, string>> = { D: '', B: '{}', P: '()' };

export function formatGuid(digits: string, format = ''): string {
  const letter = format.toUpperCase() || 'D';
  if (letter === 'N') return digits;
  if (letter === 'X') {
    const bytes = digits.slice(16).replace(/../g, '0x$&,').slice(0, -1);
    return `{0x${digits.slice(0, 8)},0x${digits.slice(8, 12)},0x${digits.slice(12, 16)},{${bytes}}}`;
  }
  const brackets = BRACKETS[letter] ?? reject(`'${format}' is not a format for a GUID. Use N, D, B, P or X.`);
  return brackets.charAt(0) + digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') + brackets.charAt(1);
}

export function parseGuid(text: string, formats: readonly string[] = ['N', 'D', 'B', 'P', 'X']): string {
  const written = text.includes(',') ? text.replace(/\s/g, '').toLowerCase() : text.trim().toLowerCase();
  const digits = written.replace(/0x|[^\da-f]/g, '');
  if (digits.length === 32 && formats.some((format) => formatGuid(digits, format) === written)) return digits;
  reject(`'${text}' is not a GUID.`);
}

/** .NET stores the first three groups with their least byte first. Swapping twice gives the bytes back. */
export function swapGuidBytes(bytes: Buffer): Buffer {
  if (bytes.length !== 16) reject('A GUID has 16 bytes.');
  const swapped = Buffer.from(bytes);
  swapped.subarray(0, 4).reverse();
  swapped.subarray(4, 8).swap16();
  return swapped;
}
