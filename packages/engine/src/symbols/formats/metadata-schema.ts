/**
 * The columns of every metadata table, in the order of the tables' numbers: ECMA-335 II.22, then from 0x30 those of
 * a portable PDB. A column is a size in bytes, a heap, a table, or a coded index. Finding one table takes the sizes
 * of all that come before it.
 */
export const typeSystemTables = {
  Module: '2 string guid guid guid',
  TypeRef: 'ResolutionScope string string',
  TypeDef: '4 string string TypeDefOrRef Field MethodDef',
  FieldPtr: 'Field',
  Field: '2 string blob',
  MethodPtr: 'MethodDef',
  MethodDef: '4 2 2 string blob Param',
  ParamPtr: 'Param',
  Param: '2 2 string',
  InterfaceImpl: 'TypeDef TypeDefOrRef',
  MemberRef: 'MemberRefParent string blob',
  Constant: '2 HasConstant blob',
  CustomAttribute: 'HasCustomAttribute CustomAttributeType blob',
  FieldMarshal: 'HasFieldMarshal blob',
  DeclSecurity: '2 HasDeclSecurity blob',
  ClassLayout: '2 4 TypeDef',
  FieldLayout: '4 Field',
  StandAloneSig: 'blob',
  EventMap: 'TypeDef Event',
  EventPtr: 'Event',
  Event: '2 string TypeDefOrRef',
  PropertyMap: 'TypeDef Property',
  PropertyPtr: 'Property',
  Property: '2 string blob',
  MethodSemantics: '2 MethodDef HasSemantics',
  MethodImpl: 'TypeDef MethodDefOrRef MethodDefOrRef',
  ModuleRef: 'string',
  TypeSpec: 'blob',
  ImplMap: '2 MemberForwarded string ModuleRef',
  FieldRva: '4 Field',
  EncLog: '4 4',
  EncMap: '4',
  Assembly: '4 2 2 2 2 4 blob string string',
  AssemblyProcessor: '4',
  AssemblyOs: '4 4 4',
  AssemblyRef: '2 2 2 2 4 blob string string blob',
  AssemblyRefProcessor: '4 AssemblyRef',
  AssemblyRefOs: '4 4 4 AssemblyRef',
  File: '4 string blob',
  ExportedType: '4 4 string string Implementation',
  ManifestResource: '4 4 string Implementation',
  NestedClass: 'TypeDef TypeDef',
  GenericParam: '2 2 TypeOrMethodDef string',
  MethodSpec: 'MethodDefOrRef blob',
  GenericParamConstraint: 'GenericParam TypeDefOrRef',
} as const;

export const firstDebugTable = 0x30;

export const debugTables = {
  Document: 'blob guid blob guid',
  MethodDebugInformation: 'Document blob',
  LocalScope: 'MethodDef ImportScope LocalVariable LocalConstant 4 4',
  LocalVariable: '2 2 string',
  LocalConstant: 'string blob',
  ImportScope: 'ImportScope blob',
  StateMachineMethod: 'MethodDef MethodDef',
  CustomDebugInformation: 'HasCustomDebugInformation guid blob',
} as const;

export type TableName = keyof typeof typeSystemTables | keyof typeof debugTables;

const attributeOwners =
  'MethodDef Field TypeRef TypeDef Param InterfaceImpl MemberRef Module DeclSecurity Property Event StandAloneSig ' +
  'ModuleRef TypeSpec Assembly AssemblyRef File ExportedType ManifestResource GenericParam GenericParamConstraint ' +
  'MethodSpec';

/** The tables that each coded index can point into, in the order of their tags. `-` is a tag not in use. */
export const codedIndexes: Readonly<Record<string, string>> = {
  TypeDefOrRef: 'TypeDef TypeRef TypeSpec',
  HasConstant: 'Field Param Property',
  HasCustomAttribute: attributeOwners,
  HasFieldMarshal: 'Field Param',
  HasDeclSecurity: 'TypeDef MethodDef Assembly',
  MemberRefParent: 'TypeDef TypeRef ModuleRef MethodDef TypeSpec',
  HasSemantics: 'Event Property',
  MethodDefOrRef: 'MethodDef MemberRef',
  MemberForwarded: 'Field MethodDef',
  Implementation: 'File AssemblyRef ExportedType',
  CustomAttributeType: '- - MethodDef MemberRef -',
  ResolutionScope: 'Module ModuleRef AssemblyRef TypeRef',
  TypeOrMethodDef: 'TypeDef MethodDef',
  HasCustomDebugInformation: `${attributeOwners} Document LocalScope LocalVariable LocalConstant ImportScope`,
};
