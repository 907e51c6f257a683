import { createHash } from 'node:crypto';
import { readFromMetadata } from './assembly';

export interface AssemblyIdentity {
  readonly name: string;
  readonly version: string;
  /** `neutral` for an assembly that has none. */
  readonly culture: string;
  /** In lower case. Undefined without a strong name. */
  readonly publicKeyToken: string | undefined;
}

export function readAssemblyIdentity(bytes: Buffer, file: string): AssemblyIdentity {
  return readFromMetadata(bytes, file, (metadata) => {
    const key = metadata.blob('Assembly', 1, 6);
    const token = createHash('sha1').update(key).digest().subarray(-8).reverse();
    return {
      name: metadata.string('Assembly', 1, 7),
      version: [1, 2, 3, 4].map((column) => metadata.number('Assembly', 1, column)).join('.'),
      culture: metadata.string('Assembly', 1, 8) || 'neutral',
      publicKeyToken: key.length > 0 ? token.toString('hex') : undefined,
    };
  });
}

/** As `Assembly.FullName` writes it. */
export function fullAssemblyName({ name, version, culture, publicKeyToken = 'null' }: AssemblyIdentity): string {
  return `${name}, Version=${version}, Culture=${culture}, PublicKeyToken=${publicKeyToken}`;
}
