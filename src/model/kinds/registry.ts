import { acceptedWarning } from './accepted-warning';
import { analysisCase } from './analysis-case';
import { boundarySet } from './boundary-set';
import { commonCauseGroup } from './common-cause-group';
import { comparison } from './comparison';
import { consequence } from './consequence';
import { criterion } from './criterion';
import { cutsetRule } from './cutset-rule';
import { event } from './event';
import { eventGroup } from './event-group';
import { eventTree } from './event-tree';
import { exclusiveGroup } from './exclusive-group';
import { faultTree } from './fault-tree';
import { frozenInput } from './frozen-input';
import { gate } from './gate';
import { importReport } from './import-report';
import { initiatingEvent } from './initiating-event';
import { measure } from './measure';
import { parameter } from './parameter';
import { sweep } from './sweep';

/** Every kind of element, by the name of its collection in a project. A project file lists them in this order. */
export const KINDS = {
  parameters: parameter,
  events: event,
  gates: gate,
  faultTrees: faultTree,
  commonCauseGroups: commonCauseGroup,
  eventTrees: eventTree,
  initiatingEvents: initiatingEvent,
  consequences: consequence,
  measures: measure,
  boundarySets: boundarySet,
  cases: analysisCase,
  criteria: criterion,
  comparisons: comparison,
  sweeps: sweep,
  frozenInputs: frozenInput,
  eventGroups: eventGroup,
  importReports: importReport,
  exclusiveGroups: exclusiveGroup,
  cutsetRules: cutsetRule,
  acceptedWarnings: acceptedWarning,
};
