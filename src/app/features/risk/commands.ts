import { groupOf } from '../../../model/numbers/common-cause';
import { addGroup } from '../../../model/edits/common-cause';
import { addElement } from '../../../model/edits/elements';
import { sorted, type Project } from '../../../model/core/project';
import type { Criterion, Id } from '../../../model/kinds/types';
import { tidy } from '../../../model/numbers/values';
import type { Command } from '../../kit/command';
import { addAndName } from '../../kit/naming';
import { pickResult } from '../../kit/pick-result';
import { download } from '../../services/download';
import { requestOf } from '../../state/freshness';
import { useView } from '../../state/view';
import { pick } from '../../ui/overlay';
import { cancelLane, runInLane, useLanes, type Lane } from '../../services/lanes';

async function exportReport(project: Project): Promise<void> {
  const request = requestOf(project, useView.getState().caseId);
  const [data, { writeReport }] = await Promise.all([
    runInLane('report', 'report', (remote, onProgress) => remote.report(project, request, onProgress)),
    import('../../../report/report'),
  ]);
  if (!data) return;
  const name = [project.name, data.caseName, 'report'].filter(Boolean).join(' ');
  download(new Blob([writeReport(project, data, document)], { type: 'text/html' }), name, '.html');
}

export function limitOn(project: Project, id: Id): Criterion['limit'] {
  return id in project.measures
    ? { type: 'total', measure: id, threshold: project.measures[id].threshold ?? null, value: null }
    : { type: 'result', target: id, value: null };
}

/** Every change is measured from the baseline, so the analyst chooses it. */
function addComparison(project: Project): void {
  const all = sorted(project.cases);
  const add = (cases: Id[]): void =>
    addAndName('New comparison', (draft) => ({ id: addElement(draft, 'comparisons', { cases }) }), false);
  if (all.length < 2) return add(all.map(({ id }) => id));
  pick(
    'Choose the baseline, which the other cases are compared with',
    all.map(({ id, name, label }) => ({
      label: name,
      detail: label,
      run: () => add([id, ...all.flatMap((other) => (other.id === id ? [] : other.id))]),
    })),
  );
}

export const DECISION_COMMANDS: Command[] = [
  {
    id: 'export-report',
    menu: 'File',
    label: 'Export a report',
    plan:
      ({ project }) =>
      () =>
        exportReport(project),
  },
  {
    id: 'cancel-studies',
    menu: 'File',
    label: 'Cancel the studies under way',
    keys: ['Mod+.'],
    plan: () => {
      const busy = Object.entries(useLanes.getState()).flatMap(([lane, underway]) => (underway ? (lane as Lane) : []));
      return busy.length > 0 && (() => busy.forEach(cancelLane));
    },
  },
  {
    id: 'add-commonCauseGroups',
    menu: 'Add',
    label: 'New common cause group',
    plan:
      ({ project, event }) =>
      () => {
        const first = event && event.type !== 'house' && !groupOf(project, event.id) ? event.id : undefined;
        addAndName('New common cause group', (draft) => ({ id: addGroup(draft, first) }), false);
      },
  },
  {
    id: 'add-criteria',
    menu: 'Add',
    label: 'New criterion',
    plan:
      ({ project }) =>
      () =>
        pickResult('Set a limit on', (id) =>
          addAndName(
            'New criterion',
            (draft) => ({ id: addElement(draft, 'criteria', { limit: limitOn(project, id) }) }),
            false,
          ),
        ),
  },
  {
    id: 'add-comparisons',
    menu: 'Add',
    label: 'New comparison of cases',
    plan:
      ({ project }) =>
      () => {
        addComparison(project);
      },
  },
  {
    id: 'add-sweeps',
    menu: 'Add',
    label: 'New sweep of a parameter',
    plan:
      ({ project, selection }) =>
      () => {
        const { id: parameter, value } = project.parameters[selection?.id ?? ''] ?? {};
        const ends =
          typeof value === 'number' && value > 0
            ? { from: tidy(value / 10), to: value <= 1 ? Math.min(tidy(value * 10), 1) : tidy(value * 10) }
            : {};
        addAndName('New sweep', (draft) => ({ id: addElement(draft, 'sweeps', { parameter, ...ends }) }), false);
      },
  },
];
