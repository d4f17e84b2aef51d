// What the page's buttons do, by their data-command, and what a click on a plot does.
(function (wb) {
  wb.warn = (opening, answer) =>
    wb.notify(`${opening} ${answer.failure ?? wb.describe(answer.problems)}`, { warning: true });

  const replace = (wb.replaceInputs = function (inputs, message, pins) {
    const before = { inputs: wb.inputs, pins: wb.pins() };
    wb.setInputs(inputs);
    if (pins) wb.setPins(pins);
    wb.notify(message, { undo: () => (wb.setInputs(before.inputs), pins && wb.setPins(before.pins)) });
  });

  // Asks afresh, since a number typed a moment ago may not have been answered yet.
  async function withScenario(opening, use) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const answer = await wb.post("open");
    if (answer.scenario) await use(answer);
    else wb.warn(opening, answer);
  }

  async function openFile(file) {
    const opening = `“${file.name}” was not opened, and your inputs are unchanged.`;
    const answer = await wb.post("open", file.slice(0, wb.settings.maxFileBytes + 1));
    if (!answer.scenario) wb.warn(opening, answer);
    else if (answer.scenario.model === wb.settings.model) replace(answer.scenario.inputs, `Opened “${file.name}”.`, answer.scenario.pinned);
    else if (wb.handOver(answer.scenario)) location.assign(answer.link);
  }

  wb.goTo = function (name) {
    const card = Object.assign(document.getElementById(`card-${name}`), { tabIndex: -1 });
    card.scrollIntoView();
    card.focus({ preventScroll: true });
  };

  const commands = (wb.commands = {
    reset: () => replace(wb.settings.defaults, "All inputs are back at their usual values."),
    preset: (button) =>
      replace({ ...wb.settings.defaults, ...JSON.parse(button.dataset.inputs) }, `Loaded “${button.textContent}”.`),
    sheet: (button) => (button.ariaExpanded = String(button.parentElement.toggleAttribute("data-open"))),
    skip: () => document.querySelector("main").focus(),
    jump: (button) => wb.goTo(button.dataset.card),
    download: (button) => wb.download(button.dataset.card, button.dataset.format),
    save: () =>
      withScenario("Nothing was saved.", ({ scenario }) =>
        wb.saveAs(`${scenario.model}-scenario.json`, new Blob([JSON.stringify(wb.withPins(scenario), null, 2)]))),
    copy: () =>
      withScenario("No link was copied.", async ({ link }) => {
        try {
          await navigator.clipboard.writeText(location.origin + link);
          wb.notify("Link copied. It holds all your inputs.");
        } catch {
          // Browsers allow the clipboard only on HTTPS and on this computer.
          wb.notify(`Copy this link: ${location.origin + link}`, { warning: true });
        }
      }),
    open() {
      document.getElementById("scenario-file")?.remove();
      const picker = document.createElement("input");
      Object.assign(picker, { id: "scenario-file", type: "file", accept: ".json", hidden: true });
      picker.addEventListener("change", () => picker.files[0] && openFile(picker.files[0]));
      document.body.append(picker);
      picker.click();
    },
    async tool(button) {
      const row = button.closest("[data-tool]");
      const value = row.querySelector("input").value.replaceAll(",", "");
      const answer = await wb.post(`tool/${row.dataset.tool}?value=${encodeURIComponent(value)}`);
      if (answer.changes) replace({ ...wb.inputs, ...answer.changes }, "The model now fits your number.");
      else if (answer.problems) wb.showProblems(answer.problems);
      else wb.warn("Nothing changed.", answer);
    },
  });

  // Plotly reports clicks only on data points, so the position is read from its axes.
  function clickPlot(event) {
    const plot = event.target.closest(".clickable .js-plotly-plot");
    const area = plot?.querySelector(".nsewdrag")?.getBoundingClientRect();
    if (!area) return;
    const across = [(event.clientX - area.left) / area.width, (area.bottom - event.clientY) / area.height];
    if (across.some((share) => share < 0 || share > 1)) return;
    const targets = wb.settings.cards[plot.closest(".card").id.replace("card-", "")].click;
    const changes = targets.map(({ name, scale, high }, i) => {
      const [first, last] = plot.layout[i ? "yaxis" : "xaxis"].range;
      const step = Math.min(1, 10 ** Math.floor(Math.log10((last - first) / 100)));
      const value = Math.round((first + across[i] * (last - first)) / step) * step;
      return [name, Math.min(Math.max(Number((value / scale).toPrecision(9)), 0), high)];
    });
    wb.setInputs({ ...wb.inputs, ...Object.fromEntries(changes) });
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-command]");
    if (button) commands[button.dataset.command](button);
    else clickPlot(event);
  }, true);

  document.addEventListener("keydown", (event) => {
    const row = event.target.closest?.("[data-tool]");
    if (row && event.key === "Enter" && event.target.matches("input")) commands.tool(row);
  });
})((window.wildbounds ??= {}));
