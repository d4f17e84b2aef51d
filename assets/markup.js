// Renders plain HTML that Dash need not track (components/web/markup.py). Text is never markup.
((wb) => {
  function toReact(node, slots) {
    if (Array.isArray(node)) return React.createElement(React.Fragment, null, ...node.map((each) => toReact(each, slots)));
    if (!node || typeof node !== "object") return node;
    if ("slot" in node) return slots[node.slot];
    const { children, ...props } = node.props;
    if (node.type === "SortedTable") return React.createElement(wb.SortedTable, props);
    return React.createElement(node.type.toLowerCase(), props, toReact(children, slots));
  }

  wb.Markup = ({ markup, children }) => toReact(JSON.parse(markup), [children].flat());

  const roots = new Map();
  wb.render = (id, content) => {
    if (!roots.has(id)) roots.set(id, ReactDOM.createRoot(document.getElementById(id)));
    ReactDOM.flushSync(() => roots.get(id).render(toReact(content)));
  };
})((window.wildbounds ??= {}));
