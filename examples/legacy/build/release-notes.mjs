import { readFileSync } from 'node:fs';

export const ReleaseNotes = {
  parameters: {
    File: { type: 'item', required: true },
    Version: { type: 'string', required: true },
    Notes: { type: 'string', output: true },
  },
  run({ File, Version }) {
    const lines = readFileSync(File.fullPath, 'utf8').split(/\r?\n/);
    const entry = lines.find((line) => line.startsWith(`${Version}: `));
    if (!entry) throw new Error(`${File.spec} says nothing about ${Version}.`);
    return { Notes: entry.slice(Version.length + 2) };
  },
};
