// The front, as a chart and as a table that sorts and filters.

const ROLE_SYMBOLS = ["circle-open", "square-open", "triangle-up-open", "hexagon-open", "star-open"];
const FADED = "#d3d8de";
const NUMBER = String.raw`-?\d*\.?\d+(?:e-?\d+)?`;

/** The test that a filter's text stands for: a comparison, a range, a number, or else a word to find. */
function filterOf(text, column) {
  const wanted = text.trim().toLowerCase();
  const range = wanted.match(`^(${NUMBER})\\s*\\.\\.\\s*(${NUMBER})$`);
  const comparison = wanted.match(`^(<=|>=|<|>|=|)\\s*(${NUMBER})$`);
  if (!column.numeric || !(range || comparison)) return (value) => written(value).toLowerCase().includes(wanted);
  if (range) return (value) => value !== null && value >= Number(range[1]) && value <= Number(range[2]);
  const [sign, bound] = [comparison[1] || "=", Number(comparison[2])];
  return (value) => value !== null && sign.includes(value < bound ? "<" : value > bound ? ">" : "=");
}

class Front {
  /** `onChoice` hears the number of a design whose point or row is clicked. */
  constructor(designs, onChoice) {
    Object.assign(this, { designs, onChoice, chosen: null, filters: new Map(), order: ["design", 1] });
    this.columns = new Map(DATA.columns.map((column) => [column.name, column]));
    const defaults = { across: DATA.objectives[0], up: DATA.objectives[1], colour: "train" };
    if (DATA.objectives[2]) defaults.colour = DATA.objectives[2];
    for (const [id, name] of Object.entries(defaults)) {
      const offered = DATA.columns.filter((column) => column.numeric || id === "colour");
      byId(id).append(...offered.map((column) => new Option(column.label, column.name, false, column.name === name)));
      byId(id).onchange = () => this.drawChart();
    }
    byId("all-columns").onchange = () => this.drawTable();
    this.drawTable();
    byId("front").on("plotly_click", ({ points: [point] }) => point.customdata && onChoice(point.customdata));
  }

  get shown() {
    return this.designs.filter((design) => [...this.filters].every(([name, { test }]) => test(design[name])));
  }

  choose(design) {
    this.chosen = design;
    byId("chosen").textContent = `${designTitle(design)}: ${figures(design)}`;
    this.drawChart();
    this.markRow();
  }

  // The chart

  trace(name, designs, marker, more = {}) {
    const [x, y] = [byId("across").value, byId("up").value];
    return {
      name: plainLabel(name),
      mode: "markers",
      x: designs.map((design) => design[x]),
      y: designs.map((design) => design[y]),
      customdata: designs.map((design) => design.design),
      hovertemplate: `design %{customdata}<br>${this.columns.get(x).label} %{x}<br>${this.columns.get(y).label} %{y}<extra></extra>`,
      marker: { size: 8, ...marker },
      ...more,
    };
  }

  colouredTraces(shown) {
    const { name, title, numeric } = this.columns.get(byId("colour").value);
    if (numeric && name !== "stages") {
      const [filled, blank] = [true, false].map((has) => shown.filter((design) => (design[name] !== null) === has));
      const colorbar = { title: { text: plainLabel(title), side: "right" }, thickness: 14 };
      const symbol = filled.map((design) => DATA.trains[design.train].symbol);
      const marker = { color: filled.map((design) => design[name]), colorscale: "Viridis", colorbar, symbol };
      const key = Object.values(DATA.trains).map(({ label, symbol }) => this.trace(label, [], { color: "grey", symbol }, { x: [null], y: [null] }));
      return [this.trace("", filled, marker, { showlegend: false }), ...key, this.trace("none", blank, { color: "#8d97a3" })];
    }
    if (name === "train") {
      return Object.entries(DATA.trains).map(([train, { label, ...marker }]) =>
        this.trace(label, shown.filter((design) => design.train === train), marker),
      );
    }
    return [...new Set(this.designs.map((design) => design[name]))].sort().map((value, place) => {
      const label = name === "stages" ? `${value} stage${value > 1 ? "s" : ""}` : (value ?? "none");
      const color = DATA.palette[place % DATA.palette.length];
      const symbol = Math.floor(place / DATA.palette.length);
      return this.trace(label, shown.filter((design) => design[name] === value), { color, symbol });
    });
  }

