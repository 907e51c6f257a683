import { mkdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { fail, notice, Problems, warning } from '../../io/diagnostics';
import { findFiles } from '../../io/find-files';
import { isFile, isFolder, isWindowsPath } from '../../io/paths';
import type { System } from '../../io/system';
import { hasWildcard } from '../../io/wildcard';
import { monoReferenceFolder } from '../../msbuild/dotnet/classic/reference-assemblies';
import { downloadPackages } from '../../msbuild/dotnet/restore/download';
import { configFilesOf } from '../../msbuild/sdk/nuget-config-files';
import { missingMono, startOnMono } from './mono';
import { restorerFor } from './nuget/downloads';
import { pathArgument } from './path-argument';
import type { LocatedProgram, ProgramContext, Substitute } from './program';

const ILREPACK = { id: 'ILRepack', version: '2.0.13' };

/** Gives ILRepack's switches for one of ILMerge's. */
type Translation = (name: string, value: string | undefined, system: System) => string[];

const same: Translation = (name, value) => [value === undefined ? `/${name}` : `/${name}:${value}`];
const withPath: Translation = (name, value, system) => same(name, value && pathArgument(system, value), system);
const dropped: Translation = () => [];
const onUnlessFalse: Translation = (name, value) => (/^(false|-)$/i.test(value ?? '') ? [] : [`/${name}`]);
const targetKind: Translation = (_, value, system) => same('target', value?.replace(/^dll$/i, 'library'), system);

/** By the lower-case name of ILMerge's switch. */
const SWITCHES: Readonly<Record<string, Translation>> = {
  out: withPath,
  keyfile: withPath,
  attr: withPath,
  log: withPath,
  internalize: withPath,
  // A folder of the Windows machine held framework assemblies, which Mono finds among its own.
  lib: (name, value, system) => (isWindowsPath(value ?? '') ? [] : withPath(name, value, system)),
  target: targetKind,
  t: targetKind,
  ver: same,
  allowdup: same,
  targetplatform: targetPlatform,
  v1: (name, value, system) => targetPlatform('targetplatform', [name, value ?? []].flat().join(), system),
  v2: (name, value, system) => targetPlatform('targetplatform', [name, value ?? []].flat().join(), system),
  v4: (name, value, system) => targetPlatform('targetplatform', [name, value ?? []].flat().join(), system),
  ...Object.fromEntries(
    [
      'ndebug',
      'copyattrs',
      'allowmultiple',
      'xmldocs',
      'union',
      'delaysign',
      'zeropekind',
      'allowduplicateresources',
    ].map((name) => [name, onUnlessFalse]),
  ),
  // We expand wildcards ourselves, and the alignment changes nothing that a program can see.
  wildcards: dropped,
  align: dropped,
};

export const ilmergeExe: Substitute = {
  obstacles({ args, system }) {
    const problems = new Problems();
    for (const { name } of args.flatMap((argument) => switchIn(argument) ?? []))
      problems.attempt(() => translationOf(name));
    if (!args.some((argument) => switchIn(argument)?.name === 'ndebug'))
      problems.add(
        notice('MTS7608', 'ILRepack writes no PDB off Windows. A later step that needs the merged PDB will fail.'),
      );
    return [...problems.diagnostics, ...missingMono(system, 'ILRepack, which runs in place of ILMerge,', 'ilmerge')];
  },
  async run(call, context) {
    const { args, system } = call;
    const switches = args
      .flatMap((argument) => switchIn(argument) ?? [])
      .flatMap(({ name, value }) => translationOf(name)(name, value, system));
    const inputs = [
      ...new Set(
        args.filter((argument) => !switchIn(argument)).flatMap((typed) => assembliesNamed(typed, switches, system)),
      ),
    ];
    const output =
      switches.findLast((text) => text.startsWith('/out:'))?.slice('/out:'.length) ??
      fail('MTS7423', 'ILMerge needs /out: with the name of the merged file.');
    // ILMerge looks for what its inputs refer to beside them, and ILRepack does not.
    const folders = [...new Set(inputs.map(dirname))].map((folder) => `/lib:${folder}`);
    const file = await restoreILRepack(call, context);
    mkdirSync(dirname(output), { recursive: true });
    const exitCode = await startOnMono(
      { ...call, file },
      ['/noRepackRes', ...switches, ...folders, ...inputs],
      context,
    );
    if (exitCode === 0 && !switches.includes('/ndebug')) warnOfLostSymbols(inputs, output, context);
    return exitCode;
  },
};

/** Off Windows a full path starts with a slash too, but has a second one before any colon. */
function switchIn(argument: string): { name: string; value: string | undefined } | undefined {
  const [, name, value] = /^[-/](\w+)(?:[:=](.*))?$/s.exec(argument) ?? [];
  return name === undefined ? undefined : { name: name.toLowerCase(), value: value || undefined };
}

function translationOf(name: string): Translation {
  const remedy =
    name === 'closed' ? 'List all the assemblies to merge.' : 'Leave it out, or run this build on Windows.';
  return (
    (Object.hasOwn(SWITCHES, name) && SWITCHES[name]) ||
    fail('MTS7421', `ILRepack, which runs in place of ILMerge, has no /${name}. ${remedy}`)
  );
}

/** `v4,<folder>`: a folder that only Windows has gives way to Mono's reference assemblies of the same framework. */
function targetPlatform(name: string, value: string | undefined, system: System): string[] {
  const [typed = '', ...rest] = (value ?? '').split(',');
  const [platform, folder] = [`v${typed.replace(/^v|\.0.*/gi, '')}`, rest.join(',')];
  const own = folder === '' || isWindowsPath(folder) ? undefined : pathArgument(system, folder);
  const framework = /\.NETFramework[\\/](v[\d.]*\d)/i.exec(folder)?.[1] ?? (platform === 'v4' ? 'v4.8' : 'v2.0');
  const found = own !== undefined && isFile(join(own, 'mscorlib.dll')) ? own : monoReferenceFolder(framework, system);
  return [`/${name}:${[platform, found ?? []].flat().join()}`];
}

/** A name without a folder may also lie in a `/lib:` folder. */
function assembliesNamed(typed: string, switches: readonly string[], system: System): string[] {
  const libraries = switches.flatMap((text) => /^\/lib:(.*)/s.exec(text)?.[1] ?? []).filter(isFolder);
  const found = [system.cwd, ...libraries]
    .map((base) => findFiles(system, [typed], { base }))
    .find((files) => files.length > 0);
  return (
    found ?? (hasWildcard(typed) ? [] : fail('MTS7422', `There is no assembly '${typed}' to merge. Check the path.`))
  );
}

async function restoreILRepack({ system }: LocatedProgram, context: ProgramContext): Promise<string> {
  const feeds = { configFiles: configFilesOf(system.cwd, system) };
  const [download] = await downloadPackages([ILREPACK], feeds, restorerFor(system, context));
  if (download?.folder !== undefined) return join(download.folder, 'tools', 'ILRepack.exe');
  return fail(
    'MTS7424',
    `ILMerge is run by the package ${ILREPACK.id} ${ILREPACK.version}, which cannot be restored. ${download?.reason}`,
  );
}

function warnOfLostSymbols(inputs: readonly string[], output: string, { log }: ProgramContext): void {
  const hasSymbols = (assembly: string): boolean => isFile(join(dirname(assembly), `${parse(assembly).name}.pdb`));
  if (!inputs.some(hasSymbols) || hasSymbols(output)) return;
  log.report(
    warning('MTS7425', `'${output}' has no PDB: ILRepack writes none off Windows. Add /ndebug if none is needed.`),
  );
}
