// Maps and bars of places (components/plots/places.py), for pages and HTML reports: the names that
// fit, the place under the pointer, and its tooltip. Plotly's own hover knows a filled trace only as
// a whole, and a trace for each place would make it slow.
((wb) => {
  const [SMALLEST_NAME, LARGEST_NAME] = [8, 12]; // Pixels.
  const ROW_PIXELS = 17;

  // The ranges that show a map at one scale both ways, in the middle of an area `w` by `h`.
  wb.trueRanges = ({ xaxis, yaxis }, { w, h }) => {
    const ranges = [xaxis.range, yaxis.range];
    const scale = Math.min(...ranges.map(([low, high], i) => [w, h][i] / (high - low)));
    return ranges.map(([low, high], i) => [-1, 1].map((side) => (low + high + (side * [w, h][i]) / scale) / 2));
  };

  wb.withNames = (figure, { width, height }) => {
    const { layout } = figure;
    const [[west, east]] = wb.trueRanges(layout, { w: width, h: height - 25 }); // Less a row of legend.
    const annotations = layout.meta.names
      .map(({ lettering, x, y, em, ink }) => ({ text: lettering, x, y, showarrow: false, font: { color: ink, size: Math.min((em * width) / (east - west), LARGEST_NAME) } }))
      .filter(({ font }) => font.size >= SMALLEST_NAME);
    return { ...figure, layout: { ...layout, annotations, meta: { places: layout.meta.places } } };
  };

  // The height at which every bar has its name. The plot then scrolls in its box.
  wb.barsHeight = ({ meta, yaxis, margin }) => (meta?.places && !yaxis.scaleanchor ? margin.t + margin.b + ROW_PIXELS * meta.places.length : 0);

  // A map that is tall, or has many places, is worth more height than the first screen leaves.
  const extent = ({ range }) => Math.abs(range[1] - range[0]);
  wb.needsRoom = ({ meta, xaxis, yaxis }) => meta?.names && (meta.places.length > 12 || extent(yaxis) > 0.8 * extent(xaxis));

  function holds({ x: xs, y: ys }, [start, end], x, y) {
    let inside = false;
    for (let i = start + 1; i < end; i++) {
      if (xs[i] === null || xs[i - 1] === null || ys[i] > y === ys[i - 1] > y) continue;
      if (x < xs[i] + ((y - ys[i]) * (xs[i - 1] - xs[i])) / (ys[i - 1] - ys[i])) inside = !inside;
    }
    return inside;
  }

  wb.placeAt = ({ target, clientX, clientY }) => {
    const plot = target.closest?.(".js-plotly-plot");
    const places = plot?.layout?.meta?.places;
    if (!places) return undefined;
    const [box, area] = [plot.querySelector(".main-svg").getBoundingClientRect(), plot._fullLayout._size];
    const [across, down] = [(clientX - box.left - area.l) / area.w, (clientY - box.top - area.t) / area.h];
    if (!plot.layout.yaxis.scaleanchor) {
      const [last, first] = plot.layout.yaxis.range;
      return across > 1 ? undefined : places[Math.round(first + down * (last - first))];
    }
    const [[west, east], [south, north]] = wb.trueRanges(plot.layout, area);
    return places.findLast(({ trace, span }) => holds(plot.data[trace], span, west + across * (east - west), north - down * (north - south)));
  };

  const tip = Object.assign(document.createElement("div"), { id: "place-tip", hidden: true, ariaHidden: "true" });
  tip.style.cssText = `position: fixed; z-index: 400; width: max-content; max-width: 270px; padding: 6px 9px; border-radius: 6px;
    background: #12312a; color: #fff; font-size: 12px; line-height: 1.4; white-space: pre-line; pointer-events: none`;

  let pointer = null; // The last move over a place.
  function showTip(event) {
    const found = wb.placeAt(event);
    event.target.closest?.(".js-plotly-plot")?.classList.toggle("on-place", Boolean(found));
    [tip.hidden, pointer] = [!found, found && event];
    if (!found) return;
    if (!tip.isConnected) document.body.append(tip);
    tip.replaceChildren(Object.assign(document.createElement("b"), { textContent: found.place }), ["", ...found.tip].join("\n"));
    const beside = (at, size, room) => `${Math.max(at + 14 + size > room ? at - 14 - size : at + 14, 4)}px`;
    Object.assign(tip.style, { left: beside(event.clientX, tip.offsetWidth, innerWidth), top: beside(event.clientY, tip.offsetHeight, innerHeight) });
  }

  // A plot that is redrawn under a resting pointer has new figures to tell.
  wb.refreshTip = (plot) => {
    if (tip.hidden || !plot.matches(":hover")) return;
    showTip({ target: plot, clientX: pointer.clientX, clientY: pointer.clientY });
  };

  addEventListener("mousemove", showTip);
  for (const kind of ["scroll", "keydown"]) addEventListener(kind, () => (tip.hidden = true), true);
})((window.wildbounds ??= {}));
