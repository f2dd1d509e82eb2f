// Starts the report.

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** The lightest design so far or, where none was feasible, the least penalty. */
function showConvergence(history) {
  byId("convergence").hidden = history.length < 2;
  if (history.length < 2) return;
  const found = history.some((step) => step.lightest_kg);
  const line = (name, key, more) => ({
    name,
    mode: "lines",
    x: history.map((step) => step.evaluations),
    y: history.map((step) => (key.endsWith("_kg") ? converted(step[key], "kg") : step[key])),
    ...more,
  });
  const first = found ? line(`lightest design, ${unitOf("kg")}`, "lightest_kg") : line("least penalty", "least_penalty");
  const gain = line("recent gain of the front, %", "recent_gain_pct", { yaxis: "y2", line: { color: CONTRAST, dash: "dot" } });
  const layout = {
    xaxis: { title: { text: "Designs rated" } },
    yaxis: { title: { text: first.name } },
    yaxis2: { title: { text: "gain, %" }, overlaying: "y", side: "right", type: "log", tickmode: "linear", dtick: 1, showgrid: false, automargin: true },
    legend: { orientation: "h", y: 1.02, yanchor: "bottom" },
  };
  chart(byId("convergence"), [{ ...first, line: { color: ACCENT } }, ...(found ? [gain] : [])], layout, { displayModeBar: false });
}

async function showDesigns() {
  const cells = (row, key) => Object.fromEntries(DATA.columns.map((column) => [column.name, column[key]?.[row]]));
  const designs = DATA.columns[0].values.map((_, row) => ({ ...cells(row, "values"), exact: cells(row, "exact") }));
  const details = unpacked(DATA.details);
  const choose = async (number) => {
    const design = designs.find((own) => own.design === number);
    front?.choose(design);
    showDesign(design, await details);
  };
  const front = DATA.feasible ? new Front(designs, choose) : null;
  for (const button of document.querySelectorAll("button[data-design]")) {
    button.onclick = () => choose(Number(button.dataset.design)).then(() => byId("design").scrollIntoView());
  }
  byId("copy").onclick = copyYaml;
  await choose(DATA.first);
}

showConvergence(DATA.history);
if (DATA.columns) showDesigns();
