import { fail, warning } from '../../io/diagnostics';
import { isFile } from '../../io/paths';
import { encodeText, readText } from '../../io/text';
import { asTyped, flag, items, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask, type TaskContext, type Values } from '../../msbuild/execution/task';
import { findAttributeLists } from '../../version/source/attributes';
import { languageOf } from '../../version/source/languages';
import { scan, type Token } from '../../version/source/scanner';
import { replaceFile } from '../common/files';
import { INVALID_PARAMETER, MISSING_FILE, NO_MATCH } from '../common/legacy-codes';
import { fourParts, nextVersion, numberingParameters, type VersionParts } from './version-numbering';

/** Each sets the attribute of its own name. */
const descriptions = {
  AssemblyTitle: asTyped,
  AssemblyDescription: asTyped,
  AssemblyConfiguration: asTyped,
  AssemblyCompany: asTyped,
  AssemblyProduct: asTyped,
  AssemblyCopyright: asTyped,
  AssemblyTrademark: asTyped,
  AssemblyCulture: asTyped,
  Guid: text,
  ComVisible: text,
};
const signing = { AssemblyKeyName: asTyped, AssemblyKeyFile: text, AssemblyDelaySign: text };

const parameters = {
  AssemblyInfoFiles: required(items),
  ...numberingParameters,
  ...descriptions,
  ...signing,
  AssemblyIncludeSigningInformation: flag,
  SkipVersioning: flag,
  UpdateAssemblyInformationalVersion: flag,
  AssemblyInformationalVersion: asTyped,
  // A file keeps its encoding, which the compiler read correctly before.
  TextEncoding: text,
  MaxAssemblyVersion: output(text),
  MaxAssemblyFileVersion: output(text),
};

type Settings = Values<typeof parameters>;

/** By the attribute's name. */
type NewValues = Record<string, string | undefined>;

const TAKES_BOOLEAN = ['ComVisible', 'AssemblyDelaySign'];

/** Changes the attributes of files that exist. The task of this name in the Community Tasks writes a new file. */
export const assemblyInfo = defineTask({
  name: 'MSBuild.ExtensionPack.Framework.AssemblyInfo',
  parameters,
  run(settings, context) {
    const updates = settings.AssemblyInfoFiles.map(({ spec }) => update(context.resolvePath(spec), settings, context));
    for (const { file, content } of updates) replaceFile(file, content);
    const highest = (name: string): string =>
      ['0.0.0.0', ...updates.flatMap(({ values }) => values[name] ?? [])].reduce((best, version) =>
        version.localeCompare(best, 'en', { numeric: true }) > 0 ? version : best,
      );
    return { MaxAssemblyVersion: highest('AssemblyVersion'), MaxAssemblyFileVersion: highest('AssemblyFileVersion') };
  },
});

function update(
  file: string,
  settings: Settings,
  context: TaskContext,
): { file: string; content: Buffer; values: NewValues } {
  if (!isFile(file)) fail(MISSING_FILE, `'${file}' does not exist. Check AssemblyInfoFiles.`);
  const language = languageOf(file) ?? fail(INVALID_PARAMETER, `'${file}' is not C#, Visual Basic, F# or C++.`);
  const { text: source, encoding } = readText(file);
  const attributes = findAttributeLists(scan(source, language.lexicon), language).flatMap((list) => list.attributes);
  const argumentsOf = (name: string): (readonly Token[])[] =>
    attributes.filter((one) => one.name === name && one.argument.length > 0).map(({ argument }) => argument);
  const written = (name: string): string | undefined =>
    argumentsOf(name)[0]
      ?.map((token) => token.text)
      .join('');

  const given = { ...descriptions, ...(settings.AssemblyIncludeSigningInformation && signing) };
  const values: NewValues = {
    ...Object.fromEntries(Object.entries(settings).filter(([name]) => name in given) as [string, string][]),
    ...(!settings.SkipVersioning && newVersions(file, written, settings, context)),
  };
  const edits = Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (written(name) === undefined) failForLackOf(name, file);
    const literal = TAKES_BOOLEAN.includes(name) ? booleanLiteral(name, value) : language.literal(value, encoding);
    return argumentsOf(name).map((tokens) => ({ start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end, literal }));
  });
  const changed = edits
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, literal }) => result.slice(0, start) + literal + result.slice(end), source);
  return { file, content: encodeText(changed, encoding, file), values };
}

function newVersions(
  file: string,
  written: (attribute: string) => string | undefined,
  settings: Settings,
  { system, report, location }: TaskContext,
): NewValues {
  const current = assemblyVersionIn(written('AssemblyVersion') ?? failForLackOf('AssemblyVersion', file), file);
  const AssemblyVersion = nextVersion(current, 'Assembly', settings, system.now()).join('.');
  const fileVersion = fourParts(written('AssemblyFileVersion') ?? '');
  if (!fileVersion)
    report(warning(NO_MATCH, `'${file}' has no AssemblyFileVersion of four numbers, so none is set.`, location));
  return {
    AssemblyVersion,
    AssemblyFileVersion: fileVersion && nextVersion(fileVersion, 'AssemblyFile', settings, system.now()).join('.'),
    AssemblyInformationalVersion: settings.UpdateAssemblyInformationalVersion
      ? (settings.AssemblyInformationalVersion ?? AssemblyVersion)
      : undefined,
  };
}

/** A part that is absent, or that `*` leaves to the compiler, counts as 0. */
function assemblyVersionIn(literal: string, file: string): VersionParts {
  const [, major, minor, build = '0', revision = '0'] = /(\d+)\.(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(literal) ?? [];
  if (major === undefined || minor === undefined)
    fail(INVALID_PARAMETER, `The AssemblyVersion in '${file}' is ${literal}. Write it as numbers, such as "1.0.0.0".`);
  return [major, minor, build, revision];
}

function booleanLiteral(name: string, value: string): string {
  if (!/^(true|false)$/i.test(value)) fail(INVALID_PARAMETER, `${name} is '${value}', but must be true or false.`);
  return value.toLowerCase();
}

function failForLackOf(attribute: string, file: string): never {
  return fail(NO_MATCH, `'${file}' has no ${attribute} attribute to change. Add one, with any value.`);
}
