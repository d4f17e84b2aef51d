// The report dialog. The browser draws the plots, and the server lays them out (reporting/).
(function (wb) {
  const make = (...parts) => wb.element(...parts);
  const FORMATS = { xlsx: "Excel workbook", docx: "Word", pdf: "PDF" };
  const USUAL = /^(time|kernel|chance|quotas|prey_stock|predator_stock|options|fit|second_.*|compare_.*)$/;
  const cover = { title: "", author: "", notes: "", paper: /^en-(US|CA)$/.test(navigator.language) ? "letter" : "a4" };
  const ticked = {};

  const onShow = () => Object.keys(wb.settings.cards).filter((name) => !document.getElementById(`card-${name}`).hidden);
  const choosable = () => onShow().filter((name) => wb.settings.cards[name].reported);
  const isChosen = (name) => ticked[name] ?? USUAL.test(name);

  async function build(format) {
    if (!(await wb.upToDate())) return { failure: "The page's results are out of date: mend its inputs first." };
    const [form, cards] = [new FormData(), choosable().filter(isChosen)];
    form.append("scenario", new Blob([JSON.stringify(wb.withPins(wb.accepted.scenario))]));
    form.append("cover", JSON.stringify({ ...cover, address: location.origin }));
    for (const name of format === "xlsx" ? [] : ["plan", ...cards]) {
      form.append("cards", name);
      if (wb.panels[name]?.figure) form.append(name, await wb.image(name, "pdf", false));
    }
    return wb.post(`report.${format}`, form);
  }

  async function save(format, status, buttons) {
    if (buttons[0].ariaDisabled) return;
    buttons.forEach((button) => (button.ariaDisabled = "true"));
    Object.assign(status, { className: "", textContent: "Making the report…" });
    const answer = await build(format).catch(() => ({ failure: "A plot could not be drawn. Try without it." }));
    buttons.forEach((button) => (button.ariaDisabled = null));
    const name = `${wb.settings.model}-report.${format}`;
    if (answer.file) wb.saveAs(name, answer.file);
    status.className = answer.file ? "" : "problem";
    status.textContent = answer.file ? `Saved ${name}.` : `No report was made. ${answer.failure ?? wb.describe(answer.problems)}`;
  }

  function field(label, tag, name, properties, ...children) {
    const control = make(tag, { name, oninput: () => (cover[name] = control.value), ...properties }, children);
    control.value = cover[name];
    return make("label", {}, label, control);
  }

  function tick(name) {
    const box = make("input", { type: "checkbox", name, checked: isChosen(name), onchange: () => (ticked[name] = box.checked) });
    const { title, compared } = wb.settings.cards[name];
    return make("label", {}, box, wb.panels[name] ? wb.titleOf(name) : title, compared && " (comparison)");
  }

  wb.commands.report = function () {
    const status = make("p", { role: "status" });
    const buttons = Object.entries(FORMATS).map(([format, label]) => wb.button(label, () => save(format, status, buttons)));
    buttons.at(-1).classList.add("primary");
    wb.dialog("reporter", "Make a report", [
      make("p", {}, "It holds the verdict and the plan for the inputs now on screen, what you tick, any pinned options, and all assumptions. The workbook holds every figure's data."),
      make("div", { className: "fields" },
        field("Title", "input", "title", { placeholder: wb.settings.title, maxLength: 200 }),
        field("Author", "input", "author", { maxLength: 200 }),
        field("Paper", "select", "paper", {}, make("option", { value: "a4" }, "A4"), make("option", { value: "letter" }, "Letter"))),
      make("div", { className: "fields" }, field("Notes", "textarea", "notes", { rows: 3 })),
      make("fieldset", {}, make("legend", {}, "Figures and tables"), choosable().map(tick)),
    ], [status, ...buttons].flat());
  };
})((window.wildbounds ??= {}));
