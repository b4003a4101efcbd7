// Finds the roots of the model among the XML documents that were given.
import { FileError } from '../../files/file-error';
import type { Finding } from '../../files/format';
import type { XmlElement } from '../../files/xml';
import { isDefinition, ROOT_TAGS } from '../common/elements';
import { checkMarkup } from './markup';

/** What other tools keep beside a model, by its root element. */
const NO_MODELS = new Map([
  ['scram', "SCRAM's settings"],
  ['report', "another tool's results"],
  ['xfta', 'an XFTA script'],
  ['Simulation', 'a RAVEN simulation'],
]);

export function rootsOf(documents: XmlElement[], findings: Finding[]): XmlElement[] {
  const hasModel = documents.some(({ tag }) => !NO_MODELS.has(tag));
  return documents.flatMap((document) => {
    const { file, line, tag } = document;
    if (hasModel && NO_MODELS.has(tag)) {
      findings.push({ kind: 'left-out', message: `This file holds ${NO_MODELS.get(tag)}, and is not read.`, file });
      return [];
    }
    if (!ROOT_TAGS.has(tag) && !isDefinition(document))
      throw new FileError(document, `it is not Open-PSA: it starts with <${tag}>, not <opsa-mef>`);
    checkMarkup(document);
    // RAVEN writes a definition with nothing around it.
    return ROOT_TAGS.has(tag)
      ? document
      : { file, line, tag: 'opsa-mef', attributes: {}, children: [document], text: '' };
  });
}
