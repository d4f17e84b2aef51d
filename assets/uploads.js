// Files that are chosen or dropped. One that is too large is refused here, with the reason: the
// server would only drop the connection.
((wb) => {
  const settings = () => wb.settings ?? wb.home;
  const placeOf = (event) => event.target.closest?.("#import-file, #scenario-file")?.id;
  // A file that is dropped anywhere else is opened if it may be a scenario, and otherwise imported.
  const placeFor = (file) => (wb.home || /\.json$/i.test(file.name) ? "scenario-file" : "import-file");

  function refuseIfLarge(event, file) {
    if (!settings() || !file || file.size <= settings().mostBytes[placeOf(event) ?? placeFor(file)]) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.target.type === "file") event.target.value = "";
    wb.notify(settings().notices.tooLarge);
  }
  addEventListener("change", (event) => refuseIfLarge(event, event.target.files?.[0]), true);
  addEventListener("drop", (event) => refuseIfLarge(event, event.dataTransfer.files[0]), true);

  addEventListener("dragover", (event) => settings() && event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!settings() || !file || placeOf(event)) return;
    event.preventDefault();
    const reader = new FileReader();
    reader.onload = () => {
      if (placeFor(file) === "scenario-file") wb.set("scenario-file", { filename: file.name, contents: reader.result });
      else wb.command({ name: "import", file: file.name, contents: reader.result });
    };
    reader.readAsDataURL(file);
  });
})((window.wildbounds ??= {}));
