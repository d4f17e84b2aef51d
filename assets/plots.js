// Draws figures with Plotly, for pages and HTML reports. dcc.Graph cannot wait until it is in sight.
// Most lines are labelled in place. The legend, for the rest, is HTML: it wraps well, and spares Plotly a pass.
((wb) => {
  wb.plotConfig = { displayModeBar: false, showSendToCloud: false, showTips: false, scrollZoom: false };
  const DASHES = { dash: "dashed", dot: "dotted", dashdot: "dashed", longdash: "dashed", longdashdot: "dotted" };
  const SYMBOLS = { circle: "⬤", diamond: "◆", x: "✖", square: "■", star: "★", "triangle-up": "▲", arrow: "→" };

  function swatch(trace) {
    const made = Object.assign(document.createElement("i"), { ariaHidden: "true" });
    const { line, marker } = trace;
    const hatch = trace.fillpattern ?? (marker?.pattern?.fgcolor && marker.pattern);
    if (hatch) made.style.background = `repeating-linear-gradient(-45deg, ${hatch.fgcolor} 0 1px, ${hatch.bgcolor} 1px 4px)`;
    else if ((trace.fill && line.width < 2) || trace.color) made.style.background = trace.fillcolor ?? trace.color;
    else if (marker?.pattern) made.style.background = `repeating-linear-gradient(-45deg, #fff 0 1px, ${marker.color} 1px 4px)`;
    else if (trace.type === "bar") made.style.background = marker.color;
    else if (marker) {
      made.textContent = SYMBOLS[marker.symbol] ?? "●";
      made.style.color = marker.color;
    } else made.style.cssText = `height: 0; border-top: 2.5px ${DASHES[line.dash] ?? "solid"} ${line.color}`;
    return made;
  }

  function legend(traces) {
    const listed = traces.filter((trace) => trace.showlegend !== false && !trace.colorbar);
    const rank = (trace) => trace.legendrank ?? (["futures", "history"].includes(trace.meta) ? 1001 : 1000);
    return listed.sort((a, b) => rank(a) - rank(b)).map((trace) => {
      const item = document.createElement("li");
      item.append(swatch(trace), trace.name);
      return item;
    });
  }

  const drawn = new WeakMap();
  const sizes = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      const size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      const changed = size.width !== target.layout?.width || size.height !== target.layout?.height;
      if (target.layout && size.width && changed) wb.drawPlot(...drawn.get(target));
    }
  });

  // Plotly reads some tags in its text, and names may come from users.
  const asPlotText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll("\n", "<br>");

  // Labels come placed for two sizes (components/plots/labels.py). Under both, the legend names the lines.
  const AROUND = { width: 86, height: 71 }; // The axes, and a row of legend.
  function labelledFor(figure, { width, height }) {
    const { data, layout } = figure;
    if (layout.meta?.names) return wb.withNames(figure, { width, height });
    if (!layout.meta?.narrow) return figure;
    const { narrow, ...wide } = layout.meta;
    const fits = ({ size }) => width - AROUND.width >= size[0] && height - AROUND.height >= size[1];
    const least = { named: [], annotations: narrow.annotations.filter(({ name }) => name !== "trace") };
    const { named, annotations = layout.annotations } = [wide, narrow].find(fits) ?? least;
    return {
      data: data.map((trace, i) => (named.includes(i) ? { ...trace, showlegend: false } : trace)),
      layout: { ...layout, annotations, meta: undefined },
    };
  }

  // A copy that Plotly may edit, labelled for the size of `plot`, and seen from wherever the reader has turned `plot`.
  wb.forPlotly = (figure, plot) => {
    const labelled = figure.layout.meta ? labelledFor(figure, plot.getBoundingClientRect()) : figure;
    const escaped = (key, value) =>
      key === "ticktext" ? value.map(asPlotText)
      : ["name", "text"].includes(key) && typeof value === "string" ? asPlotText(value) : value;
    const copy = JSON.parse(JSON.stringify(labelled, escaped));
    const camera = plot._fullLayout?.scene?._scene?.getCamera();
    if (camera && copy.layout.scene) copy.layout.scene.camera = camera;
    return copy;
  };

  const legends = new WeakMap();
  function showLegend(list, traces) {
    const items = legend(traces);
    const text = items.map((item) => item.innerHTML).join();
    if (legends.get(list) !== text) list.replaceChildren(...items);
    legends.set(list, text);
  }

  // A figure for a `moving` slider is sketched if it can be, and drawn in full once that rests.
  const REST_MS = 300;
  const [timers, rooms] = [new WeakMap(), new WeakMap()];
  wb.drawPlot = (card, figure, moving = false) => {
    const [list, plot] = [card.querySelector(".legend-list"), card.querySelector(".plot > div")];
    const sketched = moving && wb.canSketch(plot, figure);
    if (!sketched) card.classList.toggle("roomy", Boolean(wb.needsRoom?.(figure.layout)));
    // Measuring would make the browser lay the page out at each move.
    if (!sketched) rooms.set(plot, plot.parentNode.getBoundingClientRect());
    const labelled = labelledFor(figure, rooms.get(plot));
    const { data, layout } = wb.forPlotly(labelled, plot);
    drawn.set(plot, [card, figure]);
    clearTimeout(timers.get(plot));
    // A shorter legend would make the plot jump.
    if (!sketched) list.style.minHeight = "";
    else if (!list.style.minHeight) list.style.minHeight = `${list.offsetHeight}px`;
    showLegend(list, labelled.data);
    const least = wb.barsHeight(layout);
    if (!sketched && plot.classList.toggle("scrolls", least > plot.offsetHeight)) plot.tabIndex = 0;
    else plot.removeAttribute("tabindex");
    const { width, height } = sketched ? plot._fullLayout : plot.getBoundingClientRect();
    const scrollbar = sketched ? 0 : plot.offsetWidth - plot.clientWidth;
    Object.assign(layout, { showlegend: false, width: Math.floor(width) - scrollbar, height: Math.max(Math.floor(height), least) });
    plot.classList.toggle("sketched", sketched);
    if (sketched) {
      Object.assign(plot, { data, layout }); // A click, or a change of size, acts on what is shown.
      wb.sketch(plot, labelled);
      return void timers.set(plot, setTimeout(() => wb.drawPlot(card, figure), REST_MS));
    }
    if (!plot.layout) sizes.observe(plot);
    Plotly.react(plot, data, layout, wb.plotConfig);
    wb.refreshTip(plot);
  };
})((window.wildbounds ??= {}));
