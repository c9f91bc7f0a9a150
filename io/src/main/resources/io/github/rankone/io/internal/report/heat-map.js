// Lays out the cells that HeatMap.java wrote. Users' text enters the page only as textContent.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const { modes, cells, fitted, imputed, level, complex } = JSON.parse(byId("cells").textContent);
  const map = byId("map");
  const detail = byId("detail");

  const NUMBERED_COLUMNS = 16; // a wider slice shows marks in place of numbers
  const PRINT_WIDTH = 670;
  const PRINT_HEIGHT = 620;
  const BLUE = [[236, 244, 252], [92, 156, 222]]; // light enough for dark text throughout
  const ORANGE = [[254, 241, 226], [238, 142, 58]];
  const FINITE = complex ? "~" : "±";
  const STATUSES = {
    given: ["1", "given"],
    filled: ["1", imputed ? "estimated" : "filled in"],
    finite: [FINITE, complex ? "finite: one of finitely many values" : "finite: known up to its sign"],
    free: ["?", "free: the data leave it open"],
    missing: ["", "not given"],
    cited: ["", "in the certificate"],
    suspect: ["", "suspect"],
  };

  const varied = modes.map((_, mode) => mode).filter((mode) => modes.length <= 2 || modes[mode].labels.length > 1);
  const view = {
    rows: varied[0] ?? 0,
    columns: varied[1] ?? (modes.length > 1 ? (varied[0] ? 0 : 1) : -1),
    slice: modes.map((mode) => mode.start),
    shown: "observed",
    part: "value",
  };

  function add(parent, tag, text = "", className = "") {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    if (className) element.className = className;
    return element;
  }

  function placeOf(row, column) {
    return view.slice.map((fixed, mode) => (mode === view.rows ? row : mode === view.columns ? column : fixed));
  }

  const cellAt = (place) => cells[place.reduce((offset, at, mode) => offset * modes[mode].labels.length + at, 0)];
  const statusOf = (cell) => (cell.given ? "given" : cell.open ?? (cell.value ? "filled" : "missing"));
  const signed = (percent) => (percent > 0 ? "+" : "") + percent + "%";

  // A number is [text, size], where 0 has no size. Values are sized by their logarithm, residuals as they are.
  function numberOf(cell) {
    if (view.shown === "residual") {
      return cell.residual === undefined ? undefined : [signed(cell.residual), Math.abs(cell.residual) || undefined];
    }
    if (view.shown === "width") return cell.width;
    return view.shown === "observed" && cell.given ? cell.observed : cell.value;
  }

  // A complex number goes on with its size as text and its phase in degrees.
  const showsPhase = () => view.part === "phase" && view.shown !== "residual";
  const textOf = (number) => (number.length < 4 || view.part === "value" ? number[0] : showsPhase() ? number[3] + "°" : number[2]);
  const polar = (number) => number?.length === 4 && `${number[2]} at ${number[3]}°`;
  const hue = (degrees) => `hsl(${degrees + 210} 70% 78%)`;

  const isNegative = ([text]) => !complex && text.startsWith("-");

  // One scale serves all slices, so that they can be compared.
  function scaleOfShades() {
    const numbers = cells.map(numberOf).filter((number) => number?.[1] !== undefined).sort((a, b) => a[1] - b[1]);
    if (numbers.length === 0) return undefined;
    const least = view.shown === "residual" ? ["0%", 0] : numbers[0];
    const most = numbers[numbers.length - 1];
    const share = (size) => (most[1] > least[1] ? (size - least[1]) / (most[1] - least[1]) : 0.3);
    return { least, most, share, negative: numbers.some(isNegative), positive: !numbers.every(isNegative) };
  }

  const shade = ([light, dark], share) => `rgb(${light.map((from, at) => Math.round(from + share * (dark[at] - from)))})`;

  function drawCell(row, cell, scale, dense) {
    const number = numberOf(cell);
    const zero = number && number[1] === undefined;
    const mark = (cell.suspect ? "!" : "") + (cell.cited && !(dense && cell.suspect) ? cell.cited : "");
    let text = number ? textOf(number) : cell.open ? STATUSES[cell.open][0] : "";
    if (dense && number) text = cell.suspect ? "!" : zero ? "0" : isNegative(number) ? "−" : "";
    const element = add(row, "td", text, "cell " + statusOf(cell));
    element.tabIndex = -1;
    if (number && !zero && showsPhase()) element.style.backgroundColor = hue(number[3]);
    else if (number && !zero) element.style.backgroundColor = shade(isNegative(number) ? ORANGE : BLUE, scale.share(number[1]));
    if (mark) element.dataset.mark = mark;
    if (cell.cited) element.classList.add("cited");
    if (cell.suspect) element.classList.add("suspect");
  }

  function addHeading(row, text, scope) {
    const heading = add(row, "th");
    heading.scope = scope;
    const letters = [...text];
    const short = letters.length > 26 ? [...letters.slice(0, 14), "…", ...letters.slice(-9)].join("") : text;
    add(heading, "span", short).title = text;
  }

  function drawMap() {
    const rows = modes[view.rows];
    const columns = modes[view.columns] ?? { labels: ["value"] };
    const dense = columns.labels.length > NUMBERED_COLUMNS;
    const scale = scaleOfShades();
    detail.hidden = true;
    map.replaceChildren();
    map.className = dense ? "dense" : "";
    map.style.setProperty("--side", Math.max(14, Math.min(28, Math.floor(820 / columns.labels.length))) + "px");
    const head = add(add(map, "thead"), "tr");
    addHeading(head, rows.name + (view.columns < 0 ? "" : " \\ " + columns.name), "col");
    columns.labels.forEach((label) => addHeading(head, label, "col"));
    const body = add(map, "tbody");
    rows.labels.forEach((label, row) => {
      const line = add(body, "tr");
      addHeading(line, label, "row");
      columns.labels.forEach((_, column) => drawCell(line, cellAt(placeOf(row, column)), scale, dense));
    });
    map.querySelector("td").tabIndex = 0;
    fitToPaper();
    drawLegend(scale, dense);
  }

  // A map with numbers may run over several sheets, since they must stay legible.
  function fitToPaper() {
    map.style.setProperty("--print-zoom", 1);
    const tall = map.matches(".dense") ? Math.max(0.4, PRINT_HEIGHT / map.offsetHeight) : 1;
    map.style.setProperty("--print-zoom", Math.min(1, tall, PRINT_WIDTH / map.offsetWidth));
  }

  function drawLegend(scale, dense) {
    const legend = byId("legend");
    legend.replaceChildren();
    for (const [status, [sample, meaning]] of Object.entries(STATUSES)) {
      if (cells.some((cell) => statusOf(cell) === status || cell[status])) {
        const item = add(legend, "span");
        const swatch = add(item, "span", dense && sample === "1" ? "" : sample, "cell " + status);
        if (status === "suspect") swatch.dataset.mark = "!";
        add(item, "span", meaning);
      }
    }
    if (showsPhase()) {
      const item = add(legend, "span", "", "scale");
      add(item, "span", "-180°");
      add(item, "span", "", "ramp").style.background = `linear-gradient(90deg, ${[-180, -120, -60, 0, 60, 120, 180].map(hue)})`;
      add(item, "span", "180°");
      return;
    }
    if (!scale || scale.least[1] === scale.most[1]) return;
    const size = (number) => number[2] ?? number[0].replace(/^[-+]/, "");
    for (const [palette, sign] of [[BLUE, ""], [ORANGE, "-"]]) {
      if (sign ? scale.negative : scale.positive) {
        const item = add(legend, "span", "", "scale");
        add(item, "span", (scale.least[0] === "0%" ? "" : sign) + size(scale.least));
        add(item, "span", "", "ramp").style.background = `linear-gradient(90deg, ${shade(palette, 0)}, ${shade(palette, 1)})`;
        add(item, "span", sign + size(scale.most) + (view.shown === "residual" ? " of the fit" : " (log scale)"));
      }
    }
  }

  function addChoice(id, name, options, chosen, choose) {
    const select = add(add(byId("controls"), "label", name), "select");
    select.id = id;
    options.forEach(([value, text]) => select.add(new Option(text, value, false, value === chosen)));
    select.disabled = options.length < 2;
    select.addEventListener("change", () => {
      choose(options[select.selectedIndex][0]);
      draw();
      byId(id).focus();
    });
  }

  // Choosing the mode that the other side shows swaps the two.
  function addSide(side, other, name) {
    addChoice(side, name, modes.map((mode, at) => [at, mode.name]), view[side], (mode) => {
      if (view[other] === mode) view[other] = view[side];
      view[side] = mode;
    });
  }

  function draw() {
    byId("controls").replaceChildren();
    if (modes.length > 1) {
      addSide("rows", "columns", "Rows");
      addSide("columns", "rows", "Columns");
    }
    modes.forEach(({ name, labels }, mode) => {
      if (mode !== view.rows && mode !== view.columns) {
        addChoice("slice-" + mode, name, labels.map((label, at) => [at, label]), view.slice[mode], (at) => (view.slice[mode] = at));
      }
    });
    if (fitted) {
      const options = [["observed", "given, else fitted"], ["value", "fitted"], ["residual", "residuals"]];
      if (imputed) options.push(["width", `width of the ${level} interval`]);
      addChoice("shown", "Values", options, view.shown, (shown) => (view.shown = shown));
    }
    if (complex) {
      const options = [["value", "complex number"], ["size", "size"], ["phase", "phase"]];
      addChoice("part", "Show", options, view.part, (part) => (view.part = part));
    }
    drawMap();
  }

  function describe(element) {
    const place = placeOf(element.parentElement.sectionRowIndex, element.cellIndex - 1);
    const cell = cellAt(place);
    detail.replaceChildren();
    add(detail, "strong", modes.map((mode, at) => mode.name + " " + mode.labels[place[at]]).join(", "));
    const list = add(detail, "dl");
    const facts = {
      Status: STATUSES[statusOf(cell)][1],
      Given: cell.given,
      [fitted ? "Fitted" : "Value"]: cell.given && cell.open ? STATUSES[cell.open][1] : cell.value?.[0],
      "Size and phase": polar(cell.value ?? cell.observed),
      [level + (imputed ? " interval" : " interval of the fit")]: cell.interval,
      Bounds: cell.bounds,
      Residual: cell.residual === undefined ? undefined : signed(cell.residual) + " of the fit",
      Certificate: cell.cited && "entry " + cell.cited,
      Suspect: cell.suspect,
    };
    for (const [name, fact] of Object.entries(facts).filter(([, fact]) => fact)) {
      add(list, "dt", name);
      add(list, "dd", fact);
    }
    map.querySelector("[aria-describedby]")?.removeAttribute("aria-describedby");
    element.setAttribute("aria-describedby", "detail");
    detail.hidden = false;
    const box = element.getBoundingClientRect();
    const below = box.bottom + detail.offsetHeight + 8 < innerHeight;
    detail.style.left = Math.max(8, Math.min(box.left, document.documentElement.clientWidth - detail.offsetWidth - 8)) + "px";
    detail.style.top = Math.max(0, below ? box.bottom + 4 : box.top - detail.offsetHeight - 4) + "px";
  }

  function follow(element) {
    if (element?.matches("#map td")) describe(element);
    else detail.hidden = true;
  }

  // The map is one stop for the Tab key, and the arrows move within it.
  function move(event) {
    const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (event.key === "Escape") detail.hidden = true;
    if (!step) return;
    event.preventDefault();
    const next = map.rows[event.target.parentElement.rowIndex + step[0]]?.cells[event.target.cellIndex + step[1]];
    if (next?.matches("td")) next.focus();
  }

  map.addEventListener("keydown", move);
  map.addEventListener("mouseover", (event) => follow(event.target));
  map.addEventListener("mouseleave", () => follow(undefined));
  map.addEventListener("focusout", () => follow(undefined));
  map.addEventListener("focusin", (event) => {
    map.querySelector('td[tabindex="0"]').tabIndex = -1;
    event.target.tabIndex = 0;
    follow(event.target);
  });
  addEventListener("scroll", () => detail.hidden || follow(map.querySelector("td:focus") ?? map.querySelector("td:hover")), true);
  matchMedia("print").addEventListener("change", fitToPaper);
  draw();
})();
