import { pageTops } from '../../src/drawing/fault-tree/occurrences';
import { parseXml } from '../../src/formats/files/xml';
import { Values } from '../../src/model/numbers/values';

export function eventTreeContext(project, tree, figure, collapsed = new Set()) {
  const initiator = Object.values(project.initiatingEvents).find(({ eventTree }) => eventTree === tree.id);
  const results = {
    method: 'exact',
    perYear: true,
    branch: figure,
    sequence: (id) => ({ ...figure(id), conditional: figure(id).value }),
  };
  const values = new Values(project);
  return {
    project,
    tree,
    values,
    initiatingEvent: initiator,
    shownInitiator: initiator,
    results,
    collapsed,
    showConditional: true,
    showHours: true,
  };
}

export function faultTreeContext(project, top, gate?, collapsed = new Set()) {
  return { project, top, gate, collapsed, values: new Values(project), elsewhere: pageTops(project.faultTrees) };
}

/** Each line of text on a sheet. It throws if the sheet is not XML. */
export const textsOf = ({ svg }) => {
  const all = (element) => [...(element.tag === 'text' ? [element.text] : []), ...element.children.flatMap(all)];
  return all(parseXml({ name: 'sheet.svg', text: svg }));
};
