export function sdkDefinesEarly(name: string): boolean {
  return /^(Configuration|Platform)$/i.test(name);
}
export function sdkRewrites(name: string): boolean {
  return /^(OutputPath)$/i.test(name);
}
export function sdkTouchesItems(type: string): boolean {
  return /^(None|Compile)$/i.test(type);
}
