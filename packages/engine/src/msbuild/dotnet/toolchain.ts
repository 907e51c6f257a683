import { writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fail, warning } from '../../io/diagnostics';
import { entriesOf, isFile, nodePath } from '../../io/paths';
import { captureProcess, runProcess, type ProcessOptions } from '../../io/process';
import { environmentVariable, type Environment, type Log, type System } from '../../io/system';
import { findSdk } from '../sdk/installed-sdk';
import { BRIDGE_SOURCES } from './bridge-source';
import { COMPILED_BRIDGE } from './compiled-bridge';
import { quoteForMSBuildExe } from './command-line';
import { dotnetTool, findMSBuildExe, probeOf, type MSBuildTool, type Probe } from './find-msbuild';
import { needsNoAdapting, requireFeature } from './msbuild-versions';
import { newestIn, parseSdkVersionRange, type SdkVersionRange } from './sdk-range';

const BRIDGE_FILE = 'MSBuildTsBridge.dll';

/** The real MSBuilds of this machine. Each is looked for when first needed. */
export class Toolchain {
  private dotnet: MSBuildTool | undefined;
  private framework: Promise<MSBuildTool | undefined> | undefined;

  constructor(
    /** With a fetched SDK first on its PATH, once one was needed. */
    public system: System,
    private readonly probe: Probe = probeOf(system),
  ) {}

  /** MSBuild.exe is for what only the .NET Framework can load, and for a machine that has nothing else. */
  async find(prefersFramework: boolean): Promise<MSBuildTool | undefined> {
    const framework = (): Promise<MSBuildTool | undefined> =>
      (this.framework ??= findMSBuildExe(this.system, this.probe));
    const preferred = prefersFramework ? await framework() : undefined;
    return preferred ?? (this.dotnet ??= this.defaultDotnet()) ?? framework();
  }

  async require(prefersFramework: boolean): Promise<MSBuildTool> {
    const tool =
      (await this.find(prefersFramework)) ?? fail('MTS5310', `This needs the real MSBuild. ${this.whyMissing()}`);
    requireFeature(tool, 'anyBuild', 'msbuild-ts');
    return tool;
  }

  whyMissing(): string {
    const lookup = findSdk(this.system);
    return `${lookup.sdk ? '' : lookup.reason} With dotnet-version set, an SDK is fetched for you.`.trim();
  }

  /** Makes an SDK of this version the one that builds. One that is missing is fetched, if `mayFetch`. */
  async useSdk(version: string, log: Log, mayFetch: boolean): Promise<void> {
    const used = mayFetch ? await this.provideSdk(version, log) : this.pickInstalled(parseSdkVersionRange(version));
    log.info(used ? `Using the .NET SDK ${used}.` : `The .NET SDK ${version} would be fetched.`);
    const { sdk, globalJson } = findSdk(this.system);
    if (!used || !globalJson || sdk?.version.text === used) return;
    const outcome = sdk ? `uses the SDK ${sdk.version.text}` : 'fails, since that SDK is not installed';
    const message = `The build runs on the SDK ${used}, but a dotnet command that a target starts obeys this file, and ${outcome}. Make dotnet-version and this file agree.`;
    log.report(warning('MTS5820', message, { file: globalJson.file }));
  }

  /** Returns the SDK's exact version. */
  async provideSdk(version: string, log: Log): Promise<string> {
    const range = parseSdkVersionRange(version);
    const installed = this.pickInstalled(range);
    if (installed) return installed;
    const root = await (await import('./install-sdk')).installSdk(this.system, log, range);
    this.system = withDotnetRoot(this.system, root);
    return (
      this.pickInstalled(range) ?? fail('MTS5325', `'${root}' does not hold the SDK that its name promises. Delete it.`)
    );
  }

  async run(tool: MSBuildTool, args: readonly string[], options: ProcessOptions): Promise<number> {
    if (needsNoAdapting(tool)) return this.launch(tool, args, options);
    const { adaptedToOlderMSBuild } = await import('./older/adapt-launch');
    return adaptedToOlderMSBuild(this.system, tool, this.launch.bind(this, tool))(args, options);
  }

