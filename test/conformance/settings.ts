// One node keeps the order of the log fixed. A case may still ask for more.
export const ONE_NODE = '-m:1';

const { PATH, HOME, TMPDIR, DOTNET_ROOT, OS, SystemRoot, TEMP, USERPROFILE } = process.env;
const ofWindows = process.platform === 'win32' && { OS, SystemRoot, TEMP, USERPROFILE };

/** Every variable is a property, so a run sees only these. */
export const environment = { PATH, HOME, TMPDIR, LANG: 'C.UTF-8', TZ: process.env.TZ, ...ofWindows };

export const realEnvironment = {
  ...environment,
  DOTNET_ROOT,
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_NOLOGO: '1',
  DOTNET_TieredPGO: '0',
  DOTNET_CLI_UI_LANGUAGE: 'en',
};

export const REAL_SWITCHES = [ONE_NODE, '-nologo', '-nodeReuse:false', '-tl:off'];
