import { message, oneOf, several, sometimes, text, type Text } from './grammar';

const NAMES = ['T1', 'T2', 'T3', 'T4', 'T5', 'T6', 'T7'];

const anyName = oneOf(...NAMES);
const condition = text` Condition="${oneOf('false', "'$(P)' == ''", "'$(P)' != ''", "'$(Inner)' == ''")}"`;
const continueOnError = sometimes(45, text` ContinueOnError="${oneOf('true', 'ErrorAndContinue')}"`);
const separately = sometimes(25, ' RunEachTargetSeparately="true"');
const outputs = '<Output TaskParameter="TargetOutputs" ItemName="I" />';

function target(name: string, index: number): Text {
  // Mostly later targets, so that not every graph has a cycle.
  const later = NAMES.slice(index + 1);
  const other =
    later.length > 0
      ? oneOf(...Array.from({ length: 24 }, () => oneOf(...later)), anyName, sometimes(30, 'Absent'))
      : oneOf('');
  const others = several(other, 1, 3, ';');
  const earlier = oneOf('Absent', ...NAMES.slice(0, index));
  const hooked = several(oneOf(anyName, earlier), 1, 2, ';');
  const ownSteps = [
    `<PropertyGroup><P>$(P)${index + 1}</P></PropertyGroup>`,
    `<ItemGroup><I Include="i${index + 1}" /></ItemGroup>`,
    text`<Error Text="${name}"${sometimes(40, condition)}${continueOnError} />`,
  ];
  const calls = [
    text`<CallTarget Targets="${others}"${separately}${continueOnError}>${outputs}</CallTarget>`,
    text`<MSBuild Projects="$(MSBuildProjectFile)" Targets="${others};${oneOf(...later, 'T7')}"${sometimes(50, ' Properties="Inner=1"')}${separately}${continueOnError}>${outputs}</MSBuild>`,
  ];
  const step = oneOf(...ownSteps, ...(later.length > 0 ? calls : []));
  const attributes = [
    sometimes(45, text` DependsOnTargets="${others}"`),
    sometimes(15, text` BeforeTargets="${hooked}"`),
    // The real tool never ends when skipped targets are hooked after one another in a circle.
    oneOf(
      text`${sometimes(50, condition)}${sometimes(30, text` AfterTargets="${earlier}"`)}`,
      sometimes(25, text` AfterTargets="${hooked}"`),
    ),
    sometimes(40, ` Returns="r${index + 1}"`),
  ].reduce((all, attribute) => text`${all}${attribute}`);
  return text`<Target Name="${name}"${attributes}>
${message(`${name} in [$(Inner)] sees $(P) @(I)`)}
${several(step, 0, 2)}
${message(`${name} ends $(MSBuildLastTaskResult) $(P) @(I)`)}
${sometimes(30, text`<OnError ExecuteTargets="${others};T7"${sometimes(20, condition)} />`)}
</Target>`;
}

/** Targets that depend on, hook, call and clean up after one another, and sometimes fail. */
export const targetGraph = text`<Project DefaultTargets="T1;${several(anyName, 0, 2, ';')}"${sometimes(15, text` InitialTargets="${anyName}"`)}>
${NAMES.map(target).reduce((all, next) => text`${all}\n${next}`)}
</Project>`;
