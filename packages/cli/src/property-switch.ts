/** Lets MSBuild's `-p:name=value` stand for `--properties name=value`. */
export function fromPropertySwitch(arg: string): string[] {
  const pair = /^(?:--?|\/)p(?:roperty)?:(.*)$/is.exec(arg)?.[1];
  return pair === undefined ? [arg] : [`--properties=${pair}`];
}
