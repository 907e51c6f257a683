import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, git, sdkProject } from '../inputs';
import { gitVersion } from '../peers';
import { put, times, type Row } from '../row';

/** GitVersion sets these four, and the stamp sets those that a project has. */
export const versionProperties = ['AssemblyVersion', 'FileVersion', 'InformationalVersion', 'Version']
  .map((name) => `\n    <${name}>0.1.0</${name}>`)
  .join('');

export const gitVersionSettings = "assembly-informational-format: '{SemVer}'\n";

function commitProjects(folder: string, count: number): void {
  times(count, (index) => {
    put(folder, `P${index}/P${index}.csproj`, sdkProject(versionProperties));
    put(folder, `P${index}/Class.cs`, '');
  });
  put(folder, 'GitVersion.yml', gitVersionSettings);
  commitAll(folder);
}

function versionsIn(folder: string, pattern: RegExp): unknown {
  return readdirSync(folder)
    .filter((name) => /^P\d/.test(name))
    .map((name) => readFileSync(join(folder, name, `${name}.csproj`), 'utf8').match(pattern));
}

export const againstGitVersion: Required<Pick<Row, 'peer' | 'reset' | 'theirs'>> = {
  peer: 'GitVersion `/updateprojectfiles`',
  reset(folder) {
    git(folder, ['checkout', '.']);
    // GitVersion keeps its result here in spite of /nocache, and a fresh runner has none.
    rmSync(join(folder, '.git/gitversion_cache'), { recursive: true, force: true });
  },
  theirs: () => [[gitVersion(), '/updateprojectfiles', '/nocache', '/nofetch']],
};

function stampOf(id: string, count: number, goal: number): Row {
  return {
    ...againstGitVersion,
    id,
    work: `version-stamp on ${count.toLocaleString('en-US')} projects`,
    goal,
    prepare(folder, scale) {
      commitProjects(folder, count * scale);
      git(folder, ['tag', '1.2.3']);
    },
    ours: [['version-stamp', '--version', '1.2.3', '--assembly-version', '1.2.3.0', '--file-version', '1.2.3.0']],
    result: (folder) => versionsIn(folder, /<\w*Version>[^<]*/g),
  };
}

export const stamp = stampOf('stamp', 100, 0.4);
export const largeStamp = stampOf('stamp-large', 1000, 0.6);

export const stampFromGit: Row = {
  ...againstGitVersion,
  id: 'from-git',
  hasSlowPeer: true,
  work: '`from-git` on 100 projects and 10,000 commits',
  goal: 0.5,
  prepare(folder, scale) {
    commitProjects(folder, 100 * scale);
    const start = Math.floor(Date.now() / 1000);
    // A release every 200 commits, and the last one about 100 commits ago.
    const commands = times(10_000 * scale - 1, (index) => {
      const commit = `commit refs/heads/main\nmark :${index + 1}\ncommitter bench <bench@example.com> ${start + index} +0000\ndata 0\n`;
      const tag = index % 200 === 100 ? `reset refs/tags/1.${(index - 100) / 200}.0\nfrom :${index + 1}\n` : '';
      return commit + (index === 0 ? 'from refs/heads/main^0\n' : '') + tag;
    });
    git(folder, ['fast-import', '--quiet'], commands.join(''));
  },
  ours: [['version-stamp', '--from-git']],
  // The two tools word the prerelease label differently.
  result: (folder) => versionsIn(folder, /<\w*Version>\d+\.\d+\.\d+/g),
};
