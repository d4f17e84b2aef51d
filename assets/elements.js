// Builds the verdict and each card's text from a view (components/view.py). Text is never markup.
(function (wb) {
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children.flat().filter(Boolean));
    return made;
  }
  wb.element = element;

  wb.button = (label, onclick) => element("button", { className: "button", onclick }, label);

  const undos = new Map();

  function action({ label, changes, undo }) {
    const apply = wb.button(label, () => {
      const before = Object.fromEntries(Object.keys(changes).map((name) => [name, wb.inputs[name]]));
      if (undo && !undos.has(undo)) undos.set(undo, before);
      back.hidden = !undo;
      wb.replaceInputs({ ...wb.inputs, ...changes }, `Done: ${label[0].toLowerCase()}${label.slice(1)}.`);
    });
    const back = wb.button(undo, () => {
      wb.setInputs({ ...wb.inputs, ...undos.get(undo) });
      back.hidden = undos.delete(undo);
    });
    back.hidden = !undos.has(undo);
    return undo ? [apply, back] : [apply];
  }

  const actions = (list) => list.length && element("div", { className: "buttons" }, list.flatMap(action));

  wb.dialog = function (id, title, body, buttons) {
    document.getElementById(id)?.remove();
    const footer = element("div", { className: "buttons" }, wb.button("Close", () => dialog.close()), buttons);
    const dialog = element("dialog", { id, ariaLabel: title }, element("h2", {}, title), body, footer);
    document.body.append(dialog);
    dialog.showModal();
    return dialog;
  };

  function table({ head, rows, fold, even }, open) {
    const row = (tag) => (cells) => element("tr", {}, cells.map((cell) => element(tag, cell.length > 24 ? { className: "prose" } : {}, cell)));
    const grid = element("table", even ? { className: "even" } : {}, element("thead", {}, row("th")(head)), element("tbody", {}, rows.map(row("td"))));
    const scroller = element("div", { className: "table", tabIndex: 0 }, grid);
    return fold ? element("details", { open: open.includes(fold) }, element("summary", {}, fold), scroller) : scroller;
  }
  wb.table = (content) => table(content, []);

  wb.verdictElement = (verdict) =>
    element("div", { className: `verdict ${verdict.tone}` },
      element("h2", {}, verdict.headline),
      element("p", {}, verdict.reason),
      verdict.advice && element("p", { className: "advice" }, verdict.advice),
      verdict.chance && element("p", {}, verdict.chance),
      verdict.caveat && element("p", { className: "caveat" }, verdict.caveat),
      actions(verdict.actions));

  // `open` holds the titles of the folded tables that the reader has opened.
  wb.panelElements = (panel, open) =>
    [element("p", {}, panel.summary), actions(panel.actions), ...panel.tables.map((each) => table(each, open))]
      .filter(Boolean);
})((window.wildbounds ??= {}));
