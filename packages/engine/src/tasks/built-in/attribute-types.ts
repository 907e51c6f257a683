/**
 * MSBuild learns the types of an attribute's arguments by reflection on .NET's core library. These are its assembly
 * attributes that take anything but strings; where constructors compete, the one that MSBuild picks.
 */
export interface AttributeTypes {
  readonly constructors?: readonly (readonly string[])[];
  readonly properties?: Readonly<Record<string, string>>;
}

const [BOOLEAN, STRING, TYPE] = ['System.Boolean', 'System.String', 'System.Type'];
const COMPILER = 'System.Runtime.CompilerServices';
const INTEROP = 'System.Runtime.InteropServices';

const takes = (...types: string[]): AttributeTypes => ({ constructors: [types] });
const flags = (...names: string[]): Record<string, string> => Object.fromEntries(names.map((name) => [name, BOOLEAN]));

export const ATTRIBUTE_TYPES: Readonly<Record<string, AttributeTypes>> = {
  'System.CLSCompliantAttribute': takes(BOOLEAN),
  'System.Diagnostics.Contracts.ContractVerificationAttribute': takes(BOOLEAN),
  'System.Diagnostics.DebuggableAttribute': {
    constructors: [[BOOLEAN, BOOLEAN], ['System.Diagnostics.DebuggableAttribute+DebuggingModes']],
  },
  'System.Diagnostics.DebuggerDisplayAttribute': { properties: { Target: TYPE } },
  'System.Diagnostics.DebuggerTypeProxyAttribute': { properties: { Target: TYPE } },
  'System.Diagnostics.DebuggerVisualizerAttribute': { properties: { Target: TYPE } },
  'System.Reflection.AssemblyAlgorithmIdAttribute': takes('System.Configuration.Assemblies.AssemblyHashAlgorithm'),
  'System.Reflection.AssemblyDelaySignAttribute': takes(BOOLEAN),
  'System.Reflection.AssemblyFlagsAttribute': takes('System.Int32'),
  'System.Reflection.Metadata.MetadataUpdateHandlerAttribute': takes(TYPE),
  'System.Reflection.ObfuscateAssemblyAttribute': { ...takes(BOOLEAN), properties: flags('StripAfterObfuscation') },
  'System.Reflection.ObfuscationAttribute': { properties: flags('StripAfterObfuscation', 'Exclude', 'ApplyToMembers') },
  'System.Resources.NeutralResourcesLanguageAttribute': takes(
    STRING,
    'System.Resources.UltimateResourceFallbackLocation',
  ),
  [`${COMPILER}.CompilationRelaxationsAttribute`]: takes('System.Int32'),
  [`${COMPILER}.DefaultDependencyAttribute`]: takes(`${COMPILER}.LoadHint`),
  [`${COMPILER}.DependencyAttribute`]: takes(STRING, `${COMPILER}.LoadHint`),
  [`${COMPILER}.InternalsVisibleToAttribute`]: { properties: flags('AllInternalsVisible') },
  [`${COMPILER}.RuntimeCompatibilityAttribute`]: { properties: flags('WrapNonExceptionThrows') },
  [`${COMPILER}.TypeForwardedToAttribute`]: takes(TYPE),
  [`${INTEROP}.BestFitMappingAttribute`]: takes(BOOLEAN),
  [`${INTEROP}.ClassInterfaceAttribute`]: takes('System.Int16'),
  [`${INTEROP}.ComVisibleAttribute`]: takes(BOOLEAN),
  [`${INTEROP}.DefaultDllImportSearchPathsAttribute`]: takes(`${INTEROP}.DllImportSearchPath`),
  'System.Runtime.Versioning.ComponentGuaranteesAttribute': takes(
    'System.Runtime.Versioning.ComponentGuaranteesOptions',
  ),
  'System.Security.AllowPartiallyTrustedCallersAttribute': {
    properties: { PartialTrustVisibilityLevel: 'System.Security.PartialTrustVisibilityLevel' },
  },
  'System.Security.Permissions.SecurityPermissionAttribute': {
    ...takes('System.Security.Permissions.SecurityAction'),
    properties: flags('Assertion', 'Execution', 'SkipVerification', 'UnmanagedCode', 'Unrestricted'),
  },
  'System.Security.SecurityCriticalAttribute': takes('System.Security.SecurityCriticalScope'),
  'System.Security.SecurityRulesAttribute': {
    ...takes('System.Security.SecurityRuleSet'),
    properties: flags('SkipVerificationInFullTrust'),
  },
};

const OTHER_ENUMERATIONS = [
  'System.AttributeTargets',
  'System.ComponentModel.EditorBrowsableState',
  'System.DateTimeKind',
  'System.DayOfWeek',
  'System.Reflection.AssemblyNameFlags',
  'System.StringComparison',
  `${COMPILER}.CompilationRelaxations`,
  `${INTEROP}.CharSet`,
  `${INTEROP}.ClassInterfaceType`,
];

export function isEnumeration(type: string): boolean {
  const argumentTypes = Object.values(ATTRIBUTE_TYPES).flatMap(({ constructors = [], properties = {} }) => [
    ...constructors.flat(),
    ...Object.values(properties),
  ]);
  return OTHER_ENUMERATIONS.includes(type) || (!/^System\.\w+$/.test(type) && argumentTypes.includes(type));
}
