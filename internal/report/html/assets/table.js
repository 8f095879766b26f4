
// The table of nodes. It holds only the rows in sight, since a browser is slow to lay out thousands.
(() => {
  const pageRows = 15, printedRows = 100;
  const search = byId("search"), community = byId("community"), mode = byId("mode"), order = byId("order");
  const table = byId("node-table"), more = byId("more");
  let matches = [], rows = pageRows;

  // plain lets "zoe" find "Zoë".
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  // spaced puts a blank before and after every word.
  const spaced = (...texts) => ` ${plain(texts.join(" ")).replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
  const entries = data.nodes.map((node) => ({
    node, names: spaced(node.id, node.label), values: spaced(...node.attributes),
    all: plain([node.id, node.label, ...node.attributes].join("\n")),
  }));
  const last = 2; // strays have no figures, and follow every share and probability
  const mainShare = (node) => node.pie[0]?.[1] ?? last;
  const sortKeys = {
    degree: (node) => -node.degree,
    doubt: (node) => node.probability ?? mainShare(node),
    mixed: mainShare,
    row: (node) => node.row,
  };

  function rowOf(node) {
    const name = element("button", "link", nameOf(node));
    name.onclick = () => network.show(node);
    const cells = [home(node), ...shareLists(node)].map((content) => element("td", "", content));
    return element("tr", "", element("td", "", name, facts(node)), ...cells, element("td", "attributes", attributes(node)));
  }

  // show also says in words what the controls have done, since a print has no controls.
  function show(count) {
    const shown = matches.slice(0, count);
    table.tBodies[0].replaceChildren(...shown.map(rowOf));
    const chosen = [mode, community].filter(({ value }) => value !== "").map((list) => list.selectedOptions[0].text);
    if (search.value.trim()) chosen.push(`matching “${search.value.trim()}”`);
    const which = chosen.length ? ` (${chosen.join("; ")})` : "";
    const all = counted(matches.length, "node", "nodes"), sorted = order.selectedOptions[0].text.toLowerCase();
    byId("shown").textContent = matches.length ? `${shown.length} of ${all}${which}, ${sorted}.` : `No node${which}.`;
    more.hidden = shown.length === matches.length;
  }

  // holding keeps the entries that hold every word: as the start of a word of a name, or as a whole word of an
  // attribute, so that "man" finds no woman. Only a word that no node holds like that may stand anywhere.
  function holding(words) {
    return words.reduce((kept, word) => {
      const whole = spaced(word);
      const holds = ({ names, values }) => whole.trim() && (names.includes(whole.trimEnd()) || values.includes(whole));
      return kept.filter(entries.some(holds) ? holds : ({ all }) => all.includes(word));
    }, entries);
  }

  // find lists the nodes that the controls ask for, with a node of the very name that is sought first.
  function find() {
    const wanted = plain(search.value).trim();
    const admits = (list, value) => list.value === "" || Number(list.value) === value;
    const found = holding(wanted.split(/\s+/)).map(({ node }) => node)
      .filter((node) => admits(community, node.community) && admits(mode, node.mode));
    const named = new Set(found.filter((node) => wanted && [node.id, nameOf(node)].map(plain).includes(wanted)));
    const key = sortKeys[order.value];
    matches = found.sort((a, b) => named.has(b) - named.has(a) || key(a) - key(b));
    rows = pageRows;
    show(rows);
  }

  table.tHead.rows[0].append(...data.sides.map((title) => element("th", "", title)));
  data.communities.forEach(({ name }, c) => community.add(new Option(name ? `${c + 1} ${name}` : communityName(c), c)));
  if (data.nodes.some((node) => node.community === stray)) community.add(new Option("Strays", stray));
  data.modes?.forEach((name, index) => mode.add(new Option(name, index)));
  mode.hidden = !data.modes;
  search.oninput = community.onchange = mode.onchange = order.onchange = find;
  more.onclick = () => show(rows *= 3);
  window.addEventListener("beforeprint", () => show(matches.length <= printedRows ? printedRows : rows));
  window.addEventListener("afterprint", () => show(rows));
  find();
})();
