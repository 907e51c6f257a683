// What the records hold and the replay does not compare, each with its reason.

interface LeftOut {
  readonly why: string;
  /** The command lines, lines of output and file names that match. */
  readonly matching: RegExp;
}

export const leftOutOfCases: Record<string, LeftOut> = {
  'switches/arguments': {
    why: 'We read `-p:A=b c` in a response file as `dotnet msbuild` does. The recorder starts MSBuild itself, which splits it.',
    matching: /^@lines\.rsp$/,
  },
  'tasks/exec': {
    why: 'A program that Windows lacks is started with a time limit, and either failure can come first.',
    matching: /\(38,5\)|exec sleep|^ +3;5;4;/,
  },
  'tasks/lists': {
    why: "MSBuild's CreateItem keeps no order among folders. Wine lacks ICU, so .NET gives ı, ÿ or µ another capital there.",
    matching: /^ +src\\.*\|src\\\*\*|^ +73bc6038/,
  },
  'tasks/zip': { why: "We take either slash in Unzip's patterns.", matching: /^filtered\/dir\/deep\// },
  'windows/code-pages': { why: "Wine's cmd misreads a batch file in UTF-8.", matching: /^\S+3\.txt$/ },
};

export const leftOutOfExpressions: LeftOut[] = [
  { why: "The cases' project fixes this property.", matching: /GetProgramFiles32/ },
  { why: 'Node cannot read these attributes.', matching: /File\]::GetAttributes/ },
  { why: 'Another case reads the file first.', matching: /GetLastAccessTime\('frameworks/ },
  {
    why: 'Wine takes a dot from a name that ends in several. Windows is documented not to.',
    matching: /a\.\.\\b|\\\.\.\.\\b/,
  },
];
