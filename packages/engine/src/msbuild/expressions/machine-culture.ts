import { currentCulture, type Culture } from '../../bcl/culture';
import { warning, type SourceLocation } from '../../io/diagnostics';
import type { Scope } from './scope';

/** The culture of the machine's locale. If we lack it, a use whose result may differ from MSBuild's is a warning. */
export function machineCulture(site: { scope: Pick<Scope, 'system' | 'report'>; location: SourceLocation }): Culture {
  const { scope, location } = site;
  return currentCulture(scope.system, (name) => {
    const message =
      `MSBuild would write or read this date or number as the locale ${name} does, but the native engine uses the ` +
      'invariant culture. Set LC_ALL=C.UTF-8 to make both do that, or use --engine dotnet to keep the locale.';
    scope.report?.(warning('MTS5004', message, location));
  });
}
