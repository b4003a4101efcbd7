// The names and keywords that can complete the word at the caret of a rule.
import { quotedName } from '../../../formats/saphire-rules/write';
import { sorted, type Project } from '../../../model/core/project';
import { namesFor } from '../../../model/rules/unknown-names';
import { matching } from '../../ui/overlay';

export interface Completion {
  /** Where the word that is being typed starts. */
  from: number;
  choices: { text: string; detail?: string }[];
}

const MAX_CHOICES = 8;
const KEYWORDS = Object.entries({
  'DeleteRoot;': 'Removes the cutset',
  'DeleteEvent = ': 'Takes an event out of the cutset',
  'AddEvent = ': 'Puts an event in the cutset',
  'init(': 'Tests the initiating event',
  'sequence(': 'Tests the sequence, as TREE:NAME',
  'system(': 'Tests whether a heading has failed',
}).map(([text, detail]) => ({ text, detail }));
const WHOLE_KEYWORD = /^(?:if|then|elsif|elseif|else|endif|always|deleteroot|deleteevent|addevent)$/i;
/** For each test in a rule's text, the model's name for that kind of test. */
const TESTS = { init: 'initiator', sequence: 'sequence', system: 'failed' } as const;

/** Captures the word at the end of a line, and the name of the test if the word is its argument, as in "init(LO". */
const LAST_WORD = /(?:\b(init|sequence|system)\s*\(\s*)?([^\s|;=()*+~,'"]*)$/i;

/** The completions of the word at the caret. A whole word has none, so that Enter then starts a new line. */
export function completionAt(project: Project, text: string, caret: number): Completion | undefined {
  const line = text.slice(text.lastIndexOf('\n', caret - 1) + 1, caret);
  const [, call, word] = LAST_WORD.exec(line)! as (string | undefined)[];
  // A bar starts a comment, and an odd number of quotation marks leaves one open.
  const isInCommentOrQuotes = line.includes('|') || line.split(/['"]/).length % 2 === 0;
  if (isInCommentOrQuotes || (call === undefined && (!word || WHOLE_KEYWORD.test(word)))) return undefined;
  const all =
    call === undefined
      ? [...sorted(project.events).map(({ name, label }) => ({ text: quotedName(name), detail: label })), ...KEYWORDS]
      : [...new Set(namesFor(project, TESTS[call.toLowerCase() as keyof typeof TESTS]))].map((name) => ({
          text: quotedName(name),
          detail: undefined,
        }));
  const choices = matching(all, word!, (choice) => [choice.text, choice.detail]).slice(0, MAX_CHOICES);
  return choices.length > 0 && choices[0].text !== word ? { from: caret - word!.length, choices } : undefined;
}
