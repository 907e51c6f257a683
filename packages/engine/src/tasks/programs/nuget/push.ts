import { dirname } from 'node:path';
import { fail, warning } from '../../../io/diagnostics';
import { findFiles } from '../../../io/find-files';
import { isFile, isFolder } from '../../../io/paths';
import type { System } from '../../../io/system';
import type { PackContext } from '../../../nuget/model/context';
import { findDestination, type Destination } from '../../../nuget/push/destination';
import { readNuGetConfig } from '../../../nuget/push/nuget-config';
import { planPush } from '../../../nuget/push/plan-push';
import { pushReleases } from '../../../nuget/push/push';
import { pathArgument } from '../path-argument';
import { configFileOf, isAddress, sourceAddress } from './configuration';
import { rememberedApiKey, withRememberedLogins } from './remembered';
import type { NuGetArguments } from './switches';
import type { VerbRunner } from './verbs';

const LEGACY_SYMBOLS = /\.symbols\.nupkg$/i;
const NO_SOURCE =
  "'nuget push' names no feed, and we choose none for you. Add -Source, or set defaultPushSource in NuGet.config.";

export const push: VerbRunner = {
  // An earlier command of the script may yet set the default.
  obstacles: (args, { system }) =>
    args.has('ConfigFile') || sourceOf(args, system) !== undefined ? [] : [warning('MTS7330', NO_SOURCE)],
  async run(args, call, { log }) {
    const context = { system: withRememberedLogins(call.system), log };
    const packages = packagesOf(args, call.system);
    const source = sourceOf(args, call.system) ?? fail('MTS7330', NO_SOURCE);
    const apiKey = args.value('ApiKey') ?? args.positional[1];
    const symbolSource = args.value('SymbolSource');
    const beside = (extension: string): string[] =>
      args.has('NoSymbols')
        ? []
        : packages
            .map((file) => file.replace(/\.nupkg$/i, extension))
            .filter((file) => isFile(file) && !packages.includes(file));
    const [portable, legacy] = [beside('.snupkg'), beside('.symbols.nupkg')];

    const main = await feedOf(source, apiKey, args, context);
    const forSymbols = symbolSource && (await feedOf(symbolSource, args.value('SymbolApiKey'), args, context));
    const pushes = [
      { destination: main, releases: await planPush(context, forSymbols ? packages : [...packages, ...portable]) },
      ...(forSymbols ? [{ destination: forSymbols, releases: await planPush(context, [...portable, ...legacy]) }] : []),
    ];
    for (const file of forSymbols ? [] : legacy)
      log.report(warning('MTS7332', `'${file}' is not pushed. Add -SymbolSource to push it, or -NoSymbols.`));
    for (const { destination, releases } of pushes.filter((planned) => planned.releases.length > 0))
      await pushReleases(context, await destination.open(), releases, {
        skipDuplicate: args.has('SkipDuplicate'),
        onOutcome: () => undefined,
      });
    return 0;
  },
};

function sourceOf(args: NuGetArguments, system: System): string | undefined {
  const given = args.value('Source');
  if (given !== undefined) return given;
  const { options, sources } = readNuGetConfig(system, configFileOf(args, system));
  const setting = options.get('defaultpushsource');
  if (!setting || isAddress(setting.value) || sources.has(setting.value.toLowerCase())) return setting?.value;
  return pathArgument({ ...system, cwd: dirname(setting.location.file) }, setting.value);
}

/** A wildcard leaves out symbols packages, unless it asks for them. */
function packagesOf({ positional: [typed = ''] }: NuGetArguments, system: System): string[] {
  const pattern = /\.s?nupkg$/i.test(typed) || !typed.endsWith('*') ? typed : `${typed}.nupkg`;
  const files = findFiles(system, [pattern]).filter(
    (file) => LEGACY_SYMBOLS.test(pattern) || !LEGACY_SYMBOLS.test(file),
  );
  return files.length > 0 ? files : fail('MTS7331', `There is no package '${typed}' to push. Check the path.`);
}

function feedOf(
  source: string,
  given: string | undefined,
  args: NuGetArguments,
  context: PackContext,
): Promise<Destination> {
  const { system } = context;
  const configFile = configFileOf(args, system);
  const address = sourceAddress(source, system, configFile);
  const isDefault = source !== args.value('Source') && source !== args.value('SymbolSource');
  const timeout = Number(args.value('Timeout'));
  return findDestination(context, {
    // A folder that is not there stays as typed, so that a mistyped name is refused.
    source: !isAddress(address) && isFolder(address) ? address : source,
    configFile,
    apiKey: given ?? rememberedApiKey(system, address) ?? (isDefault ? rememberedApiKey(system, '') : undefined),
    timeoutSeconds: timeout > 0 ? timeout : undefined,
    allowInsecureConnections: args.has('AllowInsecureConnections'),
  });
}
