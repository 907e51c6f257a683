import { reject } from './error';

const PIECE = /\{\{|\}\}|\{(\d{1,7}) *(?:, *(-?\d{1,7}) *)?(?::([^{}]*))?\}|[{}]/g;

/** String.Format: fills each `{index,width:format}` of a template with one of `count` values. */
export function formatComposite(
  template: string,
  count: number,
  formatValue: (index: number, format: string) => string,
): string {
  return template.replace(PIECE, (piece: string, index?: string, width?: string, format?: string) => {
    if (index === undefined) {
      if (piece.length === 1) reject(`The format '${template}' has a stray brace; a literal one is written twice.`);
      return piece.charAt(0);
    }
    if (Number(index) >= count)
      reject(`The format '${template}' asks for value ${index}, but only ${count} are given.`);
    const text = formatValue(Number(index), format ?? '');
    const columns = Number(width ?? 0);
    return columns < 0 ? text.padEnd(-columns) : text.padStart(columns);
  });
}
