import { malformed, parseBinary } from './binary';
import { isMetadata } from './metadata';
import { isMsf } from './msf';
import type { PdbIdentity } from './pe';
import { portablePdbIdentity } from './portable-pdb';
import { windowsPdbIdentity } from './windows-pdb';

export function readPdbIdentity(bytes: Buffer, file: string): PdbIdentity {
  if (isMetadata(bytes)) return portablePdbIdentity(bytes, file);
  if (isMsf(bytes)) return windowsPdbIdentity(bytes, file);
  return parseBinary(file, 'a PDB', () => malformed('it is neither a portable nor a Windows PDB'));
}
