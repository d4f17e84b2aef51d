// Pinned options: kept in this browser, managed in a dialog, and compared by the server.
(function (wb) {
  const make = (...parts) => wb.element(...parts);
  const key = () => `wildbounds.pinned.${wb.settings.model}`;
  const HANDOVER = "wildbounds.opened";
  const NO_STORAGE = "This browser will not keep the pinned options. Use Save to keep them in a file.";
  let pins = [];
  let work = null;

  wb.pins = () => pins;
  wb.withPins = (scenario) => (pins.length ? { ...scenario, pinned: pins } : scenario);

  function stored(storage, name) {
    try {
      const { pinned } = JSON.parse(window[storage].getItem(name));
      return pinned.filter((pin) => typeof pin?.name === "string");
    } catch {
      return [];
    }
  }

  function store(storage, name, pinned) {
    try {
      window[storage].setItem(name, JSON.stringify({ format: 1, pinned }));
      return true;
    } catch {
      wb.notify(NO_STORAGE, { warning: true });
      return false;
    }
  }

  async function show(next) {
    pins = next;
    work?.abort();
    const { signal } = (work = new AbortController());
    const { dataset } = document.getElementById("dashboard");
    const say = (summary) => wb.paintComparison({ compare: { summary, tables: [], actions: [] } });
    document.querySelector("[data-command=compare]").textContent = pins.length ? `Compare (${pins.length})` : "Compare";
    dataset.comparing = pins.length > 0;
    if (!pins.length) return wb.paintComparison({});
    say("Working it out…");
    const scenario = { format: 1, model: wb.settings.model, pinned: pins };
    const last = await wb.stream("compare", scenario, signal, (view) => (view.progress ? say(view.progress) : wb.paintComparison(view.panels)));
    if (signal.aborted) return;
    if (!last.done) say(`The options could not be compared. ${last.failure ?? wb.describe(last.problems)}`);
    dataset.comparing = false;
  }

  wb.setPins = (next) => (store("localStorage", key(), next), show(next));

  // A file of another model opens on that model's page, and its pins follow it there.
  wb.handOver = ({ pinned }) => !pinned || store("sessionStorage", HANDOVER, pinned);

  wb.startComparing = function () {
    show(stored("localStorage", key()));
    const opened = stored("sessionStorage", HANDOVER);
    if (opened.length) {
      sessionStorage.removeItem(HANDOVER);
      wb.replaceInputs(wb.inputs, "Opened the file, with its pinned options.", opened);
    }
    addEventListener("storage", (event) => event.key === key() && show(stored("localStorage", key())));
  };

  const part = (name) => document.querySelector(`#comparer .${name}`);
  const nameBox = (value) => make("input", { value, maxLength: wb.settings.longestName });
  const policyList = (chosen) =>
    make("select", {}, Object.entries(wb.settings.policies).map(([value, label]) => make("option", { value, selected: value === chosen }, label)));

  function usable(name, others) {
    const fault = !name ? "Give it a name." : others.some((pin) => pin.name === name) ? `There is already an option called “${name}”.` : "";
    part("problem").textContent = fault;
    return !fault;
  }

  function pinRow(index) {
    const [name, policy] = [nameBox(pins[index].name), policyList(pins[index].policy)];
    name.onchange = policy.onchange = () => {
      if (!usable(name.value.trim(), pins.toSpliced(index, 1))) return (name.value = pins[index].name);
      wb.setPins(pins.with(index, { ...pins[index], name: name.value.trim(), policy: policy.value }));
    };
    const load = wb.button("Load", () => {
      document.getElementById("comparer").close();
      wb.replaceInputs({ ...wb.settings.defaults, ...pins[index].inputs }, `Loaded “${pins[index].name}”.`);
    });
    const remove = wb.button("Remove", () => {
      const before = pins;
      wb.setPins(pins.toSpliced(index, 1));
      fill(wb.button(`Put “${before[index].name}” back`, () => (wb.setPins(before), fill())));
    });
    return make("div", { className: "fields pin" },
      make("label", {}, `Option ${index + 1}`, name), make("label", {}, "Follows", policy), make("div", { className: "buttons" }, load, remove));
  }

  function newPinRow() {
    const unused = [..."ABCDEFG"].map((letter) => `Option ${letter}`).find((name) => !pins.some((pin) => pin.name === name));
    const [name, policy] = [nameBox(unused), policyList("advised")];
    const pin = Object.assign(wb.button("Pin these inputs", async () => {
      const answer = await wb.post("open");
      if (!answer.scenario) return (part("problem").textContent = `Nothing was pinned. ${answer.failure ?? wb.describe(answer.problems)}`);
      if (!usable(name.value.trim(), pins) || pins.length >= wb.settings.mostPins) return;
      document.getElementById("comparer").close();
      wb.notify(`Pinned “${name.value.trim()}”. ${pins.length ? "The comparison is at the end of the page." : "Now change some inputs, and pin another."}`);
      wb.setPins([...pins, { name: name.value.trim(), policy: policy.value, inputs: answer.scenario.inputs }]);
      if (pins.length > 1) wb.goTo("compare");
    }), { className: "button primary" });
    name.addEventListener("keydown", (event) => event.key === "Enter" && (event.preventDefault(), pin.click()));
    return make("div", { className: "fields pin new" }, make("label", {}, "Name for the inputs now on the page", name), make("label", {}, "Follows", policy), pin);
  }

  function fill(...extra) {
    const full = pins.length >= wb.settings.mostPins;
    part("result").replaceChildren(
      full ? make("p", {}, `${pins.length} options is the most. Remove one to pin another.`) : newPinRow(),
      make("p", { className: "problem", role: "alert" }),
      ...pins.map((_, index) => pinRow(index)), ...extra);
    part("see").disabled = !pins.length;
    const first = part("result").querySelector("input");
    first.focus();
    first.select();
  }

  wb.commands.compare = function () {
    const see = Object.assign(wb.button("See the comparison", () => (dialog.close(), wb.goTo("compare"))), { className: "button see" });
    const dialog = wb.dialog("comparer", "Compare options", [
      make("p", {}, `Pin up to ${wb.settings.mostPins} sets of inputs. This browser keeps them, and Save puts them in your file.`),
      make("div", { className: "result" }),
    ], [see]);
    fill();
  };
})((window.wildbounds ??= {}));
