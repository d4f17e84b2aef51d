// Undo and Redo. The server answers each edit with the step that takes it back
// (components/controls/history.py). This tab keeps the steps and the inputs, so a reload loses
// nothing: not even a refused number, which no link can hold.
((wb) => {
  const MOST_STEPS = 200;
  const REMEMBERED = ["inputs", "typed", "moved", "undos", "unread"];
  const storageKey = () => `wildbounds.history.${wb.settings.model}`;
  wb.stored = (name) => dash_component_api.getLayout(name).props.data;
  let stacks = { undo: [], redo: [] };

  // An address without the parts that are no inputs.
  function scenarioOf(address) {
    const [path, ...pairs] = address.split(/[?#&]/);
    return [path, ...pairs.filter((pair) => pair && !/^(lang|tab|start)=/.test(pair))].join("&");
  }

  function showButtons() {
    for (const [way, steps] of Object.entries(stacks)) document.getElementById(way).ariaDisabled = String(!steps.length);
  }

  wb.travel = (way) => wb.edit({ kind: "history", way });

  // The edit that an Undo or Redo stands for, once all edits before it have been answered.
  wb.editFor = ({ way }) => {
    if (!stacks[way].length) return { kind: "none" };
    const { pins, pinsThen, whole, gesture: _gesture, ...step } = stacks[way].at(-1);
    return { kind: "restore", way, step, pins, pinsThen, whole };
  };

  // Gives the pins that it replaced, and those that it put there. Any made since `pinsThen` stay.
  function swapPins({ pins, pinsThen }) {
    const [all, { model }] = [wb.stored("pins") ?? {}, wb.settings];
    const isLater = (pin) => pinsThen && ![...pinsThen, ...pins].some(({ name }) => name === pin.name);
    const now = all[model] ?? [];
    wb.set("pins", { data: { ...all, [model]: [...pins, ...now.filter(isLater)] } });
    return { pins: now.filter((pin) => !isLater(pin)), pinsThen: pins };
  }

  wb.record = (edit, answered) => {
    // An edit that replaces the `whole` scenario starts another piece of work, and so does its undoing.
    const whole = edit.kind === "replace" || edit.whole;
    if (whole) wb.leaveWork();
    const step = (answered || edit.pins) && { ...answered, ...(edit.pins && swapPins(edit)), whole };
    const last = stacks.undo.at(-1);
    if (edit.kind === "restore") {
      if (!edit.way) return;
      stacks[edit.way].pop();
      if (step) stacks[edit.way === "undo" ? "redo" : "undo"].push(step);
    } else if (step && edit.gesture && edit.gesture === last?.gesture) last.inputs = { ...step.inputs, ...last.inputs };
    else if (step) stacks = { undo: [...stacks.undo, { ...step, gesture: edit.gesture }].slice(-MOST_STEPS), redo: [] };
    showButtons();
  };

  // Where storage is short, the oldest steps give way.
  wb.keepHistory = (most = MOST_STEPS) => {
    const draft = wb.stored("draft");
    const state = Object.fromEntries(REMEMBERED.map((name) => [name, draft[name]]));
    const [undo, redo] = [stacks.undo, stacks.redo].map((steps) => steps.slice(Math.max(steps.length - most, 0)));
    const scenario = scenarioOf(wb.address);
    const toLink = scenario !== scenarioOf(location.pathname + location.search + location.hash); // A new one, after a #.
    try {
      sessionStorage.setItem(storageKey(), JSON.stringify({ scenario, toLink, state, undo, redo, waiting: wb.unanswered() }));
    } catch {
      if (most) wb.keepHistory(most >> 1);
    }
  };

  // The edits that bring the page back to where it was left. After another link, Undo does that.
  wb.resumeHistory = () => {
    let kept = null;
    try {
      kept = JSON.parse(sessionStorage.getItem(storageKey()));
    } catch {
      // Without storage, the history starts afresh.
    }
    if (!kept) return [];
    // A reload can take the address just before it catches up with the last edit.
    const reloaded = performance.getEntriesByType("navigation")[0]?.type === "reload" && !kept.toLink;
    const same = reloaded || kept.scenario === scenarioOf(wb.address);
    stacks = same ? { undo: kept.undo, redo: kept.redo } : { undo: [...kept.undo, { ...kept.state, whole: true }], redo: [] };
    showButtons();
    if (!same && kept.undo.length) wb.notify(wb.settings.notices.earlier);
    return same ? [{ kind: "restore", step: kept.state }, ...kept.waiting] : [];
  };

  addEventListener("pagehide", () => {
    if (!wb.settings) return;
    wb.commit();
    wb.keepHistory();
  });

  addEventListener("keydown", (event) => {
    const way = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
    if (!way || !(event.ctrlKey || event.metaKey) || event.altKey || !wb.settings || document.querySelector(".dialog")) return;
    event.preventDefault();
    if (!wb.isTypedIn(event.target)) wb.travel(way);
    else if (way === "undo") wb.revert(event.target);
  });
})((window.wildbounds ??= {}));
