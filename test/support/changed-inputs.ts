// Changes the inputs of a project file one at a time. It knows no field by name, so it covers any that is added.
import { produce } from 'immer';
import * as z from 'zod';
import { checkIntegrity } from '../../src/model/checks/integrity';
import { fromContent } from '../../src/model/core/project';
import { projectContentSchema } from '../../src/model/core/project-schema';

const isObject = (value) => typeof value === 'object' && value !== null;

/** Every value in some JSON, with the keys that lead to it. */
function* valuesIn(value, path = []) {
  yield { path, value };
  if (!isObject(value)) return;
  for (const [key, part] of Object.entries(value))
    yield* valuesIn(part, [...path, Array.isArray(value) ? Number(key) : key]);
}

/** Such as "uncertainty.errorFactor": a field, after the field that holds it. The root of a tree is a branch. */
const fieldName = (holder, key) => `${holder === 'root' ? 'branches' : holder}.${key}`;

export const fieldAt = (path) => fieldName(...['', ...path.filter((key) => typeof key === 'string')].slice(-2));

/** Each field of the file format, with the words that it may be, if it is a choice. */
export const FIELDS = new Map();
{
  const schema = z.toJSONSchema(projectContentSchema);
  const seen = new Set();
  const visit = (node, holder, key) => {
    if (node.$ref) {
      if (seen.has(`${node.$ref} ${key}`)) return;
      seen.add(`${node.$ref} ${key}`);
      return visit(schema.$defs[node.$ref.split('/').at(-1)], holder, key);
    }
    FIELDS.get(fieldName(holder, key))?.push(...(node.enum ?? []), ...('const' in node ? [node.const] : []));
    for (const inner of [node.items, ...(node.anyOf ?? []), ...(node.oneOf ?? [])])
      if (inner) visit(inner, holder, key);
    for (const [own, inner] of Object.entries(node.properties ?? {})) {
      if (!FIELDS.has(fieldName(key, own))) FIELDS.set(fieldName(key, own), []);
      visit(inner, key, own);
    }
  };
  // An import report is a record of where the inputs came from, and is no input itself.
  delete schema.properties.importReports;
  // Nor is an accepted warning, which the report prints among the warnings.
  delete schema.properties.acceptedWarnings;
  visit(schema, '', '');
}

export function fieldsIn(content) {
  return [...valuesIn(content)].map(({ path }) => fieldAt(path));
}

/** An element, a heading, a state, a class or a branch has an id of its own. Any other id is a reference. */
const isIdentity = (holder, path) => path.at(-1) === 'id' && ('name' in holder || fieldAt(path) === 'branches.id');
const holderOf = (content, path) => path.slice(0, -1).reduce((part, key) => part[key], content);

/** With a copy of the first element of each kind, so that every reference has something else to point to. */
export function withSpares(content) {
  return produce(content, (draft) => {
    for (const [collection, list] of Object.entries(content)) {
      if (!Array.isArray(list) || !list[0]?.id) continue;
      const own = [...valuesIn(list[0])].filter(({ path }) => isIdentity(holderOf(list[0], path), path));
      const renamed = own.reduce(
        (text, { value }) => text.replaceAll(`"${value}"`, `"${value}-spare"`),
        JSON.stringify(list[0]),
      );
      draft[collection].push({ ...JSON.parse(renamed), name: `${list[0].name} spare` });
    }
  });
}

/** The project, unless its file would be refused. It differs from `sound` only at `path`, so little has to be checked. */
function projectOf(content, [field, index], sound) {
  const changed = Array.isArray(content[field]) ? content[field].slice(index, index + 1) : content[field];
  if (!projectContentSchema.shape[field].safeParse(changed).success) return undefined;
  const project = fromContent(content);
  return checkIntegrity(project, sound).length === 0 ? project : undefined;
}

/**
 * For each value, each key that is an id and each item of a list: the project with that one changed or removed.
 * `project` is undefined where every change that was tried makes the file unfit to open.
 */
export function* changedInputs(content) {
  /** By id: the ids of the others in its list. An element is told from a reference by its name. */
  const peers = new Map();
  for (const { value } of valuesIn(content)) {
    const ids = Array.isArray(value) ? value.flatMap((item) => (item?.name && item.id) || []) : [];
    for (const id of ids)
      peers.set(
        id,
        ids.filter((other) => other !== id),
      );
  }
  const topLevel = Object.values(content).flatMap((list) => (Array.isArray(list) && list.at(-1)?.id) || []);
  const othersFor = (value, path) => {
    if (typeof value === 'boolean') return [!value];
    // The first is a change in the eighth digit, which rounding would hide.
    if (typeof value !== 'string') return [value ? value * 1.000_000_1 : 0.5, value + 1];
    const choices = FIELDS.get(fieldAt(path)) ?? [];
    if (choices.includes(value)) return [...choices.filter((choice) => choice !== value), null];
    return peers.has(value)
      ? [...peers.get(value).slice(-2), `${value} * 2`, ...peers.get(value).slice(0, 2)]
      : [`${value} * 2`, ...topLevel, 0.5];
  };
  const sound = fromContent(content);
  const firstFit = (path, changes) => {
    for (const change of changes) {
      const project = projectOf(
        produce(content, (draft) => void change(holderOf(draft, path), path.at(-1))),
        path,
        sound,
      );
      if (project) return project;
    }
    return undefined;
  };
  for (const { path, value } of valuesIn(content)) {
    const key = path.at(-1);
    const holder = holderOf(content, path);
    if (isIdentity(holder, path)) continue;
    const change = (what, changes) => ({ path, what: `${what} ${path.join('.')}`, project: firstFit(path, changes) });
    if (!isObject(value))
      yield change(
        'changing',
        othersFor(value, path).map((other) => (draft, at) => (draft[at] = other)),
      );
    if (typeof key === 'number') yield change('removing', [(draft, at) => draft.splice(at, 1)]);
    else if (peers.has(key) && !FIELDS.has(fieldAt(path))) {
      const free = peers.get(key).filter((id) => !(id in holder));
      const move = (to) => (draft, at) => delete Object.assign(draft, { [to]: draft[at] })[at];
      yield change('moving', [...free.map(move), (draft, at) => delete draft[at]]);
    }
  }
}
