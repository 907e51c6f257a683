import { fail } from '../../io/diagnostics';
import type { XmlElement } from '../../xml/nodes';
import { attributeTransforms } from './attribute-transforms';
import { elementTransforms } from './element-transforms';
import { builtInLocators } from './locators';
import type { System } from '../../io/system';
import { Vocabulary } from './vocabulary';

/** The built-in transforms and locators, and those that the `xdt:Import` elements add. */
export async function vocabularyOf(imports: readonly XmlElement[], system: System): Promise<Vocabulary> {
  const transforms = new Map(Object.entries({ ...elementTransforms, ...attributeTransforms }));
  const vocabulary = new Vocabulary(transforms, new Map(Object.entries(builtInLocators)));
  for (const element of imports) {
    const imported = importedName(element);
    if (isModule(element)) {
      const { addUserModule } = await import('./user-module');
      await addUserModule(vocabulary, imported, element, system);
    } else vocabulary.assemblies.push(imported);
  }
  return vocabulary;
}

function isModule(element: XmlElement): boolean {
  return /\.[cm]?js$/i.test(element.getAttribute('path') ?? '');
}

function importedName(element: XmlElement): string {
  const reject = (message: string): never => fail('MTS2020', `<${element.name}> ${message}`, element.location);
  const unknown = element.attributes.find(({ name }) => !['assembly', 'path', 'namespace'].includes(name));
  if (unknown) reject(`has no attribute '${unknown.name}'. It takes assembly or path, and namespace.`);
  const [assembly, path] = [element.getAttribute('assembly'), element.getAttribute('path')];
  if (assembly !== undefined && path !== undefined) reject('takes assembly or path, not both.');
  const name = assembly ?? path ?? reject('needs the path of a JavaScript module, or an assembly.');
  if (!isModule(element) && !element.attribute('namespace')) reject('needs a namespace for a .NET assembly.');
  return name;
}
