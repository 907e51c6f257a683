// What a web project may ask for and we cannot do. A dry run and a build make the same checks.
import { error, warning, type Diagnostic, type SourceLocation } from '../../io/diagnostics';
import { isSamePath } from '../../io/path-identity';
import { findIgnoringCase, isWindowsPath, resolveUserPath } from '../../io/paths';
import type { System } from '../../io/system';
import { readText } from '../../io/text';

export interface WebSettings {
  readonly projectFile: string;
  /** Its `cwd` is the project's folder. */
  readonly system: System;
  /** Of a property, unescaped. */
  readonly value: (name: string) => string;
  readonly locate: (name: string) => SourceLocation;
}

interface SettingCheck {
  /** The target of ours that makes the check. It passes each of `reads` to the task CheckWebSettings. */
  readonly target: string;
  readonly reads: readonly string[];
  find(settings: WebSettings): Diagnostic | false;
}

const FILE_SETS = ['OnlyFilesToRunTheApp', 'AllFilesInTheProject', 'AllFilesInProjectFolder'];

const isOneOf = (value: string, ...choices: string[]): boolean =>
  choices.some((choice) => choice.toLowerCase() === value.trim().toLowerCase());

export const SETTING_CHECKS: readonly SettingCheck[] = [
  {
    target: '_MSBuildTsCheckWebBuild',
    reads: ['SilverlightApplicationList'],
    find: ({ value, locate }) =>
      value('SilverlightApplicationList').trim() !== '' &&
      warning(
        'MTS8001',
        'The Silverlight applications are not built or copied to the site. Commit their .xap files as Content, and empty SilverlightApplicationList.',
        locate('SilverlightApplicationList'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebPipeline',
    reads: ['PrecompileBeforePublish'],
    find: ({ value, locate }) =>
      isOneOf(value('PrecompileBeforePublish'), 'true') &&
      error(
        'MTS8003',
        'Precompiling takes aspnet_compiler.exe, which runs only on Windows. Set the property PrecompileBeforePublish to false, and IIS compiles the pages when they are first asked for.',
        locate('PrecompileBeforePublish'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebPipeline',
    reads: ['FilesToIncludeForPublish'],
    find: ({ value, locate }) =>
      !isOneOf(value('FilesToIncludeForPublish'), ...FILE_SETS) &&
      error(
        'MTS8004',
        `FilesToIncludeForPublish cannot be '${value('FilesToIncludeForPublish')}'. Use one of: ${FILE_SETS.join(', ')}.`,
        locate('FilesToIncludeForPublish'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebPipeline',
    reads: ['UseParameterizeToTransformWebConfig'],
    find: ({ value, locate }) =>
      isOneOf(value('UseParameterizeToTransformWebConfig'), 'true') &&
      error(
        'MTS8005',
        'A transform cannot declare parameters here. Move them to Parameters.xml, and set UseParameterizeToTransformWebConfig to false.',
        locate('UseParameterizeToTransformWebConfig'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebPipeline',
    reads: ['WebPublishPipelineProjectDirectory'],
    find: ({ value, locate, system }) =>
      !isSamePath(resolveUserPath(system, value('WebPublishPipelineProjectDirectory')), system.cwd, system.platform) &&
      error(
        'MTS8016',
        "Only the project's own folder can be published. Remove WebPublishPipelineProjectDirectory, and add the other folder's files to FilesForPackagingFromProject.",
        locate('WebPublishPipelineProjectDirectory'),
      ),
  },
  folderCheck('_MSBuildTsCheckWebPipeline', 'WPPAllFilesInSingleFolder', '_PackageTempDir'),
  folderCheck('_MSBuildTsCheckWebFolder', 'PublishUrl', 'PublishUrl'),
  folderCheck('_MSBuildTsCheckWebPackage', '_MSBuildTsPackage', 'PackageLocation'),
  {
    target: '_MSBuildTsCheckDeployOnBuild',
    reads: ['DeployTarget', 'WebPublishMethod'],
    find: ({ value, locate }) =>
      isOneOf(value('DeployTarget'), 'Package') &&
      !isOneOf(value('WebPublishMethod'), '', 'Package') &&
      warning(
        'MTS8007',
        `As in Visual Studio, DeployOnBuild without a PublishProfile makes a package, and ignores WebPublishMethod '${value('WebPublishMethod')}'. Set DeployTarget to WebPublish to use it.`,
        locate('WebPublishMethod'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebProfile',
    reads: ['WebPublishProfileFile', 'WebPublishMethod'],
    find({ value, locate, system }) {
      const profile = value('WebPublishProfileFile');
      if (profile !== '' && !findIgnoringCase(resolveUserPath(system, profile), system.platform)) {
        const message = `The publish profile '${profile}' does not exist. Check its name, and that .gitignore does not leave it out.`;
        return error('MTS8008', message, locate('PublishProfile'));
      }
      const message = 'Nothing says how to publish. Set PublishProfile, or WebPublishMethod to Package or FileSystem.';
      return value('WebPublishMethod') === '' && error('MTS8009', message, locate('WebPublishMethod'));
    },
  },
  {
    target: '_MSBuildTsCheckWebServer',
    reads: [],
    find: ({ locate }) =>
      error(
        'MTS8010',
        'Publishing straight to a server takes Visual Studio. Set the property WebPublishMethod to Package or FileSystem, and deploy the result in a later step.',
        locate('WebPublishMethod'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebPackage',
    reads: ['PublishDatabases', 'PublishDatabaseSettings'],
    find: ({ value, locate }) =>
      !isOneOf(value('PublishDatabases'), 'false') &&
      /<ObjectGroup\b(?![^>]*\bEnabled\s*=\s*["']false)/i.test(value('PublishDatabaseSettings')) &&
      error(
        'MTS8011',
        'Only Web Deploy on Windows can put a database or its migrations into a package. Set the property PublishDatabases to false, and update the database in a step of its own.',
        locate('PublishDatabaseSettings'),
      ),
  },
  {
    target: '_MSBuildTsCheckWebPackage',
    reads: ['IncludeIisSettings'],
    // A project that runs on Visual Studio's own server has no settings in IIS to include.
    find: ({ value, locate, projectFile }) =>
      isOneOf(value('IncludeIisSettings'), 'true') &&
      /<UseIIS>\s*true/i.test(readText(projectFile).text) &&
      error(
        'MTS8012',
        "IIS's settings can be read only from an IIS on this machine. Set the property IncludeIisSettings to false.",
        locate('IncludeIisSettings'),
      ),
  },
];

/** Profiles often name a folder on their author's machine. `setBy` is the property that the user sets. */
function folderCheck(target: string, name: string, setBy: string): SettingCheck {
  return {
    target,
    reads: [name],
    find({ value, locate, system }) {
      const path = value(name).trim();
      const isForeign = /^\w\w+:\/\//.test(path) || (system.platform !== 'win32' && isWindowsPath(path));
      const problem = path === '' ? 'Nothing says where to publish.' : `'${path}' is not a path on this machine.`;
      return (path === '' || isForeign) && error('MTS8006', `${problem} Set the property ${setBy}.`, locate(setBy));
    },
  };
}