  handTraces() {
    if (!DATA.hand) return [];
    const { row, violations } = DATA.hand;
    const marker = violations.length ? { symbol: "x", color: FAIL } : { symbol: "diamond", color: INK };
    const name = violations.length ? "hand design (fails a check)" : "hand design";
    const verdict = violations.length ? `fails ${violations.slice(0, 3).join(", ")}` : "passes";
    const hovertemplate = `hand design, from gearopt size<br>${plainLabel(figures(row))}<br>${verdict}<extra></extra>`;
    const isFar = (column) => {
      const values = this.designs.map((design) => design[column]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return values.length > 2 && Math.max(low - row[column], row[column] - high) > DATA.far * (high - low);
    };
    const axes = [byId("across").value, byId("up").value];
    if (axes.some(isFar)) {
      const where = axes.map((column) => `${this.columns.get(column).label} ${fourDigits(row[column])}`).join(", ");
      return [this.trace(`${name}, off the chart: ${where}`, [], { size: 11, ...marker }, { x: [null], y: [null] })];
    }
    return [this.trace(name, [row], { size: 11, ...marker }, { customdata: [0], hovertemplate })];
  }

  drawChart() {
    const shown = new Set(this.shown);
    const ring = (name, design, marker) => this.trace(name, [design], { line: { width: 2 }, ...marker }, { hoverinfo: "skip", hovertemplate: null });
    const traces = [
      this.trace("filtered out", this.designs.filter((design) => !shown.has(design)), { color: FADED }),
      ...this.colouredTraces([...shown]),
      ...DATA.roles.map(([number, roles], place) =>
        ring(roles, this.designs.find((design) => design.design === number), { size: 16, symbol: ROLE_SYMBOLS[place], color: INK }),
      ),
      ...(this.chosen ? [ring("chosen", this.chosen, { size: 26, symbol: "circle-open", color: CONTRAST })] : []),
      ...this.handTraces(),
    ];
    const axis = (id) => ({ title: { text: plainLabel(this.columns.get(byId(id).value).title) }, uirevision: byId(id).value });
    const legend = { orientation: "h", y: 1.02, yanchor: "bottom", itemclick: false, itemdoubleclick: false };
    chart(byId("front"), traces.filter((trace) => trace.x.length), { xaxis: axis("across"), yaxis: axis("up"), legend, showlegend: true });
  }

  // The table

  heading(column) {
    const [name, sense] = this.order;
    const sort = () => {
      this.order = [column.name, name === column.name ? -sense : 1];
      this.drawTable();
    };
    const ariaSort = name === column.name ? (sense > 0 ? "ascending" : "descending") : null;
    const button = element("button", { title: column.meaning, onclick: sort }, column.label);
    return element("th", { ariaSort, className: column.numeric ? "" : "words" }, button);
  }

  filterBox(column) {
    const value = this.filters.get(column.name)?.text ?? "";
    const box = element("input", { value, size: 1, name: column.name, ariaLabel: `Filter ${column.label}` });
    box.oninput = () => {
      this.filters.set(column.name, { text: box.value, test: filterOf(box.value, column) });
      this.drawRows();
    };
    return element("th", {}, box);
  }

  /** A column that filters stays in sight. */
  drawTable() {
    const isShown = (column) => column.main || byId("all-columns").checked || this.filters.get(column.name)?.text;
    this.visible = DATA.columns.filter(isShown);
    this.body = element("tbody");
    const head = element(
      "thead",
      {},
      element("tr", {}, ...this.visible.map((column) => this.heading(column))),
      element("tr", { className: "filters" }, ...this.visible.map((column) => this.filterBox(column))),
    );
    byId("designs").replaceChildren(element("table", {}, head, this.body));
    this.drawRows();
  }

  drawRows() {
    const [name, sense] = this.order;
    const blanksLast = (a, b) => (a[name] === null) - (b[name] === null);
    const shown = this.shown.sort((a, b) => blanksLast(a, b) || sense * ((a[name] > b[name]) - (a[name] < b[name])));
    const rows = shown.map((design) => {
      const cells = this.visible.map((column) => element("td", { className: column.numeric ? "" : "words" }, written(design[column.name])));
      const choose = () => this.onChoice(design.design);
      const onkeydown = (event) => event.key === "Enter" && choose();
      return element("tr", { id: `row-${design.design}`, tabIndex: 0, onclick: choose, onkeydown }, ...cells);
    });
    this.body.replaceChildren(...rows);
    byId("count").textContent = `${shown.length} of ${this.designs.length} designs`;
    byId(`row-${this.chosen?.design}`)?.classList.add("chosen");
    this.drawChart();
  }

  /** Scrolls the table, and not the page, to the chosen row. */
  markRow() {
    this.body.querySelector(".chosen")?.classList.remove("chosen");
    const [row, frame] = [byId(`row-${this.chosen.design}`), byId("designs")];
    if (!row) return;
    row.classList.add("chosen");
    const top = row.offsetTop - frame.scrollTop;
    if (top < this.body.offsetTop || top + row.offsetHeight > frame.clientHeight) {
      frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
    }
  }
}
