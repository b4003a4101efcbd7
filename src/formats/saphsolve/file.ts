// One input file of SAPHSOLVE, SAPHIRE's solver. It holds a group of one event tree's sequences and all that they use,
// or only fault trees.
import * as z from 'zod';
import { checkFile } from '../files/check-schema';
import { FileError } from '../files/file-error';
import { lineOfPath, parseJson } from '../files/json';
import { lineAt, type TextFile } from '../files/text';
import { remembering } from './repeats';

/** Also accepts a number in quotes. Other programs write numbers so, and SAPHIRE itself does for some ids. */
function numeric(schema: z.ZodNumber): z.ZodType<number> {
  const isNumber = (text: string): boolean => /^\s*-?\d+(?:\.\d*)?(?:[eE][+-]?\d{1,2})?\s*$/.test(text);
  return z.preprocess((value) => (typeof value === 'string' && isNumber(value) ? Number(value) : value), schema);
}

const id = numeric(z.int());
const amount = numeric(z.number().min(0));
const ids = z.array(id).nullish();
/** Names are normalised, since events are merged by name, and a Mac may store an accent apart from its letter. */
const name = z.string().trim().normalize().min(1, 'it is empty');
const optionText = z.string().trim().optional();

/** A list that may be absent. Where it has nothing to list, SAPHIRE can write one entry with no fields. */
function listOf<T>(entry: z.ZodType<T>): z.ZodType<T[]> {
  const isBlank = (each: unknown): boolean => typeof each === 'object' && Object.keys(each ?? {}).length === 0;
  const filled = (list: unknown): unknown =>
    Array.isArray(list) ? list.filter((each) => !isBlank(each)) : (list ?? []);
  return z.preprocess(filled, z.array(entry));
}

const gate = z.object({
  gateid: id,
  gatetype: z.string().trim().toLowerCase(),
  numinputs: id.optional(),
  gateinput: ids,
  eventinput: ids,
  /** "comp" stands for complemented: these inputs are negated. */
  compgateinput: ids,
  compeventinput: ids,
});

const event = z.object({
  id,
  name,
  /** If it is above 0, the event stands for the fault tree or the gate with this gate id. */
  corrgate: z.unknown().optional(),
  value: amount,
  /** SAPHIRE's calculation type, such as T for true, F for false, N for a frequency or I for ignored. */
  calctype: z.string().trim().toUpperCase().optional(),
});

const input = z.object({
  header: z.object({
    eventtree: z.object({ name: z.string().trim().normalize().optional() }).nullish(),
    /** The truncation options and cutoffs, for event trees (et), for fault trees (ft) and by size. */
    truncparam: z
      .object({
        ettruncopt: optionText,
        ettruncval: amount.optional(),
        fttruncopt: optionText,
        fttruncval: amount.optional(),
        sizeopt: optionText,
      })
      .optional(),
  }),
  /** The name of each fault tree, and its process flag (`gatet`). */
  sysgatelist: z.array(z.object({ name, id, gatet: optionText })),
  /** A header has the ids of the fault tree, of its top gate (`gtid`), and of the event that stands for it (`evid`). */
  faulttreelist: z.array(z.object({ ftheader: z.object({ ftid: id, gtid: id, evid: id }), gatelist: listOf(gate) })),
  /** `initid` is the id of the initiating event, and `logiclist` has the steps, which `event-tree.ts` unpacks. */
  sequencelist: listOf(z.object({ seqid: id, initid: id, logiclist: z.array(id) })),
  eventlist: z.array(event),
});

type SolveInput = z.infer<typeof input>;
export type SolveGate = z.infer<typeof gate>;
export type SolveEvent = z.infer<typeof event>;

