// Loads an exported cutset list as the input of a linked initiating event. Such an input is frozen: it does not follow
// the model that it came from.
import { decodeText } from '../../../formats/files/text';
import { resultTitlesIn } from '../../../model/analysis/frozen-file';
import { attempt, ModelError } from '../../../model/base/model-error';
import { capitalise } from '../../../model/base/names';
import { addFrozenInput } from '../../../model/edits/frozen-inputs';
import type { Id } from '../../../model/kinds/types';
import { edit } from '../../state/document';
import { askForFiles } from '../../ui/file-chooser';
import { pick } from '../../ui/overlay';

async function load(file: File, initiator: Id): Promise<void> {
  const { text } = decodeText(file.name, new Uint8Array(await file.arrayBuffer()));
  const titles = attempt(() => resultTitlesIn(text));
  if (titles instanceof ModelError) {
    // If the error is in the JSON syntax, this throws a better message, with the line number.
    (await import('../../../formats/files/json')).parseJson({ name: file.name, text });
    throw new ModelError(`${file.name}: ${titles.message}`);
  }
  const take = (title: string): void =>
    edit('Load a frozen input', (draft) => {
      const input = addFrozenInput(draft, text, title);
      (draft.initiatingEvents[initiator].links ??= []).push({ input, mode: 'cutsets' });
    });
  const consequencesFirst = titles.toSorted(
    (a, b) => Number(b.startsWith('consequence')) - Number(a.startsWith('consequence')),
  );
  pick(
    `Which result of ${file.name}?`,
    consequencesFirst.map((title) => ({ label: capitalise(title), run: () => take(title) })),
  );
}

export function askForFrozenInput(initiator: Id): void {
  askForFiles({ accept: '.json' }, ([file]) => file && load(file, initiator));
}
