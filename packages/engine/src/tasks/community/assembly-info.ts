import { changeExtension } from '../../bcl/path';
import { fail } from '../../io/diagnostics';
import { newLine } from '../../io/system';
import { flag, output, required, text, withDefault } from '../../msbuild/execution/parameters';
import { defineTask, type Values } from '../../msbuild/execution/task';
import {
  banner,
  CSHARP,
  VISUAL_BASIC,
  withLineEnds,
  type CodeAttribute,
  type CodeLanguage,
} from '../file-formats/code-languages';
import { choose, orFail } from '../common/failures';
import { replaceFile } from '../common/files';
import { FILE_FAILURE, INVALID_PARAMETER } from '../common/legacy-codes';

const optionalFlag = withDefault(flag, undefined);

/** Each gives one attribute, in this order. */
const attributeParameters = {
  ComVisible: optionalFlag,
  CLSCompliant: optionalFlag,
  Guid: text,
  AssemblyTitle: text,
  AssemblyDescription: text,
  AssemblyConfiguration: text,
  AssemblyCompany: text,
  AssemblyProduct: text,
  AssemblyCopyright: text,
  AssemblyTrademark: text,
  AssemblyCulture: text,
  AssemblyVersion: text,
  AssemblyFileVersion: text,
  AssemblyInformationalVersion: text,
  AssemblyKeyFile: text,
  AssemblyKeyName: text,
  AssemblyDelaySign: optionalFlag,
  SkipVerification: optionalFlag,
  UnmanagedCode: optionalFlag,
  InternalsVisibleTo: text,
  AllowPartiallyTrustedCallers: optionalFlag,
};

const parameters = {
  CodeLanguage: required(text),
  ...attributeParameters,
  NeutralResourcesLanguage: text,
  UltimateResourceFallbackLocation: text,
  GenerateClass: flag,
  OutputFile: output(withDefault(text, 'AssemblyInfo.cs')),
};

type Setting = readonly [name: string, value: string | boolean];

const LANGUAGES: Readonly<Record<string, CodeLanguage>> = {
  CS: CSHARP,
  'C#': CSHARP,
  CSharp: CSHARP,
  'C Sharp': CSHARP,
  VB: VISUAL_BASIC,
  VisualBasic: VISUAL_BASIC,
  'Visual Basic': VISUAL_BASIC,
};

/** The other attributes are in System.Reflection. */
const NAMESPACES: Readonly<Record<string, string>> = {
  CLSCompliant: 'System',
  ComVisible: 'System.Runtime.InteropServices',
  Guid: 'System.Runtime.InteropServices',
  InternalsVisibleTo: 'System.Runtime.CompilerServices',
};

const NOT_IN_CLASS = ['CLSCompliant', 'AssemblyDelaySign', 'ComVisible', 'AssemblyKeyFile', 'InternalsVisibleTo'];

export const assemblyInfo = defineTask({
  name: 'AssemblyInfo',
  parameters,
  run(values, { system, paths, resolvePath, message }) {
    const { OutputFile } = values;
    const language = choose(INVALID_PARAMETER, 'CodeLanguage', values.CodeLanguage, LANGUAGES);
    const settings = (Object.keys(attributeParameters) as (keyof typeof attributeParameters)[]).flatMap(
      (name): Setting[] => (values[name] === undefined ? [] : [[name, values[name]]]),
    );
    if (settings.length === 0)
      fail(
        INVALID_PARAMETER,
        `There is nothing to write to '${OutputFile}'. Set an attribute, such as AssemblyVersion.`,
      );
    const code = withLineEnds(generate(settings, values, language), newLine(system));
    orFail(FILE_FAILURE, `Cannot write '${OutputFile}'`, () => replaceFile(resolvePath(OutputFile), `\ufeff${code}`));
    message(`Wrote "${OutputFile}".`);
    // The real task changes the extension only in its output, after it has opened the file.
    return { OutputFile: changeExtension(OutputFile, language.extension, paths.isWindows) };
  },
});

function generate(settings: readonly Setting[], values: Values<typeof parameters>, language: CodeLanguage): string {
  const { NeutralResourcesLanguage: culture, UltimateResourceFallbackLocation: fallback } = values;
  const attributes = settings.flatMap((setting) => attributesFor(setting, language));
  if (culture !== undefined) {
    const positional = [language.string(culture), ...(fallback ? [language.name(fallback)] : [])];
    attributes.push({ type: 'System.Resources.NeutralResourcesLanguage', positional });
  }
  const constants = settings
    .filter(([name]) => !NOT_IN_CLASS.includes(name))
    .map(([name, value]) => [name, typeof value === 'string' ? value : value ? 'True' : 'False'] as const);
  return [
    banner(language, ['Runtime Version:4.0.30319.42000']),
    language.prologue([]),
    language.attributes(attributes),
    '\n',
    values.GenerateClass ? language.constants('ThisAssembly', constants) : '',
  ].join('');
}

function attributesFor([name, value]: Setting, language: CodeLanguage): CodeAttribute[] {
  const code = typeof value === 'string' ? language.string(value) : String(value);
  if (name === 'AllowPartiallyTrustedCallers')
    return value ? [{ type: `System.Security.${name}`, positional: [] }] : [];
  if (name === 'SkipVerification' || name === 'UnmanagedCode') {
    const positional = ['System.Security.Permissions.SecurityAction.RequestMinimum'];
    return [{ type: 'System.Security.Permissions.SecurityPermissionAttribute', positional, named: [[name, code]] }];
  }
  return [{ type: `${NAMESPACES[name] ?? 'System.Reflection'}.${name}`, positional: [code] }];
}
