// What SCRAM can check of a model that deals with time.
import { produce } from 'immer';
import { HOURS_PER_YEAR, type Project } from '../src/model/core/project';
import { hasTestDetails } from '../src/model/kinds/failure-data';
import type { BasicEvent } from '../src/model/kinds/types';
import { Curve } from '../src/model/numbers/curve';
import { Values } from '../src/model/numbers/values';

/** SCRAM takes a periodic test at the end of the mission, so each one gets the last point of our curve for it. */
export function atMissionEnd(project: Project): Project {
  const { time, missionTime = HOURS_PER_YEAR } = project.settings;
  const values = new Values(project);
  return produce(project, (draft) => {
    delete draft.settings.time;
    for (const holder of [...Object.values(draft.events), ...Object.values(draft.commonCauseGroups)]) {
      if (holder.type === 'house' || holder.reliability.type !== 'tested') continue;
      if (time !== 'average' && !hasTestDetails(holder.reliability)) continue;
      const curve = new Curve(values.curve({ id: holder.id, reliability: holder.reliability } as BasicEvent)!);
      curve.moveTo(missionTime * (1 - 1e-9));
      holder.reliability = { type: 'fixed', probability: curve.at(missionTime) };
    }
  });
}

/** Open-PSA has no frequency events. With a probability in place of each, SCRAM can still check all the rest. */
export function withoutFrequencyEvents(project: Project): Project {
  return produce(project, ({ events, initiatingEvents }) => {
    for (const initiator of Object.values(initiatingEvents)) delete initiator.frequencyOf;
    for (const event of Object.values(events))
      if (event.type !== 'house' && event.reliability.type === 'frequency')
        event.reliability = { type: 'fixed', probability: 0.01 };
  });
}
