// Adds the manual, and commands under other tools' words, to what Search finds.
import { matching, type Option } from '../../ui/overlay';
import type { HelpEntry } from './types';

const MAX_HELP_RESULTS = 12;
const EXCERPT = 110;

/** Words in small letters between blanks, so that "end-states" and "End state" are the same. */
function wordsOf(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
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

/** 0 is the best: the query is the entry's name. An entry that does not match has no rank. */
function rankOf({ kind, names, synonyms, link, text }: HelpEntry, query: string): number | undefined {
  const titles = [...names, ...synonyms].map(wordsOf);
  if (titles.includes(query)) return link.startsWith('glossary.md') ? 0 : kind === 'section' ? 1 : 2;
  const holdsAll = (within: string): boolean =>
    query
      .trim()
      .split(' ')
      .every((word) => within.includes(` ${word}`));
  if (titles.some(holdsAll)) return 3;
  return holdsAll(wordsOf(`${names[0]} ${text}`)) ? 4 : undefined;
}

export interface Searched {
  text: string;
  /** The commands that apply. */
  commands: readonly Option[];
  /** The commands and places that hold the text itself, best first. */
  found: readonly Option[];
}

/** What is named by the text comes first, so that the manual never gets in the way of going to an element. */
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
    .flatMap((entry) => [rankOf(entry, query) ?? []].flat().map((rank) => ({ entry, rank })))
    .toSorted((a, b) => a.rank - b.rank)
    .slice(0, MAX_HELP_RESULTS);
  const helpOptions = (exact: boolean): Option[] =>
    ranked
      .filter(({ rank }) => rank < 3 === exact)
      .map(({ entry: { kind, names, page, link, text: meaning } }) => ({
        label: `Help: ${names.find((name) => wordsOf(name) === query) ?? names[0]}`,
        detail: kind === 'term' ? meaning.slice(0, EXCERPT) + (meaning.length > EXCERPT ? '…' : '') : page,
        run: () => open(link),
      }));
  const wanted = text.trim().toLowerCase();
  const isNamed = ({ label }: Option): boolean =>
    label.toLowerCase().startsWith(wanted) || wordsOf(label).includes(query);
  const named = found.filter(isNamed);
  const isNew = ({ run }: Option, index: number): boolean =>
    !found.some((each) => each.run === run) && translated.findIndex((each) => each.run === run) === index;
  return [
    ...named,
    ...translated.filter(isNew),
    ...helpOptions(true),
    ...found.filter((option) => !isNamed(option)),
    ...helpOptions(false),
  ];
}
