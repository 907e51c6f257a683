import { describe, expect } from '@jest/globals';
import { testWithDotnet } from '../../support/tools';
import { differs, runTrials } from './compare-generated';

const onLinux = process.platform === 'linux' ? describe : describe.skip;

onLinux('on generated scripts the native engine logs what the real MSBuild logs', () => {
  for (const kind of ['items', 'targets'] as const) {
    testWithDotnet(kind, async () => {
      const trials = await runTrials(kind, 1, 150);
      expect(trials).toHaveLength(150);
      expect(trials.filter(differs)).toEqual([]);
      expect(trials.filter(({ real }) => real.at(-1) === '  true').length).toBeGreaterThan(30);
    });
  }
});
