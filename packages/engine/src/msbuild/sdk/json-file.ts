import { parse, type ParseError } from 'jsonc-parser';
import { isFile } from '../../io/paths';
import { readText } from '../../io/text';

export type JsonObject = Readonly<Record<string, unknown>>;

/** The SDK's JSON files may hold comments. Undefined when the file is absent or malformed. */
export function readJsonObject(file: string, allowTrailingComma = true): JsonObject | undefined {
  if (!isFile(file)) return undefined;
  const errors: ParseError[] = [];
  const value: unknown = parse(readText(file).text, errors, { allowTrailingComma });
  return errors.length === 0 ? objectIn(value) : undefined;
}

/** An empty object for any other value. */
export function objectIn(value: unknown): JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};
}

export function stringIn(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function stringEntries(value: unknown): [string, string][] {
  return Object.entries(objectIn(value)).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
}
