import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { cleanName } from '../../../model/edits/elements';
import { emptyProject } from '../../../model/core/project';
import { settingsOf } from '../../../model/analysis/request';
import { CommandButton } from '../../kit/CommandMenu';
import { edit, useProject } from '../../state/document';
import { usePreferences } from '../../state/preferences';
import { Check } from '../../ui/controls';
import { Field } from '../../kit/fields/Field';
import { NoteFields } from '../../kit/fields/ElementFields';
import { SettingsFields } from '../../kit/fields/SettingsFields';

const DEFAULTS = settingsOf(emptyProject(), {});

export function ProjectInspector(): ReactNode {
  const project = useProject();
  const live = usePreferences((state) => state.live);
  return (
    <>
      <Field
        label="Project name"
        value={project.name}
        commit={(text) => edit('Rename the project', (draft) => (draft.name = cleanName(text)))}
      />
      <NoteFields notes={project} write={(draft, fields) => assign<typeof fields>(draft, fields)} />
      <Field
        multiline
        label="Recommendations"
        placeholder="For the report"
        value={project.recommendations ?? ''}
        commit={(text) =>
          edit('Change the recommendations', (draft) => assign(draft, { recommendations: text || undefined }))
        }
      />
      <CommandButton id="export-report">Export a report</CommandButton>
      <SettingsFields settings={project.settings} otherwise={DEFAULTS} draftOf={(draft) => draft.settings} />
      <Check
        label="Solve quick models again after each edit"
        checked={live}
        onChange={(checked) => usePreferences.setState({ live: checked })}
      />
    </>
  );
}