  private async launch(tool: MSBuildTool, args: readonly string[], options: ProcessOptions): Promise<number> {
    const [program, ...leading] = tool.command;
    const isVerbatim = tool.kind === 'framework';
    const all = [...leading, ...args, '-nodeReuse:false'];
    const env = {
      DOTNET_NOLOGO: '1',
      MSBUILDTERMINALLOGGER: 'off',
      // .NET would compile hot methods once more to profile them, which costs a build more time than it saves.
      DOTNET_TieredPGO: environmentVariable(this.system, 'DOTNET_TieredPGO') ?? '0',
      ...tool.variables,
      ...options.env,
    };
    const start = async (anyCase: Environment): Promise<number> => {
      const launch = { ...options, env: { ...env, ...anyCase }, verbatimArguments: isVerbatim };
      return (await runProcess(this.system, program, isVerbatim ? all.map(quoteForMSBuildExe) : all, launch)).exitCode;
    };
    if (!this.system.emulatesWindows) return start({});
    return (await import('../../io/any-case/environment')).withAnyCase(this.system, tool.command, start);
  }

  /** The path of the compiled bridge: in the tool cache, or in `scratch` where that cannot be written. */
  async bridge(tool: MSBuildTool, scratch: string, sources = BRIDGE_SOURCES): Promise<string> {
    const { keepFile } = await import('../../io/kept-file');
    // The shipped assembly is for .NET Standard. MSBuild.exe gets one from its own compiler.
    const shipped = tool.kind === 'dotnet' && sources === BRIDGE_SOURCES ? COMPILED_BRIDGE : '';
    return keepFile(this.system, scratch, {
      tool: 'msbuild-ts-bridge',
      name: BRIDGE_FILE,
      inputs: shipped || [sources, tool.compiler],
      make: async (folder) =>
        shipped ? writeFileSync(join(folder, BRIDGE_FILE), shipped, 'base64') : this.compile(tool, sources, folder),
    });
  }

  private defaultDotnet(): MSBuildTool | undefined {
    const { sdk } = findSdk(this.system);
    return sdk && dotnetTool(this.system, sdk.program, sdk.directory, false);
  }

  private pickInstalled(range: SdkVersionRange): string | undefined {
    const byDefault = findSdk(this.system).sdk;
    // From the root of the disk no global.json rules an installation out.
    const any = byDefault ?? findSdk(this.system, parse(this.system.cwd).root).sdk;
    if (!any) return undefined;
    const folderOf = (version: string): string => join(any.root, 'sdk', version);
    const installed = entriesOf(folderOf('')).flatMap(({ name }) =>
      isFile(join(folderOf(name), 'dotnet.dll')) ? name : [],
    );
    const isDefault = byDefault !== undefined && range.includes(byDefault.version.text);
    const version = isDefault ? byDefault.version.text : newestIn(range, installed);
    if (version !== undefined) this.dotnet = dotnetTool(this.system, any.program, folderOf(version), !isDefault);
    return version;
  }

  private async compile(tool: MSBuildTool, sources: typeof BRIDGE_SOURCES, folder: string): Promise<void> {
    const [program, ...leading] = tool.compiler;
    for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, name), text);
    // The build is about to start the compiler server anyway, so its start-up is paid once and not twice.
    const mayShare = !/^false$/i.test(environmentVariable(this.system, 'UseSharedCompilation') ?? '');
    const server = tool.kind === 'dotnet' && mayShare && !this.system.emulatesWindows ? ['-shared'] : [];
    const options = ['-nologo', '-deterministic', '-target:library', `-out:${BRIDGE_FILE}`];
    const args = [...leading, ...server, ...options, ...Object.keys(sources)];
    const { exitCode, stdout, stderr } = await captureProcess(this.system, program, args, { cwd: folder });
    if (exitCode !== 0)
      fail(
        'MTS5311',
        `The C# compiler that came with MSBuild does not work. Repair its installation.\n${stdout}${stderr}`,
      );
  }
}

function withDotnetRoot(system: System, root: string): System {
  const pathName = Object.keys(system.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const path = [root, environmentVariable(system, 'PATH')].filter(Boolean).join(nodePath(system.platform).delimiter);
  return { ...system, now: () => system.now(), env: { ...system.env, DOTNET_ROOT: root, [pathName]: path } };
}
