import { embeddedText } from '../../io/embedded-text';

/**
 * The C# that runs inside the real MSBuild, by file name. It is compiled against .NET Standard 2.0 or the .NET
 * Framework, so it keeps to what both have.
 */
export const BRIDGE_SOURCES: Readonly<Record<string, string>> = {
  'AnyCaseWildcards.cs': embeddedText('./bridge/AnyCaseWildcards.cs', import.meta.url),
  'NodeSetup.cs': embeddedText('./bridge/NodeSetup.cs', import.meta.url),
  'Records.cs': embeddedText('./bridge/Records.cs', import.meta.url),
  'EventLogger.cs': embeddedText('./bridge/EventLogger.cs', import.meta.url),
};
