import { escape } from '../model/escaping';
import { assignment, element } from '../solution/project-text';
import type { HookFiles } from './project-hooks';

const PACKAGE = 'Microsoft.NETFramework.ReferenceAssemblies';
const VERSION = '1.0.3';

/** Global properties of the user's build that would send our own restore astray, or make it run once for each. */
const FOREIGN_PROPERTIES = [
  ...['Configuration', 'Platform', 'CurrentSolutionConfigurationContents', 'RuntimeIdentifier', 'RuntimeIdentifiers'],
  ...['TargetFrameworks', 'TargetFrameworkVersion', 'BaseIntermediateOutputPath', 'MSBuildProjectExtensionsPath'],
  ...['ArtifactsPath', 'RestoreLockedMode', 'RestorePackagesWithLockFile', 'ManagePackageVersionsCentrally'],
].join(';');

/** A project of ours that restores `items` with the sources of the NuGet.config in `configFolder`. */
export function restoreProject(files: HookFiles, configFolder: string, ...content: readonly string[]): string {
  const off = [
    ...['ImportDirectoryBuildProps', 'ImportDirectoryBuildTargets', 'ImportDirectoryPackagesProps'],
    ...['AutomaticallyUseReferenceAssemblyPackages', 'EnableDefaultItems', 'NuGetAudit'],
  ];
  return files.write(
    {},
    element(
      'PropertyGroup',
      {},
      ...off.map((name) => assignment(name, 'false')),
      assignment('BaseIntermediateOutputPath', '$(MSBuildProjectName)/$(TargetFramework)/'),
      assignment('RestoreRootConfigDirectory', escape(configFolder)),
    ),
    element('Import', { Project: 'Sdk.props', Sdk: 'Microsoft.NET.Sdk' }),
    ...content,
    element('Import', { Project: 'Sdk.targets', Sdk: 'Microsoft.NET.Sdk' }),
  );
}

/** A target that gives a classic project the .NET Framework's reference assemblies, which only Windows has installed. */
export function referenceAssembliesTarget(files: HookFiles, configFolder: string): string {
  const project = restoreProject(
    files,
    configFolder,
    element('PropertyGroup', {}, assignment('RestoreSources', "$([MSBuild]::Unescape('$(_MSBuildTsSources)'))")),
    element(
      'ItemGroup',
      {},
      element('PackageReference', { Include: `${PACKAGE}.$(TargetFramework)`, Version: VERSION }),
    ),
    element('Target', { Name: 'Locate', Returns: '$(TargetFrameworkRootPath)' }),
  );
  const properties = [
    "TargetFramework=net$(TargetFrameworkVersion.TrimStart('vV').Replace('.', ''))",
    "_MSBuildTsSources=$([MSBuild]::Escape('$(RestoreSources)'))",
  ].join(';');
  const call = { Projects: project, RemoveProperties: FOREIGN_PROPERTIES };
  const isLacking = [
    "'$(UsingMicrosoftNETSdk)' != 'true'",
    "'$(TargetFrameworkIdentifier)' == '.NETFramework'",
    "'$(TargetFrameworkRootPath)' == ''",
    "!Exists('$(FrameworkPathOverride)/System.dll')",
  ].join(' and ');
  return element(
    'Target',
    {
      Name: '_MSBuildTsReferenceAssemblies',
      BeforeTargets: 'GetFrameworkPaths;GetReferenceAssemblyPaths',
      Condition: isLacking,
    },
    element('MSBuild', { ...call, Targets: 'Restore', Properties: `${properties};_MSBuildTsRestoring=true` }),
    element(
      'MSBuild',
      { ...call, Targets: 'Locate', Properties: properties },
      element('Output', { TaskParameter: 'TargetOutputs', PropertyName: 'TargetFrameworkRootPath' }),
    ),
    // Evaluation, which found no framework, left these pointing nowhere.
    element(
      'PropertyGroup',
      {},
      assignment('FrameworkPathOverride', '$(TargetFrameworkRootPath)/.NETFramework/$(TargetFrameworkVersion)'),
    ),
    element(
      'ItemGroup',
      { Condition: "'@(_ExplicitReference)' != ''" },
      element('_ExplicitReference', { Remove: '@(_ExplicitReference)' }),
      element('_ExplicitReference', { Include: '$(FrameworkPathOverride)/mscorlib.dll' }),
    ),
  );
}
