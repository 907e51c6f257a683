/**
 * `BRIDGE_SOURCES` as an assembly, in base64. It is empty in the sources, which hold no binary. The build fills it in
 * where it finds a .NET SDK, so that a fresh runner need not compile before it can build.
 */
export const COMPILED_BRIDGE: string = '';
