import type { ErrorRange } from './error-range';

export const oldBuildsCodes: ErrorRange = {
  title: 'Builds that were written for Windows',
  page: 'docs/windows-scripts.md',
  entries: {
    MTS5501: {
      cause: 'The socket or pipe through which MSBuild calls the tasks of msbuild-ts cannot be opened.',
      remedy: 'Set `TMPDIR` to a short path on a local disk that may be written to.',
    },
    MTS5502: {
      cause: 'A task of msbuild-ts tried to build targets from inside a project that compiles.',
      remedy: 'Use the MSBuild task in the project for that.',
    },
    MTS5503: {
      cause:
        'A task of msbuild-ts tried to read a property of a project that compiles. MSBuild shows a task none of them.',
      remedy: 'Pass the value as a parameter.',
    },
    MTS5510: {
      cause: 'A program or task needs the .NET Framework, and Mono is not on `PATH`.',
      remedy: 'Install `mono-complete`, name the program or task in `skip-tasks`, or build on Windows.',
    },
    MTS5511: {
      cause: '`vstest.console.exe` is run by the .NET SDK, which is not installed.',
      remedy: 'Install the SDK, or add `vstest.console` to `skip-tasks`.',
    },
    MTS5512: {
      cause: "Mono's compiler, `mcs`, is absent or does not work. It compiles the small program that hosts old tasks.",
      remedy: 'Install all of Mono, which is the package `mono-complete`.',
    },
    MTS5513: {
      cause: 'A task of the Community Tasks is taken from their package, which cannot be restored.',
      remedy: 'Add a source that has the package to NuGet.config, or commit the assembly of the library.',
    },
    MTS5514: {
      cause:
        "`dotnet vstest` found no tests in an assembly. On Windows, Visual Studio's adapters would have found them.",
      remedy: 'Add the adapter package of the test framework to the test project, or `vstest.console` to `skip-tasks`.',
    },
    MTS5520: {
      cause: 'Tests failed under the NUnit task of the Extension Pack, and the build goes on.',
      remedy: 'Correct the tests. Set `FailOnFailures` to make them stop the build.',
    },
    MTS5601: {
      cause: 'A path matches several files or folders that differ only in letter case. On Windows they would be one.',
      remedy: 'Rename or merge them, or write the path exactly as one of them.',
    },
    MTS5602: {
      cause: '`--windows-compatibility` has no value or an unknown one.',
      remedy: 'Write `auto`, `on` or `off`.',
    },
    MTS5603: {
      cause: '`--skip-tasks` has no value.',
      remedy: 'Give the names of the tasks or programs to skip.',
    },
    MTS5604: {
      cause: 'Copy would replace one file with another whose name differs only in letter case.',
      remedy: 'Rename or remove one of the two.',
    },
    MTS5605: {
      cause:
        'A path is written in another letter case than on disk. The real MSBuild finds such a path only through a small library, which needs a C compiler.',
      remedy: 'Correct the spelling, or install `gcc` and `libc6-dev`.',
    },
    MTS5606: {
      cause: 'The C compiler cannot build the library through which MSBuild finds paths in any letter case.',
      remedy: 'Install the headers of the C library, such as `libc6-dev`, or correct the spelling of the paths.',
    },
    MTS5607: {
      cause: 'A task did not run, since `skip-tasks` names it.',
      remedy: 'Do its work in another step if the release needs it.',
    },
    MTS5608: {
      cause: 'A wildcard starts in a folder that exists in two spellings, and it does not search both.',
      remedy: 'Merge the two folders.',
    },
    MTS5701: {
      cause: 'A task exists only in MSBuild.exe on Windows.',
      remedy: 'Add it to `skip-tasks`, or build on Windows.',
    },
    MTS5702: {
      cause: 'A project has a COM reference, which only Windows can resolve.',
      remedy: 'Commit the interop assembly and make it a `Reference`, exclude the project, or build on Windows.',
    },
    MTS5703: {
      cause: 'A project registers its assembly for COM, which only Windows can do.',
      remedy: 'Set the property `RegisterForComInterop` to false.',
    },
    MTS5705: {
      cause: '`RunCodeAnalysis` has no effect, since FxCop comes only with Visual Studio.',
      remedy: 'Set it to false, and use the .NET analysers if you want the checks.',
    },
    MTS5801: {
      cause: "A package cannot be restored. The message has NuGet's reason.",
      remedy: 'Correct the id or version, or add a source that has the package to NuGet.config.',
    },
    MTS5805: {
      cause: 'A source or folder in NuGet.config is left out, since it uses plain HTTP or exists only on Windows.',
      remedy:
        'Use https or set `allowInsecureConnections="true"` on the source. For a folder, name one of this machine.',
    },
    MTS5806: {
      cause: 'A package source did not answer, so the restore went on with the others.',
      remedy: 'Correct the source in NuGet.config, or remove it if it no longer exists.',
    },
    MTS5810: {
      cause:
        'A reference names an assembly that was installed on the Windows machine, and that is in neither the checkout nor a package.',
      remedy: 'If the code uses it, commit the assembly and give the reference a `HintPath`, or build on Windows.',
    },
    MTS5811: {
      cause: 'The package of reference assemblies for a .NET Framework cannot be restored, so those of Mono are used.',
      remedy: 'Add a source that has the package in the message to NuGet.config.',
    },
    MTS5820: {
      cause:
        'The build runs on the SDK of `dotnet-version`, but a `dotnet` command that a target starts obeys `global.json`, which asks for another.',
      remedy: 'Make `dotnet-version` and `global.json` agree.',
    },
    MTS5901: {
      cause: 'Unpacking the .NET SDK needs `tar`, which is not installed.',
      remedy: 'Install `tar`.',
    },
    MTS5902: {
      cause: 'A feature needs a newer MSBuild than the one that was found.',
      remedy:
        'Raise the version in `global.json` or set `dotnet-version`. For MSBuild.exe, update Visual Studio or its Build Tools.',
    },
    MTS5903: {
      cause:
        'A project sets `DirectoryBuildTargetsPath` or `ImportDirectoryBuildTargets`, so msbuild-ts cannot add to it on an old MSBuild.',
      remedy: 'Set that property in `Directory.Build.props`, or use the .NET SDK 7.0.400 or later.',
    },
    MTS5904: {
      cause:
        'A project sets `BeforeTargetFrameworkInferenceTargets` or `CustomBeforeMicrosoftCommonCrossTargetingTargets`, so msbuild-ts cannot add to it on an older .NET SDK.',
      remedy: 'Set that property in `Directory.Build.props`, or use the .NET SDK 10.0.100 or later.',
    },
    MTS5905: {
      cause:
        '`project-properties` replaces a value that the project sets, and from which an older .NET SDK has already derived others.',
      remedy: 'Give it in `properties`, or use the .NET SDK 10.0.100 or later.',
    },
    MTS5906: {
      cause: 'MSBuild is too old for the build, but the pre-build script runs, since it may install a newer one.',
      remedy: 'Nothing, if the script installs one. Otherwise set `dotnet-version`, or update Visual Studio.',
    },
    MTS5907: {
      cause:
        'The SDK that packed did not stamp the entries with `date` or `SOURCE_DATE_EPOCH`, so the same inputs give other bytes.',
      remedy: 'Use the .NET SDK 10.0.401 or later.',
    },
  },
};
