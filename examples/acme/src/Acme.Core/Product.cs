using System.Reflection;

namespace Acme.Core;

public static class Product
{
    public static string Describe()
    {
        var assembly = typeof(Product).Assembly;
        var fileVersion = assembly.GetCustomAttribute<AssemblyFileVersionAttribute>().Version;
        return $"Acme.Core {assembly.GetName().Version} (file {fileVersion})";
    }
}
