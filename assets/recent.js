// This browser's recent work, which the home page lists. An entry is what the server said of a
// scenario (components/web/recent.py), with its link and pins. It follows the edits made to it.
((wb) => {
  const KEY = "wildbounds.recent";
  const MOST_ENTRIES = 8;
  const MOST_CHARACTERS = 1e6; // A browser gives a site some five million, which the pins need too.

  const isText = (value) => typeof value === "string";
  const isEntry = (entry) =>
    [entry?.model, entry?.link, entry?.name].every(isText)
    && entry.link.split(/[?#]/)[0] === `/${entry.model}`
    && Array.isArray(entry.pins)
    && Number.isFinite(entry.time) && Math.abs(entry.time) < 1e15
    && Object.values(entry.words ?? [null]).every((words) => isText(words?.changes) && isText(words.adopted));
  const wordsOf = ({ words }) => words[document.documentElement.lang] ?? words.en ?? {};

  const read = () => wb.tryStorage(() => JSON.parse(localStorage.getItem(KEY)).filter(isEntry)) ?? [];

  function stores(entries) {
    const text = JSON.stringify(entries);
    const fits = entries.length <= MOST_ENTRIES && text.length <= MOST_CHARACTERS;
    return fits && wb.tryStorage(() => localStorage.setItem(KEY, text)) !== null;
  }

  // The oldest give way, but adopted plans last. If even the first does not fit, nothing changes.
  function write(entries) {
    if (stores(entries)) return true;
    if (entries.length < 2) return false;
    const plain = entries.findLastIndex((entry) => !wordsOf(entry).adopted);
    return write(entries.toSpliced(plain > 0 ? plain : -1, 1));
  }

  let work = null; // What is on the page, unless it is an untouched example.
  let keptLink = null; // The link of the entry that follows this page's edits.

  wb.noteWork = (answer) => (work = answer.work && { ...answer.work, model: wb.settings.model, link: answer.link });

  // When all the inputs are replaced, those that were there keep their entry.
  wb.leaveWork = () => {
    wb.keepWork();
    work = keptLink = null;
  };

  wb.keepWork = () => {
    if (!work) return;
    const entries = read();
    const same = entries.find(({ link }) => link === work.link);
    // Edits that pass through another entry's inputs must not take that entry with them.
    if (same && keptLink && keptLink !== work.link) return;
    const entry = { ...(same ?? work), pins: wb.stored("pins")?.[work.model] ?? [], tab: wb.tab(), time: Date.now() };
    if (write([entry, ...entries.filter(({ link }) => link !== work.link && link !== keptLink)])) keptLink = work.link;
  };

  let removed = null;
  const element = (type, children, props) => ({ type, props: { children, ...props } });

  function showChanged(focused) {
    wb.showRecent();
    document.querySelector(focused)?.focus();
  }

  function remove(entry) {
    write(read().filter(({ link }) => link !== entry.link));
    removed = entry;
    showChanged("#put-back");
  }

  function putBack() {
    write([removed, ...read().filter(({ link }) => link !== removed.link)]);
    removed = null;
    showChanged("#recent a");
  }

  // A new tab gets the link alone, which has no pins.
  function reopen(event, { model, link, pins, tab }) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    wb.set("do-reopen", { data: { model, link, pinned: pins, tab, time: Date.now() } });
  }

  function row(entry) {
    const { titles, words, prefix } = wb.home;
    if (entry === removed) {
      const undo = element("button", words.putBack, { id: "put-back", className: "button", onClick: putBack });
      return element("li", [element("p", words.removed), undo]);
    }
    const { changes, adopted } = wordsOf(entry);
    const locale = document.documentElement.lang.replace(/^en$/, "en-GB"); // As the server writes dates.
    const when = new Date(entry.time).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });
    const title = entry.name || titles[entry.model];
    const lines = [
      element("strong", title, { dir: "auto" }),
      adopted && element("span", adopted, { className: "adopted" }),
      element("span", changes),
      element("span", entry.name ? `${titles[entry.model]} · ${when}` : when, { className: "note" }),
    ];
    const label = `${words.remove}: ${title}, ${when}`;
    return element("li", [
      element("a", lines, { href: prefix + entry.link, onClick: (event) => reopen(event, entry) }),
      element("button", "×", { className: "button remove", title: words.remove, "aria-label": label, onClick: () => remove(entry) }),
    ]);
  }

  // Work on a model that this server no longer has is kept, but not shown.
  wb.showRecent = () => {
    const entries = [...read(), ...(removed ? [removed] : [])].filter(({ model }) => Object.hasOwn(wb.home.titles, model));
    wb.render("recent", entries.sort((a, b) => b.time - a.time).map(row));
  };

  addEventListener("pagehide", () => wb.settings && wb.keepWork());
  // The Back button can bring the home page back as it was, with its old list.
  addEventListener("pageshow", ({ persisted }) => persisted && wb.home && location.reload());
})((window.wildbounds ??= {}));
