// The C# that runs inside the real MSBuild. It is compiled on first use, against .NET Standard 2.0 or the
// .NET Framework, so it keeps to what both have. bridge-records.ts describes the lines that it prints.

const RECORDS = String.raw`
static class Records {
  // Bytes, not Console.Out: a task may redirect that, and its encoding follows the console's code page.
  static readonly Stream Output = Console.OpenStandardOutput();
  public static string Marker;

  public static void Write(string kind, params object[] namesAndValues) {
    var line = new StringBuilder(Marker).Append("{\"kind\":\"").Append(kind).Append('"');
    for (int i = 0; i < namesAndValues.Length; i += 2)
      Append(line.Append(",\"").Append(namesAndValues[i]).Append("\":"), namesAndValues[i + 1]);
    byte[] bytes = Encoding.ASCII.GetBytes(line.Append("}\n").ToString());
    lock (Output) { Output.Write(bytes, 0, bytes.Length); Output.Flush(); }
  }

  public static IEnumerable<object> Items(IEnumerable items) {
    if (items == null) yield break;
    foreach (ITaskItem2 item in items) {
      IDictionary metadata = item.CloneCustomMetadataEscaped();
      var pairs = metadata.Keys.Cast<string>().Select(name => new[] { name, (string)metadata[name] });
      yield return new object[] { item.EvaluatedIncludeEscaped, pairs, item.GetMetadata("DefiningProjectFullPath") };
    }
  }

  static void Append(StringBuilder line, object value) {
    if (value is bool) line.Append((bool)value ? "true" : "false");
    else if (value is int) line.Append(((int)value).ToString(CultureInfo.InvariantCulture));
    else if (value == null || value is string) AppendText(line, (string)value ?? "");
    else {
      string separator = "";
      line.Append('[');
      foreach (object entry in (IEnumerable)value) { Append(line.Append(separator), entry); separator = ","; }
      line.Append(']');
    }
  }

  static void AppendText(StringBuilder line, string text) {
    line.Append('"');
    foreach (char c in text) {
      if (c < ' ' || c > '~' || c == '"' || c == '\\') line.Append('\\').Append('u').Append(((int)c).ToString("x4"));
      else line.Append(c);
    }
    line.Append('"');
  }
}`;

const EVENT_LOGGER = String.raw`
// Parameters: the marker of our lines, and the least importance to pass on.
public class EventLogger : ILogger {
  readonly HashSet<int> entryProjects = new HashSet<int>();
  public LoggerVerbosity Verbosity { get; set; }
  public string Parameters { get; set; }
  public void Shutdown() { }

  public virtual void Initialize(IEventSource events) {
    string[] settings = Parameters.Split(',');
    Records.Marker = settings[0];
    var least = (MessageImportance)Enum.Parse(typeof(MessageImportance), settings[1], true);
    events.MessageRaised += (_, e) => {
      // MSBuild's own console shows a tool's command line at normal verbosity, whatever its importance.
      var importance = e is TaskCommandLineEventArgs && e.Importance == MessageImportance.High ? MessageImportance.Normal : e.Importance;
      if (importance <= least)
        Records.Write("message", "project", Project(e), "text", e.Message, "importance", importance.ToString().ToLowerInvariant());
    };
    events.WarningRaised += (_, e) => Diagnostic(e, "warning", e.Code, e.File, e.LineNumber, e.ColumnNumber, e.ProjectFile);
    events.ErrorRaised += (_, e) => Diagnostic(e, "error", e.Code, e.File, e.LineNumber, e.ColumnNumber, e.ProjectFile);
    events.ProjectStarted += OnProjectStarted;
    events.ProjectFinished += (_, e) => Records.Write("projectFinished", "project", Project(e), "succeeded", e.Succeeded);
    events.TargetStarted += (_, e) => Records.Write("targetStarted", "project", Project(e), "name", e.TargetName);
    events.TargetFinished += OnTargetFinished;
    events.TaskStarted += (_, e) => Records.Write("taskStarted", "project", Project(e), "name", e.TaskName);
    events.TaskFinished += (_, e) => Records.Write("taskFinished", "project", Project(e), "name", e.TaskName, "succeeded", e.Succeeded);
  }

  static int Project(BuildEventArgs e) { return e.BuildEventContext == null ? -1 : e.BuildEventContext.ProjectContextId; }

  static void Diagnostic(BuildEventArgs e, string severity, string code, string file, int line, int column, string projectFile) {
    Records.Write("diagnostic", "project", Project(e), "severity", severity, "code", code, "text", e.Message,
      "file", file, "line", line, "column", column, "projectFile", projectFile);
  }

  void OnProjectStarted(object sender, ProjectStartedEventArgs e) {
    int parent = e.ParentProjectBuildEventContext == null ? -1 : e.ParentProjectBuildEventContext.ProjectContextId;
    bool isEntry = parent < 0 && (e.GlobalProperties == null || !e.GlobalProperties.ContainsKey("MSBuildRestoreSessionId"));
    if (isEntry) entryProjects.Add(Project(e));
    Records.Write("projectStarted", "project", Project(e), "parent", parent, "file", e.ProjectFile, "targets", e.TargetNames, "isEntry", isEntry);
  }

  void OnTargetFinished(object sender, TargetFinishedEventArgs e) {
    bool isWanted = entryProjects.Contains(Project(e)) || e.TargetName == "Build";
    Records.Write("targetFinished", "project", Project(e), "name", e.TargetName, "succeeded", e.Succeeded,
      "outputs", Records.Items(isWanted ? e.TargetOutputs : null));
  }
}`;

