// Maps between the scenario's inputs and the widgets that show them (components/controls.py).
(function (wb) {
  const isNumber = (value) => typeof value === "number" && Number.isFinite(value);
  const tidy = (value) => Number(value.toPrecision(12));
  const asNumber = (value) =>
    typeof value === "string" && value.trim() !== "" && Number.isFinite(+value) ? +value : value;
  const factor = (binding, inputs) => (binding.times ? inputs[binding.times] : binding.scale || 1);
  const sum = (names, values) => names.reduce((total, name) => total + (values[name] || 0), 0);

  function shown(value, scale) {
    if (!isNumber(value) || !isNumber(scale)) return "";
    const scaled = value * scale;
    // A percentage's box is narrow.
    return Math.abs(scaled) >= 100 ? Number(scaled.toFixed(1)) : Number(scaled.toPrecision(scale === 100 ? 4 : 6));
  }

  function stored(typed, scale) {
    const value = asNumber(typed);
    return isNumber(value) && scale > 0 ? tidy(value / scale) : (value ?? "");
  }

  const kinds = {
    plain: {
      read: (binding, inputs) => inputs[binding.names[0]],
      write: (binding, value) => [value],
    },
    number: {
      read: (binding, inputs) => shown(inputs[binding.names[0]] ?? wb.sizes[binding.names[0]], factor(binding, inputs)),
      write: (binding, value, inputs) => [binding.optional && value === "" ? null : stored(value, factor(binding, inputs))],
    },
    range: {
      read: (binding, inputs) => binding.names.map((name) => shown(inputs[name], binding.scale) || 0),
      // The thumb that did not move keeps its typed value, which may lie between two steps.
      write: (binding, values, inputs, before) =>
        binding.names.map((name, i) =>
          before && values[i] === before[i] ? inputs[name] : stored(values[i], binding.scale)),
    },
    total: {
      read: (binding, inputs) => shown(sum(binding.names, inputs), 1),
      write(binding, typed, inputs) {
        const total = asNumber(typed);
        if (!isNumber(total)) return binding.names.map((name) => inputs[name]);
        // The split is remembered, so that a drag through zero does not lose it.
        if (binding.written !== binding.names.map((name) => inputs[name]).join()) {
          const source = sum(binding.names, inputs) > 0 ? inputs : wb.settings.defaults;
          binding.split = binding.names.map((name) => (source[name] || 0) / sum(binding.names, source));
        }
        let left = total;
        const parts = binding.split.slice(0, -1).map((share) => {
          const part = Math.min(Math.round(total * share), Math.max(left, 0));
          left -= part;
          return part;
        });
        binding.written = [...parts, tidy(left)].join();
        return [...parts, tidy(left)];
      },
    },
  };

  // What a view adds to the controls: sizes that sliders' ends and empty inputs follow, and lists to pick from.
  wb.sizes = {};
  const lists = new Map();
  wb.adaptControls = function ({ options, sizes }) {
    const resized = !same(sizes, wb.sizes);
    wb.sizes = sizes;
    if (resized) wb.showInputs(wb.inputs);
    for (const [key, { names: [name] }] of Object.entries(wb.settings.bindings)) {
      if (!options[name] || same(lists.get(key), options[name])) continue;
      lists.set(key, options[name]);
      dash_clientside.set_props({ widget: key }, { data: options[name] });
    }
  };

  const onScreen = new Map();
  const same = (a, b) => JSON.stringify(a ?? "") === JSON.stringify(b ?? "");

  // A slider whose end follows another input gets a round end, and about 200 steps or more.
  function extent(binding, inputs) {
    const end = binding.reach * (inputs[binding.per] ?? wb.sizes[binding.per]) ** (binding.inverse ? -1 : 1);
    if (!(end > 0 && isNumber(end))) return {};
    const step = Math.max(1, 10 ** Math.floor(Math.log10(end / 200)));
    return { max: Math.ceil(end / step) * step, step };
  }

  function rename(inputs) {
    for (const title of document.querySelectorAll(".label .title")) {
      const usual = (title.dataset.usual ??= title.textContent);
      const word = usual.split(" ")[0];
      const name = inputs[wb.settings.renamed[word]];
      const text = name ? name + usual.slice(word.length) : usual;
      if (title.textContent !== text) title.textContent = text;
    }
  }

  wb.showInputs = function (inputs, except) {
    rename(inputs);
    for (const part of document.querySelectorAll("[data-when]")) {
      part.hidden = !part.dataset.values.split(" ").includes(inputs[part.dataset.when]);
    }
    for (const [key, binding] of Object.entries(wb.settings.bindings)) {
      if (binding.role === "grid") wb.showGrid(key, binding, inputs);
      if (key === except || binding.role === "grid") continue;
      const property = binding.role === "toggle" ? "checked" : "value";
      let value = kinds[binding.kind].read(binding, inputs);
      if (value === "" && "reach" in binding) value = 0;
      const props = { [property]: value, ...(binding.per ? extent(binding, inputs) : {}) };
      if (same(onScreen.get(key), props)) continue;
      onScreen.set(key, props);
      if (wb.heldSlider?.dataset.slider === key) wb.heldSlider = null;
      dash_clientside.set_props({ [binding.role]: key }, props);
    }
  };

  // The changes that a widget's value stands for; none if it only echoes what we put there.
  wb.readWidget = function (key, value, inputs) {
    const binding = wb.settings.bindings[key];
    const property = binding.role === "toggle" ? "checked" : "value";
    const before = onScreen.get(key)[property];
    if (same(before, value)) return null;
    onScreen.set(key, { ...onScreen.get(key), [property]: value });
    const values = kinds[binding.kind].write(binding, value, inputs, before);
    return Object.fromEntries(binding.names.map((name, i) => [name, values[i]]));
  };
})((window.wildbounds ??= {}));
