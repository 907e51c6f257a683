using System.Reflection;
using System.Text;
using System.Text.Json;

/// <summary>
/// Makes one MSBuild process run many command lines, as its own server mode does, since it takes seconds to start under
/// Wine. The runtime calls this before Main. Each line of input is a run, and each line of output is its result.
/// </summary>
internal static class StartupHook
{
    private record Run(string Folder, string[] Args, Dictionary<string, string> Env);

    private const BindingFlags AnyStatic = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static;

    public static void Initialize()
    {
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        var home = Directory.GetCurrentDirectory();
        var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        while (input.ReadLine() is { } line)
        {
            var result = Execute(JsonSerializer.Deserialize<Run>(line, JsonSerializerOptions.Web));
            // Windows does not delete a folder that a process is in.
            Directory.SetCurrentDirectory(home);
            output.WriteLine(JsonSerializer.Serialize(result));
        }
        Environment.Exit(0);
    }

    private static object Execute(Run run)
    {
        Directory.SetCurrentDirectory(run.Folder);
        // MSBuild keeps this from its first run, and its server mode resets it in the same way.
        Type.GetType("Microsoft.Build.Execution.BuildParameters, Microsoft.Build")
            .GetProperty("StartupDirectory", AnyStatic)
            .SetValue(null, run.Folder);
        foreach (var (name, value) in run.Env) Environment.SetEnvironmentVariable(name, value);
        var (stdout, stderr) = (new StringWriter(), new StringWriter());
        Console.SetOut(stdout);
        Console.SetError(stderr);

        var msbuild = Assembly.Load("MSBuild");
        string[] commandLine = [msbuild.Location, .. run.Args];
        var exitType = msbuild.GetType("Microsoft.Build.CommandLine.MSBuildApp")
            .GetMethod("Execute", AnyStatic, [typeof(string[])])
            .Invoke(null, [commandLine]);

        foreach (var name in run.Env.Keys) Environment.SetEnvironmentVariable(name, null);
        return new { exitCode = exitType.ToString() == "Success" ? 0 : 1, stdout = stdout.ToString(), stderr = stderr.ToString() };
    }
}
