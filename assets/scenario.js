// Holds the page's scenario, and asks the server about it (components/routes.py).
(function (wb) {
  const REST_MS = 250;
  const BREATH_MS = 70;
  const UNREACHABLE = "The server did not answer. Your inputs are kept.";
  let version = 0; // Counts changes, to tell a current answer from an old one.
  let source = null; // The widget that made the last change, which is left as the user has it.
  let asking = false;
  let pressed = false;
  let restTimer = null;
  let thoroughWork = null;

  wb.isAsking = () => asking;
  const scenario = () => ({ format: 1, model: wb.settings.model, inputs: wb.inputs });

  // Any worker can answer, so a request that a dying one dropped is simply made again.
  async function send(route, body, signal, triesLeft = 2) {
    const content = body instanceof Blob || body instanceof FormData ? body : JSON.stringify(body);
    const response = await fetch(`/_page/${route}`, { method: "POST", body: content, signal }).catch(() => null);
    if (response?.ok || response?.status === 413) return response;
    if (!triesLeft || signal?.aborted) throw new Error("The server did not answer.");
    await new Promise((resolve) => setTimeout(resolve, 400));
    return send(route, body, signal, triesLeft - 1);
  }

  wb.post = async function (route, body = scenario()) {
    try {
      const response = await send(route, body);
      const isJson = response.headers.get("content-type").includes("json");
      return isJson ? await response.json() : { file: await response.blob() };
    } catch {
      return { failure: UNREACHABLE };
    }
  };

  // One request at a time: a drag's values that arrive meanwhile are skipped, all but the last.
  async function askQuick() {
    if (asking) return;
    asking = true;
    const asked = version;
    const answering = wb.post("quick");
    wb.showInputs(wb.inputs, source);
    const answer = await answering;
    asking = false;
    if (asked !== version) askQuick();
    if (!answer.view) {
      if (asked === version) wb.showTrouble(answer);
      return;
    }
    wb.accepted = { scenario: answer.scenario, link: answer.link };
    wb.rememberLink(answer.link);
    wb.showTrouble(null);
    if (asked === version) restTimer = setTimeout(atRest, REST_MS);
    // Mid-drag, drawing takes turns with the pointer, so that no backlog is left at the end.
    // After it, only the last answer is worth drawing.
    if (asked === version || (pressed && performance.now() > wb.lastDrawn + BREATH_MS)) wb.paint(answer.view, true);
  }

  function atRest() {
    // A link that was set aside stays in the address bar, to be mended, until an input changes.
    if (version > 1 || !Object.keys(wb.settings.linkProblems).length) {
      history.replaceState(history.state, "", wb.accepted.link);
    }
    askThorough();
  }

  async function* lines(response) {
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const complete = (rest + chunk.value).split("\n");
      rest = complete.pop();
      yield* complete;
    }
    if (rest) yield rest;
  }

  // Shows each view as it comes, and gives the stream's last line.
  wb.stream = async function (route, body, signal, show, triesLeft = 1) {
    let last = {};
    try {
      for await (const line of lines(await send(route, body, signal))) {
        if (signal.aborted) break;
        last = JSON.parse(line);
        if (last.view) show(last.view);
      }
    } catch {
      // Asked again below, unless we hung up ourselves.
    }
    if (last.done || last.failure || last.problems || signal.aborted) return last;
    return triesLeft ? wb.stream(route, body, signal, show, 0) : { failure: UNREACHABLE };
  };

  async function askThorough() {
    const { signal } = (thoroughWork = new AbortController());
    const last = await wb.stream("thorough", wb.accepted.scenario, signal, (view) => wb.paint(view, false));
    if (signal.aborted) return;
    if (last.done) wb.settle();
    else wb.showTrouble(last);
  }

  wb.setInputs = function (inputs, sourceWidget) {
    wb.inputs = inputs;
    source = sourceWidget;
    version += 1;
    clearTimeout(restTimer);
    thoroughWork?.abort();
    wb.unsettle();
    askQuick();
    if (!sourceWidget) wb.showInputs(inputs);
  };

  function widgetChanged(key, value) {
    const changes = wb.readWidget(key, value, wb.inputs);
    if (changes) wb.setInputs({ ...wb.inputs, ...changes }, key);
  }

  // A held slider is read from its thumbs, and its boxes follow once for each answer: telling
  // Dash of every move costs more than drawing the plots.
  for (const kind of ["mousedown", "touchstart", "keydown"]) {
    addEventListener(kind, (event) => (pressed = wb.heldSlider = event.target.closest?.("[data-slider]")), true);
  }
  for (const kind of ["mouseup", "touchend", "keyup"]) addEventListener(kind, () => (pressed = false), true);
  new MutationObserver((moves) => {
    if (!moves.some(({ target }) => wb.heldSlider?.contains(target))) return;
    const values = [...wb.heldSlider.querySelectorAll("[role=slider]")].map((thumb) => +thumb.ariaValueNow);
    widgetChanged(wb.heldSlider.dataset.slider, values.length > 1 ? values : values[0]);
  }).observe(document.body, { subtree: true, attributeFilter: ["aria-valuenow"] });

  async function begin() {
    const { settings } = wb;
    if (location.hash.includes("=")) {
      const answer = await wb.post(`link/${settings.model}`, new Blob([location.hash.slice(1)]));
      settings.inputs = answer.scenario?.inputs ?? settings.inputs;
      settings.linkProblems = answer.linkProblems ?? { link: "It could not be read." };
    }
    wb.setInputs(settings.inputs);
    wb.watchCards();
    wb.startComparing();
    if (Object.keys(settings.linkProblems).length) {
      const opening = "Part of this link was set aside, and the usual value is used instead.";
      wb.notify(`${opening} ${wb.describe(settings.linkProblems)}`, { warning: true });
    }
  }
  addEventListener("hashchange", () => location.reload());

  window.dash_clientside ??= {};
  window.dash_clientside.wildbounds = {
    start(settings) {
      if (!settings || wb.settings) return dash_clientside.no_update;
      wb.settings = structuredClone(settings);
      begin();
      return "started";
    },
    widgetsChanged() {
      if (!wb.inputs) return;
      const { triggered, inputs_list: widgets } = dash_clientside.callback_context;
      const changed = triggered.map((item) => item.prop_id).join();
      for (const { id, value } of widgets.flat()) {
        const key = id.widget ?? id.toggle;
        if (value !== undefined && changed.includes(`"${key}"`)) widgetChanged(key, value);
      }
    },
  };
})((window.wildbounds ??= {}));
