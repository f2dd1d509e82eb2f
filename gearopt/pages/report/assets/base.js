"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);
const [INK, EDGE, GRID, ACCENT, FAIL] = ["ink", "edge", "grid", "accent", "fail"].map((name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim(),
);
const CONTRAST = "#d55e00";

const byId = (id) => document.getElementById(id);

/** An element. A child that is a string becomes text, never markup. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Plotly reads markup in its labels, and %{fields} in its templates, so text from a study goes through this. */
function plainLabel(text) {
  return String(text).replace(/[&<>{]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Draw or redraw a chart in the style that all pages share. */
function chart(target, traces, layout, config = {}) {
  const axis = (own) => ({ gridcolor: GRID, linecolor: EDGE, zeroline: false, automargin: true, ...own });
  return Plotly.react(
    target,
    traces,
    {
      font: { family: getComputedStyle(document.body).fontFamily, size: 13, color: INK },
      margin: { l: 70, r: 20, t: 30, b: 50 },
      hovermode: "closest",
      ...layout,
      xaxis: axis(layout.xaxis),
      yaxis: axis(layout.yaxis),
    },
    {
      responsive: true,
      displaylogo: false,
      modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
      ...config,
    },
  );
}

// Whatever is folded away on the screen is printed.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")];
  folded.forEach((part) => (part.open = true));
  addEventListener("afterprint", () => folded.forEach((part) => (part.open = false)), { once: true });
});
