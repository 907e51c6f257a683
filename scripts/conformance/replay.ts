// Prints where the native engine differs from the records: replay.ts [topic[/name]...]
import { findCases } from '../../test/conformance/case-files';
import { nativeEngine } from '../../test/conformance/tools';
import { compareWithRecords } from './compare';

await compareWithRecords(findCases(process.argv.slice(2)), nativeEngine, 1);
