import { Problems } from '../../../io/diagnostics';
import { splitWindowsArguments } from '../../../shell/program';
import { NuGetArguments } from './switches';
import { findVerb } from './verbs';

const SECRET_SWITCHES = ['ApiKey', 'SymbolApiKey', 'Password'];

/** The API keys and passwords among the arguments of nuget.exe. */
export function secretsInArguments([typed, ...args]: readonly string[]): string[] {
  const verb = findVerb(typed);
  if (!verb) return [];
  const parsed = new Problems().attempt(() => new NuGetArguments(args, verb));
  // A wrong switch must not bring the key into the log, so then every argument that could be one is hidden.
  if (!parsed)
    return verb.keyAt === undefined && verb.name !== 'sources' ? [] : args.filter((text) => !/^-|[\\/.]/.test(text));
  const passwords = parsed.list('Set').flatMap((pair) => /password=(.+)/is.exec(pair)?.[1] ?? []);
  const key = verb.keyAt === undefined ? undefined : parsed.positional[verb.keyAt];
  return [key, ...passwords, ...SECRET_SWITCHES.map((name) => parsed.value(name))].filter(
    (secret) => secret !== undefined,
  );
}

/** Those of each call of nuget.exe in a command's text. */
export function secretsInNuGetCalls(command: string): string[] {
  return [
    ...command.matchAll(/nuget(?:[-_.]?v?\d+(?:\.\d+)*)?(?:\.exe)?"?[ \t]+(?=((?:"[^"\r\n]*"|[^"\r\n&|<>])*))/gi),
  ].flatMap(([, args = '']) => secretsInArguments(splitWindowsArguments(args)));
}
