import { findGlobalJson, PathRules } from '@msbuild-ts/engine/msbuild';
import type { Pipeline } from '../pipeline/pipeline';
import type { Step } from '../pipeline/steps';
import { knownTexts } from '../pipeline/values';
import { needsWorkload, type Project } from '../survey/projects';
import type { Repository } from '../survey/repository';
import type { Finding } from './dry-runs';
import { runsOnVSTest } from './tests';

export interface Runner extends Pick<Pipeline, 'runner' | 'needsMono'> {
  /** Why, in a sentence. */
  readonly reason: string;
}

export interface Sdks extends Pick<Pipeline, 'sdkVersions' | 'usesGlobalJson'> {
  /** For `dotnet-version`, where global.json asks for an SDK that is too old for msbuild-ts. */
  readonly override: string | undefined;
  readonly notes: readonly string[];
}

/** The SDK that builds when nothing asks for another. */
const USUAL_SDK = 10;
const OLDEST_SDK = 6;

export function chooseRunner(
  { system }: Repository,
  steps: readonly Step[],
  findings: readonly Finding[],
  projects: readonly Project[],
): Runner {
  const windows = (reason: string): Runner => ({
    runner: 'windows',
    needsMono: false,
    reason: `It runs on Windows, ${reason}.`,
  });
  const tested = steps.some(({ inputs }) => knownTexts(inputs.targets).some((targets) => /\bVSTest\b/i.test(targets)));
  const testFor = (framework: RegExp): Project | undefined =>
    projects.find((one) => tested && runsOnVSTest(one) && one.frameworks.some((name) => framework.test(name)));
  const [windowsTest, oldTest] = [testFor(/-windows/i), testFor(/^(netcoreapp|net5\.)/i)];
  const app = projects.find(needsWorkload);
  if (findings.some(({ need, severity }) => need === 'windows' && severity === 'error'))
    return windows('since a step needs it');
  if (windowsTest) return windows(`since the tests of ${windowsTest.name} are built for it`);
  if (oldTest) return windows(`since the tests of ${oldTest.name} need a runtime that predates current Linux runners`);
  if (app) return windows(`since ${app.name} is a MAUI, WinUI or mobile app`);
  if (system.platform === 'win32' && steps.some(({ role }) => role === 'build'))
    return windows('since a dry run on Windows cannot tell what Linux lacks. To find out, run init on Linux');
  const monoTest = testFor(/^net\d+$/i);
  const needsMono = monoTest !== undefined || findings.some(({ need }) => need === 'mono');
  const purpose = monoTest ? `the .NET Framework tests of ${monoTest.name}` : 'its .NET Framework tools';
  return { runner: 'linux', needsMono, reason: `It runs on Linux${needsMono ? `, with Mono for ${purpose}` : ''}.` };
}

/** An SDK that can build every project, and the runtime of each framework that is tested. */
export function chooseSdks({ system }: Repository, projects: readonly Project[], builds: boolean): Sdks {
  if (!builds) return { sdkVersions: [], usesGlobalJson: false, override: undefined, notes: [] };
  const globalJson = findGlobalJson(PathRules.of(system), system.cwd);
  const pinned = globalJson?.version?.major;
  const usesGlobalJson = pinned !== undefined && pinned >= OLDEST_SDK;
  const runtimesOf = (some: readonly Project[]): string[] =>
    some.flatMap(({ frameworks }) => frameworks.flatMap((name) => /^net(?:coreapp)?(\d+\.\d)/i.exec(name)?.[1] ?? []));
  const newest = Math.max(USUAL_SDK, ...runtimesOf(projects).map((version) => parseInt(version)));
  const versions = new Set(runtimesOf(projects.filter(({ kind }) => kind === 'test')));
  if (usesGlobalJson) versions.delete(`${pinned}.0`);
  else versions.add(`${newest}.0`);
  const override = pinned !== undefined && !usesGlobalJson ? `${newest}.0.x` : undefined;
  const tooOld = `global.json asks for the SDK ${pinned}, which is too old, so ${override} builds and packs. Update that file: a dotnet command obeys it.`;
  return {
    sdkVersions: [...versions].sort((a, b) => Number(a) - Number(b)).map((version) => `${version}.x`),
    usesGlobalJson,
    override,
    notes: override ? [tooOld] : [],
  };
}
