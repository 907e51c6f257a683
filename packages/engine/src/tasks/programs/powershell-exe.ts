import { withAnyCase } from '../../io/any-case/environment';
import { error } from '../../io/diagnostics';
import { isFile, isWindowsPath } from '../../io/paths';
import { findProgram } from '../../io/process';
import { startProcess } from './fallback';
import { pathArgument } from './path-argument';
import type { LocatedProgram, Substitute } from './program';

interface HostSwitch {
  readonly name: string;
  /** The shortest prefix that powershell.exe takes. */
  readonly shortest: number;
  readonly alias?: string;
  readonly takesValue?: boolean;
  /** pwsh refuses it off Windows, or reads it differently, and the script does not depend on it. */
  readonly isDropped?: boolean;
}

const HOST_SWITCHES: readonly HostSwitch[] = [
  { name: 'Command', shortest: 1 },
  { name: 'File', shortest: 1 },
  { name: 'NoProfile', shortest: 3 },
  { name: 'NoLogo', shortest: 3 },
  { name: 'NonInteractive', shortest: 4 },
  { name: 'NoExit', shortest: 3, isDropped: true },
  { name: 'ExecutionPolicy', shortest: 2, alias: 'ep', takesValue: true, isDropped: true },
  { name: 'EncodedCommand', shortest: 1, alias: 'ec', takesValue: true },
  { name: 'InputFormat', shortest: 2, alias: 'if', takesValue: true, isDropped: true },
  { name: 'OutputFormat', shortest: 1, alias: 'of', takesValue: true },
  { name: 'Version', shortest: 1, takesValue: true, isDropped: true },
  { name: 'WindowStyle', shortest: 1, takesValue: true, isDropped: true },
  { name: 'Sta', shortest: 1, isDropped: true },
  { name: 'Mta', shortest: 1, isDropped: true },
];

export const powershellExe: Substitute = {
  obstacles({ system }) {
    const message =
      'powershell.exe is run by PowerShell 7, and pwsh is not on PATH. Install it, or add powershell to skip-tasks.';
    return findProgram(system, 'pwsh') === undefined ? [error('MTS7401', message)] : [];
  },
  run: (call, context) =>
    withAnyCase(call.system, ['pwsh'], (variables) => {
      const system = { ...call.system, env: { ...call.system.env, ...variables } };
      return startProcess('pwsh', ['-NonInteractive', ...pwshArguments(call)], { ...call, system }, context);
    }),
};

/** The first argument that is no switch starts a command in powershell.exe, where pwsh would take it for a file. */
function pwshArguments({ args, system }: LocatedProgram): string[] {
  const kept: string[] = [];
  const onDisk = (typed: string): string => {
    const file = isWindowsPath(typed) ? undefined : pathArgument(system, typed);
    return file !== undefined && isFile(file) ? file : typed;
  };
  for (let index = 0; index < args.length; index++) {
    const known = hostSwitch(args[index] ?? '');
    if (known?.name === 'File') return [...kept, '-File', onDisk(args[index + 1] ?? ''), ...args.slice(index + 2)];
    if (!known || known.name === 'Command')
      return [...kept, '-Command', args.slice(known ? index + 1 : index).join(' ')];
    const value = known.takesValue ? [args[++index] ?? ''] : [];
    if (!known.isDropped && known.name !== 'NonInteractive') kept.push(`-${known.name}`, ...value);
  }
  return kept.includes('-EncodedCommand') ? kept : [...kept, '-Command', '-'];
}

function hostSwitch(argument: string): HostSwitch | undefined {
  const typed = /^[-/]([a-z]+)$/i.exec(argument)?.[1]?.toLowerCase() ?? '';
  return HOST_SWITCHES.find(
    ({ name, shortest, alias }) =>
      typed === alias || (typed.length >= shortest && name.toLowerCase().startsWith(typed)),
  );
}
