// Puts the server's views on the page (components/render.py). Cards out of sight wait their turn.
(function (wb) {
  const byId = (id) => document.getElementById(id);
  const card = (name) => byId(`card-${name}`);
  const painted = new Map();
  const waiting = new Set();
  const inSight = new Set();
  wb.panels = {};

  function put(id, property, value) {
    const text = JSON.stringify(value);
    if (painted.get(id) === text) return;
    painted.set(id, text);
    dash_clientside.set_props(id, { [property]: JSON.parse(text) }); // A copy: Plotly edits it.
  }

  function paintCard(name) {
    waiting.delete(name);
    const { figure, text } = wb.panels[name];
    card(name).dataset.plot = Boolean(figure);
    if (figure) put(`plot-${name}`, "figure", figure);
    put(`text-${name}`, "children", text);
  }

  wb.watchCards = function () {
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        const name = target.id.replace("card-", "");
        inSight[isIntersecting ? "add" : "delete"](name);
        if (isIntersecting && waiting.has(name)) paintCard(name);
      }
    });
    Object.keys(wb.settings.cards).forEach((name) => observer.observe(card(name)));
    document.querySelector(`nav a[href="/${wb.settings.model}"]`).ariaCurrent = "page";
  };

  // A whole view decides which cards exist; a later one only fills some in.
  wb.paint = function (view, whole) {
    for (const name of Object.keys(wb.settings.cards)) {
      const [panel, pending] = [view.panels[name], view.pending.includes(name)];
      if (whole) card(name).hidden = !panel && !pending;
      if (whole || panel) card(name).dataset.pending = pending;
      if (!panel) continue;
      wb.panels[name] = panel;
      if (inSight.has(name)) paintCard(name);
      else waiting.add(name);
    }
    if (view.verdict) put("verdict", "children", view.verdict);
    byId("progress").textContent = view.progress;
  };

  wb.unsettle = () => (byId("dashboard").dataset.state = "working");

  // One card a frame, so that a new drag is never kept waiting.
  wb.settle = function () {
    const dashboard = byId("dashboard");
    dashboard.dataset.state = "painting";
    (function next() {
      if (dashboard.dataset.state !== "painting") return;
      const [name] = waiting;
      if (name) paintCard(name);
      else dashboard.dataset.state = "settled";
      if (name) setTimeout(next, 60);
    })();
  };

  wb.describe = (problems) =>
    Object.entries(problems).map(([name, text]) => `${name}: ${text}`).join(" ");

  function button(label, action) {
    const element = Object.assign(document.createElement("button"), { className: "button" });
    element.textContent = label;
    element.addEventListener("click", action);
    return element;
  }

  const paragraph = (text) => Object.assign(document.createElement("p"), { textContent: text });

  wb.showProblems = function (problems) {
    for (const place of document.querySelectorAll("[data-problem]")) {
      const text = problems[place.dataset.problem] ?? "";
      if (place.textContent !== text) place.textContent = text;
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
    const cause = answer.failure ?? Object.values(answer.problems).join(" ");
    const retry = answer.failure ? [button("Try again", () => wb.setInputs(wb.inputs))] : [];
    byId("trouble").replaceChildren(paragraph(`The results below are out of date. ${cause}`), ...retry);
  };

  let noticeTimer = null;

  wb.notify = function (text, { warning = false, undo = null } = {}) {
    const notice = byId("notice");
    const close = () => notice.replaceChildren();
    const restore = () => (wb.setInputs(undo), close());
    notice.dataset.warning = warning;
    notice.replaceChildren(paragraph(text), ...(undo ? [button("Undo", restore)] : []), button("Close", close));
    clearTimeout(noticeTimer);
    if (!warning) noticeTimer = setTimeout(close, undo ? 12000 : 4000);
  };
})((window.wildbounds ??= {}));
