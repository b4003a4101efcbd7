// The Cutset rules tab: the rules in their order, with the text of the chosen one and the results that it changed.
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { formatCount } from '../../../model/base/format-number';
import { listNames, plural } from '../../../model/base/names';
import { moveRule } from '../../../model/edits/rules';
import type { CutsetRule } from '../../../model/kinds/types';
import { rulesInOrder } from '../../../model/rules/order';
import { unknownNames } from '../../../model/rules/unknown-names';
import { changedResultsTable, effectOf } from '../../../report/tables/rule-tables';
import { CommandButton } from '../../kit/CommandMenu';
import { DataGrid } from '../../kit/results/DataGrid';
import { edit, useProject } from '../../state/document';
import { useRun } from '../../state/results';
import { select, useView } from '../../state/view';
import { IconButton } from '../../ui/IconButton';
import { Remarks } from '../../ui/Remarks';
import { Stale } from '../../ui/Stale';
import { RuleText } from './RuleText';
import './rules.css';

/** The text of the actions that Branchpoint reads but cannot carry out, in any arm (if, elsif or else) of the rule. */
function notAppliedIn({ arms }: CutsetRule): string[] {
  return arms.flatMap(({ actions }) => actions.flatMap((action) => (action.type === 'not-applied' ? action.text : [])));
}

function Effect({ rule }: { rule: CutsetRule }): ReactNode {
  const { run, fresh } = useRun();
  if (rule.disabled) return 'Switched off';
  if (!run || !(rule.id in run.project.cutsetRules)) return 'Not solved yet';
  const { results, cutsets } = effectOf(run.rows, rule.id);
  const none = notAppliedIn(rule).length > 0 ? 'Not applied' : 'Changed no cutset';
  const text =
    results > 0
      ? `Changed ${formatCount(cutsets)} ${cutsets === 1 ? 'cutset' : 'cutsets'} in ${plural(results, 'result')}`
      : none;
  return <Stale when={!fresh.all}>{text}</Stale>;
}

function RuleDetail({ rule }: { rule: CutsetRule }): ReactNode {
  const project = useProject();
  const { run, fresh } = useRun();
  const table = useMemo(() => changedResultsTable(run?.rows ?? [], rule.id), [run, rule.id]);
  const unknown = unknownNames(project, rule);
  const remarks = [
    ...(unknown.length > 0 ? [`Nothing in the project matches ${listNames(unknown, 40)}.`] : []),
    ...notAppliedIn(rule).map(
      (text) => `Branchpoint does not apply ${text}. The results that it would touch have a warning.`,
    ),
  ];
  return (
    <div className="rule-detail">
      <RuleText key={rule.id} rule={rule} />
      <p className="hint">
        * is and, + is or, ~ is not. Names in double quotes may hold * and ?. Tests: init(), sequence(), system().
        Actions: DeleteRoot, DeleteEvent, AddEvent.
      </p>
      <Remarks texts={remarks} />
      <DataGrid
        table={table}
        stale={!fresh.all}
        selectsOnActivate
        empty={run && fresh.all ? 'This rule changed no result.' : 'Quantify to see what this rule changes.'}
      />
    </div>
  );
}

export function RuleSheet(): ReactNode {
  const rules = rulesInOrder(useProject().cutsetRules);
  const selected = useView((view) => view.selection?.id);
  const chosen = rules.find(({ id }) => id === selected) ?? rules.at(0);
  const move = ({ id, name }: CutsetRule, step: -1 | 1): void =>
    edit(`Move ${name}`, (draft) => moveRule(draft, id, step));
  return (
    <div className="rule-sheet">
      <div className="row">
        <CommandButton id="add-cutsetRules">New rule</CommandButton>
        <CommandButton id="add-dependence">Dependent human errors…</CommandButton>
        <CommandButton id="import-rules">Import from SAPHIRE…</CommandButton>
      </div>
      {chosen ? (
        <>
          <ol aria-label="Rules, in the order in which they run">
            {rules.map((rule, index) => (
              <li key={rule.id} className={rule === chosen ? 'chosen' : undefined}>
                <button
                  type="button"
                  aria-current={rule === chosen}
                  title={rule.label}
                  onClick={() => select({ id: rule.id })}
                >
                  <b>
                    {index + 1}. {rule.name}
                  </b>
                  {rule.label && <span>{rule.label}</span>}
                  <small>
                    <Effect rule={rule} />
                  </small>
                </button>
                <IconButton
                  label={`Run ${rule.name} earlier`}
                  icon={ArrowUp}
                  disabled={index === 0}
                  onClick={() => move(rule, -1)}
                />
                <IconButton
                  label={`Run ${rule.name} later`}
                  icon={ArrowDown}
                  disabled={index === rules.length - 1}
                  onClick={() => move(rule, 1)}
                />
              </li>
            ))}
          </ol>
          <RuleDetail rule={chosen} />
        </>
      ) : (
        <p className="empty">
          A cutset rule removes combinations that cannot occur, such as two trains in maintenance, or exchanges a human
          error for a dependent one. This project has none.
        </p>
      )}
    </div>
  );
}
