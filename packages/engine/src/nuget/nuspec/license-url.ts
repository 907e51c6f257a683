import type { License } from './manifest';

/** Where clients that predate `<license>` send a reader. It is part of the manifest format, and never contacted. */
export function licenseUrlOf({ type, value }: License): string {
  if (type === 'file') return 'https://aka.ms/deprecateLicenseUrl';
  return `https://licenses.nuget.org/${value.replaceAll(' ', '%20')}`;
}
