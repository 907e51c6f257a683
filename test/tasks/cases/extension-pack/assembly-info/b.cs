using System.Reflection;
// [assembly: AssemblyVersion("9.9.*")]
[assembly: AssemblyVersion("1.10.0.0")]
[assembly: AssemblyFileVersion("2.0.0.0")]
[assembly: AssemblyInformationalVersion("old")]
[assembly: AssemblyCompany("")]
[assembly: ComVisible(false)]
