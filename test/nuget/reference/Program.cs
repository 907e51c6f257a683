// Answers questions with NuGet's own libraries, many to a process: a JSON array in, a JSON array out.
using System.Text.Json;
using System.Text.Json.Nodes;
using NuGet.Commands;
using NuGet.Common;
using NuGet.Frameworks;
using NuGet.Packaging;
using NuGet.Packaging.Licenses;
using NuGet.Versioning;

var questions = JsonNode.Parse(Console.In.ReadToEnd()).AsArray();
Console.Write(JsonSerializer.Serialize(questions.Select(question => Answer(args[0], question))));

static object Answer(string topic, JsonNode question)
{
    try
    {
        return topic switch
        {
            "pack" => Pack(question),
            "read" => Read((string)question),
            "version" => NuGetVersion.Parse((string)question).ToFullString(),
            "range" => VersionRange.Parse((string)question).ToLegacyShortString(),
            "framework" => Framework(NuGetFramework.Parse((string)question)),
            "license" => License((string)question),
            _ => throw new NotSupportedException(topic),
        };
    }
    catch (Exception refusal) when (refusal is not NotSupportedException)
    {
        return new { refused = refusal.Message };
    }
}

static string Framework(NuGetFramework framework) =>
    framework.IsUnsupported ? throw new FormatException("unsupported")
    : framework.IsSpecificFramework ? framework.GetFrameworkString()
    : "";

static string License(string text) =>
    new LicenseMetadata(LicenseType.Expression, text, NuGetLicenseExpression.Parse(text), null, LicenseMetadata.EmptyVersion)
        .LicenseUrl.OriginalString.Split('/', 4)[3];

static bool Pack(JsonNode question)
{
    var nuspec = (string)question["nuspec"];
    var symbols = (string)question["symbols"];
    var options = new PackArgs
    {
        Path = nuspec,
        CurrentDirectory = Path.GetDirectoryName(nuspec),
        OutputDirectory = (string)question["outputDirectory"],
        BasePath = (string)question["basePath"],
        Version = (string)question["version"],
        Exclude = question["exclude"]?.AsArray().Select(pattern => (string)pattern).ToList() ?? [],
        NoDefaultExcludes = (bool?)question["noDefaultExcludes"] ?? false,
        Symbols = symbols != null,
        SymbolPackageFormat = symbols == "snupkg" ? SymbolPackageFormat.Snupkg : SymbolPackageFormat.SymbolsNupkg,
        Logger = NullLogger.Instance,
        NoPackageAnalysis = true,
    };
    foreach (var (name, value) in question["properties"]?.AsObject() ?? []) options.Properties[name] = (string)value;
    return new PackCommandRunner(options, null).RunPackageBuild();
}

static object Read(string file)
{
    using var package = new PackageArchiveReader(file);
    package.ValidatePackageEntriesAsync(CancellationToken.None).Wait();
    var nuspec = package.NuspecReader;
    return new
    {
        id = nuspec.GetId(),
        version = nuspec.GetVersion().ToFullString(),
        minClientVersion = nuspec.GetMinClientVersion()?.ToString(),
        metadata = nuspec.GetMetadata().ToDictionary(pair => pair.Key, pair => pair.Value),
        repository = nuspec.GetRepositoryMetadata(),
        packageTypes = nuspec.GetPackageTypes().Select(type => $"{type.Name} {type.Version}"),
        dependencies = nuspec.GetDependencyGroups().Select(group => Group(group.TargetFramework, group.Packages.Select(
            dependency => $"{dependency} +{string.Join(',', dependency.Include)} -{string.Join(',', dependency.Exclude)}"))),
        references = nuspec.GetReferenceGroups().Select(group => Group(group.TargetFramework, group.Items)),
        frameworkAssemblies = nuspec.GetFrameworkAssemblyGroups().Select(group => Group(group.TargetFramework, group.Items)),
        frameworkReferences = nuspec.GetFrameworkRefGroups().Select(
            group => Group(group.TargetFramework, group.FrameworkReferences.Select(reference => reference.Name))),
        contentFiles = nuspec.GetContentFiles(),
        files = package.GetFiles().Where(path => PackageHelper.IsPackageFile(path, PackageSaveMode.Defaultv2) && path != ".signature.p7s")
            .ToDictionary(path => path, path => Hash(package.GetStream(path))),
    };
}

static string Group(NuGetFramework framework, IEnumerable<string> items) => $"{framework}: {string.Join("; ", items)}";

static string Hash(Stream content)
{
    using (content) return Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(content));
}
