import { fail } from './diagnostics';

const reasons: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist. Check the path, and its letter case',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a file is in the way',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied. Check the rights on it and on its folder',
  EPERM: 'the operation is not permitted. Check the rights on it and on its folder',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full. Free some space and run again',
  EDQUOT: 'the disk quota is used up. Free some space and run again',
  EFBIG: 'it would be larger than this system allows',
  EBUSY: 'another process holds it',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

/** The `code` of one of Node's system errors, such as `ENOENT`. */
export function errorCode(cause: unknown): string | undefined {
  const code = (cause as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function errorMessage(cause: unknown): string {
  const message = (cause as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : String(cause);
}

/** Why a file operation failed, as the end of a sentence. */
export function fileErrorReason(cause: unknown): string {
  return reasons[errorCode(cause) ?? ''] ?? errorMessage(cause);
}

/** Turns a system error into a diagnostic on `file`; anything else is thrown on as it is. */
export function failOnFileError(cause: unknown, verb: string, file: string): never {
  if (errorCode(cause) === undefined) throw cause;
  return fail('MTS0001', `Cannot ${verb} this path: ${fileErrorReason(cause)}.`, { file });
}
