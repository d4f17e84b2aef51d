// Draws a figure on a canvas while a slider moves. Plotly takes some 30 ms a plot, in which the thumb
// stands still; a sketch takes about one. It knows only lines, areas, points, bars and labels, and
// borrows its margins and axis titles from Plotly's last drawing, which returns once the hand rests.
((wb) => {
  const polygon = (...corners) => new Path2D(`M${corners.join("L")}Z`);
  const SYMBOLS = {
    circle: new Path2D("M1,0A1,1 0 1 1 -1,0A1,1 0 1 1 1,0Z"),
    square: polygon([1, 1], [-1, 1], [-1, -1], [1, -1]),
    diamond: polygon([1.3, 0], [0, 1.3], [-1.3, 0], [0, -1.3]),
    x: new Path2D("M0,.57l.57,.57 .57,-.57 -.57,-.57 .57,-.57 -.57,-.57 -.57,.57 -.57,-.57 -.57,.57 .57,.57 -.57,.57 .57,.57Z"),
  };
  const DASHES = { solid: [], dot: [1, 1], dash: [3, 3], longdash: [5, 5], dashdot: [3, 1, 1, 1], longdashdot: [5, 2, 1, 2] };
  const AXES = ["xaxis", "yaxis"];

  function canDraw({ type, marker, line, mode, fill, orientation, base, offset, width, text, yaxis, error_y: errors }) {
    if (text || yaxis || errors || marker?.pattern || Array.isArray(marker?.color)) return false;
    if (type === "bar") return !orientation && [base, offset, width].every((part) => part === undefined);
    const points = !mode?.includes("markers") || (marker?.symbol in SYMBOLS && typeof marker.size === "number");
    return type === "scatter" && points && !line?.shape && (!fill || fill === "toself");
  }

  wb.canSketch = (plot, { data, layout }) =>
    Boolean(plot._fullLayout?.xaxis) && !layout.shapes?.length && data.every(canDraw) && data.filter(({ type }) => type === "bar").length < 2
    && (layout.annotations ?? []).every((label) => !label.showarrow && !label.xref && !label.yref && !label.textangle)
    && AXES.every((name) => {
      const { range, title, type, tickvals, ticksuffix, scaleanchor, tickformat = "d" } = layout[name] ?? {};
      if (layout.yaxis?.scaleanchor && layout.meta?.places) return Boolean(plot.layout.yaxis.scaleanchor);
      return range && !(type || tickvals || ticksuffix || scaleanchor) && ["d", "~s"].includes(tickformat) && title.text === plot.layout[name]?.title?.text;
    });

  // The ticks that Plotly would choose.
  function ticksOf({ range: [low, high], dtick }, pixels, spacing) {
    const rough = (high - low) / (Math.min(Math.max(pixels / spacing, 4), 9) + 1);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = dtick ?? power * ([2, 5].find((round) => round > rough / power) ?? 10);
    const first = Math.ceil(low / step - 1e-9);
    return Array.from({ length: Math.min(Math.floor(high / step + 1e-9) - first + 1, 40) }, (_, i) => Number(((first + i) * step).toPrecision(12)));
  }

  function tickText(value, { tickformat }) {
    const size = tickformat === "~s" && value ? Math.max(Math.floor(Math.log10(Math.abs(value)) / 3), 0) : 0;
    return wb.written(Number((value / 1000 ** size).toPrecision(12)), !tickformat).replace("-", "−") + " kMGT"[size].trim();
  }

  function strokeLine(pen, colour, ...corners) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1 });
    pen.stroke(new Path2D(`M${corners.join("L")}`));
  }

  function drawAxes(pen, { xaxis, yaxis, font }, { l, t, w, h }, toX, toY) {
    Object.assign(pen, { font: `${font.size}px ${font.family}`, fillStyle: font.color, textAlign: "center", textBaseline: "alphabetic" });
    for (const tick of ticksOf(xaxis, w, 80)) {
      strokeLine(pen, xaxis.gridcolor, [Math.round(toX(tick)) + 0.5, t], [Math.round(toX(tick)) + 0.5, t + h]);
      pen.fillText(tickText(tick, xaxis), toX(tick), t + h + 15);
    }
    pen.textAlign = "right";
    for (const tick of ticksOf(yaxis, h, 40)) {
      strokeLine(pen, yaxis.gridcolor, [l, Math.round(toY(tick)) + 0.5], [l + w, Math.round(toY(tick)) + 0.5]);
      pen.fillText(tickText(tick, yaxis), l - 3, toY(tick) + 4);
    }
    strokeLine(pen, xaxis.linecolor, [l - 0.5, t], [l - 0.5, t + h + 0.5], [l + w, t + h + 0.5]);
  }

  function hatching(pen, { bgcolor, fgcolor, size, solidity }) {
    const side = Math.round(size * Math.SQRT2);
    const tile = new OffscreenCanvas(side, side).getContext("2d");
    Object.assign(tile, { fillStyle: bgcolor, strokeStyle: fgcolor, lineWidth: size * solidity });
    tile.fillRect(0, 0, side, side);
    tile.stroke(new Path2D(`M-1,${side + 1}L${side + 1},-1M-1,1L1,-1M${side - 1},${side + 1}l2,-2`));
    return pen.createPattern(tile.canvas, "repeat");
  }

  function drawCurve(pen, { line, fill, fillcolor, fillpattern, connectgaps }, points) {
    pen.beginPath();
    let joined = false;
    for (const point of points) {
      if (point) pen[joined ? "lineTo" : "moveTo"](...point);
      joined = Boolean(point) || (joined && connectgaps);
    }
    if (fill) {
      pen.fillStyle = fillpattern ? hatching(pen, fillpattern) : fillcolor;
      pen.fill("evenodd");
    }
    if (!line.width) return;
    Object.assign(pen, { strokeStyle: line.color, lineWidth: line.width, lineJoin: "round" });
    pen.setLineDash((DASHES[line.dash] ?? []).map((length) => length * Math.max(line.width, 3)));
    pen.stroke();
  }

  function drawPoints(pen, { color, symbol, size, line }, points) {
    Object.assign(pen, { fillStyle: color, strokeStyle: line?.color ?? color, lineWidth: line?.width ?? 1 });
    pen.setLineDash([]);
    for (const [x, y] of points) {
      const shape = new Path2D();
      shape.addPath(SYMBOLS[symbol], { a: size / 2, d: size / 2, e: x, f: y });
      pen.fill(shape);
      pen.stroke(shape);
    }
  }

  function drawBars(pen, colour, points, ground, unit) {
    const width = 0.8 * Math.min(...points.slice(1).map(([x], i) => Math.abs(x - points[i][0])), points.length > 1 ? Infinity : unit);
    pen.fillStyle = colour;
    for (const [x, y] of points) pen.fillRect(x - width / 2, y, width, ground - y);
  }

  function drawLabel(pen, { text, font, bgcolor, borderpad = 1, xanchor, yanchor, xshift = 0, yshift = 0 }, family, x, y) {
    Object.assign(pen, { font: `${font.size}px ${family}`, textAlign: "left" });
    const [width, height] = [pen.measureText(text).width + 2 + 2 * borderpad, font.size + 5 + 2 * borderpad];
    const [left, top] = [x + xshift - width * ({ left: 0, right: 1 }[xanchor] ?? 0.5), y - yshift - height * ({ top: 0, bottom: 1 }[yanchor] ?? 0.5)];
    pen.fillStyle = bgcolor ?? "transparent";
    pen.fillRect(left, top, width, height);
    pen.fillStyle = font.color;
    pen.fillText(text, left + 1 + borderpad, top + font.size + 1 + borderpad);
  }

  function drawName(pen, { text, font }, family, x, y) {
    Object.assign(pen, { font: `${font.size}px ${family}`, fillStyle: font.color, textAlign: "center" });
    const lines = text.split("\n");
    for (const [i, line] of lines.entries()) pen.fillText(line, x, y + font.size * (0.35 + 1.3 * (i - (lines.length - 1) / 2)));
  }

  wb.sketch = (plot, { data, layout }) => {
    const { width, height, _size: area } = plot._fullLayout;
    const canvas = plot.querySelector(":scope > canvas") ?? plot.appendChild(document.createElement("canvas"));
    const [across, down] = [width, height].map((pixels) => Math.round(pixels * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down, style: `width: ${width}px` });
    const pen = canvas.getContext("2d");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    const isMap = Boolean(layout.yaxis.scaleanchor);
    const [[left, right], [bottom, top]] = isMap ? wb.trueRanges(layout, area) : AXES.map((name) => layout[name].range);
    const toX = (x) => area.l + (area.w * (x - left)) / (right - left);
    const toY = (y) => area.t + (area.h * (top - y)) / (top - bottom);
    const inside = (x, y) => x >= area.l - 1 && x <= area.l + area.w + 1 && y >= area.t - 1 && y <= area.t + area.h + 1;
    if (!isMap) drawAxes(pen, layout, area, toX, toY);
    const depth = (trace) => 2 * (trace.zorder ?? 0) - (trace.type === "bar");
    for (const trace of [...data].sort((a, b) => depth(a) - depth(b))) {
      const points = trace.x.map((x, i) => (x === null || trace.y[i] === null ? null : [toX(x), toY(trace.y[i])]));
      pen.save();
      pen.globalAlpha = trace.opacity ?? 1;
      pen.save();
      pen.clip(new Path2D(`M${area.l},${area.t}h${area.w}v${area.h}h${-area.w}Z`));
      if (trace.type === "bar") drawBars(pen, trace.marker.color, points.filter(Boolean), toY(0), toX(1) - toX(0));
      else if (trace.mode.includes("lines")) drawCurve(pen, trace, points);
      pen.restore();
      if (trace.mode?.includes("markers")) drawPoints(pen, trace.marker, points.filter((point) => point && inside(...point)));
      pen.restore();
    }
    for (const label of layout.annotations ?? []) {
      if (inside(toX(label.x), toY(label.y))) (isMap ? drawName : drawLabel)(pen, label, layout.font.family, toX(label.x), toY(label.y));
    }
  };
})((window.wildbounds ??= {}));
