// The columns to the right of the last heading: the number of each sequence, its consequences, its measures and its
// results.
import { describeSequences, sequencesOf, type BranchPlace } from '../../model/core/event-tree';
import { formatNumber, formatScientific, NO_NUMBER } from '../../model/base/format-number';
import { Links } from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import { capitalise } from '../../model/base/names';
import { outcomeReader, type Outcome } from '../../model/analysis/outcomes';
import { HOURS_PER_YEAR, sorted } from '../../model/core/project';
import type { Id, Measure } from '../../model/kinds/types';
import { formatDuration } from '../../model/numbers/duration';
import { orUnknown, type Values } from '../../model/numbers/values';
import { showKeys } from '../footnotes';
import type { TextShape } from '../shapes';
import { textWidth, widestText } from '../text';
import type { EventTreeContext } from './context';
import { notesAt } from './notes';
import { widthRangeOf, widest, type WidthRange } from './widths';

export const CELL_FONT = { size: 12 };
export const CELL_PADDING = 10;
/** A text that is wider than this wraps. */
const MAX_TEXT_WIDTH = 300;
/** Room for any number that is not very near 1. */
const NUMBER_WIDTH = 76;
/** More room for the word "mean", which goes before the value of a measure with classes. */
const MEAN_WIDTH = 30;
/** Room for a time with its unit, such as "≈ 1.23E+10 years". */
const DURATION_WIDTH = 128;

/**
 * The title of a column of results, the unit under that, and the caption that the human reliability view uses instead.
 */
type ResultWords = [title: string, unit: string, caption: string];
const FREQUENCY: ResultWords = ['Frequency', 'per year', 'per year'];
const PROBABILITY: ResultWords = ['Probability', 'conditional', 'probability'];
const HOURS: ResultWords = ['Mean time', 'between events', 'mean time between events'];

interface Cell {
  text: string;
  /** It sets the style. A cell with no kind shows something of the model, in plain text. */
  kind?: 'result' | 'stale' | 'remark';
}

export interface OutcomeColumn {
  title: string;
  subtitle?: string;
  /** What its numbers are, for the human reliability view, which has no titles above them. */
  caption?: string;
  /** Whether its cells are empty until the tree is solved. */
  needsResults?: boolean;
  widthRange: WidthRange;
  /** For a column of text, the width at which nothing in it wraps. */
  longest?: number;
  numeric?: boolean;
  /** `place` is a sequence, or a collapsed branch. */
  cell(place: BranchPlace): Cell | undefined;
}

/** A sequence's name or number, or the range of numbers that a collapsed branch stands for. */
export function sequenceNumbersOf({ branch, first, last }: BranchPlace): string {
  return branch.fork ? `${first}–${last}` : (branch.sequence?.name ?? String(first));
}

export function styleOf({ kind }: Partial<Cell> = {}): Pick<TextShape, 'ink' | 'struck'> {
  return { ink: kind === 'result' ? 'value' : kind ? 'muted' : 'text', struck: kind === 'stale' };
}

