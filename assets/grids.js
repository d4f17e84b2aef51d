// Editable tables (components/grids.py): AG Grid shows them, and the scenario holds their values.
(function (wb) {
  const apis = new Map();
  const shown = new Map();
  let faults = {};

  const rowCount = (binding, inputs) => Math.max(...binding.names.map((name) => inputs[name].length));

  function columnsOf(binding, rows) {
    return binding.names.flatMap((name) => {
      const { shape, columns } = binding.layouts[name];
      const all = shape === "square" ? Array.from({ length: rows }, (_, i) => ({ ...columns[0], label: `From ${i + 1}` })) : columns;
      return all.map((column, index) => ({ ...column, name, shape, index }));
    });
  }

  // The table as plain rows of cells, and back.
  function cellsOf(binding, inputs) {
    const rows = rowCount(binding, inputs);
    const columns = columnsOf(binding, rows);
    const cell = (row, { name, shape, index, blank }) => (shape === "list" ? inputs[name][row] : inputs[name][row]?.[index]) ?? blank;
    return Array.from({ length: rows }, (_, row) => columns.map((column) => cell(row, column)));
  }

  function inputsOf(binding, cells) {
    const columns = columnsOf(binding, cells.length);
    const table = (name) => {
      const rows = cells.map((row) => columns.flatMap((column, i) => (column.name === name ? [row[i] ?? column.blank] : [])));
      return binding.layouts[name].shape === "list" ? rows.flat() : rows;
    };
    return { ...wb.inputs, ...Object.fromEntries(binding.names.map((name) => [name, table(name)])) };
  }

  // Text that is not clearly a number stays text, so that the server flags its cell.
  function parse(typed, { kind, options, shape, blank }) {
    if (typeof typed === "boolean") return typed;
    const text = String(typed ?? "").trim();
    if (kind === "text") return text;
    if (kind === "flag") return /^(true|yes|y|x|1)$/i.test(text) || (/^(false|no|n|0|)$/i.test(text) ? false : text);
    if (kind === "choice") return options.find((option) => text && [option, `${option}s`, option[0]].includes(text.toLowerCase())) ?? text;
    if (text === "") return shape === "square" ? blank : "";
    const grouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text);
    const dotted = /^[1-9]\d{0,2}\.\d{3}$/.test(text);
    if (kind === "count" ? dotted : grouped) return text;
    const digits = (grouped ? text.replaceAll(",", "") : text.replace(",", ".")).replace(/[\s%]/g, "");
    if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits)) return text;
    return text.endsWith("%") ? Number((digits / 100).toPrecision(12)) : Number(digits);
  }

  function definition(column, i) {
    const fault = ({ node }) => faults[`${column.name}.${node.rowIndex}.${column.index}`];
    return {
      colId: String(i),
      headerName: column.label,
      editable: true,
      sortable: false,
      flex: 1,
      minWidth: column.label.length > 9 || column.kind === "text" ? 120 : 84,
      cellDataType: column.kind === "flag" ? "boolean" : false,
      cellEditor: column.kind === "choice" ? "agSelectCellEditor" : undefined,
      cellEditorParams: { values: column.options },
      valueGetter: ({ data }) => data.cells[i],
      valueSetter: ({ data, newValue }) => ((data.cells[i] = parse(newValue, column)), true),
      cellClassRules: { "refused-cell": (cell) => Boolean(fault(cell)) },
      tooltipValueGetter: fault,
    };
  }

  async function apiOf(key) {
    while (!apis.has(key)) {
      const api = await dash_ag_grid.getApiAsync(key).catch(() => null);
      if (!api || apis.has(key)) continue;
      apis.set(key, api);
      // Tab leaves the table, and the arrow keys move within it.
      api.updateGridOptions({ suppressHeaderFocus: true, tabToNextCell: ({ editing, nextCellPosition }) => (editing && nextCellPosition) || false });
      api.addEventListener("cellValueChanged", ({ data, rowIndex }) => {
        const cells = cellsOf(wb.settings.bindings[key], wb.inputs);
        cells[rowIndex] = data.cells;
        shown.set(key, JSON.stringify(cells));
        wb.setInputs(inputsOf(wb.settings.bindings[key], cells));
      });
    }
    return apis.get(key);
  }

  wb.showGrid = async function (key, binding, inputs) {
    const cells = cellsOf(binding, inputs);
    if (shown.get(key) === JSON.stringify(cells)) return;
    shown.set(key, JSON.stringify(cells));
    document.querySelector(`.grid[data-grid="${key}"]`).style.height = `${54 + 28 * Math.min(cells.length, 14)}px`;
    const number = { headerName: "No.", valueGetter: ({ node }) => node.rowIndex + 1, width: 58, pinned: "left", sortable: false };
    const columnDefs = [number, ...columnsOf(binding, cells.length).map(definition)];
    (await apiOf(key)).updateGridOptions({ columnDefs, rowData: cells.map((row) => ({ cells: row })) });
  };

  wb.flagCells = function (problems) {
    if (JSON.stringify(problems) === JSON.stringify(faults)) return;
    faults = problems;
    apis.forEach((api) => api.refreshCells({ force: true }));
  };

  function withoutRow(binding, cells, row) {
    const columns = columnsOf(binding, cells.length);
    const kept = (_, i) => columns[i].shape !== "square" || columns[i].index !== row;
    return cells.filter((_, i) => i !== row).map((each) => each.filter(kept));
  }

  // A square input comes last, so a new class only adds cells at the ends of the rows.
  Object.assign(wb.commands, {
    addRow({ dataset: { grid } }) {
      const binding = wb.settings.bindings[grid];
      const cells = cellsOf(binding, wb.inputs);
      if (cells.length >= binding.mostRows) return wb.notify(`There can be ${binding.mostRows} classes at most.`);
      wb.setInputs(inputsOf(binding, [...cells, []]));
    },
    removeRow({ dataset: { grid } }) {
      const binding = wb.settings.bindings[grid];
      const [cells, row] = [cellsOf(binding, wb.inputs), apis.get(grid).getFocusedCell()?.rowIndex];
      if (!(row < cells.length) || cells.length < 2) return wb.notify("First click a cell of the class to remove. One class must stay.");
      wb.replaceInputs(inputsOf(binding, withoutRow(binding, cells, row)), `Removed class ${row + 1}.`);
    },
  });

  document.addEventListener("paste", (event) => {
    const key = event.target.closest?.(".grid")?.dataset.grid ?? document.activeElement.closest(".grid")?.dataset.grid;
    const [api, text] = [apis.get(key), event.clipboardData.getData("text/plain")];
    const focus = api?.getFocusedCell();
    if (!focus || (event.target.matches?.("input") && !/[\t\n]/.test(text))) return;
    event.preventDefault();
    api.stopEditing(true);
    const binding = wb.settings.bindings[key];
    const block = text.replace(/[\r\n]+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    const [top, left] = [focus.rowIndex, Number(focus.column.getColId()) || 0];
    if (block.length > 1 && !block[0].some((cell) => /^[\d\s.,%eE+-]+$/.test(cell)) && block[1].some((cell) => /\d/.test(cell)) && block[0].length > 1) block.shift();
    const cells = cellsOf(binding, wb.inputs);
    // Several columns pasted at the top are a whole table, so they set the number of classes.
    const rows = top === 0 && block.length > 1 && block[0].length > 1 ? block.length : Math.max(cells.length, top + block.length);
    const columns = columnsOf(binding, rows);
    if (rows > binding.mostRows || block.some((line) => left + line.length > columns.length)) {
      const room = `${columns.length - left} columns from the selected cell, and ${binding.mostRows} classes`;
      return wb.notify(`Nothing was pasted: there is room for ${room}.`, { warning: true });
    }
    const next = Array.from({ length: rows }, (_, row) => cells[row] ?? []);
    block.forEach((line, i) => line.forEach((cell, j) => (next[top + i][left + j] = parse(cell, columns[left + j]))));
    wb.replaceInputs(inputsOf(binding, next), `Pasted. The table has ${rows} classes.`);
  });
})((window.wildbounds ??= {}));
