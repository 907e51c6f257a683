using System.Reflection;

[assembly: AssemblyTitle("Contoso.Orders")]
