// The Groups view of the Importance panel, which ranks whole event groups by their importance to one result.
import { useMemo, type ReactNode } from 'react';
import { resultKey } from '../../../engine/types/results';
import { SCREENING_KEY } from '../../../formats/columns/group-importance';
import { describeRun } from '../../../formats/labels/results';
import { membersOf } from '../../../model/analysis/event-groups';
import { sorted } from '../../../model/core/project';
import { aboutResult } from '../../../report/tables/result-tables';
import { groupImportanceTable } from '../../../report/tables/summary-tables';
import { CommandButton } from '../../kit/CommandMenu';
import { DataGrid } from '../../kit/results/DataGrid';
import type { ResultProps } from '../../kit/results/ResultChoice';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useRequest } from '../../state/case-model';
import { useProject } from '../../state/document';
import { Remarks } from '../../ui/Remarks';

export function GroupRanking({
  result: chosen,
  choices,
}: Pick<ResultProps, 'result'> & { choices: ReactNode }): ReactNode {
  const current = useProject();
  const request = { case: useRequest().case, targets: [chosen.target], importance: true };
  // No result depends on a group or an attribute, so the members have to mark the ranking stale themselves.
  // Each row is a group's id, its name, and then the ids of its members.
  const groups = useMemo(
    () =>
      sorted(current.eventGroups).map((group) => [
        group.id,
        group.name,
        ...membersOf(current, group).map(({ id }) => id),
      ]),
    [current],
  );
  const hasMembers = groups.some(([_id, _name, ...members]) => members.length > 0);
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it.
  const study = useStudy({
    lane: 'importance',
    key: `groups ${chosen.target} ${request.case}`,
    inputs: [request, groups],
    automatic: hasMembers,
    work: (project) => (remote, onProgress) => remote.measure(project, request, onProgress),
  });
  // `project` is the version that the study solved, which may be older than `current`.
  const { value, project, stale } = study;
  const result = value?.results.find((each) => resultKey(each) === resultKey(chosen));
  const table = useMemo(
    () =>
      result && {
        ...groupImportanceTable(project!, result),
        about: { ...aboutResult(result), Settings: describeRun(value!) },
      },
    [project, result, value],
  );
  // These warnings say what could not be worked out for the chosen result, or for a group.
  const caveats = (value?.diagnostics ?? [])
    .filter(
      ({ code, place = '' }) => code === 'not-applied' && (place === chosen.target || place in project!.eventGroups),
    )
    .map(({ message }) => message);
  const tools = (
    <>
      {choices}
      <CommandButton id="add-eventGroups">Add group</CommandButton>
      {groups.length > 0 && <StartButton study={study}>Rank</StartButton>}
    </>
  );
  if (!table?.rows.length || groups.length === 0) {
    const why =
      groups.length === 0
        ? 'Add a group to rank a whole system or train, chosen by name patterns or by an attribute.'
        : caveats.at(0);
    return (
      <StudyPlaceholder study={study} tools={tools}>
        {why ?? 'There is nothing to rank yet. A group needs members, and the result a value above 0.'}
      </StudyPlaceholder>
    );
  }
  return (
    <>
      <DataGrid table={table} stale={stale} tools={tools} />
      <Remarks texts={[...caveats, `${SCREENING_KEY}.`]} />
    </>
  );
}
