// The shortcuts that make reading fast must give what the general code gives.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parsePlainXml } from '../src/formats/files/plain-xml';
import { parseXml, type XmlElement } from '../src/formats/files/xml';
import { withSeparators } from '../src/model/base/format-number';
import { compareNames } from '../src/model/base/names';

const seed = Number(process.env.SEED ?? 1);

const DOCUMENT = `<?xml version="1.0" encoding='UTF-8' standalone="no" ?>
<!DOCTYPE opsa-mef>
<!-- A comment -->
<opsa-mef xmlns:xi="x">
  <define-gate name="G" role = 'private'
    ><label> A &amp; <!-- c --> B &lt; C </label>
    <atleast min="2"><event name="A&quot;" /><event
      name="two
lines"/></atleast >
  </define-gate>
</opsa-mef>
`;

/** Only a label keeps text that is blank. */
function contentOf({ tag, line, attributes, text, children }: XmlElement): unknown {
  const words = tag === 'label' ? text : text.replaceAll(/\s/g, '');
  return [tag, line, { ...attributes }, words, children.map(contentOf)];
}

describe('the parser of plain XML', () => {
  it('gives the elements and the lines that the full parser gives', () => {
    const file = { name: 'a.xml', text: DOCUMENT };
    expect(contentOf(parsePlainXml(file)!)).toEqual(contentOf(parseXml(file)));
  });

  it('accepts no damaged file that the full parser refuses or reads differently', () => {
    const pieces = [
      '',
      ...'<>/"\'&;=- \n\t!?:a1é\u0001'.split(''),
      '<a>',
      '</a>',
      '<a/>',
      ' name="x"',
      '--',
      ']]>',
      '&#10;',
    ];
    const edit = fc.tuple(fc.nat(DOCUMENT.length), fc.nat(3), fc.constantFrom(...pieces));
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
        const text = edits.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), DOCUMENT);
        const plain = parsePlainXml({ name: 'a.xml', text });
        if (!plain) return true;
        accepted++;
        return JSON.stringify(contentOf(plain)) === JSON.stringify(contentOf(parseXml({ name: 'a.xml', text })));
      }),
      { seed, numRuns: 5000 },
    );
    expect(accepted).toBeGreaterThan(200);
  });
});

describe('names and counts', () => {
  it('are sorted as the collator sorts them', () => {
    const collator = new Intl.Collator('en', { numeric: true });
    const part = fc.constantFrom(...'aAbZz_-0129 .é٣@[`{'.split(''), '00', '10', '1234567890123456');
    const name = fc.string({ unit: part, maxLength: 4 });
    fc.assert(
      fc.property(name, name, name, (start, first, second) => {
        const [a, b] = [start + first, start + second];
        expect(compareNames(a, b)).toBe(collator.compare(a, b) || Number(a > b) - Number(a < b));
      }),
      { seed, numRuns: 5000 },
    );
  });

  it('have their thousands separated', () => {
    const shown = [0, 999, 1000, -1234, 12_345_678, 1234.5].map(withSeparators);
    expect(shown).toEqual(['0', '999', '1,000', '-1,234', '12,345,678', '1,234.5']);
  });
});
