import { dirname } from 'node:path';
import { fail, notice, type SourceLocation } from '../../io/diagnostics';
import { resolveUserPath } from '../../io/paths';
import { replaceNode } from '../../xml/edit';
import { descendants, XmlMarkup } from '../../xml/nodes';
import { fourParts } from '../pattern';
import type { Run } from '../run';
import type { Wanted } from '../wanted';

const installerLimits = [255, 255, 65535];
const definition = /^(<\?define\s+(\S+?)\s*=\s*["']?)(.*?)(["']?\s*\?>)$/s;

/** Stamps the version of a WiX product, package, module or bundle, or the `<?define?>` that it names. */
export function stampWix(file: string, wanted: Wanted, run: Run): void {
  const { plan } = run;
  const version = wanted.get('file');
  if (!version) return;
  for (const element of plan.xml(file).root.elements()) {
    const attribute = element.attribute('Version');
    if (!attribute || !/^(Product|Package|Module|Bundle)$/.test(element.localName)) continue;
    const replace = (current: string, location: SourceLocation | undefined): string => {
      const value = version.replace(current, location);
      if (element.localName !== 'Bundle') checkInstallerVersion(value, location);
      plan.stamped(location?.file ?? file, 'file', value);
      return value;
    };
    const variable = /^\$\((?:var\.)?(\w+)\)$/.exec(attribute.value)?.[1];
    const defines = instructionsIn(file, run).filter((instruction) => {
      const [, , name, value = ''] = definition.exec(instruction.raw) ?? [];
      return variable !== undefined && name === variable && !isComputed(value);
    });
    for (const define of defines) {
      const [, opening = '', , current = '', closing = ''] = definition.exec(define.raw) ?? [];
      replaceNode(define, define.withRaw(opening + replace(current, define.location) + closing));
    }
    if (!isComputed(attribute.value)) attribute.value = replace(attribute.value, attribute.location);
    else if (defines.length === 0) {
      plan.note(
        notice('MTS1040', `The version '${attribute.value}' comes from the build, so it stays.`, attribute.location),
      );
    }
  }
}

function isComputed(value: string): boolean {
  return /[$!]\(/.test(value);
}

/** The processing instructions of a file and of the files that it includes. */
function instructionsIn(file: string, run: Run, seen = new Set<string>()): XmlMarkup[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const document = run.plan.xml(file);
  return [document, ...descendants(document.root)]
    .flatMap(({ children }) => children.filter((child) => child instanceof XmlMarkup))
    .filter(({ kind }) => kind === 'instruction')
    .flatMap((instruction) => {
      if (instruction.name !== 'include') return [instruction];
      const typed = instruction.value.trim().replace(/^["']|["']$|\$\((sys\.SOURCEFILEDIR|var\.ProjectDir)\)\\?/g, '');
      if (/\$|^\\\\|:/.test(typed)) return [];
      const included = run.discovery.spelling(resolveUserPath(run.system, typed, dirname(file)));
      return included && run.discovery.isEditable(included) ? instructionsIn(included, run, seen) : [];
    });
}

function checkInstallerVersion(version: string, location: SourceLocation | undefined): void {
  const parts = fourParts(version);
  const index = installerLimits.findIndex((most, at) => Number(parts[at]) > most);
  if (index < 0) return;
  const message = `Part ${index + 1} of '${version}' is above ${installerLimits[index]}, the most that Windows Installer takes.`;
  fail('MTS1003', `${message} Choose another file version, or leave this file out with files.`, location);
}
