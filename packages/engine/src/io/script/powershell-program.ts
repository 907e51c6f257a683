import type { ScriptArgument } from './script';

/** What to run. The other members are PowerShell text, in which users' values must be `literal`s. */
export interface PowerShellProgram {
  /** The script; or, with `code`, the file that the code was written in. */
  readonly file: string;
  /** Runs in the global scope, so that `afterwards` sees the variables that it set. */
  readonly code?: string;
  readonly args?: readonly string[];
  /** Classes and functions. */
  readonly definitions?: string;
  readonly before?: string;
  /** A command that the output passes through on its way to the log. */
  readonly filter?: string;
  /** Runs however the script ends, short of an error. */
  readonly afterwards?: string;
}

/** The program arrives on standard input: it may hold secrets, which a file or a command line would show. */
export const bootstrap =
  '. ([scriptblock]::Create([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String([Console]::In.ReadLine()))))';

/** PowerShell takes typographic quotes for plain ones. */
export function literal(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

/** As `pwsh -File` reads its arguments: `-Name` is a parameter, `$true` and `$false` are booleans, all else is text. */
export function argumentText({ text, quoted }: ScriptArgument): string {
  if (quoted) return literal(text);
  const [, name, value] = /^(-[a-z_]\w*)(?::(.+))?$/is.exec(text) ?? [];
  if (name === undefined) return valueText(text);
  return value === undefined ? name : `${name}:${valueText(value)}`;
}

function valueText(text: string): string {
  return /^\$(true|false|null)$/i.test(text) ? text : literal(text);
}

/** The whole program. `Send-BuildEvent` prints `marker` and a JSON object: see `PowerShellEvent`. */
export function programText(program: PowerShellProgram, marker: string): string {
  const { file, code, args = [], definitions = '', before = '', filter, afterwards = '' } = program;
  const parse = code === undefined ? 'ParseFile($__file' : `ParseInput(${literal(code)}, $__file`;
  const call = code === undefined ? '& $__file' : '. $__ast.GetScriptBlock()';
  return `
$__marker = ${literal(marker)}
$__file = ${literal(file)}
${prelude}
${definitions}
try {
  ${before}
  $__errors = $null
  $__ast = [Management.Automation.Language.Parser]::${parse}, [ref]$null, [ref]$__errors)
  if ($__errors) { throw [Management.Automation.ParseException]::new($__errors) }
  ${code === undefined ? watchExits : ''}
  ${watchPrograms}
  try {
    # A 'break' outside any loop of the script would end this program too.
    do { ${call} ${args.join(' ')} 3>&1 | Split-BuildWarning ${filter ? `| ${filter}` : ''} | Out-Default } while ($false)
  } finally {
    ${afterwards}
  }
  Send-BuildEvent @{ kind = 'ended'; exitCode = [int]$global:LASTEXITCODE; text = $global:__program; frames = $global:__frames }
} catch {
  Send-BuildError $_
}
`;
}

// An error stops the script, as it does in the CI hosts' own PowerShell steps.
const prelude = String.raw`
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
[Console]::OutputEncoding = [Text.UTF8Encoding]::new($false)
if ($PSVersionTable.PSVersion -ge [version]'7.2') { $PSStyle.OutputRendering = 'PlainText' }
$global:LASTEXITCODE = 0
$global:__program = ''
$global:__frames = @()

function Send-BuildEvent($Record) {
  [Console]::Out.WriteLine($global:__marker + (ConvertTo-Json $Record -Compress -Depth 6))
}

function Get-BuildFrame($Invocation) {
  @{ file = [string]$Invocation.ScriptName; line = $Invocation.ScriptLineNumber; column = $Invocation.OffsetInLine }
}

function Get-BuildStack {
  foreach ($frame in Get-PSCallStack) { @{ file = [string]$frame.ScriptName; line = $frame.ScriptLineNumber } }
}

function Send-BuildError($Record) {
  if ($Record.Exception -is [Management.Automation.ParseException] -and $Record.Exception.Errors) {
    $first = $Record.Exception.Errors[0]
    $frame = @{ file = [string]$first.Extent.File; line = $first.Extent.StartLineNumber; column = $first.Extent.StartColumnNumber }
    return Send-BuildEvent @{ kind = 'unparsable'; text = $first.Message; frames = @($frame) }
  }
  $frames = @(foreach ($line in "$($Record.ScriptStackTrace)" -split '\r?\n') {
    if ($line -match '^[^,]*, (.+): \D*(\d+)') { @{ file = $Matches[1]; line = [int]$Matches[2] } }
  })
  # Write-Error blames its caller's caller, so the exact position counts only on a line that the stack names too.
  if ($Record.InvocationInfo) {
    $exact = Get-BuildFrame $Record.InvocationInfo
    $frames = @(foreach ($frame in $frames) { if ($frame.file -eq $exact.file -and $frame.line -eq $exact.line) { $exact } else { $frame } })
  }
  Send-BuildEvent @{ kind = 'stopped'; text = "$Record"; frames = $frames }
}

filter Split-BuildWarning {
  if ($_ -isnot [Management.Automation.WarningRecord]) { return , $_ }
  Send-BuildEvent @{ kind = 'warning'; text = $_.Message; frames = @(Get-BuildStack) }
}
`;

// An exit code carries no position, so note the last thing that could have set it: an `exit`, or a program.
const watchExits = `
  foreach ($__exit in $__ast.FindAll({ $args[0] -is [Management.Automation.Language.ExitStatementAst] }, $true)) {
    $__line, $__column = $__exit.Extent.StartLineNumber, $__exit.Extent.StartColumnNumber
    $__note = '$global:__program = ""; $global:__frames = @(@{{ file = $global:__file; line = {0}; column = {1} }})' -f $__line, $__column
    $null = Set-PSBreakpoint -Script ([WildcardPattern]::Escape($__file)) -Line $__line -Column $__column -Action ([scriptblock]::Create($__note))
  }
`;

const watchPrograms = `
  $ExecutionContext.InvokeCommand.PostCommandLookupAction = {
    $lookup = $args[1]
    if ($lookup.Command.CommandType -ne 'Application' -and $lookup.Command.CommandType -ne 'ExternalScript') { return }
    $global:__program = if ($lookup.CommandName -eq $global:__file) { '' } else { $lookup.Command.Name }
    $global:__frames = @(Get-BuildStack)
  }
`;
