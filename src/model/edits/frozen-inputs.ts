import { readFrozenList, resultsFileFor } from '../analysis/frozen-file';
import { freeName } from '../base/names';
import type { Project } from '../core/project';
import type { Id } from '../kinds/types';
import { withCommonCauses } from '../numbers/common-cause';
import { snapshot } from './apply';
import { addElement } from './elements';

/**
 * Adds one result of a results file as a frozen input: a fixed list of cutsets that can feed a linked event tree.
 * `title` is one of those from `resultTitlesIn`. Events that the project lacks are added, with the file's
 * probabilities.
 */
export function addFrozenInput(draft: Project, text: string, title: string): Id {
  const { events } = readFrozenList(text, title);
  const project = snapshot(draft);
  // The title "consequence DAMAGE from IE-LOCA" gives the name DAMAGE.
  const name = freeName(title.replace(/^(?:gate|consequence) | from .*$/g, ''), Object.values(project.frozenInputs));
  const known = new Set(Object.values(withCommonCauses(project).events).map((event) => event.name));
  for (const [event, { probability, label }] of events) {
    if (known.has(event)) continue;
    const reliability = { type: 'fixed' as const, probability: Number.isNaN(probability) ? null : probability };
    addElement(draft, 'events', { name: event, label, reliability, source: `The frozen input ${name}` });
  }
  return addElement(draft, 'frozenInputs', { name, result: title, resultsFile: resultsFileFor(text, title) });
}
