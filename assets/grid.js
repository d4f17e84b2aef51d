// Tables of inputs (components/controls/grids.py). Each cell is a real field, so that no key is lost
// while an editor opens, however busy the machine is. assets/boxes.js sends what is typed.
((wb) => {
  const shown = new WeakMap(); // The props that each grid last drew.
  const cursors = new WeakMap(); // The cell that last had the focus: a button acts on its row.
  const make = (tag, props, ...children) => {
    const element = Object.assign(document.createElement(tag), props);
    element.append(...children);
    return element;
  };
  const rowsOf = (grid) => grid.querySelector("tbody").rows;
  const fieldAt = (grid, row, column) => rowsOf(grid)[row]?.querySelectorAll("input, select")[column];
  let engaged = false; // Tab moves from cell to cell once the user has clicked or typed in a table.
  let returnColumn = null; // Enter returns to where a run of Tabs began.

  wb.cellOf = (field) => ({ grid: field.closest(".grid").id, row: +field.dataset.row, column: +field.dataset.column });
  wb.cursorOf = (id) => {
    const field = cursors.get(document.getElementById(id));
    return field?.isConnected ? wb.cellOf(field) : { grid: id };
  };

  function addRow(grid) {
    const [{ columns, nextYear }, row, words] = [shown.get(grid), rowsOf(grid).length, JSON.parse(grid.dataset.words)];
    const cells = columns.map(({ label, kind, options }, column) => {
      const typed = kind === "flag" ? { type: "checkbox" } : { type: "text", autocomplete: "off", inputMode: kind === "text" ? "text" : "decimal" };
      const field = kind === "choice" ? make("select", {}, ...options.map((text) => new Option(text))) : make("input", typed);
      Object.assign(field, { tabIndex: -1, ariaLabel: `${label}, ${words.row} ${row + 1}` });
      Object.assign(field.dataset, { row, column });
      return make("td", { className: `holds-${kind}` }, field);
    });
    const number = nextYear === undefined ? [make("th", { scope: "row" }, String(row + 1))] : [];
    grid.querySelector("tbody").append(make("tr", {}, ...number, ...cells));
  }

  function build(grid, { columns, nextYear }) {
    const heads = columns.map(({ label, kind }) => make("th", { scope: "col", className: `holds-${kind}` }, label));
    const number = nextYear === undefined ? [make("th", { scope: "col" }, JSON.parse(grid.dataset.words).number)] : [];
    grid.replaceChildren(make("table", {}, make("thead", {}, make("tr", {}, ...number, ...heads)), make("tbody")));
  }

  function showCell(field, value, fault, example) {
    if (field.type === "checkbox") field.checked = value === true;
    else if (field.matches("select")) field.value = value;
    else wb.showText(field, value);
    if ((field.dataset.fault ?? "") !== fault) {
      field.dataset.fault = fault;
      Object.assign(field, { ariaInvalid: fault ? "true" : null, title: fault });
    }
    wb.markExample(field, example);
  }

  function setCursor(grid, field) {
    const last = cursors.get(grid);
    if (last) last.tabIndex = -1;
    last?.closest("tr").classList.remove("cursor");
    field.tabIndex = 0;
    cursors.set(grid, field);
    field.closest("tr").classList.add("cursor");
  }

  wb.showGrid = (grid, props) => {
    const [last, active] = [shown.get(grid), grid.contains(document.activeElement) && document.activeElement];
    const [at, typing] = [active && wb.cellOf(active), wb.isTypedIn(active) && active.value];
    const { rows, columns, faults, nextYear } = props;
    const examples = new Set(props.examples);
    shown.set(grid, props);
    if (JSON.stringify(last?.columns) !== JSON.stringify(columns)) {
      if (typing !== false) wb.revert(active);
      build(grid, props);
    }
    // A yearly table has a spare row, and another below any that is being typed in.
    const count = nextYear === undefined ? rows.length : Math.max(rows.length + 1, active ? at.row + 1 + (typing !== false) : 0);
    while (rowsOf(grid).length > count) rowsOf(grid)[count].remove();
    while (rowsOf(grid).length < count) addRow(grid);
    for (const field of grid.querySelectorAll("input, select")) {
      const { row, column } = field.dataset;
      showCell(field, rows[row]?.[column] ?? "", faults[`${row}.${column}`] ?? "", examples.has(`${row}.${column}`));
      if (nextYear !== undefined && column === "0") field.placeholder = +row === rows.length ? nextYear : "";
    }
    if (active && !active.isConnected) {
      const field = fieldAt(grid, Math.min(at.row, count - 1), Math.min(at.column, columns.length - 1));
      field.focus({ preventScroll: true });
      if (typing !== false && +field.dataset.row === at.row) field.value = typing;
    }
    if (count && !cursors.get(grid)?.isConnected) {
      cursors.delete(grid);
      fieldAt(grid, 0, 0).tabIndex = 0;
    }
    // A long table's new row is out of sight, and is there to be typed in.
    if (grid.matches(".places, .pairs") && rows.length === last?.rows.length + 1 && document.activeElement.dataset.edit?.includes('"add_row"')) fieldAt(grid, rows.length - 1, 0).focus();
    if (nextYear !== undefined && !active && last?.rows.length !== rows.length) grid.scrollTop = grid.scrollHeight;
  };

  // The cell that a key leads to, as [row, column]; or nothing, if the key is the field's own.
  function destination({ key, shiftKey, target }, row, column, width) {
    const atEdge = (end) => target.type !== "text" || wb.isSelected(target) || (target.selectionStart === end && target.selectionEnd === end);
    if (key === "Tab" && engaged) {
      const index = row * width + column + (shiftKey ? -1 : 1);
      returnColumn = shiftKey ? returnColumn : (returnColumn ?? column);
      return [Math.floor(index / width), (index + width) % width];
    }
    if (key === "Enter") return [row + (shiftKey ? -1 : 1), returnColumn ?? column];
    if (shiftKey) return null;
    if (key === "ArrowLeft" && atEdge(0)) return [row, column - 1];
    if (key === "ArrowRight" && atEdge(target.value.length)) return [row, column + 1];
    return { ArrowUp: [row - 1, column], ArrowDown: [row + 1, column] }[key];
  }

  addEventListener("keydown", (event) => {
    const [{ key, target }, grid] = [event, event.target.closest?.(".grid")];
    if (!shown.has(grid) || !target.dataset.row || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (key !== "Tab" && key !== "Shift") engaged = key !== "Escape";
    if (target.type === "text" && key === "F2") target.setSelectionRange(target.value.length, target.value.length);
    if (target.type === "text" && key === "Delete" && wb.isSelected(target)) {
      target.value = "";
      wb.commit(target);
    }
    const { row, column } = wb.cellOf(target);
    const to = destination(event, row, column, shown.get(grid).columns.length);
    const next = to && fieldAt(grid, ...to);
    if (next || (to && key !== "Tab")) event.preventDefault();
    if (to && (key !== "Tab" || to[0] !== row)) returnColumn = null;
    next?.focus();
  });

  addEventListener("pointerdown", ({ target }) => ([engaged, returnColumn] = [Boolean(target.closest?.(".grid")), null]));
  addEventListener("focusin", ({ target }) => {
    const grid = target.dataset?.row && target.closest(".grid");
    if (!grid) return (engaged = false);
    if (!cursors.has(grid)) fieldAt(grid, 0, 0).tabIndex = -1;
    setCursor(grid, target);
  });
  addEventListener("input", ({ target }) => {
    const grid = target.closest?.(".grid");
    if (!grid) return;
    if (target.type !== "text") wb.edit({ kind: "cell", ...wb.cellOf(target), value: target.type === "checkbox" ? target.checked : target.value });
    if (grid.matches(".yearly") && +target.dataset.row === rowsOf(grid).length - 1) addRow(grid);
  });

  addEventListener("paste", (event) => {
    const [field, text] = [document.activeElement, event.clipboardData.getData("text/plain")];
    if (!field.closest(".grid") || !field.dataset.row) return;
    // One value pasted into a cell's text is part of the typing.
    if (!/[\t\r\n]/.test(text) && field.type === "text" && !wb.isSelected(field)) return;
    event.preventDefault();
    if (field.type === "text") wb.revert(field);
    if (text.trim()) wb.edit({ kind: "paste", text, ...wb.cellOf(field) });
  });
})((window.wildbounds ??= {}));
