import { writeFileAtomically } from '../../io/atomic-write';
import { appendElement } from '../../xml/edit';
import { readXml } from '../../xml/parse';
import { xmlBytes } from '../../xml/write';

/** Changes the version in a nuspec, and no other byte. */
export function rewriteVersion(file: string, version: string): void {
  const document = readXml(file);
  const [metadata] = document.root.elements('metadata');
  if (!metadata) return;
  const element = metadata.elements('version').at(-1) ?? appendElement(metadata, 'version', metadata.elements('id')[0]);
  if (element.text.trim() === version) return;
  const [, before = '', after = ''] = /^(\s*)\S.*?(\s*)$/s.exec(element.text) ?? [];
  element.text = before + version + after;
  writeFileAtomically(file, xmlBytes(document));
}
