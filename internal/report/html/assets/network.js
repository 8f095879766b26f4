
// The picture of the network. One canvas holds the network, and another over it
// the node in hand with its ties, so that pointing never redraws the whole.
const network = (() => {
  const picture = byId("picture"), drawing = byId("drawing"), highlight = byId("highlight");
  const tooltip = byId("tooltip"), card = byId("chosen"), layer = byId("layer");
  const nodes = data.nodes;
  const groups = data.communities.map((_, c) => nodes.filter((node) => node.community === c));
  const pixelRatio = Math.max(window.devicePixelRatio, 2); // sharp in print too
  const crowded = data.ties.reduce((ends, ties) => ends + ties.length, 0) > 20000;

  const extreme = (pick, of) => nodes.map(of).reduce((a, b) => pick(a, b));
  const left = extreme(Math.min, (n) => n.x - n.radius), right = extreme(Math.max, (n) => n.x + n.radius);
  const bottom = extreme(Math.min, (n) => n.y - n.radius), top = extreme(Math.max, (n) => n.y + n.radius);

  let width = 0, height = 0, fullScale = 1; // the picture in pixels, and pixels per unit when all is shown
  let view = { x: (left + right) / 2, y: (bottom + top) / 2, zoom: 1 };
  let chosen = null, hovered = null, drag = null, settling = 0, printing = false;

  const darkScheme = matchMedia("(prefers-color-scheme: dark)");
  const light = { paper: "#ffffff", ink: "#222", tie: "#555" }, dark = { paper: "#16181d", ink: "#e4e6ea", tie: "#aaa" };
  const theme = () => (darkScheme.matches && !printing ? dark : light);

  // A node's class is what its colour stands for: its community, or its value of the chosen attribute.
  const colourBy = byId("colour"), colouring = () => data.colourings?.[colourBy.value];
  const places = new Map(nodes.map((node, at) => [node, at]));
  const classOf = (node) => (colouring() ? colouring().of[places.get(node)] : node.community);
  const paintOf = (c) => (colouring() && c !== stray ? colouring().colours[c] : colourOf(c));

  const scale = () => fullScale * view.zoom;
  const screenX = (node) => width / 2 + (node.x - view.x) * scale();
  const screenY = (node) => height / 2 - (node.y - view.y) * scale();
  // Nodes grow more slowly than the picture, so zooming in parts them.
  const radiusOf = (node) => Math.max(node.radius * fullScale * view.zoom ** 0.7, 1);
  const inView = (node) => Math.abs(screenX(node) - width / 2) < width / 2 + radiusOf(node) &&
    Math.abs(screenY(node) - height / 2) < height / 2 + radiusOf(node);

  function eachTie(visit) {
    for (const ends of layer.value === "" ? data.ties : [data.ties[layer.value]]) {
      for (let at = 0; at < ends.length; at += 2) visit(nodes[ends[at]], nodes[ends[at + 1]]);
    }
  }

  function cleared(canvas) {
    canvas.width = width * pixelRatio;
    canvas.height = height * pixelRatio;
    const pen = canvas.getContext("2d");
    pen.scale(pixelRatio, pixelRatio);
    return pen;
  }

  function drawTie(pen, from, to, colour) {
    pen.strokeStyle = colour;
    pen.beginPath();
    pen.moveTo(screenX(from), screenY(from));
    pen.lineTo(screenX(to), screenY(to));
    pen.stroke();
  }

  // drawTies draws them fainter the more there are.
  function drawTies(pen) {
    const ties = [];
    eachTie((from, to) => (inView(from) || inView(to)) && ties.push([from, to]));
    const strength = Math.min(Math.max(9 / Math.sqrt(ties.length), 0.05), 0.5);
    pen.lineWidth = ties.length > 3000 ? 0.5 : 0.8;
    for (const [from, to] of ties) {
      const within = classOf(from) === classOf(to);
      pen.globalAlpha = within ? strength : 0.5 * strength;
      drawTie(pen, from, to, within ? paintOf(classOf(from)) : "#999");
    }
    pen.globalAlpha = 1;
  }

  // drawNode draws a pie, or for the second mode a square of stripes.
  function drawNode(pen, node) {
    const x = screenX(node), y = screenY(node), radius = radiusOf(node);
    const fill = (colour, radius, from, to) => {
      pen.fillStyle = colour;
      if (node.mode === 1) {
        const side = radius * Math.sqrt(Math.PI);
        pen.fillRect(x + (from - 0.5) * side, y - side / 2, (to - from) * side, side);
        return;
      }
      pen.beginPath();
      pen.moveTo(x, y);
      pen.arc(x, y, radius, 2 * Math.PI * (from - 0.25), 2 * Math.PI * (to - 0.25));
      pen.fill();
    };
    if (radius < 2) return fill(paintOf(classOf(node)), radius, 0, 1);
    fill(theme().paper, radius + 0.7, 0, 1);
    if (colouring()) return fill(paintOf(classOf(node)), radius, 0, 1);
    fill(data.restColour, radius, 0, 1);
    let from = 0;
    for (const [c, share] of node.pie) {
      fill(colourOf(c), radius, from, from + share);
      from += share;
    }
  }

  // drawNames names the first nodes of a list, leaving out a name that would cover another.
  function drawNames(pen, list, most) {
    Object.assign(pen, { font: "11px Arial, sans-serif", textBaseline: "middle", lineWidth: 3, lineJoin: "round" });
    Object.assign(pen, { strokeStyle: theme().paper, fillStyle: theme().ink });
    const taken = [];
    for (const node of list.slice(0, 10 * most)) {
      const name = nameOf(node).length > 24 ? `${nameOf(node).slice(0, 23)}…` : nameOf(node);
      const length = pen.measureText(name).width, y = screenY(node);
      let x = screenX(node) + radiusOf(node) + 2;
      if (x + length > width) x -= length + 2 * radiusOf(node) + 4;
      const covers = (other) => Math.abs(other.y - y) < 13 && x < other.x + other.length && other.x < x + length;
      if (taken.length === most || taken.some(covers)) continue;
      taken.push({ x, y, length });
      pen.strokeText(name, x, y);
      pen.fillText(name, x, y);
    }
  }

  // drawNumbers marks each community above its nodes, where colour alone cannot tell them apart.
  function drawNumbers(pen) {
    const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
    Object.assign(pen, { font: "bold 10px Arial, sans-serif", textBaseline: "middle", textAlign: "center" });
    groups.forEach((group, c) => {
      if (group.length === 0) return;
      const x = median(group.map(screenX)), middle = median(group.map(screenY));
      const y = Math.max(middle - 2.2 * median(group.map((node) => Math.abs(screenY(node) - middle))) - 14, 8);
      if (middle < 0) return;
      pen.fillStyle = data.communities[c].colour;
      pen.fillRect(x - 9, y - 7, 18, 13);
      pen.fillStyle = data.communities[c].ink;
      pen.fillText(c + 1, x, y);
    });
  }

  // hubsFirst puts the most tied node of each community before the second of any.
  function hubsFirst(list) {
    const seen = data.communities.map(() => 0);
    const rankOf = (node) => (node.community === stray ? list.length : seen[node.community]++);
    const ranked = list.map((node) => ({ node, rank: rankOf(node) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ node }) => node);
  }

  function draw(withTies = true) {
    const pen = cleared(drawing), shown = nodes.filter(inView);
    if (withTies) drawTies(pen);
    shown.forEach((node) => drawNode(pen, node));
    drawNames(pen, hubsFirst(shown), shown.length <= 40 ? 40 : Math.round(width / 60));
    if (!colouring() && groups.length > 8 && width * view.zoom > 60 * Math.sqrt(groups.length)) drawNumbers(pen);
    drawHighlight();
    if (printing) [drawing, highlight].forEach(flatten);
  }

  // flatten makes Chromium print a canvas's pixels, where it would replay every stroke and garble the page.
  function flatten(canvas) {
    const pen = canvas.getContext("2d");
    pen.putImageData(pen.getImageData(0, 0, canvas.width, canvas.height), 0, 0);
  }

  function drawHighlight() {
    const pen = cleared(highlight), node = chosen ?? hovered;
    describeView();
    if (!node) return;
    if (chosen) {
      pen.fillStyle = `${theme().paper}c0`;
      pen.fillRect(0, 0, width, height);
    }
    const neighbours = new Set();
    eachTie((from, to) => (from === node || to === node) && neighbours.add(from === node ? to : from));
    pen.lineWidth = 0.8;
    neighbours.forEach((other) => drawTie(pen, node, other, theme().tie));
    [...neighbours, node].forEach((other) => drawNode(pen, other));
    if (!chosen) return;
    pen.strokeStyle = theme().ink;
    pen.lineWidth = 2;
    pen.beginPath();
    pen.arc(screenX(node), screenY(node), 1.3 * radiusOf(node) + 2, 0, 2 * Math.PI);
    pen.stroke();
    drawNames(pen, [node, ...neighbours].filter(inView), 40);
    card.classList.toggle("left", screenX(node) > width / 2 + 1); // it never covers its node
  }

  // describeView says in words what the controls have done, since a print has no controls.
  function describeView() {
    byId("view").textContent = [
      layer.value !== "" && `Only the ties in ${layer.selectedOptions[0].text} are drawn.`,
      colouring() && `The nodes are coloured by ${data.attributes[colourBy.value]}, not by community.`,
      view.zoom > 1 && `This is a part of the network, enlarged ${view.zoom.toFixed(1)} times.`,
      chosen && `The ties of ${nameOf(chosen)} stand out.`,
    ].filter(Boolean).join(" ");
  }

  // moveTo changes the view. A crowded picture gets its ties back once it rests.
  function moveTo(x, y, zoom) {
    view = { x: Math.min(Math.max(x, left), right), y: Math.min(Math.max(y, bottom), top), zoom };
    picture.classList.toggle("zoomed", zoom > 1);
    tooltip.hidden = true;
    draw(!crowded);
    clearTimeout(settling);
    if (crowded) settling = setTimeout(draw, 200);
  }

  // zoomBy keeps the point at (x, y) pixels from the middle where it is.
  function zoomBy(factor, x = 0, y = 0) {
    const zoom = Math.min(Math.max(view.zoom * factor, 1), 100);
    const shift = 1 / scale() - 1 / (fullScale * zoom);
    moveTo(view.x + x * shift, view.y - y * shift, zoom);
  }

  // zoomStep keeps the chosen node in view, or without one the middle.
  function zoomStep(direction) {
    if (chosen && !inView(chosen)) view = { ...view, x: chosen.x, y: chosen.y };
    const at = chosen ? [screenX(chosen) - width / 2, screenY(chosen) - height / 2] : [];
    zoomBy(1.6 ** direction, ...at);
  }

  const showAll = () => moveTo((left + right) / 2, (bottom + top) / 2, 1);
  const pan = (across, up) => moveTo(view.x + across * 80 / scale(), view.y + up * 80 / scale(), view.zoom);

  // nodeNear returns the node nearest to a pixel, if its rim is within reach.
  function nodeNear(x, y, reach) {
    let nearest = null;
    for (const node of nodes) {
      const gap = Math.hypot(screenX(node) - x, screenY(node) - y) - radiusOf(node);
      if (gap < reach) [nearest, reach] = [node, gap];
    }
    return nearest;
  }

  const nodeAt = (event) => nodeNear(event.offsetX, event.offsetY, event.pointerType === "touch" ? 14 : 5);

  function hover(node, event) {
    tooltip.hidden = !node;
    highlight.style.cursor = node ? "pointer" : "grab";
    if (node) {
      const { offsetX: x, offsetY: y } = event;
      tooltip.replaceChildren(element("b", "", nameOf(node)), home(node));
      tooltip.style.left = `${x < width / 2 ? x + 14 : x - 14 - tooltip.offsetWidth}px`;
      tooltip.style.top = `${y < height / 2 ? y + 14 : y - 14 - tooltip.offsetHeight}px`;
    }
    if (node === hovered) return;
    hovered = node;
    drawHighlight();
  }

  function choose(node) {
    chosen = node;
    card.hidden = !node;
    if (node) {
      const close = element("button", "", "×");
      close.ariaLabel = "Clear the chosen node";
      close.onclick = clear;
      const about = element("div", "", element("b", "", nameOf(node)), facts(node), attributes(node));
      card.replaceChildren(close, about, home(node), ...shareLists(node));
    }
    drawHighlight();
    if (node) card.scrollIntoView({ block: "nearest" });
  }

  function clear() {
    choose(null);
    highlight.focus({ preventScroll: true });
  }

  function resize() {
    const margin = 24, largestScale = 30, tallest = Math.min(Math.max(innerHeight - 130, 380), 680);
    if (picture.clientWidth === width) return;
    width = picture.clientWidth;
    fullScale = Math.min((width - margin) / (right - left), (tallest - margin) / (top - bottom), largestScale);
    height = Math.round(Math.max((top - bottom) * fullScale + margin, 380));
    draw();
  }

  highlight.onpointerdown = (event) => {
    drag = { x: event.offsetX, y: event.offsetY, from: view, moved: false };
    highlight.setPointerCapture(event.pointerId);
  };
  highlight.onpointermove = (event) => {
    if (!drag) return hover(nodeAt(event), event);
    const dx = event.offsetX - drag.x, dy = event.offsetY - drag.y;
    drag.moved ||= Math.hypot(dx, dy) > 4;
    if (drag.moved) moveTo(drag.from.x - dx / scale(), drag.from.y + dy / scale(), view.zoom);
  };
  highlight.onpointerup = (event) => {
    if (drag && !drag.moved) choose(nodeAt(event));
    drag = null;
  };
  highlight.onpointercancel = () => (drag = null);
  highlight.onpointerleave = () => hover(null);
  highlight.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // the wheel alone scrolls the page; a pinch comes with Ctrl
    event.preventDefault();
    const turn = Math.min(Math.max(event.deltaY, -40), 40);
    zoomBy(Math.exp(-turn / 100), event.offsetX - width / 2, event.offsetY - height / 2);
  };
  const keys = new Map(Object.entries({
    ArrowLeft: () => pan(-1, 0), ArrowRight: () => pan(1, 0), ArrowUp: () => pan(0, 1), ArrowDown: () => pan(0, -1),
    "+": () => zoomStep(1), "=": () => zoomStep(1), "-": () => zoomStep(-1), 0: showAll,
    Enter: () => choose(nodeNear(width / 2, height / 2, Infinity)),
  }));
  highlight.onkeydown = (event) => {
    if (!keys.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys.get(event.key)();
  };
  byId("network").onkeydown = (event) => {
    if (event.key === "Escape") clear();
  };
  byId("zoom-in").onclick = () => zoomStep(1);
  byId("zoom-out").onclick = () => zoomStep(-1);
  byId("zoom-reset").onclick = showAll;
  darkScheme.onchange = () => draw();
  for (const event of ["beforeprint", "afterprint"]) {
    window.addEventListener(event, () => {
      printing = event === "beforeprint";
      draw();
    });
  }
  layer.onchange = () => draw();
  window.addEventListener("resize", resize);

  const keyOf = (community, c) => element("span", "", chip(c), " ", community.name);
  function classKey(name, c) {
    const key = element("span", "key");
    key.style.color = paintOf(c);
    return element("span", "", key, " ", name);
  }
  function drawLegend() {
    const { names, rest } = colouring() ?? {};
    const keys = names ? names.map(classKey) : data.communities.map(keyOf);
    byId("legend").replaceChildren(...keys, ...(rest ? [classKey(rest, stray)] : []));
  }
  data.attributes?.forEach((name, at) => colourBy.add(new Option(`Colour by ${name}`, at)));
  colourBy.hidden = !data.attributes;
  colourBy.onchange = () => [drawLegend(), draw()];
  drawLegend();
  resize();

  // show brings a node into view and chooses it.
  function show(node) {
    choose(node);
    if (!inView(node) || radiusOf(node) < 3) moveTo(node.x, node.y, Math.max(view.zoom, 4));
    byId("network").scrollIntoView();
    highlight.focus({ preventScroll: true });
  }
  return { show };
})();
