import { parseGuid, swapGuidBytes } from '../../../bcl/guid';
import { Version } from '../../../bcl/version';
import { comparisonOperators, parseStatics, tryParsers } from './common-members';
import { constant, direct, fn, method, property, type Members } from './members';

function newGuid(): string {
  return crypto.randomUUID().replaceAll('-', '');
}

/** The time comes first, so that later GUIDs sort later. */
function timeOrderedGuid(time: Date): string {
  return `${time.getTime().toString(16).padStart(12, '0')}7${newGuid().slice(13)}`;
}

export function guidStatics(): Members {
  const parse = fn(['String'], 'Guid', (text) => parseGuid(text));
  const parseExact = fn(['String', 'String'], 'Guid', (text, format) => parseGuid(text, [format]));
  return {
    ...comparisonOperators('Guid'),
    ...parseStatics([parse]),
    new: parse,
    Empty: constant('Guid', '0'.repeat(32)),
    AllBitsSet: constant('Guid', 'f'.repeat(32)),
    NewGuid: direct(fn([], 'Guid', newGuid)),
    CreateVersion7: [
      fn([], 'Guid', ({ scope }) => timeOrderedGuid(scope.system.now())),
      fn(['DateTimeOffset'], 'Guid', ({ utc }) => timeOrderedGuid(utc.toDate())),
    ],
    ParseExact: parseExact,
    TryParseExact: tryParsers([parseExact]),
  };
}

export function guidMembers(): Members<string> {
  const bytesOf = (digits: string, isBigEndian: boolean): Buffer =>
    isBigEndian ? Buffer.from(digits, 'hex') : swapGuidBytes(Buffer.from(digits, 'hex'));
  return {
    Version: property('int', (self) => parseInt(self.charAt(12), 16)),
    GetHashCode: method([], 'int', (self) =>
      [0, 4, 8, 12].reduce((hash, at) => hash ^ bytesOf(self, false).readInt32LE(at), 0),
    ),
    Variant: property('int', (self) => parseInt(self.charAt(16), 16)),
    ToByteArray: [method([], 'Byte[]', (self) => bytesOf(self, false)), method(['Boolean'], 'Byte[]', bytesOf)],
  };
}

export function versionStatics(): Members {
  const parse = fn(['String'], 'Version', Version.parse);
  return {
    ...comparisonOperators('Version'),
    ...parseStatics([parse]),
    new: [
      fn(['int', 'int', 'int', 'int'], 'Version', (major, minor, build, revision) =>
        Version.of([major, minor, build, revision]),
      ),
      fn(['int', 'int', 'int'], 'Version', (major, minor, build) => Version.of([major, minor, build])),
      fn(['int', 'int'], 'Version', (major, minor) => Version.of([major, minor])),
      parse,
      fn([], 'Version', () => new Version(0, 0)),
    ],
  };
}

export function versionMembers(): Members<Version> {
  return {
    Major: property('int', ({ major }) => major),
    Minor: property('int', ({ minor }) => minor),
    Build: property('int', ({ build }) => build),
    Revision: property('int', ({ revision }) => revision),
    MajorRevision: property('Int16', ({ revision }) => BigInt(revision >> 16)),
    MinorRevision: property('Int16', ({ revision }) => BigInt.asIntN(16, BigInt(revision))),
    Clone: method([], 'Version', (self) => self),
    ToString: [
      method([], 'String', (self) => self.toString()),
      method(['int'], 'String', (self, count) => self.toString(count)),
    ],
  };
}
