/** Each framework's full name, then the other names that folders and manifests use for it. */
export const frameworkNames: readonly (readonly [string, ...string[]])[] = [
  ['.NETFramework', 'net', 'netframework', '.net'],
  ['.NETCoreApp', 'netcoreapp'],
  ['.NETStandard', 'netstandard'],
  ['.NETStandardApp', 'netstandardapp'],
  ['.NETPlatform', 'dotnet'],
  ['.NETCore', 'netcore'],
  ['.NETPortable', 'portable', 'netportable'],
  ['.NETMicroFramework', 'netmf'],
  ['.NETnanoFramework', 'netnano'],
  ['ASP.NET', 'aspnet'],
  ['ASP.NETCore', 'aspnetcore'],
  ['DNX'],
  ['DNXCore'],
  ['MonoAndroid'],
  ['MonoMac'],
  ['MonoTouch'],
  ['native'],
  ['Silverlight', 'sl'],
  ['Tizen'],
  ['UAP'],
  ['Windows', 'win'],
  ['WindowsPhone', 'wp'],
  ['WindowsPhoneApp', 'wpa'],
  ['WinRT'],
  ['Xamarin.iOS', 'xamarinios'],
  ['Xamarin.Mac', 'xamarinmac'],
  ['Xamarin.PlayStation3', 'xamarinpsthree', 'xamarin.playstationthree', 'xamarinplaystationthree'],
  ['Xamarin.PlayStation4', 'xamarinpsfour', 'xamarin.playstationfour', 'xamarinplaystationfour'],
  ['Xamarin.PlayStationVita', 'xamarinpsvita', 'xamarinplaystationvita'],
  ['Xamarin.TVOS', 'xamarintvos'],
  ['Xamarin.WatchOS', 'xamarinwatchos'],
  ['Xamarin.Xbox360', 'xamarinxboxthreesixty'],
  ['Xamarin.XboxOne', 'xamarinxboxone'],
];

/** The full name for any of a framework's names, in any letter case. */
export function fullFrameworkName(alias: string): string | undefined {
  const lower = alias.toLowerCase();
  return frameworkNames.find((names) => names.some((name) => name.toLowerCase() === lower))?.[0];
}
