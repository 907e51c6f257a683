import type { SourceLocation } from '../../io/diagnostics';

// A project file as written: nothing is expanded. It is parsed once, never changed, and shared by all evaluations.

/** An attribute's text and its own position, where MSBuild reports what is wrong with it. */
export interface Attribute {
  readonly value: string;
  readonly location: SourceLocation;
}

export interface NamedAttribute extends Attribute {
  readonly name: string;
}

export interface Conditional {
  readonly location: SourceLocation;
  /** Undefined when absent or empty. */
  readonly condition: Attribute | undefined;
}

/** A property, or a metadata in element or attribute form. */
export interface Assignment extends Conditional {
  readonly name: string;
  readonly value: string;
}

export interface PropertyGroup extends Conditional {
  readonly kind: 'PropertyGroup';
  readonly properties: readonly Assignment[];
}

/** Attributes that are absent or empty are undefined. */
export interface ItemElement extends Conditional {
  readonly type: string;
  readonly include: Attribute | undefined;
  readonly exclude: Attribute | undefined;
  readonly remove: Attribute | undefined;
  readonly update: Attribute | undefined;
  readonly matchOnMetadata: Attribute | undefined;
  readonly matchOnMetadataOptions: Attribute | undefined;
  readonly keepMetadata: Attribute | undefined;
  readonly removeMetadata: Attribute | undefined;
  readonly keepDuplicates: Attribute | undefined;
  /** Those written as attributes come first. */
  readonly metadata: readonly Assignment[];
}

export interface ItemGroup extends Conditional {
  readonly kind: 'ItemGroup';
  readonly items: readonly ItemElement[];
}

export interface ItemDefinition extends Conditional {
  readonly type: string;
  readonly metadata: readonly Assignment[];
}

export interface ItemDefinitionGroup extends Conditional {
  readonly kind: 'ItemDefinitionGroup';
  readonly definitions: readonly ItemDefinition[];
}

export interface SdkReference {
  readonly name: string;
  readonly version: string | undefined;
  readonly location: SourceLocation;
}

export interface Import extends Conditional {
  readonly kind: 'Import';
  readonly project: Attribute;
  readonly sdk: SdkReference | undefined;
}

export interface ImportGroup extends Conditional {
  readonly kind: 'ImportGroup';
  readonly imports: readonly Import[];
}

/** A `When`, or an `Otherwise`, which has no condition. */
export interface Branch extends Conditional {
  readonly children: readonly (PropertyGroup | ItemGroup | ItemDefinitionGroup | Choose)[];
}

export interface Choose {
  readonly kind: 'Choose';
  readonly location: SourceLocation;
  readonly branches: readonly Branch[];
}

/** Exactly one of `itemName` and `propertyName` is there. */
export interface TaskOutput extends Conditional {
  readonly taskParameter: Attribute;
  readonly itemName: Attribute | undefined;
  readonly propertyName: Attribute | undefined;
}

export interface TaskElement extends Conditional {
  readonly kind: 'Task';
  readonly name: string;
  /** In the order written, empty ones too; without the attributes that MSBuild itself reads. */
  readonly parameters: readonly NamedAttribute[];
  readonly continueOnError: Attribute | undefined;
  readonly outputs: readonly TaskOutput[];
}

export interface OnError extends Conditional {
  readonly executeTargets: Attribute;
}

export type TargetStep = TaskElement | PropertyGroup | ItemGroup;

export interface Target extends Conditional {
  readonly kind: 'Target';
  /** Unescaped. */
  readonly name: string;
  readonly dependsOnTargets: Attribute | undefined;
  readonly beforeTargets: Attribute | undefined;
  readonly afterTargets: Attribute | undefined;
  readonly inputs: Attribute | undefined;
  readonly outputs: Attribute | undefined;
  /** The one attribute that is kept when empty, since `Returns=""` is not the same as none. */
  readonly returns: Attribute | undefined;
  readonly keepDuplicateOutputs: Attribute | undefined;
  /** Whether any target of the same file has `Returns`; if so, `Outputs` no longer stands in for it. */
  readonly fileUsesReturns: boolean;
  readonly steps: readonly TargetStep[];
  readonly onError: readonly OnError[];
}

export interface UsingTaskParameter {
  readonly name: string;
  readonly location: SourceLocation;
  readonly parameterType: Attribute | undefined;
  readonly output: Attribute | undefined;
  readonly required: Attribute | undefined;
}

export interface UsingTaskBody {
  readonly location: SourceLocation;
  readonly evaluate: Attribute | undefined;
  /** The inner XML of the `Task` element, or its text when it holds nothing else. */
  readonly content: string;
}

export interface UsingTask extends Conditional {
  readonly kind: 'UsingTask';
  readonly taskName: Attribute;
  readonly assemblyFile: Attribute | undefined;
  readonly assemblyName: Attribute | undefined;
  readonly taskFactory: Attribute | undefined;
  readonly override: Attribute | undefined;
  readonly parameters: readonly UsingTaskParameter[];
  readonly body: UsingTaskBody | undefined;
}

/** An element of an SDK file that is parsed only if a pass comes to need it. */
export interface Deferred<Node extends { readonly kind: string }> {
  readonly kind: Node['kind'];
  parse(): Node;
}

export type Lazy<Node extends { readonly kind: string }> = Node | Deferred<Node>;

export function parsed<Node extends { readonly kind: string }>(node: Lazy<Node>): Node {
  return 'parse' in node ? node.parse() : node;
}

export type ProjectChild =
  | PropertyGroup
  | Import
  | ImportGroup
  | Choose
  | Lazy<ItemGroup>
  | Lazy<ItemDefinitionGroup>
  | Lazy<Target>
  | Lazy<UsingTask>;

export interface ProjectFile {
  /** Full path. */
  readonly file: string;
  readonly text: string;
  readonly location: SourceLocation;
  readonly defaultTargets: Attribute | undefined;
  readonly initialTargets: Attribute | undefined;
  readonly treatAsLocalProperty: Attribute | undefined;
  /** From the `Sdk` attribute, then the `Sdk` elements. */
  readonly sdks: readonly SdkReference[];
  readonly children: readonly ProjectChild[];
}
