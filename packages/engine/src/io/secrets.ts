// Hiding a shorter value, such as a feed's dummy key, would garble the log and reveal the value by its gaps.
const shortestSecret = 4;

const secretName = /passw(or)?d|pwd$|secret|token|(api|access|account|private|nuget)[-_. ]?key|credential/i;
const harmlessName = /(file|path|url|uri|name|dir|directory|folder|minutes|seconds|days|length)$|publickeytoken/i;
const secretInText = /\b(?:password|pwd|accountkey|sharedaccesskey|secret)\s*=\s*(?:"([^"]+)"|'([^']+)'|([^;]+))/gi;

export function isSecretName(name: string): boolean {
  return secretName.test(name) && !harmlessName.test(name);
}

/** What to hide of a named value: all of it when the name says so, and the password of a connection string. */
export function secretsIn(name: string, value: string): string[] {
  const embedded = [...value.matchAll(secretInText)].map((match) => match[1] ?? match[2] ?? match[3] ?? '');
  const isSecret = isSecretName(name) && !/^(true|false)$/i.test(value);
  return isSecret ? [value, ...embedded] : embedded;
}

/** Hides known secrets in text, also where they are escaped for a URL, XML, JSON or MSBuild, or in Base64. */
export class Redactor {
  private forms: string[] = [];

  /** Returns the parts that were new, one for each line of the secret. */
  add(secret: string): string[] {
    const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
    const added = lines.filter((line) => line.length >= shortestSecret && !this.forms.includes(line));
    this.forms = [...new Set([...this.forms, ...added.flatMap(formsOf)])].sort((a, b) => b.length - a.length);
    return added;
  }

  redact(text: string): string {
    return this.forms.reduce((hidden, form) => hidden.replaceAll(form, '***'), text);
  }
}

function formsOf(secret: string): string[] {
  const bytes = Buffer.from(secret);
  const xml = secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  // Inside longer Base64 the secret can start at any of three offsets; only its whole groups are the same each time.
  const base64 = [0, 1, 2].map((skip) => bytes.toString('base64', skip, bytes.length - ((bytes.length - skip) % 3)));
  return [
    secret,
    encodeURIComponent(bytes.toString()),
    JSON.stringify(secret).slice(1, -1),
    xml,
    xml.replaceAll('"', '&quot;'),
    xml.replaceAll("'", '&apos;'),
    secret.replace(/[%*?@$();']/g, (character) => `%${character.charCodeAt(0).toString(16)}`),
    ...[bytes.toString('base64'), ...base64].filter((form) => form.length >= 8),
  ];
}
