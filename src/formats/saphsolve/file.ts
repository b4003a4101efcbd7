// The input of SAPHSOLVE, SAPHIRE's solver: one group of one event tree's sequences, with all that they use.
import * as z from 'zod';
import { FileError } from '../file-error';
import { lineOfPath, parseJson } from '../json';
import { checkShape } from '../shape';
import type { TextFile } from '../text';

const id = z.union([z.int(), z.string().regex(/^\d+$/).transform(Number)]);
const ids = z.array(id).nullish();
const name = z.string().trim().min(1);
const flag = z.string().trim().optional();

const gate = z.object({
  gateid: id,
  gatetype: z.string().trim().toLowerCase(),
  numinputs: z.int().optional(),
  gateinput: ids,
  eventinput: ids,
  compgateinput: ids,
  compeventinput: ids,
});

const input = z.object({
  header: z.object({
    eventtree: z.object({ name }),
    truncparam: z.object({ ettruncopt: flag, ettruncval: z.number().min(0).optional(), sizeopt: flag }).optional(),
  }),
  sysgatelist: z.array(z.object({ name, id, gatet: flag })),
  faulttreelist: z.array(
    z.object({ ftheader: z.object({ ftid: id, gtid: id, evid: id }), gatelist: z.array(gate).nullish() }),
  ),
  sequencelist: z.array(z.object({ seqid: id, initid: id, logiclist: z.array(z.int()) })).min(1),
  eventlist: z.array(
    z.object({ id, name, value: z.number().min(0), calctype: z.string().trim().toUpperCase().optional() }),
  ),
});

const schema = z.object({ saphiresolveinput: input });

export type SolveInput = z.infer<typeof input>;
export type SolveGate = z.infer<typeof gate>;
export type SolveEvent = SolveInput['eventlist'][number];

export function isSaphsolve({ text }: TextFile): boolean {
  return /(?<!\\)"saphiresolveinput"\s*:/.test(text) && !/"format"\s*:\s*"branchpoint-/.test(text.slice(0, 500));
}

export class SolveFile {
  readonly input: SolveInput;
  private readonly events: Map<number, SolveEvent>;

  constructor(readonly file: TextFile) {
    this.input = checkShape(file, schema, parseJson(file)).saphiresolveinput;
    this.events = this.byId(this.input.eventlist, (event) => event.id, ['eventlist']);
  }

  fail(path: (string | number)[], cause: string): never {
    throw new FileError(
      { file: this.file.name, line: lineOfPath(this.file.text, ['saphiresolveinput', ...path]) },
      cause,
    );
  }

  byId<T>(items: readonly T[], idOf: (item: T) => number, path: (string | number)[]): Map<number, T> {
    const found = new Map<number, T>();
    items.forEach((item, index) => {
      if (found.has(idOf(item))) this.fail([...path, index], `the id ${idOf(item)} is used twice`);
      found.set(idOf(item), item);
    });
    return found;
  }

  event(event: number, path: (string | number)[]): SolveEvent {
    return this.events.get(event) ?? this.fail(path, `event ${event} is not in the event list`);
  }
}
