import { posix } from 'node:path';
import { sameName } from '@msbuild-ts/engine/msbuild';
import { step } from '../pipeline/steps';
import { ARTIFACTS } from '../pipeline/values';
import { servesTests, type Project } from '../survey/projects';
import { isAside, type Repository } from '../survey/repository';
import type { BuildChoice, Part } from './build-choice';
import { onlyWebPackage } from './web-package';

interface Layer {
  readonly file: string;
  readonly source: string;
  /** `Production` in Web.Production.config. */
  readonly name: string;
  readonly project: Project | undefined;
}

const LAYER_FILE = /^(.+)\.([^./]+)(\.config)$/i;

/** Makes each environment's config files, which no build makes by itself. */
export function transformPart(
  repository: Repository,
  build: BuildChoice | undefined,
  projects: readonly Project[],
): Part {
  const layers = /TransformXml/i.test(build?.script?.text ?? '') ? [] : findLayers(repository, projects);
  const isRelease = ({ name }: Layer): boolean => sameName(name, 'Release');
  const wanted = layers.filter((layer) => !isRelease(layer) || !isAppliedByBuild(layer, repository));
  const hasManyFolders = new Set(wanted.map(({ source }) => posix.dirname(source))).size > 1;
  const folder = `${build?.artifacts ?? ARTIFACTS}/config`;
  const rules = wanted.flatMap((layer) => {
    const below = isConfiguration(layer, repository) ? [] : layers;
    const release = below.filter((other) => other !== layer && other.source === layer.source && isRelease(other));
    const output = posix.join(
      folder,
      layer.name,
      hasManyFolders ? posix.dirname(layer.source) : '',
      deployedName(layer),
    );
    return [...release, layer].map(({ file, source }) => `${file} => ${source} => ${output}`);
  });
  if (rules.length === 0) return { steps: [], notes: [] };
  const names = [...new Set(wanted.map(({ name }) => name))].join(', ');
  return {
    steps: [step('transform', 'Transform the config files', { rules })],
    notes: [`The config files for ${names} are written to ${folder}.`],
  };
}

/** Fills a Web Deploy package with each environment's values, where the repository has a table of them. */
export function environmentsPart(repository: Repository, { step: build, projects }: BuildChoice): Part {
  const path = onlyWebPackage([build], projects);
  const variablesFile = repository
    .find(/^([^/]+\/)?[^/]*environment[^/]*\.csv$/i)
    .find((file) => !isAside(file) && /^"?(Item|Key|Name)"?[,;\t]/i.test(repository.text(file)));
  if (!path || !variablesFile) return { steps: [], notes: [] };
  const outputDirectory = `${ARTIFACTS}/environments`;
  return {
    steps: [step('transform', 'Make a package for each environment', { path, variablesFile, outputDirectory })],
    notes: [`Each environment of ${variablesFile} gets its own package in ${outputDirectory}.`],
  };
}

function findLayers(repository: Repository, projects: readonly Project[]): Layer[] {
  return repository.find(LAYER_FILE).flatMap((file) => {
    const [, stem = '', name = '', extension = ''] = LAYER_FILE.exec(file) ?? [];
    const source = repository.spelled(stem + extension);
    const project = projects.find((one) => posix.dirname(one.file) === posix.dirname(file));
    const changesSomething = /:Transform\s*=/.test(repository.text(file).replace(/<!--.*?-->/gs, ''));
    const isReleased = project ? !servesTests(project) : projects.length === 0;
    return source && changesSomething && isReleased && !isAside(file) && !sameName(name, 'Debug')
      ? { file, source, name, project }
      : [];
  });
}

/** Visual Studio applies a configuration's transform in place of Release's, and a publish profile's on top of it. */
function isConfiguration({ project, name }: Layer, repository: Repository): boolean {
  if (!project) return false;
  const tested = repository.text(project.file).matchAll(/\$\(Configuration\)[^=]*==\s*'([^'|]*)/gi);
  const names = [...Array.from(tested, ([, one = '']) => one), ...project.property('Configurations').split(';')];
  return names.some((one) => sameName(one.trim(), name));
}

function isAppliedByBuild({ project, source }: Layer, repository: Repository): boolean {
  if (!project) return false;
  return (
    (project.kind === 'web' && /(^|\/)web\.config$/i.test(source)) ||
    /SlowCheetah|TransformXml/i.test(repository.text(project.file))
  );
}

/** A program reads App.config under its own name. */
function deployedName({ source, project }: Layer): string {
  const name = posix.basename(source);
  if (project?.kind !== 'program' || !sameName(name, 'App.config')) return name;
  const isFramework = !project.isSdkStyle || project.frameworks.every((framework) => /^net\d+$/.test(framework));
  return `${project.property('AssemblyName') || project.name}.${isFramework ? 'exe' : 'dll'}.config`;
}
