import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run, wineFolder } from './wine';

interface Binary {
  /** A C file in this folder. */
  readonly source?: string;
  /** By library, the functions that it calls. */
  readonly imports?: Readonly<Record<string, string>>;
  readonly linkerOptions: readonly string[];
}

/** Compiles a program or library for Windows, without the Windows headers and libraries. */
export function compileForWindows(output: string, { source, imports = {}, linkerOptions }: Binary): void {
  for (const [library, names] of Object.entries(imports)) {
    writeFileSync(join(wineFolder, 'imports.def'), `LIBRARY ${library}.dll\nEXPORTS ${names}\n`);
    run('lld-link-14', ['/def:imports.def', '/machine:x64', `/out:${library}.lib`]);
  }
  const file = source ? fileURLToPath(new URL(source, import.meta.url)) : '/dev/null';
  run('clang-14', ['--target=x86_64-pc-windows-msvc', '-x', 'c', '-c', file, '-o', 'compiled.obj']);
  const libraries = Object.keys(imports).map((library) => `${library}.lib`);
  run('lld-link-14', ['/nodefaultlib', ...linkerOptions, `/out:${output}`, 'compiled.obj', ...libraries]);
}
