import { appendFileSync, lstatSync, mkdirSync, readFileSync, truncateSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { trim } from '../../bcl/text';
import { utf8, type TextEncoding } from '../../io/encodings';
import { isFile, statIfExists } from '../../io/paths';
import { newLine } from '../../io/system';
import { isNullDevice } from '../../io/windows-path';
import { flag, item, items, output, required, text } from '../../msbuild/execution/parameters';
import { defineTask } from '../../msbuild/execution/task';
import { encodeLossily, encodingNamed, readAllText } from '../file-formats/text-files';
import { orFail } from '../common/failures';
import { replaceFile } from '../common/files';
import { incremental } from './incremental';

export const readLinesFromFile = defineTask({
  name: 'ReadLinesFromFile',
  parameters: { File: required(item), Lines: output(items) },
  run({ File }, { createItem }) {
    if (!isFile(File.fullPath)) return {};
    const content = orFail('MSB3501', `Cannot read '${File.spec}'`, () => readAllText(File.fullPath));
    return {
      Lines: content
        .split(/[\r\n]/)
        .map((line) => trim(line, '\0 \t'))
        .filter(Boolean)
        .map((line) => createItem(line)),
    };
  },
});

export const writeLinesToFile = defineTask({
  name: 'WriteLinesToFile',
  parameters: {
    File: required(item),
    Lines: items,
    Overwrite: flag,
    Encoding: text,
    WriteOnlyWhenDifferent: flag,
    ...incremental,
  },
  run({ File, Lines, Overwrite, Encoding, WriteOnlyWhenDifferent }, { system, message }) {
    const { spec, fullPath } = File;
    const encoding = Encoding === undefined ? utf8 : encodingNamed('MSB3098', 'Encoding', Encoding);
    const lineEnd = newLine(system);
    const content = Lines.map((line) => line.spec + lineEnd).join('');
    const what = `Cannot write '${spec}'`;
    if (isNullDevice(fullPath)) return;
    if (!Overwrite) {
      if (WriteOnlyWhenDifferent) message(`WriteOnlyWhenDifferent does nothing for "${spec}" without Overwrite.`);
      return orFail('MSB3491', what, () => append(fullPath, content, encoding));
    }
    if (WriteOnlyWhenDifferent && isFile(fullPath)) {
      // MSBuild compares with plain UTF-8, whatever the encoding.
      const isSame = orFail('MSB3491', what, () => readFileSync(fullPath).equals(Buffer.from(content)));
      if (isSame) return message(`"${spec}" holds these lines already.`, 'low');
    }
    orFail('MSB3491', what, () => overwrite(fullPath, encodeLossily(content, encoding)));
  },
});

/** MSBuild puts a new file in the place of a link, and leaves what it pointed to. */
function overwrite(file: string, content: Uint8Array): void {
  if (isFile(file) && lstatSync(file).isSymbolicLink()) unlinkSync(file);
  replaceFile(file, content);
}

function append(file: string, content: string, encoding: TextEncoding): void {
  const size = statIfExists(file)?.size;
  if (size === undefined) mkdirSync(dirname(file), { recursive: true });
  try {
    appendFileSync(file, encodeLossily(content, size ? { ...encoding, bom: false } : encoding));
  } catch (cause) {
    // A full disk must not leave half a line.
    if (isFile(file) && statIfExists(file)?.size !== size) truncateSync(file, size);
    throw cause;
  }
}
