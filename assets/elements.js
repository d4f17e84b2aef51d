// Builds the verdict and each card's text from a view (components/view.py). Text is never markup.
(function (wb) {
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children.flat().filter(Boolean));
    return made;
  }
  wb.element = element;

  wb.button = (label, onclick) => element("button", { className: "button", onclick }, label);

  function actions(list) {
    const apply = ({ label, changes }) =>
      wb.button(label, () => wb.replaceInputs({ ...wb.inputs, ...changes }, "Changed."));
    return list.length && element("div", { className: "buttons" }, list.map(apply));
  }

  function table({ head, rows, fold }, open) {
    const row = (tag) => (cells) => element("tr", {}, cells.map((cell) => element(tag, {}, cell)));
    const grid = element("table", {}, element("thead", {}, row("th")(head)), element("tbody", {}, rows.map(row("td"))));
    const scroller = element("div", { className: "table", tabIndex: 0 }, grid);
    return fold ? element("details", { open: open.includes(fold) }, element("summary", {}, fold), scroller) : scroller;
  }
  wb.table = (content) => table(content, []);

  wb.verdictElement = (verdict) =>
    element("div", { className: `verdict ${verdict.tone}` },
      element("h2", {}, verdict.headline),
      element("p", {}, verdict.reason),
      verdict.advice && element("p", { className: "advice" }, verdict.advice),
      actions(verdict.actions));

  // `open` holds the titles of the folded tables that the reader has opened.
  wb.panelElements = (panel, open) =>
    [element("p", {}, panel.summary), actions(panel.actions), ...panel.tables.map((each) => table(each, open))]
      .filter(Boolean);
})((window.wildbounds ??= {}));
