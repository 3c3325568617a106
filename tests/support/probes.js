// What the browser tests run inside a page. Each function takes an element first.
const all = (root, selector) => [...root.querySelectorAll(selector)];
const box = (part) => part.getBoundingClientRect();

function labelFaults(root) {
  return all(root, "svg.pl-sketch").flatMap((svg) => {
    const frame = box(svg), slack = frame.width / 200;
    const labels = all(svg, "text").map((text) => [text.textContent, box(text)]);
    const overlap = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1.5 * slack &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5 * slack;
    const outside = (label) => label.left < frame.left - slack || label.right > frame.right + slack;
    return labels.flatMap(([text, label], index) => [
      ...(outside(label) ? [`${text} is cut off`] : []),
      ...labels.slice(0, index).filter(([, other]) => overlap(label, other))
        .map(([other]) => `${text} hits ${other}`),
    ]);
  });
}

// Maths that was not converted, or whose parts a browser would put in the wrong places.
function mathsFaults(root) {
  const parts = { mfrac: 2, mroot: 2, msub: 2, msup: 2, mover: 2, msubsup: 3, munderover: 3 };
  return [
    ...all(root, "merror, .math > code, .pl-maths > code"),
    ...all(root, Object.keys(parts).join()).filter((p) => p.children.length !== parts[p.localName]),
    ...all(root, "mi").filter((name) => /[&\\]/.test(name.textContent)),
  ].map((part) => part.outerHTML);
}

// The control in hand, the whole picture and the whole answer must share the screen.
function phoneFaults(panel, control) {
  control.scrollIntoView({ block: "end" });
  const stage = box(panel.querySelector(".pl-main")), faults = [];
  const inHand = box(control.closest(".pl-control"));
  if (stage.top < -1 || stage.bottom > inHand.top + 1) faults.push("the stage and control do not fit");
  for (const part of all(panel, ".pl-main, .pl-answers")) {
    if (part.scrollHeight > part.clientHeight + 2) faults.push(`${part.className} is cut off`);
  }
  for (const svg of all(panel, ".pl-picture svg")) {
    const smallest = Math.min(...all(svg, "text").map((text) => text.getAttribute("font-size")));
    const pixels = smallest * svg.getScreenCTM().a;
    if (pixels < 9.5) faults.push(`labels are ${pixels.toFixed(1)} px`);
  }
  return faults;
}

function settled(panel) {
  return new Promise((resolve) => {
    const look = () => panel.hasAttribute("aria-busy") || resolve(observer.disconnect());
    const observer = new MutationObserver(look);
    observer.observe(panel, { attributeFilter: ["aria-busy"] });
    look();
  });
}

// Makes each setting in turn, from the starting values. The empty setting presses Reset.
async function drive(panel, settings) {
  const part = (name) => panel.querySelector(`.pl-${name}`);
  const fields = all(panel, ".pl-controls :is([type=number], select)");
  const start = fields.map((field) => field.value), seen = [];
  // The rest of the page would be painted again after every move.
  const others = all(document, ".cell").filter((cell) => !cell.contains(panel));
  for (const cell of others) cell.style.contentVisibility = "hidden";
  for (const setting of settings) {
    const [name] = Object.keys(setting);
    const control = part("controls").querySelector(name ? `[name="${name}"]` : "[name]");
    // Only its words are read, so the working need not be laid out until the last.
    part("steps").style.display = name ? "none" : "";
    if (name) {
      fields.forEach((field, index) => (field.value = start[index]));
      control.value = setting[name];
      control.dispatchEvent(new Event("input"));
    } else {
      all(panel, "button").find((button) => button.textContent === "Reset").click();
    }
    await settled(panel);
    const shown = part("reason").textContent ? ["reason"] : ["picture", "answers", "steps"];
    seen.push({
      text: shown.map((name) => part(name).textContent).join(" "),
      faults: [...labelFaults(panel), ...phoneFaults(panel, control)],
    });
  }
  for (const cell of others) cell.style.contentVisibility = "";
  return seen;
}