/** `ends` are the sequences and collapsed branches that are drawn. */
export function outcomeColumns(context: EventTreeContext, ends: readonly BranchPlace[]): OutcomeColumn[] {
  const { project, tree, values } = context;
  const [read, outcomes] = [outcomeReader(project, values), new Map<Id, Outcome>()];
  const outcomeOf = (place: BranchPlace): Outcome => cached(outcomes, place.branch.id, () => read(place));
  const links = new Links(project, outcomeOf);

  const textColumn = (title: string, preferred: number, cell: (place: BranchPlace) => Cell): OutcomeColumn => {
    const texts = [...new Set(ends.map((place) => cell(place).text))];
    const longest = widestText(texts, CELL_FONT);
    // Plain numbers are the usual case, and there may be thousands. None of them can be broken.
    const plain = texts.every((each) => /^\d+$/.test(each));
    const ranges = plain
      ? [{ min: Math.ceil(longest) + 2 * CELL_PADDING, preferred }]
      : texts.map((each) => widthRangeOf(each, CELL_FONT, Math.min(longest, MAX_TEXT_WIDTH), 2 * CELL_PADDING));
    return { title, cell, longest: longest + 2 * CELL_PADDING, widthRange: widest([{ min: 0, preferred }, ...ranges]) };
  };
  const measures = sorted(project.measures).filter(({ id }) =>
    sequencesOf(tree).some(
      (sequence) => outcomeOf(sequence).measures.has(id) || outcomeOf(sequence).distributions.has(id),
    ),
  );
  return [
    textColumn('No.', 48, (place) => ({ text: sequenceNumbersOf(place) })),
    textColumn('Consequence', 112, (place) => {
      if (place.branch.fork) return { text: `${capitalise(describeSequences(place))}, collapsed`, kind: 'remark' };
      const { consequences } = outcomeOf(place);
      const trees = new Set(links.continuationsOf(place).map((next) => project.eventTrees[next.eventTree].name));
      const own = consequences.map((id) => project.consequences[id].name);
      const names = own.join(own.some((name) => name.includes(',')) ? '; ' : ', ');
      const onward = trees.size > 0 ? ` → ${[...trees].join(', ')}` : '';
      const keys = showKeys(notesAt(tree, { id: place.branch.id, end: true }));
      return { text: `${names}${onward} ${keys}`.trim() };
    }),
    ...measures.map(({ id, name, unit, classes = [] }): OutcomeColumn => ({
      title: name,
      subtitle: unit,
      caption: unit ? `${name}, ${unit}` : name,
      widthRange: { min: NUMBER_WIDTH + (classes.length > 0 ? MEAN_WIDTH : 0), preferred: 88 },
      numeric: true,
      cell: (place) => {
        if (place.branch.fork) return undefined;
        const amount = showAmount(outcomeOf(place), project.measures[id], values);
        return amount === undefined ? undefined : { text: amount };
      },
    })),
    ...resultColumns(context, ends),
  ];
}

/** The value of a measure for one sequence. A distribution is shown by its mean, if its classes have values. */
export function showAmount(outcome: Outcome, { id, classes = [] }: Measure, values: Values): string | undefined {
  const [value, shares] = [outcome.measures.get(id), outcome.distributions.get(id)];
  if (!shares) return value === undefined ? undefined : formatNumber(value);
  const mean = shares.reduce(
    (sum, share, index) => (share === 0 ? sum : sum + share * orUnknown(() => values.of(classes[index].value ?? null))),
    0,
  );
  return Number.isNaN(mean) ? 'by class' : `mean ${formatNumber(mean)}`;
}

function resultColumns(context: EventTreeContext, ends: readonly BranchPlace[]): OutcomeColumn[] {
  const { results, shownInitiator, showConditional, showHours } = context;
  const perYear = results?.perYear ?? (shownInitiator?.frequency ?? shownInitiator?.frequencyOf) !== undefined;
  const withMethod = (unit: string): string => [unit, results?.method].filter(Boolean).join(', ');
  const column = (
    [title, unit, caption]: ResultWords,
    pick: (value: number, conditional: number) => number,
    format: (value: number) => string = formatScientific,
    leastWidth = 88,
  ): OutcomeColumn => {
    const cell = ({ branch }: BranchPlace): Cell | undefined => {
      const result = branch.fork ? undefined : results?.sequence(branch.id);
      if (!result) return undefined;
      const value = pick(result.value, result.conditional);
      return {
        text: value === Infinity ? NO_NUMBER : (result.approximate ? '≈ ' : '') + format(value),
        kind: result.stale ? 'stale' : 'result',
      };
    };
    // Only the top sequence is likely to be near 1, and so to need many digits.
    const min = Math.max(leastWidth, Math.ceil(textWidth(cell(ends[0])?.text ?? '', CELL_FONT)) + 2 * CELL_PADDING);
    const widthRange = { min, preferred: Math.max(leastWidth, 104) };
    return {
      title,
      subtitle: withMethod(unit),
      caption: withMethod(caption),
      needsResults: true,
      widthRange,
      numeric: true,
      cell,
    };
  };
  if (!perYear) return [column(PROBABILITY, (value) => value)];
  return [
    column(FREQUENCY, (value) => value),
    ...(showConditional ? [column(PROBABILITY, (_, conditional) => conditional)] : []),
    ...(showHours ? [column(HOURS, (value) => HOURS_PER_YEAR / value, formatDuration, DURATION_WIDTH)] : []),
  ];
}
