// What every screen is made with. Text goes in through textContent alone, so no name is ever taken for markup.
export const one = id => document.getElementById(id);
export const all = selector => document.querySelectorAll(selector);

export function write(element, text) {
  if (element.textContent !== `${text ?? ""}`) element.textContent = text ?? "";
}

// Gives a list a copy of its template for each item. Copies are kept from view to view, so that a click is not lost.
export function repeat(list, items, fill) {
  const template = one(list.dataset.item ?? `${list.id}-item`).content.firstElementChild;
  while (list.children.length > items.length) list.lastElementChild.remove();
  while (list.children.length < items.length) list.append(template.cloneNode(true));
  items.forEach((item, index) => fill(list.children[index], item, selector => list.children[index].querySelector(selector)));
}

// Sets an input only when the tool's value changes, so that a view does not undo what is being typed or ticked.
export function offer(input, property, value) {
  if (input.dataset.offered === `${value}`) return;
  input.dataset.offered = input[property] = value;
}

// In order, so that a release cannot overtake its press. The tool's views say why it refused one.
let sending = Promise.resolve();
export function send(action, more = () => ({})) {
  const post = () => fetch("actions", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...action, ...more() }),
  });
  sending = sending.then(post).catch(() => { one("lost").hidden = false; });
}

// A trace holds the lowest and the highest value of each column, where 100 is the edge of its lane.
export function draw(canvas, trace) {
  const width = canvas.width = canvas.clientWidth * devicePixelRatio;
  const height = canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.strokeStyle = getComputedStyle(canvas).color;
  pen.lineWidth = devicePixelRatio;
  pen.lineJoin = "round";
  pen.beginPath();
  trace.forEach((value, index) => {
    const point = [width * index / trace.length, height * (0.5 - value / 210)];
    if (value === null) return;
    if (trace[index - 1] === null) pen.moveTo(...point);
    else pen.lineTo(...point);
  });
  pen.stroke();
}
