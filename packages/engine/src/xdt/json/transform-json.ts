import { decodeText } from '../../io/text';
import type { FileContent, Report } from '../transform-file';
import { applyJdt } from './apply-jdt';
import { writeJson } from './json-tree';
import { parseJson } from './parse-json';

export function transformJson(source: { file: string; text: string }, transform: FileContent, report: Report): string {
  const document = parseJson(source.text, source.file);
  applyJdt(document, parseJson(decodeText(transform.bytes, transform.file).text, transform.file), report);
  return writeJson(document);
}
