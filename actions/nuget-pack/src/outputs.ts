import { listOutput, textOutput } from '@msbuild-ts/host/outputs';

export const outputs = {
  version: textOutput('The normalised version of the first package.'),
  packages: listOutput('The packages that were packed or selected.'),
  symbolPackages: listOutput('Their symbols packages.'),
  pushed: listOutput('The files that the feed accepted, in order. Set after a failure too.'),
  skipped: listOutput('The files that were not pushed: duplicates, and symbols with no place on the feed.'),
};
