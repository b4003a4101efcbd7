// The dialog that takes events out of service. It sets them true, and shows the rise in each result and the allowed
// outage time, without changing the model.
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { membersOf } from '../../../model/analysis/event-groups';
import { describeBlindRules, describeOverriding } from '../../../model/analysis/truths';
import { ModelError } from '../../../model/base/model-error';
import { firstWarnings, listNames, plural } from '../../../model/base/names';
import { splitPatterns } from '../../../model/base/wildcards';
import { elementOf, elementsIn, type Project } from '../../../model/core/project';
import type { Described, Id } from '../../../model/kinds/types';
import { DEFAULT_OUTAGE_LIMIT } from '../../../risk/outage';
import { CommandButton } from '../../kit/CommandMenu';
import { Field } from '../../kit/fields/Field';
import { readPlainNumber } from '../../kit/fields/NumberField';
import { quantify } from '../../services/runs';
import { useProject } from '../../state/document';
import { usePreferences } from '../../state/preferences';
import { currentRun, useResults, useRun } from '../../state/results';
import { Button } from '../../ui/Button';
import { Check } from '../../ui/controls';
import { Modal } from '../../ui/Modal';
import { closeOverlay } from '../../ui/overlay';
import { OutageTable } from './OutageTable';

/** SAPHIRE's models mark test and maintenance with TM. */
const USUAL_MAINTENANCE = '*-TM-*, *-TM';

function namesOf(events: readonly Described[]): string {
  return listNames(
    events.map(({ name }) => name),
    6,
  );
}

/** The events of some patterns. A whole name may also be that of a house event or an event group. */
function eventsNamed(project: Project, text: string): Described[] {
  return splitPatterns(text).flatMap((pattern) => {
    const group = elementsIn(project.eventGroups).find(({ name }) => name === pattern);
    const event = elementsIn(project.events).find(({ name }) => name === pattern);
    return event ? [event] : membersOf(project, group ?? { patterns: [pattern] });
  });
}

/** `first` is the event or the group that the analyst chose. */
export function OutageDialog({ first }: { first: Id }): ReactNode {
  const project = useProject();
  const { run, fresh } = useRun();
  const running = useResults((state) => state.running !== undefined);
  const { outageLimit: limit = DEFAULT_OUTAGE_LIMIT, maintenance = USUAL_MAINTENANCE } = usePreferences();
  const [alsoOut, setAlsoOut] = useState('');
  const [noOtherMaintenance, setNoOtherMaintenance] = useState(false);
  const outOfService = useMemo(() => {
    const own = first in project.eventGroups ? membersOf(project, project.eventGroups[first]) : [project.events[first]];
    return [...new Set([...own, ...eventsNamed(project, alsoOut)])];
  }, [project, first, alsoOut]);
  const otherMaintenance = useMemo(
    () =>
      noOtherMaintenance
        ? [...new Set(eventsNamed(project, maintenance))].filter((event) => !outOfService.includes(event))
        : [],
    [project, noOtherMaintenance, maintenance, outOfService],
  );
  // This is the truth value that the outage gives to each event.
  const truths = useMemo(
    () =>
      new Map([
        ...otherMaintenance.map(({ id }) => [id, false] as const),
        ...outOfService.map(({ id }) => [id, true] as const),
      ]),
    [outOfService, otherMaintenance],
  );
  useEffect(() => {
    if (!currentRun() && !useResults.getState().running) void quantify();
  }, []);

  const commitAlsoOut = (text: string): void => {
    const unknown = splitPatterns(text).find((pattern) => eventsNamed(project, pattern).length === 0);
    if (unknown !== undefined) throw new ModelError(`No event matches ${unknown}.`);
    setAlsoOut(text);
  };
  const setLimit = (text: string): void => {
    const outageLimit = readPlainNumber(project, text) ?? DEFAULT_OUTAGE_LIMIT;
    if (!(outageLimit > 0 && outageLimit <= 1)) throw new ModelError('The limit is a probability above 0.');
    usePreferences.setState({ outageLimit });
  };
  // These warn where cutset rules or boundary conditions keep the outage from having its plain effect.
  const remarks = useMemo(
    () => [...describeBlindRules(project, truths), ...firstWarnings(describeOverriding(project, truths), 4)],
    [project, truths],
  );
  const title = `${elementOf(project, first)!.name} out of service`;
  return (
    <Modal title={title} className="outage">
      <h2>{title}</h2>
      <p>
        {outOfService.length === 0 ? 'The group has no events.' : `Set true: ${namesOf(outOfService)}.`} Nothing changes
        in the model.
      </p>
      {run && fresh.all && !running ? (
        <OutageTable run={run} truths={truths} limit={limit} />
      ) : running ? (
        <output>Quantifying the model first…</output>
      ) : (
        <p className="row">
          This needs current results. <CommandButton id="quantify">Quantify</CommandButton>
        </p>
      )}
      {remarks.map((remark) => (
        <p key={remark} className="hint">
          {remark}
        </p>
      ))}
      <div className="row">
        <Field
          label="Also out of service"
          placeholder="Names, patterns or groups"
          value={alsoOut}
          commit={commitAlsoOut}
        />
        <Field
          label="Limit on the added probability"
          value={limit.toExponential()}
          commit={setLimit}
          remark={<p className="hint">The allowed time is 8,760 hours × limit / increase.</p>}
        />
      </div>
      <Check label="No other maintenance meanwhile" checked={noOtherMaintenance} onChange={setNoOtherMaintenance} />
      {noOtherMaintenance && (
        <Field
          label="Maintenance events"
          value={maintenance}
          commit={(text) => usePreferences.setState({ maintenance: text.trim() || undefined })}
          remark={
            <p className="hint">
              {otherMaintenance.length === 0
                ? 'No other event matches.'
                : `${plural(otherMaintenance.length, 'event')} set false: ${namesOf(otherMaintenance)}.`}
            </p>
          }
        />
      )}
      <footer>
        <Button label="Close" onClick={closeOverlay} />
      </footer>
    </Modal>
  );
}
