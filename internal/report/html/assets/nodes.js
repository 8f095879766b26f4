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

// home gives the main community, how sure that is, and the communities that the node is a member of.
function home(node) {
  const notes = [];
  if (node.probability !== null) {
    notes.push(node.probability > 0.99 ? "over 99% sure" : `${Math.round(100 * node.probability)}% sure`);
  }
  if (node.memberOf.length !== 1 || node.memberOf[0] !== node.community) {
    notes.push(`member of ${node.memberOf.map((c) => c + 1).join(", ") || "none"}`);
  }
  const title = element("div", "", chip(node.community), " ", communityName(node.community));
  return element("div", "", title, element("div", "note", notes.join(" · ")));
}

// memberships draws one side's largest shares, each with its interval.
function memberships(node, side) {
  const lines = node.sides[side].map(([c, value, low, high]) => {
    const range = element("span", "range");
    range.style.left = `${100 * (low ?? 0)}%`;
    range.style.width = `${100 * (low === null ? value : high - low)}%`;
    range.style.background = data.communities[c].colour;
    const point = element("span", "point");
    point.style.left = `${100 * value}%`;
    const bounds = element("span", "note", low === null ? "" : ` ${low.toFixed(2)}–${high.toFixed(2)}`);
    return element("div", "share", chip(c), " ", element("span", "track", range, point), " ", value.toFixed(2), bounds);
  });
  return element("div", "", element("div", "note side", data.sides[side]), ...lines);
}
