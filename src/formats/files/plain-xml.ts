// A quick parser for the XML that programs write, which saves most of the time that reading a large model takes. It
// gives up at the first thing that is unusual or wrong, and leaves that file to `xml.ts`, which words the error.
import { MAX_DEPTH, MAX_ELEMENTS } from './limits';
import type { TextFile } from './text';
import type { XmlElement } from './xml';

const SPACE = '[ \\t\\n]';
const NAME = '[A-Za-z][\\w:.-]*';
const quoted = (value: string): string => `(?:"${value}"|'${value}')`;
const pseudoAttribute = (name: string, value: string): string => `${SPACE}+${name}${SPACE}*=${SPACE}*${quoted(value)}`;

const PROLOG = new RegExp(
  `${SPACE}*(?:<\\?xml${pseudoAttribute('version', '1\\.0')}(?:${pseudoAttribute('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${pseudoAttribute('standalone', '(?:yes|no)')})?${SPACE}*\\?>)?(?:${SPACE}*<!DOCTYPE ${NAME}>)?`,
  'y',
);
/**
 * Matches text, and then an end tag, the start of a tag with its first attribute, or the start of a comment. Its groups
 * are: 1 the text, 2 the name of an end tag, 3 the name of a start tag, 4 and 5 the name and the value of the first
 * attribute, and 6 the `>` or `/>` if the tag ends there.
 */
const TOKEN = new RegExp(
  `([^<]*)<(?:/(${NAME})${SPACE}*>|(${NAME})(?: (${NAME})="([^"<&\\t\\n]*)")?(?:${SPACE}*(/?>)|(?=${SPACE}))|!--)`,
  'y',
);
/**
 * Matches a further attribute or the end of the tag. Its groups are: 1 the name, 2 or 3 the value, and 4 the `>` or
 * `/>`.
 */
const IN_TAG = new RegExp(`${SPACE}+(${NAME})${SPACE}*=${SPACE}*(?:"([^"<]*)"|'([^'<]*)')|${SPACE}*(/?>)`, 'y');
// oxlint-disable-next-line no-control-regex -- XML forbids these characters
const FORBIDDEN = /[\0-\x08\x0B-\x1F\uFFFE\uFFFF]/;
const BLANK = /^[ \t\n]*$/;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#9': '\t', '#10': '\n' }));

/** Most elements have no children, and many no attributes, so they share these. */
const NO_CHILDREN = Object.freeze([]) as unknown as XmlElement[];
const NO_ATTRIBUTES = Object.freeze({});

/** The tree that `parseXml` would give, or `undefined` if the file needs that parser. */
export function parsePlainXml({ name: file, text }: TextFile): XmlElement | undefined {
  if (FORBIDDEN.test(text) || text.includes(']]>')) return undefined;
  const document: XmlElement = { file, line: 1, tag: '', attributes: {}, children: NO_CHILDREN, text: '' };
  const open: XmlElement[] = [];
  // All the elements with one tag share one string for it, which saves memory.
  const tags = new Map<string, string>();
  let parent = document;
  let count = 0;
  let line = 1;
  let lineEnd = text.indexOf('\n');
  PROLOG.lastIndex = 0;
  PROLOG.test(text);
  let at = PROLOG.lastIndex;

  for (;;) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text) as (string | undefined)[] | null;
    if (!token) break;
    const textBefore = token[1]!;
    const start = at + textBefore.length;
    at = TOKEN.lastIndex;
    // Blank text is dropped, except in a label.
    if (textBefore !== '' && (parent.tag === 'label' || !BLANK.test(textBefore))) {
      const content = withoutEntities(textBefore);
      if (content === undefined || parent === document) return undefined;
      parent.text += content;
    }
    const startTag = token[3];
    if (startTag !== undefined) {
      for (; lineEnd >= 0 && lineEnd < start; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
      let tag = tags.get(startTag);
      if (tag === undefined) tags.set(startTag, (tag = startTag));
      let attributes: XmlElement['attributes'] = NO_ATTRIBUTES;
      // The two commonest attributes are spelt out, since an object with a computed key is slower to make.
      if (token[4] === 'name') attributes = { name: token[5] };
      else if (token[4] === 'value') attributes = { value: token[5] };
      else if (token[4] !== undefined) attributes = { [token[4]]: token[5] };
      let end = token[6];
      if (end === undefined) {
        end = readRestOfTag(text, at, (attributes = { ...attributes }));
        if (end === undefined) return undefined;
        at = IN_TAG.lastIndex;
      }
      // `open` lacks the parent and this element, both of which `parseXml` counts.
      if (++count > MAX_ELEMENTS || open.length + 2 > MAX_DEPTH) return undefined;
      const element = { file, line, tag, attributes, children: NO_CHILDREN, text: '' };
      if (parent.children === NO_CHILDREN) parent.children = [element];
      else parent.children.push(element);
      if (end === '>') {
        open.push(parent);
        parent = element;
      }
    } else if (token[2] === undefined) {
      // This is a comment, in which the first "--" must be that of its "-->".
      const dashes = text.indexOf('--', at);
      if (dashes < 0 || text[dashes + 2] !== '>') return undefined;
      at = dashes + '-->'.length;
    } else {
      if (token[2] !== parent.tag) return undefined;
      // An array that has grown by `push` holds spare memory, which its copy does not.
      if (parent.children.length > 1) parent.children = parent.children.slice();
      parent = open.pop()!;
    }
  }
  const isWhole = parent === document && document.children.length === 1 && BLANK.test(text.slice(at));
  return isWhole ? document.children[0] : undefined;
}

/** Adds the attributes from `at` on, and gives the characters that end the tag. */
function readRestOfTag(text: string, at: number, attributes: XmlElement['attributes']): string | undefined {
  IN_TAG.lastIndex = at;
  for (;;) {
    const part = IN_TAG.exec(text) as (string | undefined)[] | null;
    const name = part?.[1];
    if (name === undefined) return part?.[4];
    const value = withoutEntities((part![2] ?? part![3]!).replaceAll(/[\t\n]/g, ' '));
    if (value === undefined || name in attributes) return undefined;
    attributes[name] = value;
  }
}

/** Replaces entities by their characters. It gives undefined if any is not in `ENTITIES`. */
function withoutEntities(text: string): string | undefined {
  if (!text.includes('&')) return text;
  let isKnown = true;
  const plain = text.replaceAll(/&(?:(#?\w+);)?/g, (_, name: string) => {
    isKnown &&= ENTITIES.has(name);
    return ENTITIES.get(name) ?? '';
  });
  return isKnown ? plain : undefined;
}
