import { describe, expect } from '@jest/globals';
import { testOnLinux } from '../support/tools';
import { findCases, recordOf } from './case-files';
import { observe } from './observe';
import { nativeEngine } from './tools';

// The records were made on Linux, whose paths, letter case and shell they show.
describe('the native engine does what the real MSBuild was recorded to do', () => {
  for (const testCase of findCases()) {
    testOnLinux(testCase.name, async () => {
      expect(await observe(testCase, nativeEngine)).toEqual(recordOf(testCase));
    });
  }
});
