// Puts the server's views on the page (components/view.py). Plots out of sight wait their turn.
(function (wb) {
  const byId = (id) => document.getElementById(id);
  const card = (name) => byId(`card-${name}`);
  const painted = new Map();
  const waiting = new Set();
  const inSight = new Set();
  wb.panels = {};
  wb.lastDrawn = 0;

  wb.titleOf = (name) => wb.panels[name].title || wb.settings.cards[name].title;

  function isNew(key, content) {
    const text = JSON.stringify(content);
    return painted.get(key) !== text && painted.set(key, text);
  }

  function paintText(name, { figure, ...text }) {
    card(name).dataset.plot = Boolean(figure);
    if (!isNew(`text-${name}`, text)) return;
    card(name).querySelector("h2").textContent = wb.titleOf(name);
    const place = card(name).querySelector(".card-text");
    const open = [...place.querySelectorAll("[open] > summary")].map((title) => title.textContent);
    place.replaceChildren(...wb.panelElements(text, open));
  }

  function paintPlot(name) {
    waiting.delete(name);
    const { figure } = wb.panels[name];
    if (figure && !card(name).hidden && isNew(`plot-${name}`, figure)) wb.drawPlot(card(name), figure);
    wb.lastDrawn = performance.now();
  }

  // One plot for each task. While a newer answer is on its way, the plots take turns.
  let nextPlot = null;
  function paintInSight() {
    clearTimeout(nextPlot);
    const name = [...waiting].find((each) => inSight.has(each));
    if (!name) return;
    paintPlot(name);
    if (!wb.isAsking()) nextPlot = setTimeout(paintInSight);
  }

  wb.watchCards = function () {
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        const name = target.id.replace("card-", "");
        inSight[isIntersecting ? "add" : "delete"](name);
        if (isIntersecting && waiting.has(name)) paintPlot(name);
      }
    });
    Object.keys(wb.settings.cards).forEach((name) => observer.observe(card(name)));
    document.querySelector(`nav a[href="/${wb.settings.model}"]`).ariaCurrent = "page";
  };

  // A whole view decides which cards exist; a later one only fills some in.
  function paintCards(view, whole, compared) {
    for (const [name, settings] of Object.entries(wb.settings.cards)) {
      if (settings.compared !== compared) continue;
      const [panel, pending] = [view.panels[name], view.pending.includes(name)];
      if (whole) card(name).hidden = !panel && !pending;
      if (whole || panel) card(name).dataset.pending = pending;
      if (!panel) continue;
      wb.panels[name] = panel;
      paintText(name, panel);
      waiting.add(name);
    }
  }

  wb.paintComparison = function (panels) {
    paintCards({ panels, pending: [] }, true, true);
    Object.keys(panels).forEach(paintPlot);
  };

  wb.paint = function (view, whole) {
    if (whole) wb.adaptControls(view);
    if (whole) wb.showProblems(view.doubtful_cells);
    paintCards(view, whole, false);
    if (view.verdict && isNew("verdict", view.verdict)) {
      byId("verdict").replaceChildren(wb.verdictElement(view.verdict));
    }
    paintInSight();
    byId("progress").textContent = view.progress;
  };

  wb.unsettle = () => (byId("dashboard").dataset.state = "working");

  // After a pause, and one plot at a time, so that a new drag is never kept waiting.
  let idleTimer = null;
  wb.settle = function () {
    const { dataset } = byId("dashboard");
    dataset.state = "painting";
    clearTimeout(idleTimer);
    idleTimer = setTimeout(function next() {
      if (dataset.state !== "painting") return;
      const [name] = waiting;
      if (!name) return (dataset.state = "settled");
      paintPlot(name);
      idleTimer = setTimeout(next, 20);
    }, 400);
  };

  const firstFew = (texts) => [...new Set(texts)].slice(0, 3).join(" ");
  wb.describe = (problems) =>
    firstFew(Object.entries(problems).map(([name, text]) => `${name.split(".")[0]}: ${text}`));

  const paragraph = (text) => wb.element("p", {}, text);

  wb.showProblems = function (problems) {
    wb.flagCells(problems);
    for (const place of document.querySelectorAll("[data-problem]")) {
      const mine = Object.keys(problems).filter((name) => name.split(".")[0] === place.dataset.problem);
      const text = firstFew(mine.map((name) => problems[name]));
      if (place.textContent === text) continue;
      place.textContent = text;
      place.parentElement.classList.toggle("refused", Boolean(text));
      if (text) place.closest("details")?.setAttribute("open", "");
    }
  };

  wb.showTrouble = function (answer) {
    const dashboard = byId("dashboard");
    dashboard.dataset.stale = Boolean(answer);
    wb.showProblems(answer?.problems ?? {});
    if (!answer) return byId("trouble").replaceChildren();
    dashboard.dataset.state = "refused";
    byId("progress").textContent = "";
    const cause = answer.failure ?? firstFew(Object.values(answer.problems));
    const retry = answer.failure ? [wb.button("Try again", () => wb.setInputs(wb.inputs))] : [];
    byId("trouble").replaceChildren(paragraph(`The results below are out of date. ${cause}`), ...retry);
  };

  let noticeTimer = null;

  wb.notify = function (text, { warning = false, undo = null } = {}) {
    const notice = byId("notice");
    const close = () => notice.replaceChildren();
    const restore = () => (undo(), close());
    notice.dataset.warning = warning;
    notice.replaceChildren(paragraph(text), ...(undo ? [wb.button("Undo", restore)] : []), wb.button("Close", close));
    clearTimeout(noticeTimer);
    if (!warning) noticeTimer = setTimeout(close, undo ? 12000 : 4000);
  };
})((window.wildbounds ??= {}));
