"use strict";
// The page's data, and the words about one node that the network and the table share.
// Text from the data enters the page only as text nodes, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const stray = -1; // the community of a node that nothing places
const colourOf = (c) => (c === stray ? data.restColour : data.communities[c].colour);
const nameOf = (node) => node.label || node.id;
const communityName = (c) => data.communities[c].name || `Community ${c + 1}`;
const counted = (n, one, many) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

function chip(c) {
  const made = element("span", "chip", c + 1);
  made.style.background = data.communities[c].colour;
  made.style.color = data.communities[c].ink;
  return made;
}

// facts lists a node's id where it has a label, its mode and its ties.
function facts(node) {
  const all = [node.label && node.id, data.modes?.[node.mode], counted(node.degree, "tie", "ties")];
  return element("div", "note", all.filter(Boolean).join(" · "));
}

function attributes(node) {
  const all = node.attributes.map((value, a) => value && `${data.attributes[a]}: ${value}`);
  return element("div", "note", all.filter(Boolean).join(" · "));
}

// home gives the main community, how sure that is, and where else the node belongs.
function home(node) {
  if (node.community === stray) return element("div", "", "A stray", element("div", "note", "Nothing places it."));
  const notes = [
    node.sure && `${node.sure} sure`, node.alsoIn.length && `also in ${node.alsoIn.map((c) => c + 1).join(", ")}`,
  ];
  const title = element("div", "", chip(node.community), " ", communityName(node.community));
  return element("div", "", title, element("div", "note", notes.filter(Boolean).join(" · ")));
}

// shareList draws shares, each with its interval if it has one. Their figures come ready to print.
function shareList(title, shares) {
  const lines = shares.map(({ c, value, low, high }) => {
    const range = element("span", "range");
    range.style.left = `${100 * (low ?? value)}%`;
    range.style.width = `${100 * (low ? high - low : 0)}%`;
    range.style.background = colourOf(c);
    const point = element("span", "point");
    point.style.left = `${100 * value}%`;
    const bounds = element("span", "note", low ? ` ${low}–${high}` : "");
    return element("div", "share", chip(c), " ", element("span", "track", range, point), " ", value, bounds);
  });
  return element("div", "", shares.length ? element("div", "note side", title) : "", ...lines);
}

// shareLists gives a node's shares, and then those of each side that the page shows.
const shareLists = (node) =>
  [shareList("Shares", node.shares), ...data.sides.map((title, side) => shareList(title, node.sides[side] ?? []))];
