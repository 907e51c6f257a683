type Redact = (text: string) => string;

// GitHub drops a summary above 1 MiB, and nobody reads one near that size.
const mostRows = 200;
const longestCell = 500;
const longestCode = 40_000;
const mostBytes = 900_000;

/** A job summary. All that is passed in is shown as text: none of it can act as Markdown or HTML. */
export class Summary {
  // Rendered last, so that a secret that becomes known late is hidden too.
  private readonly blocks: ((redact: Redact) => string)[] = [];

  heading(text: string): this {
    return this.add((redact) => `### ${inline(redact(text))}`);
  }

  text(text: string): this {
    return this.add((redact) => inline(redact(text)));
  }

  list(entries: readonly string[]): this {
    return this.add((redact) => capped(entries, (entry) => `- ${inline(redact(entry))}`));
  }

  table(header: readonly string[], rows: readonly (readonly string[])[]): this {
    return this.add((redact) => {
      const row = (cells: readonly string[]): string => `| ${cells.map((cell) => inline(redact(cell))).join(' | ')} |`;
      return rows.length === 0 ? '' : `${row(header)}\n${'| --- '.repeat(header.length)}|\n${capped(rows, row)}`;
    });
  }

  code(text: string, language: 'diff' | 'text' = 'text'): this {
    return this.add((redact) => {
      const body = shortened(redact(text), longestCode);
      const longestRun = (body.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
      const fence = '`'.repeat(longestRun + 1);
      return body ? `${fence}${language}\n${body}\n${fence}` : '';
    });
  }

  render(redact: Redact): string {
    let markdown = '';
    let bytes = 0;
    for (const block of this.blocks) {
      const text = block(redact);
      bytes += Buffer.byteLength(text) + 2;
      if (bytes > mostBytes) return `${markdown}The rest is in the log.\n`;
      if (text) markdown += `${text}\n\n`;
    }
    return markdown;
  }

  private add(block: (redact: Redact) => string): this {
    this.blocks.push(block);
    return this;
  }
}

function capped<Row>(rows: readonly Row[], render: (row: Row) => string): string {
  const shown = rows.slice(0, mostRows).map(render).join('\n');
  return rows.length > mostRows ? `${shown}\n\nAnd ${rows.length - mostRows} more.` : shown;
}

function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

function inline(text: string): string {
  return shortened(text, longestCell)
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]|~#$]|^[-+=]|(?<=^\d+)[.)](?= |$)/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
