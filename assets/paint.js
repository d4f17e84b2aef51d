// Puts answers on the page (components/web/elements.py): only what changed, and first what is in sight.
((wb) => {
  const byId = (id) => document.getElementById(id);
  const painted = new Map();
  const waiting = new Map();
  const inSight = new Set();
  let timer = null;
  let verdictHeight = 0;
  wb.set = (id, props) => dash_clientside.set_props(id, props);
  wb.mark = (state) => byId("dashboard").dataset.state === state || (byId("dashboard").dataset.state = state);

  function isNew(key, content) {
    const text = JSON.stringify(content);
    return painted.get(key) !== text && painted.set(key, text);
  }
  const fill = (id, children) => isNew(id, children) && wb.render(id, children);

  wb.controlOf = (key) => key?.split("/")[0];

  function showPart(key, values) {
    const part = byId(key);
    if (part?.matches(".slider")) return wb.showSlider(part, values);
    if (part?.matches(".grid")) return wb.showGrid(part, values);
    if (part?.matches("input")) return wb.showBox(part, values);
    const { children, ...attributes } = values;
    if (key in wb.settings.ids) wb.set(wb.settings.ids[key], values);
    else Object.assign(part, attributes, "children" in values && { textContent: children });
  }

  // A control that is `held`, by the hand or by an edit on its way, is left as the user has it.
  wb.showProps = (props, held) => {
    for (const [key, values] of Object.entries(props)) {
      const left = held.includes(wb.controlOf(key)) && !key.endsWith("/problem");
      if (!left && isNew(key, values)) showPart(key, values);
    }
  };

  // What the user changed must be drawn afresh, even if the answer puts back what was there before.
  wb.forgetControl = (control) => {
    for (const key of painted.keys()) if (wb.controlOf(key) === control && !(key in wb.settings.ids)) painted.delete(key);
  };

  // Of Mantine's lists and switches. Nothing, if the widget only echoes what we put there.
  wb.widgetChanged = (widget, value, property = "value") => {
    const shown = JSON.parse(painted.get(widget) ?? "{}");
    if (JSON.stringify(shown[property] ?? "") === JSON.stringify(value ?? "")) return;
    isNew(widget, { ...shown, [property]: value });
    wb.edit({ kind: "widget", widget, value });
  };

  function paintCard(name) {
    const [card, { title, text, figure, moving }] = [byId(`card-${name}`), waiting.get(name)];
    waiting.delete(name);
    if (isNew(`title-${name}`, title)) card.querySelector("h2").textContent = title || card.dataset.title;
    fill(`text-${name}`, text);
    if (figure && !card.hidden && isNew(`plot-${name}`, figure)) wb.drawPlot(card, figure, moving);
    return card.querySelector(".sketched");
  }

  // Plotly draws one card in each task, so that the next request leaves first and the hand is heard.
  function paintInSight() {
    clearTimeout(timer);
    for (const name of [...waiting.keys()].filter((each) => inSight.has(each))) {
      if (!paintCard(name)) return void (timer = setTimeout(paintInSight));
    }
  }

  // A whole view decides which cards exist; a later one only fills some in.
  function updateCards(selector, view, whole, moving) {
    const setData = (card, name, value) => card.dataset[name] === String(value) || (card.dataset[name] = value);
    for (const card of document.querySelectorAll(selector)) {
      const [content, pending] = [view.cards[card.dataset.card], view.pending.includes(card.dataset.card)];
      if (whole) card.toggleAttribute("hidden", !content && !pending);
      if (whole || content || pending) setData(card, "pending", pending);
      if (!content) continue;
      setData(card, "plot", Boolean(content.figure));
      waiting.set(card.dataset.card, { ...content, moving });
    }
  }

  // While a slider is `moving`, the verdict never shrinks: the plots under it would jump.
  function showVerdict(verdict, moving) {
    const box = byId("verdict");
    if (moving) box.style.minHeight = `${verdictHeight}px`;
    else if (!wb.dragged) box.style.minHeight = "";
    fill("verdict", verdict);
  }

  wb.paint = (view, whole, moving = false) => {
    updateCards("[data-card]:not(.compared)", view, whole, moving);
    if (view.verdict) showVerdict(view.verdict, moving);
    if (byId("progress").textContent !== view.progress) byId("progress").textContent = view.progress;
    clearTimeout(timer);
    timer = setTimeout(paintInSight);
  };

  wb.paintComparison = (view) => {
    updateCards(".compared", view, true);
    Object.keys(view.cards).forEach(paintCard);
  };

  // After a pause, and one card at a time, so that a new drag is never kept waiting.
  let idleTimer = null;
  wb.settle = (pause = 400) => {
    wb.mark("painting");
    clearTimeout(idleTimer);
    idleTimer = setTimeout(() => {
      if (byId("dashboard").dataset.state !== "painting") return;
      if (!waiting.size) return wb.mark("settled");
      paintCard(waiting.keys().next().value);
      wb.settle(20);
    }, pause);
  };

  wb.showTrouble = (children = null) => {
    byId("dashboard").dataset.stale = Boolean(children);
    fill("trouble", children);
    if (!children) return;
    wb.mark("refused");
    byId("progress").textContent = "";
  };

  wb.notify = (children) => {
    wb.render("notice", null); // So that its time on show starts afresh.
    wb.render("notice", children);
  };

  wb.startPainting = () => {
    for (const key of Object.keys(wb.settings.ids)) isNew(key, wb.settings.props[key]);
    wb.showProps(wb.settings.props, []);
    // Tab starts at the controls, and Shift+Tab goes back to the header.
    if (document.activeElement === document.body) byId("page-start").focus({ preventScroll: true });
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        inSight[isIntersecting ? "add" : "delete"](target.dataset.card);
        if (isIntersecting && waiting.has(target.dataset.card)) paintCard(target.dataset.card);
      }
    });
    for (const card of document.querySelectorAll("[data-card]")) observer.observe(card);
    new ResizeObserver(([{ contentRect }]) => (verdictHeight = contentRect.height)).observe(byId("verdict"));
    const link = document.querySelector(`nav a[data-model="${wb.settings.model}"]`);
    link.ariaCurrent = "page";
    document.title = `${link.firstChild.textContent} · Wildbounds`;
  };
})((window.wildbounds ??= {}));
