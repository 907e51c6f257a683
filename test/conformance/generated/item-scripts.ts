import { message, oneOf, several, sometimes, text, type Text } from './grammar';

/** The files that the scripts' wildcards, inputs and outputs find, with the year of their last change. */
export const FILES: Readonly<Record<string, number>> = {
  'a.txt': 2021,
  'b.txt': 2023,
  'c.cs': 2022,
  'a.o': 2022,
  'b.o': 2022,
  'd/a.txt': 2021,
  'd/e/f.cs': 2023,
};

const type = oneOf('A', 'A', 'B', 'B', 'C', 'a');
const custom = oneOf('M', 'M', 'N', 'K', 'm');
const name = oneOf(custom, custom, custom, 'Identity', 'Filename', 'Extension', 'RecursiveDir');
const word = oneOf('x', 'x', 'y', 'X', '1', '', 'p;q', 'p%3Bq');
const plainSpec = oneOf(
  'a.txt',
  'a.txt',
  'b.txt',
  'A.TXT',
  'c.cs',
  'x',
  'y',
  'd/a.txt',
  'd\\a.txt',
  './a.txt',
  'd/',
  'd',
  'p%3Bq',
  '%78',
);
const wildcard = oneOf('*.txt', '**/*.txt', 'd/**', 'd\\*.txt', '?.cs', '**/*.cs', '*.none');
const property = oneOf('$(P)', '$(Q)');
const reference = oneOf(text`%(${type}.${name})`, text`%(${type}.${name})`, text`%(${type}.${name})`, text`%(${name})`);

const itemList = oneOf(
  text`@(${type})`,
  text`@(${type})`,
  text`@(${type})`,
  text`@(${type}->'%(${name})')`,
  text`@(${type}->'%(Filename).o')`,
  text`@(${type}->${oneOf('Distinct()', 'Reverse()', 'Count()', 'ClearMetadata()', "HasMetadata('M')", "Metadata('N')")})`,
  text`@(${type}->WithMetadataValue('M', '${oneOf(word, reference)}'))`,
  text`@(${type}, '+')`,
);

const specs = several(
  oneOf(plainSpec, plainSpec, wildcard, itemList, itemList, itemList, reference, property),
  1,
  3,
  ';',
);
// A wildcard that stays text would reach CreateItem, where the real tool lists files in the disk's order.
const plainSpecs = several(oneOf(plainSpec, itemList, itemList, reference, property), 1, 3, ';');
const value = several(oneOf(word, word, reference, itemList, property), 1, 2, '-');
const condition = text` Condition="'${oneOf(reference, reference, itemList, property)}' ${oneOf('==', '!=', '!=')} '${oneOf(word, word, reference)}'"`;
const maybeCondition = sometimes(30, condition);

const metadata = text`${sometimes(40, text`<M${maybeCondition}>${value}</M>`)}${sometimes(30, text`<N${maybeCondition}>${value}</N>`)}`;
const filter = oneOf(text` KeepMetadata="${custom}"`, text` RemoveMetadata="${several(custom, 1, 2, ';')}"`);

/** Closes an element whose name was chosen at random. */
const element = (start: Text, content: Text | string): Text =>
  text`<${start}>${content}`.map((open) => `${open}</${/\w+/.exec(open)?.[0]}>`);

const itemOperation = oneOf(
  element(text`${type} Include="${specs}"${maybeCondition}`, metadata),
  element(text`${type} Include="${specs}" Exclude="${specs}"${maybeCondition}`, metadata),
  element(
    text`${type} Include="${specs}"${sometimes(50, filter)}${sometimes(60, ' KeepDuplicates="false"')}`,
    metadata,
  ),
  element(text`${type} Remove="${specs}"${maybeCondition}`, ''),
  element(text`${type} Remove="@(${type})" MatchOnMetadata="${several(custom, 1, 2, ';')}"${maybeCondition}`, ''),
  element(text`${type}${sometimes(15, text` RemoveMetadata="${custom}"`)}${maybeCondition}`, metadata),
);

const destination = oneOf(text`ItemName="${type}"`, text`PropertyName="${oneOf('P', 'Q')}"`);
const described = (list: string): string => `${list}=@(${list}->'%(Identity){%(M),%(N),%(K),%(RecursiveDir)}', ' ')`;
const showAll = `$(P)|$(Q) ${['A', 'B', 'C'].map(described).join(' ')}`;

const step = oneOf(
  text`<ItemGroup>\n${several(itemOperation, 1, 3)}\n</ItemGroup>`,
  text`<ItemGroup>\n${several(itemOperation, 1, 3)}\n</ItemGroup>`,
  text`<PropertyGroup>${element(text`${oneOf('P', 'Q')}${maybeCondition}`, value)}</PropertyGroup>`,
  text`<Message Importance="high" Text="[${value}] [${value}]"${maybeCondition} />`,
  text`<RemoveDuplicates Inputs="${plainSpecs}"${maybeCondition}><Output TaskParameter="Filtered" ${destination} /></RemoveDuplicates>`,
  text`<CreateItem Include="${oneOf(plainSpec, itemList, reference)}"><Output TaskParameter="Include" ${destination}${sometimes(20, condition)} /></CreateItem>`,
  message(showAll),
);

const declared = element(
  text`${type} Include="${several(oneOf(plainSpec, plainSpec, wildcard), 1, 3, ';')}"`,
  text`${sometimes(90, text`<M>${word}</M>`)}${sometimes(80, text`<N>${word}</N>`)}${sometimes(70, text`<K>${word}</K>`)}`,
);
const definition = element(type, oneOf('<M>dm</M>', '<K>dk</K>', '<N>dn</N><K>$(Unset)</K>'));

const batching = oneOf(
  '',
  '',
  text` Outputs="${several(oneOf(reference, reference, itemList), 1, 2, ';')}"`,
  text` Returns="${plainSpecs}"${sometimes(30, ' KeepDuplicateOutputs="true"')}`,
  text` Inputs="${several(oneOf(text`@(${type})`, text`@(${type})`, itemList, 'a.txt'), 1, 2, ';')}" Outputs="${several(oneOf(text`@(${type}->'%(Filename).o')`, text`@(${type}->'a.o')`, itemList, text`%(${type}.Filename).o`), 1, 2, ';')}"`,
);

const call = (target: string): Text =>
  text`<CallTarget Targets="${target}"><Output TaskParameter="TargetOutputs" ItemName="C" /></CallTarget>`;

/** Item operations, batches and incremental builds in three targets. */
export const itemScript = text`<Project DefaultTargets="One;Two;Three;Show">
<ItemDefinitionGroup>${several(definition, 0, 2, '')}</ItemDefinitionGroup>
<ItemGroup>
${several(declared, 3, 6)}
</ItemGroup>
<Target Name="One"${batching}>
${several(oneOf(step, step, step, step, step, step, call('Two'), call('Three')), 1, 4)}
</Target>
<Target Name="Two"${batching}>
${several(oneOf(step, step, step, step, step, step, step, call('Three')), 1, 3)}
</Target>
<Target Name="Three"${batching}>
${several(step, 0, 2)}
</Target>
<Target Name="Show">${message(showAll)}</Target>
</Project>`;
