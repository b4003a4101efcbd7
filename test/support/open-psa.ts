// Writes small Open-PSA models, and reads them.
import { readModel } from '../../src/formats/read-model';

export const float = (value) => `<float value="${value}"/>`;
export const parameter = (name) => `<parameter name="${name}"/>`;
export const events = (...names) => names.map((name) => `<basic-event name="${name}"/>`).join('');
export const tag = (name, ...content) => `<${name}>${content.join('')}</${name}>`;
export const define = (kind, name, ...content) => {
  const [own, ...attributes] = name.split(' ');
  return `<define-${kind} name="${own}" ${attributes.join(' ')}>${content.join('')}</define-${kind}>`;
};
export const numbers = (values) =>
  Object.entries(values)
    .map(([name, value]) => define('basic-event', name, typeof value === 'number' ? float(value) : value))
    .join('');
export const set = (kind, name, value) => `<set-${kind} name="${name}">${value}</set-${kind}>`;
export const collect = (name) => tag('collect-formula', `<event name="${name}"/>`);
export const collectNot = (name) => tag('collect-formula', tag('not', `<event name="${name}"/>`));
export const end = (name) => `<sequence name="${name}"/>`;
export const fork = (heading, paths) =>
  `<fork functional-event="${heading}">${Object.entries<string>(paths)
    .map(([state, path]) => `<path state="${state}">${path}</path>`)
    .join('')}</fork>`;

/** `links` names the tree that an end state goes on in. Headings and end states are defined as `start` uses them. */
export function eventTree(name, start, links = {}) {
  const used = (pattern) => [...new Set([...start.matchAll(pattern)].map((match) => match[1]))];
  return define(
    'event-tree',
    name,
    ...used(/functional-event="(\w+)"/g).map((each) => define('functional-event', each)),
    ...used(/<sequence name="(\w+)"/g).map((each) =>
      define('sequence', each, each in links ? `<event-tree name="${links[each]}"/>` : ''),
    ),
    tag('initial-state', start),
  );
}

export const substitution = (name, hypothesis, sources, target) =>
  define(
    'substitution',
    name,
    tag('hypothesis', hypothesis),
    sources && tag('source', events(...sources)),
    tag('target', typeof target === 'boolean' ? `<constant value="${target}"/>` : events(target)),
  );

export const document = (...parts) => `<opsa-mef>\n${parts.join('\n')}\n</opsa-mef>`;
export const readFiles = (files) =>
  readModel(Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) }))).project;
export const model = (...parts) => readFiles({ 'model.xml': document(...parts) });
export const findingsOf = (project) => Object.values(project.importReports).flatMap(({ findings }) => findings);
export const named = (elements, name) => Object.values(elements).find((element) => element.name === name);
