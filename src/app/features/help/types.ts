// The manual's pages and its index, as the build makes them from docs/.
export interface HelpPage {
  title: string;
  html: string;
}

/** Something that Search can find in the manual: a section, or a term of the glossary, the columns or the warnings. */
export interface HelpEntry {
  kind: 'section' | 'term';
  names: string[];
  /** Other tools' words for the same thing. */
  synonyms: string[];
  /** The title of its page. */
  page: string;
  /** A path from docs/, and an anchor. */
  link: string;
  text: string;
}
