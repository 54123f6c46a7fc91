// The spreadsheet editor saves a Kendo workbook, which lists only the rows and cells in use.
import { jsonFields, listOf, type JsonFields } from '../../import/json-fields';
import { element, escapeHtml, wordsAsHtml } from './html';

/** Spreadsheets count days from the end of 1899. */
const DAYS_BEFORE_1970 = 25_569;
const DAY_MS = 86_400_000;

export const isSpreadsheet = (json: JsonFields) =>
  listOf(json.sheets).some((sheet) => Array.isArray(jsonFields(sheet).rows));

/** A date, a time or a percentage is only a number with a format. */
function shown(value: number, format: string): string {
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
  const plain = (number: number) => String(Number(number.toPrecision(15)));
  const [hasDay, hasTime] = [/[dy]/i.test(codes), /h/i.test(codes)];
  const time = new Date(Math.round((value - DAYS_BEFORE_1970) * DAY_MS)).toJSON() as string | null;
  if (time && (hasDay || hasTime)) {
    const clock = time.slice(11, /s/i.test(codes) ? 19 : 16);
    return [hasDay && time.slice(0, 10), hasTime && clock].filter(Boolean).join(' ');
  }
  if (codes.includes('%')) return `${plain(value * 100)}%`;
  return (/\p{Sc}/u.exec(format.replaceAll('[$', '['))?.[0] ?? '') + plain(value);
}

function cellAsHtml({ value, format, formula, link, comment }: JsonFields): string {
  const written = value ?? (formula ? `=${String(formula)}` : '');
  const text = typeof written === 'number' ? shown(written, String(format ?? '')) : String(written);
  const words = wordsAsHtml(text || String(link ?? ''));
  const remark = comment ? ` (${wordsAsHtml(String(comment))})` : '';
  return (link ? element('a', words, { href: link }) : words) + remark;
}

/** Rows and columns with nothing in them are left out. */
function sheetAsHtml(sheet: JsonFields): string {
  const rows = listOf(sheet.rows)
    .map(jsonFields)
    .sort((a, b) => Number(a.index) - Number(b.index))
    .map(({ cells }) =>
      listOf(cells)
        .map(jsonFields)
        .map((cell, at) => [Number(cell.index ?? at), cellAsHtml(cell)] as const),
    )
    .map((cells) => new Map(cells.filter(([, html]) => html)))
    .filter(({ size }) => size > 0);
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))].sort((a, b) => a - b);
  const lines = rows.map((row, index) => {
    const cells = columns.map((column) => element(index ? 'td' : 'th', row.get(column) ?? ''));
    return element('tr', cells.join(''));
  });
  return lines.length > 0 ? element('table', lines.join('')) : '';
}

export function spreadsheetAsHtml(json: JsonFields): string {
  const sheets = listOf(json.sheets).map(jsonFields);
  const heading = ({ name }: JsonFields) =>
    sheets.length > 1 ? element('h2', escapeHtml(String(name ?? ''))) : '';
  return sheets.map((sheet) => heading(sheet) + sheetAsHtml(sheet)).join('');
}
