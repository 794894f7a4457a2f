// The paper's Algorithm 1 behind the conformance protocol, offline and online.
//
// wecol check --online --expect same-as:next-fit -- node examples/adapter.js

function nextFit(capacity) {
  const open = new Map(); // pair -> its open color and that color's load
  const used = new Map(); // vertex -> its open and closed colors
  const at = (vertex) => used.get(vertex) ?? used.set(vertex, new Set()).get(vertex);

  return (u, v, weight) => {
    const pair = `${Math.min(u, v)} ${Math.max(u, v)}`;
    let bin = open.get(pair);
    // Subtract, don't add: a sum can pass 2^53, where a double is no longer exact.
    if (!bin || weight > capacity - bin.load) {
      bin = { color: 1, load: 0 };
      while (at(u).has(bin.color) || at(v).has(bin.color)) bin.color++;
      at(u).add(bin.color);
      at(v).add(bin.color);
      open.set(pair, bin);
    }
    bin.load += weight;
    return bin.color;
  };
}

let addEdge;
const reply = (message) => console.log(JSON.stringify(message));

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const message = JSON.parse(line);
  if (message.type === "instance" || message.type === "start") addEdge = nextFit(message.capacity);
  if (message.type === "instance") reply({ colors: message.edges.map((edge) => addEdge(...edge)) });
  if (message.type === "edge") reply({ color: addEdge(message.u, message.v, message.weight) });
});
