/** Tells which paths a Source Link document gives a URL for. One that cannot be read gives none. */
export function sourceLinkCovers(json: string | undefined): (path: string) => boolean {
  const patterns = Object.keys(documentsOf(json ?? '')).map((pattern) => pattern.toLowerCase());
  return (path) => {
    const lower = path.toLowerCase();
    return patterns.some((pattern) =>
      pattern.endsWith('*') ? lower.startsWith(pattern.slice(0, -1)) : lower === pattern,
    );
  };
}

function documentsOf(json: string): object {
  try {
    const { documents } = JSON.parse(json.replace(/^\ufeff/, '')) as { documents?: unknown };
    return typeof documents === 'object' && documents !== null ? documents : {};
  } catch {
    return {};
  }
}
