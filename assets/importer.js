// The import dialog. The file stays in the browser, and is sent again with each answer.
(function (wb) {
  const make = (...parts) => wb.element(...parts);
  let file, answers, asked = 0;
  const part = (name) => document.querySelector(`#importer .${name}`);

  function field({ key, label, options, value }) {
    const onchange = (event) => ((answers[key] = event.target.value), refresh());
    const listed = Object.entries(options).map(([option, text]) => make("option", { value: option, selected: option === value }, text));
    const control = listed.length
      ? make("select", { onchange, name: key }, value === null && make("option", { selected: true, disabled: true }, "Choose…"), listed)
      : make("input", { onchange, name: key, value: value ?? "" });
    return make("label", { className: value === null ? "open-question" : "" }, label, control);
  }

  async function refresh() {
    const mine = ++asked;
    part("use").disabled = true;
    part("result").ariaBusy = "true";
    const form = new FormData();
    form.append("file", file);
    form.append("scenario", new Blob([JSON.stringify(wb.accepted.scenario)]));
    form.append("answers", JSON.stringify(answers));
    const tooLarge = { failure: `The file is larger than ${wb.settings.maxImportBytes / 1e6} MB.` };
    const answer = file.size > wb.settings.maxImportBytes ? tooLarge : await wb.post("import", form);
    if (mine !== asked) return;
    const { choices = [], notes = [], head = [], rows = [], scenario } = answer;
    const fault = answer.fault || answer.failure || (answer.problems && wb.describe(answer.problems));
    const state = fault || (scenario ? "This is what was understood. Correct it if need be." : "Please answer the marked questions.");
    const focused = document.activeElement.name;
    part("result").replaceChildren(...[
      make("h3", {}, file.name),
      make("p", { className: fault ? "problem" : "", role: "status" }, state),
      make("div", { className: "fields" }, choices.map(field)),
      notes.length && make("ul", {}, notes.slice(0, 8).map((note) => make("li", {}, note))),
      rows.length && wb.table({ head, rows }),
    ].filter(Boolean));
    part("result").ariaBusy = "false";
    [...part("fields").querySelectorAll("[name]")].find((control) => control.name === focused)?.focus();
    part("use").disabled = !scenario;
    part("use").onclick = () => {
      document.getElementById("importer").close();
      wb.replaceInputs(scenario.inputs, `Imported “${file.name}”.`);
    };
  }

  function take(chosen) {
    if (!chosen) return;
    [file, answers] = [chosen, {}];
    refresh();
  }

  async function saveTemplate() {
    const answer = await wb.post("template", wb.accepted.scenario);
    if (answer.csv) wb.saveCsv(`${wb.settings.model}-template.csv`, answer.csv);
  }

  wb.commands.import = function () {
    const picker = make("input", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,.xls,.ods", onchange: () => take(picker.files[0]), onclick: () => (picker.value = "") });
    const pasted = make("textarea", { rows: 2, oninput: () => pasted.value.trim() && take(new File([pasted.value], "Pasted cells")) });
    const use = Object.assign(wb.button("Use this data"), { className: "button primary use", disabled: true });
    wb.dialog("importer", "Import your data", [
      make("p", {}, `${wb.settings.imports} Nothing changes until you confirm, and the server does not keep the file.`),
      make("div", { className: "fields" }, make("label", {}, "Choose a CSV, TSV, XLSX, XLS or ODS file, or drop it here", picker), make("label", {}, "Or paste cells", pasted)),
      make("div", { className: "result" }),
    ], [wb.button("Download a template", saveTemplate), use]);
  };

  addEventListener("dragover", (event) => wb.accepted && event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!wb.accepted || !event.dataTransfer.files.length) return;
    event.preventDefault();
    if (!document.getElementById("importer")?.open) wb.commands.import();
    take(event.dataTransfer.files[0]);
  });
})((window.wildbounds ??= {}));