// The insides of maths, drawings and code hold nothing for axe to judge, and are most of a page.
// Of parts that differ only in their words and numbers, one stands for all, on this page and on the
// later pages of its tab.
function keepOneOfEachKind(root) {
  const scrolls = new Set(all(root, "div").filter((div) => div.scrollWidth > div.clientWidth));
  const sizes = all(root, "math").map((maths) => [maths, box(maths).width]);
  for (const [maths, width] of sizes) {
    maths.style.cssText = `display:inline-block;width:${width}px`;
    maths.replaceChildren("x");
  }
  all(root, ".pl-sketch > g, .cell_input, pre > *").forEach((part) => part.remove());
  const once = (find, found = new Map()) => (part) =>
    found.get(part) ?? found.set(part, find(part)).get(part);
  const { kinds, shapes } = JSON.parse(sessionStorage.judged ?? '{"kinds": [], "shapes": []}');
  const kind = once((part) => {
    const text = [part.tagName, part.className, part.tabIndex, scrolls.has(part), !part.textContent.trim(),
      ...part.getAttributeNames().filter((name) => part.getAttribute(name))].join();
    return kinds.indexOf(text) + 1 || kinds.push(text);
  });
  const path = once((part) => (part === root ? "" : `${path(part.parentElement)} ${kind(part)}`));
  const repeated = `p, li, dl, tbody tr, details, section section,
    .pl-step, .pl-formula, .pl-control, .pl-buttons, .cell`;
  const seen = new Set(shapes);
  // Innermost first, so that a part is judged by what is left inside it.
  for (const part of all(root, repeated).reverse()) {
    const inside = new Set(all(part, ":not(math)").map(kind));
    const shape = `${path(part)}/${[...inside].sort()}`;
    if (seen.has(shape) && !part.querySelector(repeated)) part.remove();
    seen.add(shape);
  }
  sessionStorage.judged = JSON.stringify({ kinds, shapes: [...seen] });
  // axe reads the whole document, whatever it is asked to judge.
  for (let part = root; part !== document.body; part = part.parentElement) {
    for (const other of [...part.parentElement.children]) if (other !== part) other.remove();
  }
}

// All that decides whether a part's words stand out from their ground and from their neighbours.
function colouring(part) {
  const { color, fontSize, fontWeight, textDecorationLine } = getComputedStyle(part);
  const layers = [];
  for (let layer = part; layer; layer = layer.parentElement) {
    const { backgroundColor, opacity } = getComputedStyle(layer);
    if (backgroundColor !== "rgba(0, 0, 0, 0)" || opacity < 1) layers.push(backgroundColor, opacity);
  }
  const link = part.closest("a") ? getComputedStyle(part.closest("a").parentElement).color : "";
  return [color, parseFloat(fontSize) > 18.6, fontWeight, textDecorationLine, link, layers].join();
}

async function seriousFindings(root, judged) {
  const found = [], seen = new Set(judged), byColour = ["color-contrast", "link-in-text-block"];
  async function run(include, options) {
    const quick = { resultTypes: ["violations"], selectors: false, preload: false };
    const { violations } = await axe.run({ include, exclude: ["math"] }, { ...quick, ...options });
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    found.push(...serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)));
  }
  await run([root], { rules: Object.fromEntries(byColour.map((id) => [id, { enabled: false }])) });
  const worded = all(root, ":not(math, math *, svg *, option)").filter(
    (part) => part.checkVisibility() && [...part.childNodes].some((node) => node.data?.trim()),
  );
  for (const theme of ["dark", "light"]) {
    document.documentElement.dataset.theme = theme;
    for (const change of document.getAnimations()) change instanceof CSSTransition && change.finish();
    const fresh = worded.filter((part) => seen.size < seen.add(colouring(part)).size);
    if (fresh.length) await run(fresh, { runOnly: byColour });
  }
  return [found, [...seen]];
}

// Opens what is folded, and lays out the steps that would wait for the reader to near them.
function showAll(root) {
  for (const fold of all(root, "details")) fold.open = true;
  for (const step of all(root, ".pl-step")) step.style.contentVisibility = "visible";
}
