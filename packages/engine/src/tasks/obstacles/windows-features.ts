// What only Windows or Visual Studio can do.
import { error, warning, type Diagnostic } from '../../io/diagnostics';
import { findRegistration } from '../../msbuild/execution/task-registry';
import { isSkippedTask } from '../../msbuild/inspection/stand-in-tasks';
import type { ObstacleCheck, ObstacleSite } from '../../msbuild/request/obstacle-check';

/** `dotnet msbuild` answers a call of each of these with MSB4803 or MSB3096. */
const FRAMEWORK_TASKS = `AL GenerateApplicationManifest GenerateBootstrapper GenerateDeploymentManifest
  GenerateTrustInfo GetFrameworkSdkPath RegisterAssembly ResolveComReference ResolveNativeReference UnregisterAssembly
  UpdateManifest WinMDExp`.split(/\s+/);

export const frameworkTaskCheck: ObstacleCheck = {
  tasks: FRAMEWORK_TASKS,
  find: offWindows(({ task, project, location }) => {
    if (findRegistration(task, project.tasks)) return undefined;
    const remedy = `Add ${task} to skip-tasks, or run this build on Windows.`;
    return error('MTS5701', `The ${task} task runs only in MSBuild.exe. ${remedy}`, location);
  }),
};

/** Several libraries have a task of this name, and each starts FxCopCmd.exe. */
export const fxCopTaskCheck: ObstacleCheck = {
  tasks: ['FxCop'],
  find: offWindows(({ task, location }) => {
    const remedy = `Add ${task} to skip-tasks, or run this build on Windows.`;
    return warning('MTS7621', `The ${task} task starts FxCop, which runs only on Windows. ${remedy}`, location);
  }),
};

export const comReferenceCheck: ObstacleCheck = {
  target: 'ResolveComReferences',
  find: offWindows(({ project, system, locate }) => {
    const references = ['COMReference', 'COMFileReference'].flatMap((type) => project.items.get(type));
    if (!references[0] || isSkippedTask('ResolveComReference', system)) return undefined;
    const names = references.map(({ spec }) => spec).join(', ');
    const remedy = 'Commit the interop assembly and make it a Reference, exclude the project, or build it on Windows.';
    return error(
      'MTS5702',
      `Only Windows can resolve a COM reference: ${names}. ${remedy}`,
      locate(references[0].type),
    );
  }),
};

export const comRegistrationCheck: ObstacleCheck = {
  target: 'UnmanagedRegistration',
  find: offWindows((site) => {
    if (!isOn(site, 'RegisterForComInterop') || isSkippedTask('RegisterAssembly', site.system)) return undefined;
    const message = 'Only Windows can register an assembly for COM. Set the property RegisterForComInterop to false.';
    return error('MTS5703', message, site.locate('RegisterForComInterop'));
  }),
};

export const codeAnalysisCheck: ObstacleCheck = {
  target: 'PrepareForBuild',
  find: offWindows((site) => {
    const message = 'RunCodeAnalysis will have no effect, since FxCop comes only with Visual Studio.';
    return isOn(site, 'RunCodeAnalysis') ? warning('MTS5705', message, site.locate('RunCodeAnalysis')) : undefined;
  }),
};

function offWindows(find: (site: ObstacleSite) => Diagnostic | undefined): ObstacleCheck['find'] {
  return (site) => (site.system.platform === 'win32' ? [] : [find(site) ?? []].flat());
}

function isOn({ property }: ObstacleSite, name: string): boolean {
  return property(name).trim().toLowerCase() === 'true';
}