const TASK_SERVER = String.raw`
// For each line of input, builds one small project or describes a task. It poses as a logger because MSBuild starts
// those, with its own assemblies at hand, before it builds anything; and it uses reflection because the SDK has no
// reference assembly for Microsoft.Build.
public class TaskServer : EventLogger {
  public override void Initialize(IEventSource events) {
    var input = new StreamReader(Console.OpenStandardInput());
    Records.Marker = Parameters.Split(',')[0];
    for (string line; (line = input.ReadLine()) != null;) {
      string[] request = line.Split(' ').Select(part => Encoding.UTF8.GetString(Convert.FromBase64String(part))).ToArray();
      try {
        if (request[0] == "describe") Describe(request[1], request[2]);
        else Serve(request[1], request[2], request.Skip(3));
      } catch (TargetInvocationException e) {
        Records.Write("refused", "text", e.InnerException.Message);
      }
    }
    Environment.Exit(0);
  }

  // Reads metadata only: none of the task's code runs.
  static void Describe(string source, string name) {
    try {
      Assembly assembly = Path.IsPathRooted(source) ? Assembly.LoadFrom(source) : Assembly.Load(source);
      Type task = assembly.GetExportedTypes().OrderBy(type => type.FullName.Length)
        .FirstOrDefault(type => !type.IsAbstract && typeof(ITask).IsAssignableFrom(type)
          && ("." + type.FullName).EndsWith("." + name, StringComparison.OrdinalIgnoreCase));
      var parameters = (task == null ? new PropertyInfo[0] : task.GetProperties(BindingFlags.Instance | BindingFlags.Public))
        .Where(property => property.DeclaringType.FullName != "Microsoft.Build.Utilities.Task")
        .Select(property => new object[] { property.Name,
          Attribute.IsDefined(property, typeof(RequiredAttribute)), Attribute.IsDefined(property, typeof(OutputAttribute)) });
      Records.Write("described", "exists", task != null, "parameters", parameters.ToArray());
    } catch (Exception e) {
      Records.Write("refused", "text", e.Message);
    }
  }

  // The project takes the path of the user's, so that relative paths mean what they mean there.
  void Serve(string path, string text, IEnumerable<string> itemTypes) {
    Type rootType = Type.GetType("Microsoft.Build.Construction.ProjectRootElement, Microsoft.Build", true);
    Type instanceType = Type.GetType("Microsoft.Build.Execution.ProjectInstance, Microsoft.Build", true);
    Type collectionType = Type.GetType("Microsoft.Build.Evaluation.ProjectCollection, Microsoft.Build", true);
    using (var collection = (IDisposable)Activator.CreateInstance(collectionType)) {
      var reader = new XmlTextReader(new StringReader(text));
      object root = rootType.InvokeMember("Create", BindingFlags.InvokeMethod, null, null, new object[] { reader, collection });
      rootType.GetProperty("FullPath").SetValue(root, path);
      object instance = Activator.CreateInstance(instanceType, root, null, null, collection);
      Func<string, object, object> call = (name, argument) =>
        instanceType.InvokeMember(name, BindingFlags.InvokeMethod, null, instance, new[] { argument });
      foreach (ITaskItem2 item in (IEnumerable<object>)instanceType.GetProperty("Items").GetValue(instance)) RestoreRecursiveDir(item);
      var watcher = new EnvironmentWatcher();
      call("Build", new List<ILogger> { new EventLogger { Parameters = Parameters }, watcher });
      foreach (string[] change in watcher.Changes) Environment.SetEnvironmentVariable(change[0], change[1]);
      Records.Write("served", "environment", watcher.Changes,
        "items", itemTypes.Select(type => Records.Items((IEnumerable<object>)call("GetItems", type))));
    }
  }

  // A project file may not set it.
  static void RestoreRecursiveDir(ITaskItem2 item) {
    string folder = item.GetMetadata("_RecursiveDir");
    if (folder == "") return;
    item.RemoveMetadata("_RecursiveDir");
    item.SetMetadataValueLiteral("RecursiveDir", folder);
  }
}

// A variable that a task sets must outlive its small project, after which MSBuild puts the environment back.
class EnvironmentWatcher : ILogger {
  public string[][] Changes = new string[0][];
  public LoggerVerbosity Verbosity { get; set; }
  public string Parameters { get; set; }
  public void Shutdown() { }

  public void Initialize(IEventSource events) {
    IDictionary before = null;
    events.TargetStarted += (_, e) => before = Environment.GetEnvironmentVariables();
    events.TargetFinished += (_, e) => {
      IDictionary after = Environment.GetEnvironmentVariables();
      Changes = before.Keys.Cast<string>().Union(after.Keys.Cast<string>())
        .Where(name => !Equals(before[name], after[name])).Select(name => new[] { name, (string)after[name] }).ToArray();
    };
  }
}`;

export const BRIDGE_SOURCE = `
using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using System.Xml;
using Microsoft.Build.Framework;
${RECORDS}${EVENT_LOGGER}${TASK_SERVER}`;
