// Turns the pages under docs/ into the editor's help, as the editor is built.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import Slugger from 'github-slugger';
import { Marked, type Token, type Tokens } from 'marked';
import type { Plugin } from 'vite';
import type { HelpEntry, HelpPage } from '../src/app/features/help/types';

/** Each row of a table on these pages explains the term in its first cell, and can be found and linked to. */
const PAGES_OF_TERMS = ['glossary.md', 'columns.md', 'warnings.md'];

/** The contents only repeat other pages, and the architecture is not for analysts. */
const UNSEARCHED = ['README.md', 'architecture.md'];

export function manualPaths(): string[] {
  const paths = readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.md'));
  return paths.map((path) => path.replaceAll('\\', '/')).toSorted();
}

/** The target of a link on the page `from`, as a path from docs/. */
export function resolveLink(from: string, href: string): string {
  if (/^[a-z]+:/.test(href)) return href;
  return href.startsWith('#') ? from + href : posix.join(posix.dirname(from), href);
}

function textOf(tokens: readonly Token[]): string {
  const parts = tokens.map((token): string => {
    if (token.type === 'table') return (token as Tokens.Table).rows.map((row) => row.map(cellText).join(' ')).join(' ');
    if (token.type === 'list') return (token as Tokens.List).items.map((item) => textOf(item.tokens)).join(' ');
    if ('tokens' in token && token.tokens) return textOf(token.tokens);
    return 'text' in token ? (token.text as string) : ' ';
  });
  return parts.join('');
}

const cellText = ({ tokens }: Tokens.TableCell): string => textOf(tokens);

/** The names in a cell are its bold or code spans, or else its text, split at commas. */
function namesIn(cell: Tokens.TableCell): string[] {
  const marked = cell.tokens.filter(({ type }) => type === 'strong' || type === 'codespan');
  return marked.length > 0 ? marked.map((token) => textOf([token])) : cellText(cell).split(', ').filter(Boolean);
}

export function readPage(path: string): { page: HelpPage; entries: HelpEntry[] } {
  const slugger = new Slugger();
  const entries: HelpEntry[] = [];
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }) {
        // The editor has a first-level heading of its own.
        const tag = `h${depth + 1}`;
        return `<${tag} data-anchor="${section.link.split('#')[1]}">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      link({ href, tokens }) {
        const target = resolveLink(path, href);
        const attributes = /^[a-z]+:/.test(target)
          ? `href="${target}" target="_blank" rel="noreferrer"`
          : `href="?help=${encodeURIComponent(target)}" data-topic="${target}"`;
        return `<a ${attributes}>${this.parser.parseInline(tokens)}</a>`;
      },
      image: ({ href, text }) =>
        `<img src="manual/${resolveLink(path, href)}" alt="${text.replaceAll('"', '&quot;')}">`,
    },
  });
  const tokens = marked.lexer(readFileSync(`docs/${path}`, 'utf8'));
  const title = textOf([tokens[0]]);
  let section: HelpEntry;

  const termList = ({ header, rows }: Tokens.Table): string => {
    const inline = ({ text }: Tokens.TableCell): string => marked.parseInline(text, { async: false });
    const items = rows.map(([term, meaning, more]) => {
      const names = namesIn(term);
      const anchor = slugger.slug(names[0]);
      const synonyms = path === 'glossary.md' ? namesIn(more) : [];
      entries.push({ kind: 'term', names, synonyms, page: title, link: `${path}#${anchor}`, text: cellText(meaning) });
      const extra = more?.text ? `<dd><i>${header[2].text}:</i> ${inline(more)}</dd>` : '';
      return `<div data-anchor="${anchor}"><dt>${inline(term)}</dt><dd>${inline(meaning)}</dd>${extra}</div>`;
    });
    return `<dl>${items.join('')}</dl>`;
  };

  const blocks = tokens.map((token) => {
    if (token.type === 'table' && PAGES_OF_TERMS.includes(path)) return termList(token as Tokens.Table);
    const text = textOf([token]);
    if (token.type === 'heading') {
      section = {
        kind: 'section',
        names: [text],
        synonyms: [],
        page: title,
        link: `${path}#${slugger.slug(text)}`,
        text: '',
      };
      entries.push(section);
    } else section.text = `${section.text} ${text}`.replaceAll(/\s+/g, ' ').trim();
    // The keyboard must be able to scroll what is too wide for the panel.
    const html = marked.parser([token]).replace(/^<pre>/, '<pre tabindex="0">');
    return token.type === 'table' ? `<div class="scrolls" tabindex="0">${html}</div>` : html;
  });
  return { page: { title, html: blocks.join('') }, entries };
}

/** Provides the manual's pages and its index as two modules, and copies its pictures to manual/images/. */
export function manual(): Plugin {
  const read = (): [string, ReturnType<typeof readPage>][] => manualPaths().map((path) => [path, readPage(path)]);
  const modules: Record<string, () => unknown> = {
    '\0virtual:manual-pages': () => Object.fromEntries(read().map(([path, { page }]) => [path, page])),
    '\0virtual:manual-index': () => read().flatMap(([path, { entries }]) => (UNSEARCHED.includes(path) ? [] : entries)),
  };
  return {
    name: 'manual',
    resolveId: (id) => (Object.hasOwn(modules, `\0${id}`) ? `\0${id}` : undefined),
    load: (id) => (Object.hasOwn(modules, id) ? `export default ${JSON.stringify(modules[id]())};` : undefined),
    configureServer({ middlewares }) {
      middlewares.use((request, _, next) => {
        request.url = request.url?.replace(/^\/manual\//, '/docs/');
        next();
      });
    },
    generateBundle() {
      const pages = read().map(([, { page }]) => page.html);
      for (const [, path] of pages.join('').matchAll(/<img src="manual\/([^"]+)"/g))
        this.emitFile({ type: 'asset', fileName: `manual/${path}`, source: readFileSync(`docs/${path}`) });
    },
  };
}
