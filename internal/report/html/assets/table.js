
// The table of nodes. It holds only the rows in sight, since a browser is slow to lay out thousands.
(() => {
  const pageRows = 15, printedRows = 100;
  const search = byId("search"), community = byId("community"), order = byId("order"), more = byId("more");
  const table = byId("node-table");
  let matches = [], rows = pageRows;

  // plain lets "zoe" find "Zoë".
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const wordsOf = (node) => plain([node.id, node.label, ...node.attributes].join("\n"));
  const entries = data.nodes.map((node) => ({ node, words: wordsOf(node) }));
  const largestShare = (node) => node.pie[0][1];
  const sortKeys = {
    degree: (node) => -node.degree,
    doubt: (node) => node.probability ?? largestShare(node),
    mixed: largestShare,
    row: (node) => node.row,
  };

  function rowOf(node) {
    const name = element("button", "link", nameOf(node));
    name.onclick = () => network.show(node);
    const sides = data.sides.map((_, side) => element("td", "", memberships(node, side)));
    const first = [element("td", "", name, facts(node)), element("td", "", home(node))];
    return element("tr", "", ...first, ...sides, element("td", "attributes", attributes(node)));
  }

  function show(count) {
    const shown = matches.slice(0, count);
    table.tBodies[0].replaceChildren(...shown.map(rowOf));
    const all = counted(matches.length, "node", "nodes");
    byId("shown").textContent = matches.length ? `${shown.length} of ${all}.` : "No node matches.";
    more.hidden = shown.length === matches.length;
  }

  // find lists the nodes that hold every word of the search, with a node of that very name first.
  function find() {
    const wanted = plain(search.value).trim(), c = Number(community.value);
    const belongs = (node) => community.value === "" || node.community === c || node.memberOf.includes(c);
    const holdsAll = (words) => wanted.split(/\s+/).every((word) => words.includes(word));
    const found = entries.filter(({ node, words }) => belongs(node) && holdsAll(words)).map(({ node }) => node);
    const named = new Set(found.filter((node) => wanted && [node.id, nameOf(node)].map(plain).includes(wanted)));
    const key = sortKeys[order.value];
    matches = found.sort((a, b) => named.has(b) - named.has(a) || key(a) - key(b));
    rows = pageRows;
    show(rows);
  }

  table.tHead.rows[0].append(...data.sides.map((title) => element("th", "", title)));
  data.communities.forEach(({ name }, c) => community.add(new Option(name ? `${c + 1} ${name}` : communityName(c), c)));
  search.oninput = community.onchange = order.onchange = find;
  more.onclick = () => show(rows *= 3);
  window.addEventListener("beforeprint", () => show(matches.length <= printedRows ? printedRows : rows));
  window.addEventListener("afterprint", () => show(rows));
  find();
})();
