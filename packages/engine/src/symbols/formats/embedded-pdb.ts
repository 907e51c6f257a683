import { inflateRawSync } from 'node:zlib';
import { limits } from '../../io/limits';
import { malformed, parseBinary } from './binary';
import { readPe } from './pe';

/** The portable PDB inside an assembly. */
export function readEmbeddedPdb(bytes: Buffer, file: string): Buffer {
  const { embeddedPdb = Buffer.alloc(0) } = readPe(bytes, file);
  return parseBinary(file, 'an assembly with a PDB inside', () => {
    try {
      return inflateRawSync(embeddedPdb, { maxOutputLength: limits.embeddedPdbBytes });
    } catch {
      return malformed(`the PDB is damaged, or larger than ${limits.embeddedPdbBytes / 2 ** 20} MiB`);
    }
  });
}
