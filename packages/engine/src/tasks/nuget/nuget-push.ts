import { DiagnosticError, fail } from '../../io/diagnostics';
import { flag, integer, items, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask } from '../../msbuild/execution/task';
import { findDestination } from '../../nuget/push/destination';
import { planPush, withSymbolsBeside } from '../../nuget/push/plan-push';
import { pushReleases, type Outcome } from '../../nuget/push/push';

export const nuGetPush = defineTask({
  name: 'NuGetPush',
  parameters: {
    Packages: required(items),
    Source: required(text),
    ApiKey: text,
    ApiKeyFile: text,
    Username: text,
    Password: text,
    SkipDuplicate: flag,
    AllowInsecureConnections: flag,
    Timeout: integer,
    Pushed: output(items),
    Skipped: output(items),
  },
  async run(values, { system, log, resolvePath, report }) {
    for (const secret of [values.ApiKey, values.Password]) if (secret) log.mask(secret);
    if (values.Timeout !== undefined && values.Timeout < 1)
      fail('MTS3040', 'Timeout is a number of seconds, at least 1.');
    const context = { system, log };
    const destination = await findDestination(context, {
      source: values.Source,
      apiKey: values.ApiKey,
      apiKeyFile: values.ApiKeyFile && resolvePath(values.ApiKeyFile),
      username: values.Username,
      password: values.Password,
      allowInsecureConnections: values.AllowInsecureConnections,
      timeoutSeconds: values.Timeout,
    });
    const releases = await planPush(context, withSymbolsBeside(values.Packages.map(({ spec }) => resolvePath(spec))));
    const files: Record<Outcome, string[]> = { pushed: [], skipped: [] };
    const onOutcome = (file: string, outcome: Outcome): void => void files[outcome].push(file);
    try {
      await pushReleases(context, await destination.open(), releases, {
        skipDuplicate: values.SkipDuplicate,
        onOutcome,
      });
    } catch (cause) {
      // Reported and not thrown, so that the outputs still say what was pushed.
      if (!(cause instanceof DiagnosticError)) throw cause;
      cause.diagnostics.forEach(report);
    }
    return { Pushed: files.pushed, Skipped: files.skipped };
  },
});
