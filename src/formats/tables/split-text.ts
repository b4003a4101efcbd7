// Splits delimited text into cells, for files and for the clipboard alike.
//
// A library would follow RFC 4180 alone. But spreadsheets copy the cells `"A" train pump` and `"` (a ditto mark) as they
// are, and by that standard such a cell swallows the rows below it. So a quotation mark opens a quoted cell only where
// the text that follows bears that out.
import { withoutGuard } from './sheet';
import { cleanText, type ReadRow, type TableWarning } from './table';

interface SplitText {
  /** Empty rows are kept, since they hold a pasted block in line with the grid. */
  rows: ReadRow[];
  warnings: TableWarning[];
  /** The line of a quoted cell that never ends. Nothing is read from there on. */
  brokenLine?: number;
}

export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

class Splitter {
  readonly result: SplitText = { rows: [], warnings: [] };
  private at = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
  ) {}

  split(): SplitText {
    while (this.at < this.text.length) {
      const row = { line: this.line, cells: [] as string[] };
      do {
        const cell = this.cell();
        if (cell === undefined) return { ...this.result, brokenLine: this.line };
        row.cells.push(withoutGuard(cleanText(cell)));
      } while (this.text[this.at++] === this.delimiter);
      this.result.rows.push(row);
      this.line++;
      this.lineStart = this.at;
    }
    return this.result;
  }

  private endsCell(at: number): boolean {
    return at >= this.text.length || this.text[at] === this.delimiter || this.text[at] === '\n';
  }

  /** People type spaces around a quoted cell. */
  private pastSpaces(from: number): number {
    let at = from;
    while (this.text[at] === ' ' || this.text[at] === '\u00A0') at++;
    return at;
  }

  /** Moves to the end of the cell, and gives its text. It gives nothing for a quoted cell that never ends. */
  private cell(): string | undefined {
    const { text, at: start } = this;
    const open = this.pastSpaces(start);
    const close = text[open] === '"' ? this.closingMark(open) : undefined;
    if (close !== undefined && this.isQuoted(open, close)) {
      const content = text.slice(open + 1, close);
      const lines = occurrences(content, '\n');
      this.line += lines;
      if (lines > 0) this.lineStart = text.lastIndexOf('\n', close) + 1;
      this.at = this.pastSpaces(close + 1);
      return content.replaceAll('""', '"');
    }
    while (!this.endsCell(this.at)) this.at++;
    const plain = text.slice(start, this.at).trim();
    // With tabs, text needs no quoting. Otherwise an unpaired mark means that the cell was cut off or badly quoted.
    const unpaired = plain.startsWith('"') && plain !== '"' && occurrences(plain, '"') % 2 === 1;
    return unpaired && this.delimiter !== '\t' ? undefined : plain;
  }

  /** The next quotation mark that is not doubled, if the cell ends with it. */
  private closingMark(open: number): number | undefined {
    let at = this.text.indexOf('"', open + 1);
    while (at >= 0 && this.text[at + 1] === '"') at = this.text.indexOf('"', at + 2);
    return at >= 0 && this.endsCell(this.pastSpaces(at + 1)) ? at : undefined;
  }

  /**
   * Whether two quotation marks enclose one cell, rather than belonging to two different cells. It warns of a doubtful
   * case.
   */
  private isQuoted(open: number, close: number): boolean {
    const { text, delimiter } = this;
    const content = text.slice(open + 1, close);
    const isEdge = (character: string | undefined): boolean => character === delimiter || character === '\n';
    const bare = content.replaceAll(' ', '');
    // Each mark then stands alone in its cell, as a ditto mark does.
    const dittos = isEdge(bare.at(0)) && isEdge(bare.at(-1));
    // Within one line, only text with tabs can have ditto marks, since other text quotes a cell that holds a delimiter.
    if (!content.includes('\n')) return !(dittos && delimiter === '\t');
    if (dittos) return false;
    if (!this.spansRows(close)) return true;
    // The lines look like rows. With tabs they are taken to be, and otherwise the standard is followed, with a warning.
    if (delimiter === '\t') return false;
    const cause = `a cell in quotation marks runs on to line ${this.line + occurrences(content, '\n')}, and is read as one cell though its lines look like rows`;
    this.result.warnings.push({ code: 'data-cell', line: this.line, cause });
    return true;
  }

  /**
   * Whether the lines from this one to that of `close` all have the same number of cells, and more than one. Unless the
   * text has tabs, that must be the number in the row before.
   */
  private spansRows(close: number): boolean {
    const { text, delimiter } = this;
    const end = text.indexOf('\n', close);
    const lines = text.slice(this.lineStart, end < 0 ? undefined : end).split('\n');
    const widths = lines.filter((line) => line !== '').map((line) => occurrences(line, delimiter) + 1);
    const expected = delimiter === '\t' ? widths[0] : this.result.rows.at(-1)?.cells.length;
    return widths[0] > 1 && widths.every((width) => width === expected);
  }
}

/** `text` has "\n" at the end of each line. */
export function splitText(text: string, delimiter: string): SplitText {
  return new Splitter(text, delimiter).split();
}
