// The hook runs once the symbols are indexed and published, so the PDB that it stages is the one in the store.
import { copyFileSync, mkdirSync } from 'node:fs';

mkdirSync('stage', { recursive: true });
for (const file of ['Acme.Core.dll', 'Acme.Core.pdb']) {
  copyFileSync(`drop/Acme/${file}`, `stage/${file}`);
  console.log(`Staged ${file}`);
}
