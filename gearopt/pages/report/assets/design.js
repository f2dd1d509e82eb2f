// The chosen design: its figures, drawing, bars, moment diagrams, datasheet and YAML.

/** The columns and the sheet come converted. These are for what does not. */
const unitOf = (metric) => DATA.units[metric][0];
const converted = (value, metric) => value && Number((value * DATA.units[metric][1]).toPrecision(6));

const fourDigits = (value) => written(Number(value.toPrecision(4)));

function figures(design) {
  const sizes = [design.length_mm, design.width_mm, design.height_mm].map((size) => Number(size.toFixed(3))).join(" × ");
  const cost = design.cost ? ` About ${Math.round(design.cost)} ${DATA.currency} to make, and ${Math.round(design.lifetime_cost)} to own.` : "";
  const efficiency = design.efficiency_pct > 0 ? `${fourDigits(design.efficiency_pct)} % efficient` : "losses take all the power";
  const noise = DATA.objectives.includes("excitation_dB") ? `noise index ${fourDigits(design.excitation_dB)} dB, ` : "";
  const ratio = design.ratio < 1 ? `step up ${fourDigits(1 / design.ratio)}` : `ratio ${fourDigits(design.ratio)}`;
  return `${fourDigits(design.mass_kg)} ${unitOf("kg")}, ${efficiency}, ${noise}${ratio}, ${sizes} ${unitOf("mm")}.${cost}`;
}

function designTitle(design) {
  const roles = new Map(DATA.roles).get(design.design);
  return DATA.feasible ? `Design ${design.design}${roles ? ` (${roles})` : ""}` : "The nearest design";
}

function bar(name, percent, text, properties = {}) {
  const fill = element("div", { className: "fill" });
  fill.style.width = `${Math.min(percent, 100)}%`;
  const track = element("div", { className: "track" }, fill);
  return element("div", { className: "bar", ...properties }, element("span", {}, name), track, element("span", {}, text));
}

function breakdown(design, [title, unit, total, parts]) {
  const bars = parts.filter(([, column]) => design[column]).map(([name, column]) => {
    const share = (100 * design[column]) / design[total];
    return bar(name, share, `${written(design[column])} ${unit}, ${Math.round(share)} %`);
  });
  return element("div", {}, element("h3", {}, `${title}: ${fourDigits(design[total])} ${unit}`), ...bars);
}

function checkBars([owner, checks], row) {
  const bars = checks.map(([name, meaning, uses]) => {
    const use = pick(uses, row);
    const state = use > 100 ? "fails" : use >= DATA.tight ? "tight" : "";
    return bar(name, use, use < DATA.most_percent ? use.toFixed(1) : ">999", { title: meaning, className: `bar ${state}` });
  });
  return element("div", {}, element("h4", {}, owner), ...bars);
}

function showMoments(target, shaft, row) {
  const of = (cells) => cells.map((cell) => pick(cell, row));
  const place = (z) => converted(pick(z, row), "mm");
  const line = (name, x, y, style) => ({
    name,
    x: x.map((z) => converted(z, "mm")),
    y: y.map((moment) => converted(moment, "N·m")),
    mode: "lines",
    line: style,
    hovertemplate: `%{y} ${unitOf("N·m")} at %{x} ${unitOf("mm")}`,
  });
  const [from, to] = of(shaft.twisted);
  const torque = pick(shaft.torque, row);
  const marks = [...shaft.bearings.map((mark) => [...mark, 0]), ...shaft.gears.map((mark) => [...mark, 1])];
  const traces = [
    line("horizontal", of(shaft.z), of(shaft.horizontal), { color: ACCENT, width: 1.5 }),
    line("vertical", of(shaft.z), of(shaft.vertical), { color: "#009e73", width: 1.5 }),
    line("resultant", of(shaft.z), of(shaft.resultant), { color: INK, width: 2.5 }),
    line("torque", [from, from, to, to], [0, torque, torque, 0], { color: CONTRAST, width: 1.5, dash: "dash" }),
  ];
  const layout = {
    margin: { l: 60, r: 30, t: 24, b: 40 },
    legend: { orientation: "h", yref: "container", y: 0, yanchor: "bottom", font: { size: 11 } },
    xaxis: { title: { text: `z, ${unitOf("mm")}`, standoff: 4 } },
    yaxis: { title: { text: unitOf("N·m") }, zeroline: true, zerolinecolor: EDGE },
    shapes: marks.map(([, z]) => ({
      type: "line", yref: "paper", y0: 0, y1: 1, x0: place(z), x1: place(z),
      line: { color: EDGE, width: 1, dash: "dot" },
    })),
    annotations: marks.map(([text, z, isGear]) => ({
      text: isGear ? text : text.slice(-1), hovertext: text, x: place(z), yref: "paper", y: 1,
      yanchor: "bottom", showarrow: false, font: { size: 11 },
    })),
  };
  chart(target, traces, layout, { displayModeBar: false });
}

function showShafts(shafts, row) {
  const holder = byId("moments");
  holder.querySelectorAll(".chart").forEach((old) => Plotly.purge(old));
  const charts = shafts.map(() => element("div", { className: "chart low" }));
  holder.replaceChildren(...shafts.map((shaft, j) => element("div", {}, element("h4", {}, shaft.title), charts[j])));
  shafts.forEach((shaft, j) => showMoments(charts[j], shaft, row));
}

/** The verdict and the warnings are the sentences of the sheet's first section. */
function verdict(section, row) {
  return section.tables
    .filter((table) => !table.head.length)
    .flatMap((table) => tableTexts(table, row).map(([text]) => element("p", { className: table.title && "notice" }, text)));
}

/** A template's parts are texts and column names in turn. JSON's numbers and strings are YAML's too. */
function yamlOf(design, template) {
  return template.map((part, place) => (place % 2 ? JSON.stringify(design.exact[part] ?? design[part]) : part)).join("");
}

function showDesign(design, { groups, templates }) {
  const group = groups.find((own) => own.numbers.includes(design.design));
  byId("design-title").textContent = designTitle(design);
  byId("design-figures").textContent = figures(design);
  byId("breakdowns").replaceChildren(...DATA.breakdowns.map((parts) => breakdown(design, parts)));
  byId("yaml").textContent = yamlOf(design, templates[design.train]);
  byId("copy").textContent = "Copy";
  byId("no-details").hidden = Boolean(group);
  for (const id of ["verdict", "drawing", "details"]) byId(id).hidden = !group;
  if (!group) {
    byId("no-details").textContent =
      "This page holds no drawing or datasheet of this design. " +
      `Print its datasheet with: gearopt rate FOLDER --design ${design.design}`;
    return;
  }
  const row = group.numbers.indexOf(design.design);
  byId("verdict").replaceChildren(...verdict(group.sections[0], row));
  byId("drawing").innerHTML = group.drawings[row]; // gearopt's own SVG, whose texts are escaped
  byId("checks").replaceChildren(...group.checks.map((checks) => checkBars(checks, row)));
  byId("shafts").hidden = !group.moments.length;
  showShafts(group.moments, row);
  showSheet(byId("datasheet"), group.sections, row);
}

/** Where the browser withholds the clipboard, the text is left selected. */
async function copyYaml() {
  getSelection().selectAllChildren(byId("yaml"));
  try {
    await navigator.clipboard.writeText(byId("yaml").textContent);
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "Press Ctrl+C";
  }
}
