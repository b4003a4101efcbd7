// The inspector while nothing is selected: the project's name, notes and analysis settings.
import type { ReactNode } from 'react';
import { settingsOf } from '../../../model/analysis/request';
import { emptyProject } from '../../../model/core/project';
import { cleanName } from '../../../model/edits/elements';
import { bindingOf } from '../../kit/binding';
import { CommandButton } from '../../kit/CommandMenu';
import { NoteFields } from '../../kit/fields/ElementFields';
import { Field } from '../../kit/fields/Field';
import { InspectorPage } from '../../kit/fields/InspectorPage';
import { SettingsFields } from '../../kit/fields/SettingsFields';
import { useProject } from '../../state/document';
import { usePreferences } from '../../state/preferences';
import { Check } from '../../ui/controls';

const DEFAULTS = settingsOf(emptyProject(), {});

export function ProjectInspector(): ReactNode {
  const project = useProject();
  const { holder, update } = bindingOf(project, (draft) => draft);
  const live = usePreferences((state) => state.live);
  return (
    <InspectorPage title="Project" help="settings.md">
      <Field
        label="Project name"
        value={project.name}
        commit={(text) => update('Rename the project', { name: cleanName(text) })}
      />
      <NoteFields notes={project} holder={holder} />
      <Field
        multiline
        label="Recommendations"
        placeholder="For the report"
        value={project.recommendations ?? ''}
        commit={(text) => update('Change the recommendations', { recommendations: text || undefined })}
      />
      <CommandButton id="export-report">Export a report</CommandButton>
      <SettingsFields settings={project.settings} defaults={DEFAULTS} holder={(draft) => draft.settings} />
      <Check
        label="Solve quick models again after each edit"
        help="settings.md#solving-after-each-edit"
        checked={live}
        onChange={(checked) => usePreferences.setState({ live: checked })}
      />
    </InspectorPage>
  );
}
