// Draws the word that the reader picks, from the data that explorer.py packs into the page.
// Words come from users' corpora: they are only ever Map keys and text nodes, never markup.
(() => {
  "use strict";

  // The pens of the printed figures: dashes and markers tell curves apart where colour is lost.
  const PENS = [
    ["#0072B2", "none", "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"],
    ["#D55E00", "8 3", "M-3.5-3.5h7v7h-7z"],
    ["#000000", "2 3", "M0-5L4.5 3.5h-9z"],
    ["#009E73", "10 3 2 3", "M0-5L5 0L0 5L-5 0z"],
    ["#CC79A7", "16 4", "M0 5L4.5-3.5h-9z"],
    ["#E69F00", "6 3 2 3 2 3", "M-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z"],
  ];
  const MARGIN = { left: 52, right: 22, top: 10, bottom: 44 };
  const FIRST_WORD = "a";

  const count = (number) => number.toLocaleString("en");

  function fill(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }
  const html = (tag, attributes, ...children) =>
    fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

  // A word is listed only when it changes, so its last values hold until it is listed again.
  function unpack(data, times, [word, steps, exposures, packed]) {
    const curves = packed.map(([meaning, ...heights]) => {
      const start = steps.length - heights.length;
      // Until a word is heard it has no meaning, so its first meanings rise from 0.
      const isFirst = start === 0 && steps[0] > 0 && exposures[0] > 0;
      const points = isFirst ? [{ time: times[steps[0] - 1], height: 0, heard: false }] : [];
      for (let step = steps[start], at = start; step < times.length; step++) {
        if (steps[at + 1] === step) at++;
        const heard = steps[at] === step && exposures[at] > (exposures[at - 1] ?? 0);
        points.push({ time: times[step], height: heights[at - start] / data.scale, heard });
      }
      return { meaning: data.meanings[meaning], points };
    });
    return { word, curves, heard: exposures.at(-1), first: times[steps[0]], end: times.at(-1) };
  }

  function stroke(index, points, markers) {
    const [colour, dashes, marker] = PENS[index % PENS.length];
    return svg(
      "g",
      { stroke: colour, fill: colour },
      svg("polyline", { points: points.join(" "), "stroke-dasharray": dashes }),
      ...markers.map((place) => svg("path", { d: marker, transform: `translate(${place})` })),
    );
  }

  function ticks(end) {
    return Array.from({ length: Math.floor(Math.log10(end)) + 1 }, (_, power) => 10 ** power);
  }

  // Drawn at its size on screen, so that the lettering does not shrink on a narrow one.
  function chart({ word, curves, end }, width) {
    const height = Math.max(230, Math.min(340, width / 2));
    const [left, right] = [MARGIN.left, width - MARGIN.right];
    const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
    const x = (time) => left + ((right - left) * Math.log1p(time)) / Math.log1p(end);
    const y = (share) => bottom - (bottom - top) * share;
    const place = (point) => [x(point.time), y(point.height)];
    const label = (text, attributes) =>
      svg("text", { "text-anchor": "middle", ...attributes }, text);
    const lines = curves.map(({ meaning, points }, index) => {
      const marked = points.filter((point) => point.heard || points.length === 1);
      const line = stroke(index, points.map(place), marked.map(place));
      return fill(line, { class: "curve" }, [svg("title", {}, meaning)]);
    });
    return svg(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `The meanings of ${word}` },
      ...[0, 0.2, 0.4, 0.6, 0.8, 1].flatMap((share) => [
        svg("path", { class: "grid", d: `M${left} ${y(share)}H${right}` }),
        label(share.toFixed(1), { x: left - 7, y: y(share) + 4, "text-anchor": "end" }),
      ]),
      ...ticks(end).flatMap((time) => [
        svg("path", { class: "axis", d: `M${x(time)} ${bottom}v5` }),
        label(count(time), { x: x(time), y: bottom + 19 }),
      ]),
      svg("path", { class: "axis", d: `M${left} ${top}V${bottom}H${right}` }),
      label("Utterances heard (log scale)", { x: (left + right) / 2, y: height - 5 }),
      label("P(meaning | word)", { transform: `translate(13 ${y(0.5)}) rotate(-90)` }),
      ...lines.reverse(), // the leading meaning goes on top
    );
  }

  function legendRow({ meaning, points }, index) {
    const sample = stroke(index, ["0,8", "48,8"], ["24,8"]);
    const heights = points.map((point) => point.height);
    return html(
      "tr",
      {},
      html("td", {}, svg("svg", { width: 48, height: 16, "aria-hidden": true }, sample)),
      html("td", { class: "meaning" }, meaning),
      html("td", { class: "number" }, heights.at(-1).toFixed(2)),
      html("td", { class: "number" }, Math.max(...heights).toFixed(2)),
    );
  }

  function summary({ word, heard, first, curves }) {
    const often = heard === 1 ? "once," : `${count(heard)} times, first`;
    const unlearnt = curves.length ? "" : " The learner has no meaning for it.";
    return [html("bdi", {}, word), ` was heard ${often} by utterance ${count(first)}.${unlearnt}`];
  }

  // The words come commonest first. One without curves would open on an empty chart.
  function openingWord(words) {
    const drawable = words.filter(([, , , curves]) => curves.length).map(([word]) => word);
    return drawable.includes(FIRST_WORD) ? FIRST_WORD : (drawable[0] ?? words[0][0]);
  }

  function start(root) {
    const part = (selector) => root.querySelector(selector);
    const data = JSON.parse(part("script").textContent);
    const search = part("input");
    let condition, entries, shown;

    const menus = data.factors.map((factor, index) => {
      const levels = [...new Set(data.conditions.map((each) => each.levels[index]))];
      const menu = html("select", { name: factor }, ...levels.map((text) => new Option(text, text)));
      menu.addEventListener("change", () => choose(nearest(index)));
      part(".controls").append(html("label", {}, factor, menu));
      return menu;
    });

    // Not every combination is on the page, so changing one menu may have to change others.
    function nearest(changed) {
      const agreement = ({ levels }) => levels.filter((level, i) => level === menus[i].value).length;
      return data.conditions
        .filter(({ levels }) => levels[changed] === menus[changed].value)
        .reduce((best, other) => (agreement(other) > agreement(best) ? other : best));
    }

    function choose(chosen) {
      condition = chosen;
      entries = new Map(chosen.words.map((entry) => [entry[0], entry]));
      menus.forEach((menu, index) => (menu.value = chosen.levels[index]));
      part("datalist").replaceChildren();
      for (const word of entries.keys()) part("datalist").append(html("option", { value: word }));
      search.value ||= openingWord(chosen.words);
      update();
    }

    function update() {
      const typed = search.value.trim();
      const entry = entries.get(typed) ?? entries.get(typed.normalize().toLowerCase());
      shown = entry && unpack(data, condition.times, entry);
      const absent = typed
        ? [html("bdi", {}, typed), " is not among the words heard."]
        : [`Type one of the ${count(entries.size)} words heard.`];
      part("[role=status]").replaceChildren(...(shown ? summary(shown) : absent));
      part("tbody").replaceChildren(...(shown?.curves ?? []).map(legendRow));
      draw();
    }

    // Empty axes stay while the reader types, so that the page does not jump.
    function draw() {
      const history = shown ?? { word: "no word", curves: [], end: condition.times.at(-1) };
      part(".chart").replaceChildren(chart(history, Math.max(240, root.clientWidth)));
    }

    root.hidden = false;
    search.addEventListener("input", update);
    window.addEventListener("resize", draw);
    choose(data.conditions[0]);
  }

  document.querySelectorAll(".explorer").forEach(start);
})();
