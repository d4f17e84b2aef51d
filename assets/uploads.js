// Files that are chosen or dropped. One that is too large is refused here, with the reason: the
// server would only drop the connection.
((wb) => {
  const placeOf = (event) => event.target.closest?.("#import-file, #scenario-file")?.id;

  function refuseIfLarge(event, file) {
    if (!wb.settings || !file || file.size <= wb.settings.mostBytes[placeOf(event) ?? "import-file"]) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.target.type === "file") event.target.value = "";
    wb.notify(wb.settings.notices.tooLarge);
  }
  addEventListener("change", (event) => refuseIfLarge(event, event.target.files?.[0]), true);
  addEventListener("drop", (event) => refuseIfLarge(event, event.dataTransfer.files[0]), true);

  // A file dropped anywhere else on the page is imported.
  addEventListener("dragover", (event) => wb.settings && event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!wb.settings || !file || placeOf(event)) return;
    event.preventDefault();
    const reader = new FileReader();
    reader.onload = () => wb.command({ name: "import", file: file.name, contents: reader.result });
    reader.readAsDataURL(file);
  });
})((window.wildbounds ??= {}));
