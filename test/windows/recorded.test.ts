import { rmSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import type { Observation } from '../conformance/case-files';
import { observe } from '../conformance/observe';
import { nativeEngine } from '../conformance/tools';
import { ourAnswers } from '../reference/expressions/our-answers';
import { recordedTopics } from '../reference/expressions/recorded-cases';
import { createWorld } from '../reference/expressions/world';
import { currentRecord, EXPRESSION_RECORDS, windowsCases } from '../reference/windows/records';
import { isUnderWine } from '../support/tools';
import { leftOutOfCases, leftOutOfExpressions } from './known-differences';

// The records show Wine's drives and Wine's own cmd, so they do not hold on Windows itself.
const testUnderWine = isUnderWine ? test : test.skip;

function without(observations: Observation[], pattern?: RegExp) {
  const isKept = (text: string) => !pattern?.test(text);
  return observations
    .filter(({ run }) => isKept(run))
    .map(({ output, files = {}, ...rest }) => ({
      ...rest,
      output: output.filter(isKept),
      files: Object.fromEntries(Object.entries(files).filter(([name]) => isKept(name))),
    }));
}

describe('on Windows Node, the native engine does what the real MSBuild was recorded to do', () => {
  for (const testCase of windowsCases()) {
    const compared = (observations) => without(observations, leftOutOfCases[testCase.name]?.matching);
    testUnderWine(testCase.name, async () => {
      const record = currentRecord(testCase);
      if (!record) throw new Error('This case is new or has changed. Record it: npm run windows:record');
      expect(compared(await observe(testCase, nativeEngine))).toEqual(compared(record));
    });
  }

  for (const { file, cases, answers } of recordedTopics(EXPRESSION_RECORDS)) {
    testUnderWine(`the expressions of ${file}`, () => {
      const folder = createWorld();
      const { SystemRoot, ProgramFiles, ProgramData } = process.env;
      const ours = ourAnswers(cases, folder, { SystemRoot, ProgramFiles, ProgramData }, 'win32');
      rmSync(folder, { recursive: true });
      const rows = cases.map((line, index) => ({ line, real: answers[index], ours: ours[index] }));
      const compared = rows.filter(({ line }) => !leftOutOfExpressions.some(({ matching }) => matching.test(line)));
      expect(compared.filter(({ real, ours }) => real !== ours)).toEqual([]);
    });
  }
});
