import { limits } from '../../io/limits';
import { Cursor, guidAt, malformed, parseBinary } from './binary';
import { Metadata } from './metadata';
import type { PdbIdentity } from './pe';

export interface SourceDocument {
  readonly path: string;
  /** Whether the PDB holds the file's text. */
  readonly embedded: boolean;
}

export interface PortableSources {
  readonly documents: readonly SourceDocument[];
  /** The Source Link JSON, if the compiler was given one. */
  readonly sourceLink?: string;
}

const format = 'a portable PDB';
const embeddedSourceKind = '0E8A571B6926466EB4AD8AB04611F5FE';
const sourceLinkKind = 'CC110556A0914D389FEC25AB9A351A6A';

export function portablePdbIdentity(bytes: Buffer, file: string): PdbIdentity {
  return parseBinary(file, format, () => {
    const id = new Metadata(bytes).stream('#Pdb');
    return { kind: 'portable', guid: guidAt(id, 0), revision: id.readUInt32LE(16) };
  });
}

export function readPortableSources(bytes: Buffer, file: string): PortableSources {
  return parseBinary(file, format, () => {
    const metadata = new Metadata(bytes);
    const embedded = new Set<number>();
    let sourceLink: string | undefined;
    for (const row of metadata.rows('CustomDebugInformation')) {
      const owner = metadata.reference('CustomDebugInformation', row, 0);
      if (owner.table !== 'Document' && owner.table !== 'Module') continue;
      const kind = metadata.guid('CustomDebugInformation', row, 1);
      if (kind === embeddedSourceKind) embedded.add(owner.row);
      if (kind === sourceLinkKind) sourceLink = metadata.blob('CustomDebugInformation', row, 2).toString();
    }
    const documents = metadata
      .rows('Document')
      .map((row) => ({ path: documentName(metadata, row), embedded: embedded.has(row) }));
    return { documents, sourceLink };
  });
}

/** A name is stored as a separator and the parts between, so that names share their folders. */
function documentName(metadata: Metadata, row: number): string {
  const name = new Cursor(metadata.blob('Document', row, 0));
  const separator = name.uint8();
  const parts: string[] = [];
  for (let length = 0; !name.atEnd;) {
    const part = metadata.blobAt(name.compressed());
    length += part.length + 1;
    if (length > limits.sourcePathBytes) malformed('the path of a source file is too long to be one');
    parts.push(part.toString());
  }
  return parts.join(separator === 0 ? '' : String.fromCharCode(separator));
}
