import { listNames } from '../base/names';

/** What happens to one part of a model. It reads as a sentence: "sequence", "S-LARGE", "will lose its name". */
export interface Loss {
  noun: string;
  name: string;
  fate: string;
}

/** A part that loses what `words` name, or that goes with it. There is no loss if they name nothing. */
export function lossOf(noun: string, name: string, words: readonly string[], goes: boolean): Loss[] {
  return words.length === 0 ? [] : [{ noun, name, fate: `will ${goes ? 'go, with' : 'lose'} ${listNames(words)}` }];
}
