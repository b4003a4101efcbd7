// The manual. It stands beside the editor, so that a guide can be followed while it is read.
import { ArrowLeft, List, Maximize2, Minimize2, X } from 'lucide-react';
import { useEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import entries from 'virtual:manual-index';
import pages from 'virtual:manual-pages';
import { Button } from '../../ui/Button';
import { openHelp, useHelp } from '../../ui/help';
import { IconButton } from '../../ui/IconButton';
import { useOverlay } from '../../ui/overlay';
import './manual.css';
import { withHelp } from './rank';
import { columnEntry, linkOf } from './topics';

const CONTENTS = 'README.md';
const PIXELS_ABOVE_TOPIC = 12;

const close = (): void => useHelp.setState({ trail: [] });
const back = (): void => useHelp.setState(({ trail }) => ({ trail: trail.slice(0, -1) }));

function followLink(event: MouseEvent): void {
  const topic = (event.target as HTMLElement).closest('a')?.dataset.topic;
  if (topic === undefined) return;
  event.preventDefault();
  openHelp(topic);
}

/** The markup is the manual's own, from the build. Nothing of a project is ever put in it. */
function Markup({ html }: { html: string }): ReactNode {
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
}

function Columns({ titles }: { titles: readonly string[] }): ReactNode {
  const page = new DOMParser().parseFromString(pages['columns.md'].html, 'text/html');
  const meaningOf = (title: string): string => {
    // A title that the manual does not list is a name from the project, and one entry explains all those.
    const anchor = columnEntry(title, entries)?.link.split('#')[1] ?? 'your-own-names';
    return page.querySelector(`[data-anchor="${anchor}"] dd`)!.innerHTML;
  };
  return (
    <>
      <h2>The columns of this table</h2>
      <dl>
        {titles.map((title) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>
              <Markup html={meaningOf(title)} />
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function SearchResults({ text }: { text: string }): ReactNode {
  // With no commands and no places to mix them with, Search's ranking gives only entries of the manual.
  const options = withHelp({ text, commands: [], found: [] }, entries, openHelp);
  if (options.length === 0) return <p>Nothing in the manual matches.</p>;
  return options.map(({ label, detail, run }, index) => (
    <p key={index}>
      <Button className="link" label={label.replace('Help: ', '')} onClick={run} />
      <br />
      {detail}
    </p>
  ));
}

export function ManualPanel(): ReactNode {
  // The trail is what has been asked for since the manual was opened. Its last request is shown.
  const trail = useHelp((help) => help.trail);
  const request = trail.at(-1);
  const overDialog = useOverlay(({ overlay }) => overlay?.kind === 'dialog');
  const [wide, setWide] = useState(false);
  // The text of a search belongs to the page on which it was typed.
  const [search, setSearch] = useState({ trail, text: '' });
  const query = search.trail === trail ? search.text : '';
  const dialog = useRef<HTMLDialogElement>(null);
  const article = useRef<HTMLElement>(null);
  const handledRequest = useRef<unknown>(undefined);
  const [path, anchor] = linkOf(request?.topic ?? CONTENTS, entries).split('#');

  // Closing the manual gives the focus back, unless the analyst has put it somewhere else.
  useEffect(() => {
    const opener = document.activeElement as HTMLElement;
    return () => {
      if (document.activeElement === document.body) opener.focus({ preventScroll: true });
    };
  }, []);

  // Scrolls to the topic that was asked for, and marks it.
  useEffect(() => {
    const [panel, text] = [dialog.current!, article.current!];
    const isNew = handledRequest.current !== request;
    handledRequest.current = request;
    if (!isNew) return;
    // Under an open dialog the rest of the page is inert, so help that was asked for there must be modal too.
    if (overDialog && !panel.matches(':modal')) {
      panel.close();
      panel.showModal();
    }
    for (const each of text.querySelectorAll('.sought')) each.classList.remove('sought');
    const sought = [...text.querySelectorAll<HTMLElement>('[data-anchor]')].find(
      (each) => each.dataset.anchor === anchor,
    );
    sought?.classList.add('sought');
    text.scrollTop = sought ? sought.offsetTop - PIXELS_ABOVE_TOPIC : 0;
    // A prompt that has just closed gives the focus back first.
    setTimeout(() => text.focus({ preventScroll: true }));
  }, [request, anchor, overDialog]);

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- the events come from its controls
    <dialog
      ref={dialog}
      open
      className={wide ? 'manual wide' : 'manual'}
      aria-label="Manual"
      onCancel={close}
      onClick={followLink}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
    >
      <div className="manual-tools">
        <IconButton label="Back in the manual" icon={ArrowLeft} disabled={trail.length < 2} onClick={back} />
        <IconButton label="Contents of the manual" icon={List} onClick={() => openHelp(CONTENTS)} />
        <input
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
          value={query}
          onChange={({ target }) => setSearch({ trail, text: target.value })}
        />
        <IconButton
          label={wide ? 'Narrow the manual' : 'Widen the manual'}
          icon={wide ? Minimize2 : Maximize2}
          onClick={() => setWide(!wide)}
        />
        <IconButton label="Close the manual" icon={X} onClick={close} />
      </div>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it */}
      <article ref={article} tabIndex={0}>
        {query.trim() !== '' ? (
          <SearchResults text={query} />
        ) : request?.columns ? (
          <Columns titles={request.columns} />
        ) : (
          <Markup html={pages[Object.hasOwn(pages, path) ? path : CONTENTS].html} />
        )}
      </article>
    </dialog>
  );
}
