// The two ways to add cutset rules without typing them: as a dependence between two human errors, or from a SAPHIRE
// rule file.
import { decodeText } from '../../../formats/files/text';
import { takeNew } from '../../../formats/saphire-rules/edit';
import { withRuleFile } from '../../../formats/saphire-rules/read';
import { formatNumber } from '../../../model/base/format-number';
import { ModelError } from '../../../model/base/model-error';
import { capitalise, listNames, plural } from '../../../model/base/names';
import { sorted } from '../../../model/core/project';
import { addDependence, canDepend, DEPENDENCE, type DependenceLevel } from '../../../model/edits/rules';
import type { BasicEvent, ModelEvent } from '../../../model/kinds/types';
import { orUnknown, Values } from '../../../model/numbers/values';
import { unknownNames } from '../../../model/rules/unknown-names';
import { openTab, reveal } from '../../kit/navigation';
import { pickElement } from '../../kit/pick-element';
import { currentProject, edit } from '../../state/document';
import { notify } from '../../ui/notices';
import { pick } from '../../ui/overlay';

export function askForDependence(): void {
  const project = currentProject();
  const events = sorted(project.events).filter(({ type }) => type !== 'house');
  pickElement('Which human error comes first?', events, (first) =>
    pickElement(
      `Which error depends on ${first.name}?`,
      events.filter((event) => event !== first && canDepend(project, event)),
      (second) => askForLevel(first, second as BasicEvent),
    ),
  );
}

/** Offers THERP's levels of dependence, each with the conditional probability that it gives the second error. */
function askForLevel(first: ModelEvent, second: BasicEvent): void {
  const p = orUnknown(() => new Values(currentProject()).probability(second));
  // Each level has its n in THERP's equation for the conditional probability, (1 + (n − 1)p) / n.
  const levels = Object.entries(DEPENDENCE) as [DependenceLevel, number][];
  pick(
    `How strongly does ${second.name} depend on ${first.name}?`,
    levels.map(([level, n]) => ({
      label: capitalise(level),
      detail: Number.isNaN(p) ? undefined : `${formatNumber(p)} becomes ${formatNumber((1 + (n - 1) * p) / n)}`,
      run: () => reveal({ id: edit('New dependence', (draft) => addDependence(draft, first.id, second.id, level)) }),
    })),
  );
}

export async function importRuleFile(file: File): Promise<void> {
  const text = decodeText(file.name, new Uint8Array(await file.arrayBuffer()));
  // `project` is a copy with the file's rules added, and `positions` has the place in the file of each, by its id.
  const { project, positions } = withRuleFile(currentProject(), text);
  if (positions.size === 0) throw new ModelError(`${file.name} holds no rules.`);
  const { events, cutsetRules } = edit('Import cutset rules', (draft) => takeNew(draft, project));
  const added = Object.values(project.cutsetRules).filter(({ id }) => positions.has(id));
  const unknown = [...new Set(added.flatMap((rule) => unknownNames(project, rule)))];
  openTab(':rules', { id: added[0].id });
  const remarks = [
    events.length > 0 && `These new events need a number: ${listNames(events, 6)}.`,
    unknown.length > 0 && `The project lacks ${listNames(unknown, 6)}.`,
  ].filter(Boolean);
  notify(
    [`Added ${plural(cutsetRules.length, 'rule')}.`, ...remarks].join(' '),
    remarks.length > 0 ? 'warning' : 'news',
  );
}
