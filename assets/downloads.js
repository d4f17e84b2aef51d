// Saves a plot as PNG, SVG or CSV. Images are drawn at one size, whatever the screen.
(function (wb) {
  const SIZE = { width: 800, height: 560 };
  const PRINT_SCALE = 3; // 300 dots an inch at 20 cm wide.

  wb.saveAs = function (name, blob) {
    const link = Object.assign(document.createElement("a"), { download: name });
    link.href = URL.createObjectURL(blob);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };

  // The byte-order mark tells Excel that the text is UTF-8.
  wb.saveCsv = (name, text) => wb.saveAs(name, new Blob(["\ufeff", text], { type: "text/csv" }));

  async function image(name, format) {
    const figure = wb.forPlotly(wb.panels[name].figure, document.getElementById(`plot-${name}`));
    const title = { text: wb.asPlotText(wb.titleOf(name)), font: { size: 18 }, x: 0.02, y: 0.97, yanchor: "top" };
    // A saved image cannot use the page's font.
    const font = { ...figure.layout.font, family: "Helvetica, Arial, sans-serif", size: 14 };
    const legend = { ...figure.layout.legend, font: { size: 13 } };
    Object.assign(figure.layout, { title, font, legend, margin: { l: 70, r: 30, t: 110, b: 60 } });
    const scale = format === "png" ? PRINT_SCALE : 1;
    const content = await Plotly.toImage(figure, { format, scale, imageDataOnly: true, ...SIZE });
    return format === "png" ? Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) : content;
  }

  wb.download = async function (name, format) {
    const fileName = `${wb.settings.model}-${name}.${format}`;
    const { dataset } = document.getElementById("dashboard");
    while (dataset.state === "working") await new Promise((resolve) => setTimeout(resolve, 100));
    if (dataset.state === "refused" || !wb.panels[name]?.figure) {
      return wb.notify("This plot is out of date, so it was not saved.", { warning: true });
    }
    if (["png", "svg"].includes(format)) return wb.saveAs(fileName, new Blob([await image(name, format)]));
    const answer = await wb.post(`${format === "csv" ? "csv" : "attachment"}/${name}`, wb.accepted.scenario);
    if (answer.file) return wb.saveAs(fileName, answer.file);
    if (answer.csv) wb.saveCsv(fileName, answer.csv);
    else wb.warn("Nothing was saved.", answer);
  };
})((window.wildbounds ??= {}));
