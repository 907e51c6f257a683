using System.Reflection;

[assembly: AssemblyTitle("Acme.Core")]
[assembly: AssemblyCopyright("Copyright Acme")]
[assembly: AssemblyVersion("1.0.0.0")]
[assembly: AssemblyFileVersion("1.0.0.0")]
