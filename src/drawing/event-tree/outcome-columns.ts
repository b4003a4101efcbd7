import { describeSequences, sequencesOf, type BranchPlace } from '../../model/core/event-tree';
import { formatNumber, formatScientific, NO_NUMBER } from '../../model/base/format-number';
import { Links } from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import { capitalise } from '../../model/base/names';
import { outcomeReader, type Outcome } from '../../model/analysis/outcomes';
import { HOURS_PER_YEAR, sorted } from '../../model/core/project';
import type { Id, Measure } from '../../model/kinds/types';
import { orUnknown, type Values } from '../../model/numbers/values';
import { showKeys } from '../footnotes';
import type { TextShape } from '../shapes';
import { textWidth } from '../text';
import type { EventTreeContext } from './context';
import { notesOf } from './notes';
import { extentOf, widest, type Extent } from './widths';

export const CELL_FONT = { size: 12 };
export const CELL_PADDING = 10;
/** A text that is longer than this wraps. */
const WIDEST_TEXT = 300;
/** Room for any number that is not very near 1. */
const NUMBER_WIDTH = 76;

type Words = [title: string, unit: string, alone: string];
const FREQUENCY: Words = ['Frequency', 'per year', 'per year'];
const PROBABILITY: Words = ['Probability', 'conditional', 'probability'];
const HOURS: Words = ['Time between', 'hours', 'hours between'];

export interface Cell {
  text: string;
  kind?: 'result' | 'stale' | 'remark';
}

export interface OutcomeColumn {
  title: string;
  subtitle?: string;
  /** What a number is, where no title stands over it. */
  caption?: string;
  /** Its cells are empty until the tree is solved. */
  solved?: boolean;
  extent: Extent;
  /** Of a column of text: the width at which nothing in it wraps. */
  longest?: number;
  numeric?: boolean;
  /** `place` is a sequence, or a collapsed branch. */
  cell(place: BranchPlace): Cell | undefined;
}

export function numbersOf({ branch, first, last }: BranchPlace): string {
  return branch.fork ? `${first}–${last}` : (branch.sequence?.name ?? String(first));
}

export function styleOf({ kind }: Partial<Cell> = {}): Pick<TextShape, 'ink' | 'struck'> {
  return { ink: kind === 'result' ? 'value' : kind ? 'muted' : 'text', struck: kind === 'stale' };
}

/** The aligned columns to the right of the last heading. */
export function outcomeColumns(context: EventTreeContext, ends: readonly BranchPlace[]): OutcomeColumn[] {
  const { project, tree, values } = context;
  const [read, outcomes] = [outcomeReader(project, values), new Map<Id, Outcome>()];
  const outcomeOf = (place: BranchPlace): Outcome => cached(outcomes, place.branch.id, () => read(place));
  const links = new Links(project, outcomeOf);
  const notes = notesOf(tree);
  const fitted = (title: string, wanted: number, cell: (place: BranchPlace) => Cell): OutcomeColumn => {
    const texts = [...new Set(ends.map((place) => cell(place).text))];
    const longest = texts.reduce((most, each) => Math.max(most, textWidth(each, CELL_FONT)), 0);
    // Plain numbers are the usual case, and there may be thousands. None of them can be broken.
    const plain = texts.every((each) => /^\d+$/.test(each));
    const extents = plain
      ? [{ least: Math.ceil(longest) + 2 * CELL_PADDING, wanted }]
      : texts.map((each) => extentOf(each, CELL_FONT, Math.min(longest, WIDEST_TEXT), 2 * CELL_PADDING));
    return { title, cell, longest: longest + 2 * CELL_PADDING, extent: widest([{ least: 0, wanted }, ...extents]) };
  };
  const measures = sorted(project.measures).filter(({ id }) =>
    sequencesOf(tree).some(
      (sequence) => outcomeOf(sequence).measures.has(id) || outcomeOf(sequence).distributions.has(id),
    ),
  );
  return [
    fitted('No.', 48, (place) => ({ text: numbersOf(place) })),
    fitted('Consequence', 112, (place) => {
      if (place.branch.fork) return { text: `${capitalise(describeSequences(place))}, collapsed`, kind: 'remark' };
      const { consequences } = outcomeOf(place);
      const trees = new Set(links.continuationsOf(place).map((next) => project.eventTrees[next.eventTree].name));
      const own = consequences.map((id) => project.consequences[id].name);
      const names = own.join(own.some((name) => name.includes(',')) ? '; ' : ', ');
      const onward = trees.size > 0 ? ` → ${[...trees].join(', ')}` : '';
      const keyed = notes.ofSequence(place);
      return { text: `${names}${onward}${keyed.length > 0 ? ` ${showKeys(keyed)}` : ''}`.trim() };
    }),
    ...measures.map(({ id, name, unit, classes = [] }): OutcomeColumn => ({
      title: name,
      subtitle: unit,
      caption: unit ? `${name}, ${unit}` : name,
      extent: { least: NUMBER_WIDTH + (classes.length > 0 ? 30 : 0), wanted: 88 },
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

/** What a sequence has of a measure, in one cell. A distribution shows its mean, where its classes have values. */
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
  const { results, origin, showConditional, showHours } = context;
  const perYear = results?.perYear ?? origin?.frequency !== undefined;
  const withMethod = (unit: string): string => [unit, results?.method].filter(Boolean).join(', ');
  const column = ([title, unit, alone]: Words, pick: (value: number, conditional: number) => number): OutcomeColumn => {
    const cell = ({ branch }: BranchPlace): Cell | undefined => {
      const result = branch.fork ? undefined : results?.sequence(branch.id);
      if (!result) return undefined;
      const value = pick(result.value, result.conditional);
      return {
        text: value === Infinity ? NO_NUMBER : (result.approximate ? '≈ ' : '') + formatScientific(value),
        kind: result.stale ? 'stale' : 'result',
      };
    };
    // Only the top sequence is likely to be near 1, and so to need many digits.
    const least = Math.max(88, Math.ceil(textWidth(cell(ends[0])?.text ?? '', CELL_FONT)) + 2 * CELL_PADDING);
    const extent = { least, wanted: 104 };
    return { title, subtitle: withMethod(unit), caption: withMethod(alone), solved: true, extent, numeric: true, cell };
  };
  if (!perYear) return [column(PROBABILITY, (value) => value)];
  return [
    column(FREQUENCY, (value) => value),
    ...(showConditional ? [column(PROBABILITY, (_, conditional) => conditional)] : []),
    ...(showHours ? [column(HOURS, (value) => HOURS_PER_YEAR / value)] : []),
  ];
}
