import { readFileSync } from 'node:fs';
import { fail } from '../../io/diagnostics';
import { isFile } from '../../io/paths';
import { item, items, output, required } from '../../msbuild/execution/parameters';
import { escape } from '../../msbuild/model/escaping';
import { readAssembly } from '../../symbols/formats/assembly';
import { fullAssemblyName, readAssemblyIdentity } from '../../symbols/formats/assembly-identity';
import { MISSING_FILE } from '../common/legacy-codes';
import { defineActionTask } from './action-task';

export const assembly = defineActionTask({
  name: 'MSBuild.ExtensionPack.Framework.Assembly',
  parameters: { NetAssembly: required(item), OutputItems: output(items) },
  actions: {
    GetInfo({ NetAssembly }, context) {
      const file = context.resolvePath(NetAssembly.spec);
      if (!isFile(file)) fail(MISSING_FILE, `'${file}' does not exist. Check NetAssembly.`);
      const info = context.createItem(NetAssembly.get('Filename'));
      for (const [name, value] of Object.entries(describe(file))) info.setEscaped(name, escape(value));
      return { OutputItems: [info] };
    },
  },
});

/** The library reads the file's version resource, which the compiler fills from these attributes. */
function describe(file: string): Record<string, string> {
  const bytes = readFileSync(file);
  const identity = readAssemblyIdentity(bytes, file);
  const { attributes, culture, version } = readAssembly(bytes, file);
  const stated = (name: string): string | undefined =>
    attributes.find(({ type }) => type === `System.Reflection.${name}Attribute`)?.values[0];
  const fileVersion = stated('AssemblyFileVersion') ?? version;
  const numbers = /^\d+(\.\d+)*/.exec(fileVersion)?.[0].split('.').map(Number) ?? [];
  return {
    FullName: fullAssemblyName(identity),
    PublicKeyToken: identity.publicKeyToken ?? '',
    Culture: culture,
    AssemblyVersion: version,
    FileVersion: [...numbers, 0, 0, 0, 0].slice(0, 4).join('.'),
    AssemblyInformationalVersion: stated('AssemblyInformationalVersion') ?? fileVersion,
  };
}