/** Reads and checks the files. Gate lists and events that are equal in several files become the same objects. */
export function solveFilesOf(texts: readonly TextFile[]): SolveFile[] {
  // A part is compared only with those that have the same key: a list's length, or an event's name.
  const gatelist = remembering(listOf(gate), (list) => Array.isArray(list) && list.length);
  const schema = z.object({
    saphiresolveinput: input.extend({
      faulttreelist: z.array(input.shape.faulttreelist.element.extend({ gatelist })),
      eventlist: z.array(remembering(event, (part) => (part as Partial<SolveEvent> | null)?.name)),
    }),
  });
  return texts.map((file) => {
    const content = parseJson(file);
    lowerCaseKeys(file, content);
    return new SolveFile(file, checkFile(file, schema, content).saphiresolveinput);
  });
}

const CONSTANTS = new Map(Object.entries({ '<TRUE>': true, '<FALSE>': false, '<PASS>': true }));

/** The value of an event that is flagged true or false, or is one of SAPHIRE's constants. */
export function truthOf({ name, calctype }: SolveEvent): boolean | undefined {
  return calctype === 'T' || calctype === 'F' ? calctype === 'T' : CONSTANTS.get(name);
}

export class SolveFile {
  private readonly events: Map<number, SolveEvent>;

  constructor(
    readonly file: TextFile,
    readonly input: SolveInput,
  ) {
    this.events = this.byId(this.input.eventlist, (each) => each.id, ['eventlist']);
    if (this.hasSequences && !this.treeName) this.fail(['header', 'eventtree'], 'its event tree has no name');
    if (!this.hasSequences && this.input.faulttreelist.length === 0)
      this.fail(['faulttreelist'], 'it has neither a sequence nor a fault tree');
  }

  get hasSequences(): boolean {
    return this.input.sequencelist.length > 0;
  }

  get treeName(): string {
    return this.input.header.eventtree?.name ?? '';
  }

  /** Throws an error that names the line of the value at `path`. */
  fail(path: (string | number)[], cause: string): never {
    const line = lineOfPath(this.file.text, ['saphiresolveinput', ...path]);
    throw new FileError({ file: this.file.name, line }, cause);
  }

  /** Indexes the list at `path`, and refuses an id that is used twice. */
  byId<T>(items: readonly T[], idOf: (item: T) => number, path: (string | number)[]): Map<number, T> {
    const found = new Map<number, T>();
    items.forEach((item, index) => {
      if (found.has(idOf(item))) this.fail([...path, index], `the id ${idOf(item)} is used twice`);
      found.set(idOf(item), item);
    });
    return found;
  }

  checkUniqueIds<T>(items: readonly T[], idOf: (item: T) => number, path: (string | number)[]): void {
    this.byId(items, idOf, path);
  }

  event(number: number, path: (string | number)[]): SolveEvent {
    return this.events.get(number) ?? this.fail(path, `event ${number} is not in the event list`);
  }
}

/** Puts all keys in lower case. The schema ignores unknown keys, so one such as "CalcType" would otherwise be lost. */
function lowerCaseKeys(file: TextFile, content: unknown): void {
  /** The keys that are known to need no change, which saves looking at them again. */
  const plainKeys = new Set<string>();
  const rename = (fields: Record<string, unknown>, key: string): void => {
    const plain = key.trim().toLowerCase();
    if (plain === key) plainKeys.add(key);
    if (plain === key || plain === '__proto__') return;
    if (Object.hasOwn(fields, plain)) {
      const line = lineAt(file.text, file.text.indexOf(JSON.stringify(key)));
      throw new FileError({ file: file.name, line }, `the key "${key}" is given twice`);
    }
    fields[plain] = fields[key];
    delete fields[key];
  };
  const visit = (value: unknown): void => {
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) if (typeof value[index] === 'object') visit(value[index]);
      return;
    }
    const fields = value as Record<string, unknown>;
    for (const key in fields) {
      if (typeof fields[key] === 'object') visit(fields[key]);
      if (!plainKeys.has(key)) rename(fields, key);
    }
  };
  if (typeof content === 'object') visit(content);
}
