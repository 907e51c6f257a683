import type { Diagnostic } from '../io/diagnostics';
import type { System } from '../io/system';
import { decodeText, encodeText } from '../io/text';
import { parseXml } from '../xml/parse';
import { xmlBytes } from '../xml/write';
import { decodeForCopying } from './guessed-encoding';
import { applyXdt } from './xml/apply-xdt';

export type Report = (diagnostic: Diagnostic) => void;

/** A file's content, which need not be on the disk. `file` is the name that diagnostics give. */
export interface FileContent {
  readonly file: string;
  readonly bytes: Buffer;
}

export type Format = 'xml' | 'json' | 'text';

export function formatOf(file: string, text: string): Format {
  const name = file.replace(/\.template$/i, '');
  if (/\.jsonc?$/i.test(name)) return 'json';
  const start = text.trimStart();
  if (/^<(?!#)/.test(start)) return 'xml';
  if (/^\{\s*["}]/.test(start)) return 'json';
  return /\.xml$/i.test(name) ? 'xml' : 'text';
}

/** The source after an XDT transform, or a JDT one if it is JSON. Its encoding and untouched bytes stay. */
export async function transformFile(
  source: FileContent,
  transform: FileContent,
  system: System,
  report: Report,
): Promise<Buffer> {
  const { text, encoding } = decodeText(source.bytes, source.file);
  const transformText = decodeForCopying(transform, report).text;
  if (formatOf(source.file, text) !== 'json') {
    const document = parseXml(text, source.file, encoding);
    await applyXdt(document, parseXml(transformText, transform.file), system, report);
    return document.revision === 0 ? source.bytes : xmlBytes(document);
  }
  const { transformJson } = await import('./json/transform-json');
  return encodeText(
    transformJson({ ...source, text }, { ...transform, text: transformText }, report),
    encoding,
    source.file,
  );
}
