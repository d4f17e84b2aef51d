// The table of places in the dialog for a count (components/web/place_form.py).
((wb) => {
  const BOXES = "#review-places input";
  const plain = (name) => name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim().replace(/\s+/g, " ");
  const boxesOf = (row) => [...row.querySelectorAll("input")];

  wb.placeCells = () => Object.fromEntries([...document.querySelectorAll(BOXES)].filter((box) => box.value).map((box) => [box.dataset.field, box.value]));

  // Rows that start with a name go to that place, in any order. Others fill downwards from the box.
  function paste(box, text) {
    const lines = text.replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    const [rows, row] = [[...box.closest("tbody").rows], box.closest("tr")];
    const column = boxesOf(row).indexOf(box);
    const rowOf = (name) =>
      rows.find((each) => each.cells[0].textContent === name) ?? rows.find((each) => plain(each.cells[0].textContent) === plain(name));
    const named = lines.every((cells) => cells.length > 1 || !cells[0]) && lines.some(([name]) => rowOf(name) && /\p{L}/u.test(name));
    const byName = named || (lines.every((cells) => cells.length > 1 && rowOf(cells[0])) && lines.length > 1);
    const isHeading = (cells) => cells.slice(byName ? 1 : 0).every((cell) => /^\s*\p{L}/u.test(cell));
    if (lines.length > 1 && isHeading(lines[0]) && !rowOf(lines[0][0])) lines.shift();
    const unknown = [];
    let spare = false;
    for (const [down, cells] of lines.entries()) {
      const target = byName ? rowOf(cells[0]) : rows[rows.indexOf(row) + down];
      if (byName && !target) {
        if (cells[0].trim()) unknown.push(cells[0]);
        continue;
      }
      cells.slice(byName ? 1 : 0).forEach((cell, across) => {
        const into = target && boxesOf(target)[column + across];
        if (into) into.value = cell.trim();
        else spare ||= Boolean(cell.trim());
      });
    }
    const said = document.getElementById("review-pasted");
    said.textContent = [unknown.length && `${said.dataset.unknown} ${unknown.join(", ")}`, spare && said.dataset.spare].filter(Boolean).join(" ");
  }

  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!event.target.matches?.(BOXES) || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    paste(event.target, text);
  });

  // A column of counts is typed downwards, as in a spreadsheet.
  addEventListener("keydown", (event) => {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !event.target.matches?.(BOXES)) return;
    event.preventDefault();
    const row = event.target.closest("tr");
    const next = step > 0 ? row.nextElementSibling : row.previousElementSibling;
    if (next) boxesOf(next)[boxesOf(row).indexOf(event.target)].select();
  });
})((window.wildbounds ??= {}));
