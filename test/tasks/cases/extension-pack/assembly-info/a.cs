using System.Reflection;
// [assembly: AssemblyVersion("9.9.*")]
[assembly: AssemblyVersion("1.2.9.7")]
[assembly: AssemblyFileVersion("1.2.3.4")]
[assembly: AssemblyInformationalVersion("old")]
[assembly: AssemblyCompany("")]
[assembly: ComVisible(false)]
