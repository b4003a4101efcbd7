/** Control characters other than a tab or a line break, halves of surrogate pairs, and Unicode's noncharacters. */
const UNWRITABLE = /[^\P{Cc}\n\t]|\p{Cs}|\p{Noncharacter_Code_Point}/gu;
/** Printable ASCII without the characters that have to be escaped. */
const PLAIN = /^[ !#-%(-;=?-~]*$/;

/**
 * Escapes text for the content or an attribute of an XML or HTML element. A character that XML forbids becomes U+FFFD.
 */
export function escapeText(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replaceAll(UNWRITABLE, '\uFFFD');
}
