// Saves a plot as PNG, SVG, PDF or CSV. Images are drawn at one size, whatever the screen.
(function (wb) {
  const PRINT_SCALE = 3; // 300 dots an inch at 20 cm wide.

  wb.saveAs = function (name, blob) {
    const link = Object.assign(document.createElement("a"), { download: name });
    link.href = URL.createObjectURL(blob);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };

  // The byte-order mark tells Excel that the text is UTF-8.
  wb.saveCsv = (name, text) => wb.saveAs(name, new Blob(["\ufeff", text], { type: "text/csv" }));

  // The server sets our font in a PDF, but a saved image must use the reader's own.
  wb.image = async function (name, format, titled) {
    const figure = wb.forPlotly(wb.panels[name].figure, document.getElementById(`plot-${name}`));
    const { layout } = figure;
    layout.font = { ...layout.font, size: 14, family: format === "pdf" ? "Inter" : "Helvetica, Arial, sans-serif" };
    layout.legend.font = { size: 13 };
    layout.margin = layout.scene ? { l: 0, r: 0, t: titled ? 70 : 0, b: 0 } : { l: 70, r: 30, t: titled ? 110 : 20, b: 60 };
    layout.annotations?.forEach((note) => (note.font.size = 13));
    if (titled) layout.title = { text: wb.asPlotText(wb.titleOf(name)), font: { size: 18 }, x: 0.02, y: 0.97, yanchor: "top" };
    const size = { width: 800, height: titled ? 560 : 460, scale: format === "png" ? PRINT_SCALE : 1 };
    const content = await Plotly.toImage(figure, { format: format === "png" ? format : "svg", imageDataOnly: true, ...size });
    return new Blob([format === "png" ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : content]);
  };

  // Waits for the work in hand, and says whether the results on show are those of the inputs.
  wb.upToDate = async function () {
    const { dataset } = document.getElementById("dashboard");
    while (dataset.state === "working" || dataset.comparing === "true") await new Promise((resolve) => setTimeout(resolve, 100));
    return dataset.state !== "refused";
  };

  async function fromServer(name, format) {
    if (format === "csv") return wb.post(`csv/${name}`, wb.withPins(wb.accepted.scenario));
    if (format !== "pdf") return wb.post(`attachment/${name}`, wb.accepted.scenario);
    const form = new FormData();
    form.append("plot", await wb.image(name, format, true));
    return wb.post("plot.pdf", form);
  }

  wb.download = async function (name, format) {
    const fileName = `${wb.settings.model}-${name}.${format}`;
    if (!(await wb.upToDate()) || !wb.panels[name]?.figure) {
      return wb.notify("This plot is out of date, so it was not saved.", { warning: true });
    }
    if (["png", "svg"].includes(format)) return wb.saveAs(fileName, await wb.image(name, format, true));
    const answer = await fromServer(name, format);
    if (answer.file) return wb.saveAs(fileName, answer.file);
    if (answer.csv) wb.saveCsv(fileName, answer.csv);
    else wb.warn("Nothing was saved.", answer);
  };
})((window.wildbounds ??= {}));
