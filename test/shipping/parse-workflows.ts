// Prints the errors that GitHub's parser finds in each workflow of a JSON file. Only a bundler or tsx can load that parser.
import { readFileSync } from 'node:fs';
import { NoOperationTraceWriter, parseWorkflow } from '@actions/workflow-parser';

const workflows = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const errors = workflows.map((file) => [
  file.name,
  parseWorkflow(file, new NoOperationTraceWriter())
    .context.errors.getErrors()
    .map(({ message }) => message),
]);
console.log(JSON.stringify(Object.fromEntries(errors.filter(([, messages]) => messages.length > 0))));
