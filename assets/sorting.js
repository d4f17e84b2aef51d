// A table of places that sorts by any column (components/web/elements.py). React keeps the order
// while the rows are redrawn. Rows sort by their `values`, never by the texts that are shown.
((wb) => {
  const isBlank = (value) => value === null || value === "";

  wb.SortedTable = ({ head, columns, numeric, rows, values, opens }) => {
    const make = React.createElement;
    const [{ column, way }, setSort] = React.useState({});
    const at = columns.indexOf(column);
    const words = new Intl.Collator(document.documentElement.lang || undefined, { numeric: true });
    const compare = (a, b) => isBlank(a) - isBlank(b) || way * (numeric[at] ? a - b : words.compare(a, b));
    const order = rows.map((_, i) => i);
    if (at >= 0) order.sort((i, j) => compare(values[i][at], values[j][at]));
    const className = (j) => (numeric[j] ? "number" : undefined);

    // Numbers start with the largest, and words with A.
    const heading = (text, j) => {
      const onClick = () => setSort({ column: columns[j], way: j === at ? -way : numeric[j] ? -1 : 1 });
      const sorted = j === at ? (way > 0 ? "ascending" : "descending") : undefined;
      return make("th", { key: columns[j], scope: "col", className: className(j), "aria-sort": sorted }, make("button", { type: "button", onClick }, text));
    };
    const line = (i) => {
      const [[name, ...texts], [place]] = [rows[i], values[i]];
      const opener = make("button", { className: "button quiet", "data-edit": JSON.stringify({ kind: "place", place }), "data-focus": opens }, name);
      return make("tr", { key: place }, make("th", { scope: "row" }, opener), ...texts.map((text, j) => make("td", { className: className(j + 1) }, text)));
    };
    return make("div", { className: "table sorted" }, make("table", null, make("thead", null, make("tr", null, head.map(heading))), make("tbody", null, order.map(line))));
  };
})((window.wildbounds ??= {}));
