// Adds two things to what Search finds: entries of the manual, and commands that were asked for in another tool's
// terms.
import { perObject } from '../../../model/base/maps';
import { matching, type Option } from '../../ui/overlay';
import type { HelpEntry } from './types';

const MAX_HELP_RESULTS = 12;
const EXCERPT_LENGTH = 110;

/** How well an entry of the manual matches, best first. In the first three, the query is the entry's whole name. */
const RANK = { glossaryTerm: 0, section: 1, otherTerm: 2, wordsInName: 3, wordsInText: 4 };

/**
 * The words of a text in lower case, without a plural s, and with a blank on both sides of each. "end-states" and "End
 * state" then compare equal.
 */
function wordsOf(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  // A final s stays on a word of up to four letters, and after another s.
  return ` ${words.map((word) => word.replace(/(?<=...[^s])s$/, '')).join(' ')} `;
}

/** The query in our words, once for each word of another tool that it holds: "new end state" is "new consequence". */
function translations(query: string, entries: readonly HelpEntry[]): { text: string; note: string }[] {
  return entries.flatMap(({ names: [name], synonyms }) =>
    synonyms
      .filter((synonym) => query.includes(wordsOf(synonym)))
      .map((synonym) => ({
        text: query.replace(wordsOf(synonym), ` ${name} `),
        note: `${name} is our word for ${synonym}`,
      })),
  );
}

/** Kept, since the whole manual is searched at each key. */
const wordsOfEntry = perObject(({ names, synonyms, text }: HelpEntry) => ({
  titles: [...names, ...synonyms].map(wordsOf),
  body: wordsOf(`${names[0]} ${text}`),
}));

/** An entry that does not match has no rank. */
function rankOf(entry: HelpEntry, query: string): number | undefined {
  const { kind, link } = entry;
  const { titles, body } = wordsOfEntry(entry);
  if (titles.includes(query)) {
    if (link.startsWith('glossary.md')) return RANK.glossaryTerm;
    return kind === 'section' ? RANK.section : RANK.otherTerm;
  }
  const holdsAll = (within: string): boolean =>
    query
      .trim()
      .split(' ')
      .every((word) => within.includes(` ${word}`));
  if (titles.some(holdsAll)) return RANK.wordsInName;
  return holdsAll(body) ? RANK.wordsInText : undefined;
}

export interface Searched {
  text: string;
  /** The commands that apply. */
  commands: readonly Option[];
  /** The commands and places that hold the text itself, best first. */
  found: readonly Option[];
}

/**
 * All that Search lists for a text. Commands and elements that the text names come first, so that the manual never gets
 * in the way of going to an element.
 */
export function withHelp(
  { text, commands, found }: Searched,
  entries: readonly HelpEntry[],
  open: (link: string) => void,
): Option[] {
  const query = wordsOf(text);
  if (query.trim() === '') return [...found];
  const translated = translations(query, entries).flatMap(({ text: ours, note }) =>
    // The command with the shortest label is the most general one.
    matching(commands, ours, ({ label }) => [label])
      .toSorted((a, b) => a.label.length - b.label.length)
      .map((command) => ({ ...command, detail: note })),
  );
  const ranked = entries
    .flatMap((entry) => {
      const rank = rankOf(entry, query);
      return rank === undefined ? [] : { entry, rank };
    })
    .toSorted((a, b) => a.rank - b.rank)
    .slice(0, MAX_HELP_RESULTS);
  const exactHelp = ranked.filter(({ rank }) => rank < RANK.wordsInName);
  const looseHelp = ranked.filter(({ rank }) => rank >= RANK.wordsInName);
  const helpOptions = (matches: typeof ranked): Option[] =>
    matches.map(({ entry: { kind, names, page, link, text: meaning } }) => ({
      label: `Help: ${names.find((name) => wordsOf(name) === query) ?? names[0]}`,
      detail: kind === 'term' ? meaning.slice(0, EXCERPT_LENGTH) + (meaning.length > EXCERPT_LENGTH ? '…' : '') : page,
      run: () => open(link),
    }));
  const wanted = text.trim().toLowerCase();
  const isNamed = ({ label }: Option): boolean =>
    label.toLowerCase().startsWith(wanted) || wordsOf(label).includes(query);
  const named = found.filter(isNamed);
  // A translated command is listed once, and not at all if the text itself found it.
  const isNew = ({ run }: Option, index: number): boolean =>
    !found.some((each) => each.run === run) && translated.findIndex((each) => each.run === run) === index;
  return [
    ...named,
    ...translated.filter(isNew),
    ...helpOptions(exactHelp),
    ...found.filter((option) => !isNamed(option)),
    ...helpOptions(looseHelp),
  ];
}
