// One large map for each .viewer, with a choice of what it shows, a read-out and zoom.
"use strict";

const SIZE = { width: 940, height: 780 };
const PLOT = { left: 78, top: 12, side: 710 };
const WHOLE = { left: 0, right: 1, bottom: 0, top: 1 };
const CHOICES = ["Subject", "Domain", "Function", "Measure"];

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const pictures = new Map();

// A picture's red channel holds its cells. Row 0 is the bottom one.
function cellsOf(url) {
  const decode = async () => {
    const image = element("img", { src: url });
    await image.decode();
    const size = image.naturalWidth;
    const context = element("canvas", { width: size, height: size }).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = context.getImageData(0, 0, size, size).data;
    return { size, at: (column, row) => pixels[4 * ((size - 1 - row) * size + column)] };
  };
  if (!pictures.has(url)) pictures.set(url, decode());
  return pictures.get(url);
}

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const cellAt = (grid, share) => clamp(Math.floor(share * grid.size), 0, grid.size - 1);
const valueOn = ([low, high, isLog], share) => (isLog ? low * (high / low) ** share : low + (high - low) * share);
const shareOn = ([low, high, isLog], value) =>
  isLog ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
const ceilingOf = (scale, level) => 10 ** (scale.lowest + (level - scale.first) / scale.perDecade);
const channels = (colour) => [colour >> 16, (colour >> 8) & 255, colour & 255];
const css = (rgb) => `rgb(${rgb.map(Math.round)})`;

function short(value, digits = 5) {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 0.01 ? rounded.toExponential() : String(rounded);
}

// The stretches of x = a and x = −a in a view, each as its name and its ends.
function turningLines(map, view) {
  const [xLow, xHigh] = [view.left, view.right].map((share) => valueOn(map.x, share));
  return (map.turning ? [[1, "x = a"], [-1, "x = −a"]] : []).flatMap(([sign, name]) => {
    const orders = [view.bottom, view.top].map((share) => sign * valueOn(map.a, share));
    const ends = [Math.max(xLow, Math.min(...orders)), Math.min(xHigh, Math.max(...orders))];
    return ends[0] < ends[1] ? [{ name, ends: ends.map((x) => [shareOn(map.x, x), shareOn(map.a, sign * x)]) }] : [];
  });
}

function strokeWithHalo(context, colour = "#1a1a1a", width = 1) {
  for (const [strokeStyle, lineWidth] of [["#fff", width + 1.6], [colour, width]]) {
    Object.assign(context, { strokeStyle, lineWidth }).stroke();
  }
}

function ticks(axis, from, to) {
  const [low, high] = [valueOn(axis, from), valueOn(axis, to)];
  const isLog = axis[2] && high / low > 100;
  const [first, last] = isLog ? [Math.log10(low), Math.log10(high)] : [low, high];
  if (!(last > first)) return [];
  const decade = 10 ** Math.floor(Math.log10((last - first) / 8));
  const step = Math.max(isLog ? 1 : 0, decade * [1, 2, 5, 10].find((m) => (last - first) / (m * decade) <= 8));
  return Array.from({ length: 10 }, (_, i) => (Math.ceil(first / step - 1e-9) + i) * step)
    .filter((value) => value <= last + 1e-9 * step)
    .map((value) => (isLog ? 10 ** value : value));
}

class Viewer {
  constructor(root) {
    this.root = root;
    this.data = JSON.parse(root.querySelector("script").textContent);
    this.canvas = element("canvas", { width: 2 * SIZE.width, height: 2 * SIZE.height, role: "img" });
    this.selects = CHOICES.map((name, index) =>
      element("select", { name: name.toLowerCase(), onchange: () => this.choose(index) }));
    this.readout = element("div", { className: "readout" });
    this.command = element("code", { className: "command" });
    this.links = element("div");
    const hint = `Point at the map to read it. Drag over it to zoom in on a rectangle${
      this.data.command ? ", and for the command that audits it" : ""}.`;
    root.append(element("div", { className: "panel" }, ...root.querySelectorAll(".key"),
      ...CHOICES.map((name, index) => element("label", {}, name, this.selects[index])),
      element("button", { onclick: () => this.zoom(WHOLE) }, "Show the whole map"),
      element("p", { className: "hint" }, hint), this.readout,
      ...(this.data.command ? [this.command] : []), this.links));
    this.listen();
    this.show(this.data.maps[this.data.first]);
  }

  // The map that has the changed choice, and keeps as many of the others as it can.
  choose(changed) {
    const wanted = this.selects.map((select) => select.value);
    const likeness = (map) => map.labels.filter((label, index) => label === wanted[index]).length;
    const candidates = this.data.maps.filter((map) => map.labels[changed] === wanted[changed]);
    this.show(candidates.reduce((best, map) => (likeness(map) > likeness(best) ? map : best)));
  }

  async show(map) {
    const grid = await cellsOf(map.cells);
    this.outline = "outline" in map ? await cellsOf(this.data.outlines[map.outline].cells) : null;
    const view = this.map?.labels[1] === map.labels[1] ? this.view : WHOLE;
    Object.assign(this, { map, grid });
    this.selects.forEach((select, index) => {
      const labels = new Set(this.data.maps.map((other) => other.labels[index]));
      select.replaceChildren(...[...labels].map((label) => new Option(label, label)));
      select.value = map.labels[index];
    });
    this.links.replaceChildren(...(map.file ? ["PNG", "PDF"] : []).flatMap((kind) =>
      [element("a", { href: `figures/${map.file}.${kind.toLowerCase()}` }, kind), " "]));
    this.zoom(view);
    this.root.querySelector("img")?.replaceWith(this.canvas);
    this.root.dataset.shown = this.canvas.ariaLabel = map.labels.join(", ");
  }

  zoom(view) {
    this.view = view;
    this.names = this.outline ? this.namesInView() : [];
    const range = (axis, from, to) => {
      const [low, high] = [valueOn(axis, from), valueOn(axis, to)];
      const digits = clamp(3 + Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) || 17, 3, 17);
      return `${short(low, digits)}:${short(high, digits)}`;
    };
    const limit = this.data.maps.find((map) => map.scale?.limit && map.labels[0] === this.map.labels[0] &&
      map.labels[1] === this.map.labels[1])?.scale.limit;
    const plan = this.data.command.startsWith("besselia audit") ? `--plan ${this.map.labels[0]} ` : "";
    this.command.textContent = `${this.data.command}${plan}--x-range ${range(this.map.x, view.left, view.right)} ` +
      `--a-range=${range(this.map.a, view.bottom, view.top)}${limit ? ` --tolerance ${limit}` : ""}`;
    this.draw();
  }

  listen() {
    const placeOf = (event) => {
      const box = this.canvas.getBoundingClientRect();
      const across = ((event.clientX - box.left) * SIZE.width / box.width - PLOT.left) / PLOT.side;
      const up = 1 - ((event.clientY - box.top) * SIZE.height / box.height - PLOT.top) / PLOT.side;
      const { left, right, bottom, top } = this.view;
      return [left + clamp(across, 0, 1) * (right - left), bottom + clamp(up, 0, 1) * (top - bottom)];
    };
    const boxOf = ([x0, y0], [x1, y1]) =>
      ({ left: Math.min(x0, x1), right: Math.max(x0, x1), bottom: Math.min(y0, y1), top: Math.max(y0, y1) });
    let start = null;
    this.canvas.onpointerdown = (event) => {
      start = this.view && placeOf(event);
      this.canvas.setPointerCapture(event.pointerId);
    };
    this.canvas.onpointermove = (event) => {
      if (this.view) this.read(placeOf(event));
      if (start) this.draw(boxOf(start, placeOf(event)));
    };
    this.canvas.onpointerup = (event) => {
      if (!start) return;
      const box = boxOf(start, placeOf(event));
      const [[x0, y0], [x1, y1]] = [this.spot(box.left, box.top), this.spot(box.right, box.bottom)];
      start = null;
      this.zoom(Math.min(x1 - x0, y1 - y0) > 5 ? box : this.view);
    };
    this.canvas.ondblclick = () => this.zoom(WHOLE);
  }

  meaningOf(level) {
    const { classes, scale, labels } = this.map;
    if (classes) return classes[level];
    if (level in this.data.special) return this.data.special[level];
    const [relation, bound] = level < scale.top ? ["≤", level] : [">", level - 1];
    return `${labels[3]} ${relation} ${ceilingOf(scale, bound).toExponential(2)}`;
  }

  read([across, up]) {
    const at = (grid) => grid.at(cellAt(grid, across), cellAt(grid, up));
    this.readout.textContent = [
      `x ≈ ${short(valueOn(this.map.x, across))}`,
      `${this.map.mirrored ? "|a|" : "a"} ≈ ${short(valueOn(this.map.a, up))}`,
      this.meaningOf(at(this.grid)),
      this.outline ? `method ${this.data.methods[at(this.outline)] ?? "none"}` : "",
    ].join("\n");
  }

  spot(across, up) {
    const { left, right, bottom, top } = this.view;
    return [PLOT.left + PLOT.side * (across - left) / (right - left), PLOT.top + PLOT.side * (top - up) / (top - bottom)];
  }

  forCellsIn(grid, view, visit) {
    for (let row = cellAt(grid, view.bottom); row <= cellAt(grid, view.top); row++) {
      for (let column = cellAt(grid, view.left); column <= cellAt(grid, view.right); column++) {
        visit(grid.at(column, row), column, row);
      }
    }
  }

  countsIn(grid, view) {
    const counts = new Array(256).fill(0);
    this.forCellsIn(grid, view, (level) => counts[level]++);
    return counts;
  }

  // A method is named where its figure names it. If that is out of view, then at its cell nearest to
  // the middle of its part of the view.
  namesInView() {
    const { left, right, bottom, top } = this.view;
    const names = this.data.outlines[this.map.outline].names.filter(([, across, up]) =>
      left <= across && across <= right && bottom <= up && up <= top);
    const unnamed = new Map();
    this.forCellsIn(this.outline, this.view, (method, ...cell) => {
      if (names.some(([named]) => named === method)) return;
      if (!unnamed.has(method)) unnamed.set(method, []);
      unnamed.get(method).push(cell.map((index) => (index + 0.5) / this.outline.size));
    });
    for (const [method, cells] of unnamed) {
      const middle = [0, 1].map((axis) => cells.reduce((sum, cell) => sum + cell[axis], 0) / cells.length);
      const distance = ([across, up]) => Math.hypot(across - middle[0], up - middle[1]);
      names.push([method, ...cells.reduce((best, cell) => (distance(cell) < distance(best) ? cell : best))]);
    }
    return names.map(([method, ...place]) => [this.data.methods[method] ?? "none", place]);
  }

  draw(selection) {
    const context = this.canvas.getContext("2d");
    context.setTransform(2, 0, 0, 2, 0, 0);
    context.clearRect(0, 0, SIZE.width, SIZE.height);
    Object.assign(context, { font: "15px system-ui, sans-serif", textBaseline: "middle", imageSmoothingEnabled: false });
    const counts = this.countsIn(this.grid, this.view);
    const colours = this.data.palettes[this.map.palette].map(channels);
    context.save();
    context.beginPath();
    context.rect(PLOT.left, PLOT.top, PLOT.side, PLOT.side);
    context.clip();
    this.drawCells(context, colours.map((colour) => [...colour, 255]));
    if (this.outline) this.drawOutline(context);
    this.drawNames(context, [...this.drawTurningLines(context), ...this.names]);
    for (const place of this.map.rings ?? []) {
      context.beginPath();
      context.arc(...this.spot(...place), 10, 0, 2 * Math.PI);
      strokeWithHalo(context, "#b83a04", 2.5);
    }
    this.drawFaults(context, this.map.faults ?? []);
    if (selection) {
      const [[x0, y0], [x1, y1]] = [this.spot(selection.left, selection.top), this.spot(selection.right, selection.bottom)];
      context.fillStyle = "#ffffff70";
      context.fillRect(x0, y0, x1 - x0, y1 - y0);
      context.strokeRect(x0, y0, x1 - x0, y1 - y0);
    }
    context.restore();
    this.drawAxes(context);
    this.drawKey(context, counts, colours);
  }

  // Each number stands in a disc beside its place, with a line to it.
  drawFaults(context, faults) {
    const centreOf = ({ place, offset }) => this.spot(...place).map((start, axis) => start + offset[axis]);
    context.save();
    Object.assign(context, { font: "bold 15px system-ui, sans-serif", textAlign: "center" });
    for (const fault of faults) {
      context.beginPath();
      context.moveTo(...this.spot(...fault.place));
      context.lineTo(...centreOf(fault));
      strokeWithHalo(context, "#1a1a1a", 1.5);
    }
    for (const fault of faults) {
      const [x, y] = centreOf(fault);
      context.beginPath();
      context.arc(x, y, 13, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: fault.faint ? "#767676" : "#1a1a1a" }).fill();
      Object.assign(context, { strokeStyle: "#fff", lineWidth: 2 }).stroke();
      Object.assign(context, { fillStyle: "#fff" }).fillText(fault.number, x, y + 1);
    }
    context.restore();
    this.root.dataset.faults = faults.map((fault) => fault.number).join(", ");
  }

  drawCells(context, rgba) {
    const size = this.grid.size;
    const image = new ImageData(size, size);
    this.forCellsIn(this.grid, this.view, (level, column, row) => image.data.set(rgba[level], 4 * ((size - 1 - row) * size + column)));
    const buffer = element("canvas", { width: size, height: size });
    buffer.getContext("2d").putImageData(image, 0, 0);
    const [[x0, y0], [x1, y1]] = [this.spot(0, 1), this.spot(1, 0)];
    context.drawImage(buffer, x0, y0, x1 - x0, y1 - y0);
  }

  drawOutline(context) {
    const grid = this.outline;
    const edge = (c0, r0, c1, r1) => {
      context.moveTo(...this.spot(c0 / grid.size, r0 / grid.size));
      context.lineTo(...this.spot(c1 / grid.size, r1 / grid.size));
    };
    context.beginPath();
    this.forCellsIn(grid, this.view, (method, column, row) => {
      if (column > 0 && grid.at(column - 1, row) !== method) edge(column, row, column, row + 1);
      if (row > 0 && grid.at(column, row - 1) !== method) edge(column, row, column + 1, row);
    });
    strokeWithHalo(context);
  }

  // Returns their names, with a place for each.
  drawTurningLines(context) {
    return turningLines(this.map, this.view).map(({ name, ends: [from, to] }) => {
      context.beginPath();
      context.moveTo(...this.spot(...from));
      context.lineTo(...this.spot(...to));
      context.setLineDash([9, 7]);
      strokeWithHalo(context);
      context.setLineDash([]);
      return [name, from.map((start, axis) => start + (this.map.x[2] ? 0.2 : 0.85) * (to[axis] - start))];
    });
  }

  // A name that would cover another moves towards the middle, with a line to its place.
  drawNames(context, names) {
    context.save();
    Object.assign(context, { font: "bold 16px system-ui, sans-serif", textAlign: "center", strokeStyle: "#1a1a1a", lineWidth: 0.8 });
    const boxes = [];
    for (const [name, place] of names) {
      const [x, y] = this.spot(...place);
      const half = context.measureText(name).width / 2 + 4;
      const box = { name, half, x: clamp(x, PLOT.left + half + 14, PLOT.left + PLOT.side - half - 4),
        y: clamp(y, PLOT.top + 16, PLOT.top + PLOT.side - 26) };
      while (boxes.some((other) => Math.abs(other.x - box.x) < other.half + half + 3 && Math.abs(other.y - box.y) < 25)) {
        box.x += x < PLOT.left + PLOT.side / 2 ? 12 : -12;
      }
      boxes.push(box);
      context.stroke(new Path2D(`M ${x} ${y} L ${box.x} ${box.y}`));
    }
    for (const { name, half, x, y } of boxes) {
      Object.assign(context, { fillStyle: "#fff" }).fillRect(x - half, y - 11, 2 * half, 22);
      Object.assign(context, { fillStyle: "#1a1a1a" }).fillText(name, x, y + 1);
    }
    context.restore();
    this.root.dataset.names = boxes.map((box) => box.name).join(", ");
  }

  drawAxes(context) {
    const { x, a, mirrored } = this.map;
    const foot = PLOT.top + PLOT.side;
    Object.assign(context, { fillStyle: "#1a1a1a", strokeStyle: "#1a1a1a", lineWidth: 1, textAlign: "center" });
    context.strokeRect(PLOT.left, PLOT.top, PLOT.side, PLOT.side);
    context.fillText("x", PLOT.left + PLOT.side / 2, foot + 44);
    context.fillText(mirrored ? "|a|" : "a", 12, PLOT.top + PLOT.side / 2 - 22);
    for (const value of ticks(x, this.view.left, this.view.right)) {
      const [across] = this.spot(shareOn(x, value), 0);
      context.fillRect(across, foot, 1, 6);
      context.fillText(short(value, 8), across, foot + 20);
    }
    context.textAlign = "right";
    for (const value of ticks(a, this.view.bottom, this.view.top)) {
      const [, down] = this.spot(0, shareOn(a, value));
      context.fillRect(PLOT.left - 6, down, 6, 1);
      context.fillText(short(value, 8), PLOT.left - 10, down);
    }
  }

  drawKey(context, counts, colours) {
    const { scale, classes } = this.map;
    const left = PLOT.left + PLOT.side + 14;
    const label = (text, down) => Object.assign(context, { fillStyle: "#1a1a1a", textAlign: "left" }).fillText(text, left + 27, down, SIZE.width - left - 28);
    let down = PLOT.top;
    if (scale) {
      const height = 480;
      const heightOf = (value) => PLOT.top + height * (scale.highest - Math.log10(value)) / (scale.highest - scale.lowest);
      for (let level = scale.top; level > scale.first; level--) {
        const top = heightOf(ceilingOf(scale, level));
        context.fillStyle = css(colours[level]);
        context.fillRect(left, top, 20, PLOT.top + height - top);
      }
      context.strokeRect(left, PLOT.top, 20, height);
      const taken = [];
      for (const [value, word] of [...scale.marks, ...scale.decades.map((decade) => [10 ** decade])]) {
        const y = heightOf(value);
        if (y < PLOT.top - 1 || y > PLOT.top + height + 1) continue;
        context.fillStyle = "#1a1a1a";
        context.fillRect(...(word ? [left - 3, y - 1, 27, 2] : [left + 20, y - 0.5, 4, 1]));
        if (taken.some((other) => Math.abs(other - y) < 15)) continue;
        label(`${short(value)} ${word ?? ""}`, y);
        taken.push(y);
      }
      down += height + 24;
    }
    const levels = classes ? classes.keys() : Object.keys(this.data.special).filter((level) => counts[level]);
    for (const level of levels) {
      context.fillStyle = css(colours[level]);
      context.fillRect(left, down, 20, 20);
      context.strokeRect(left, down, 20, 20);
      label(this.meaningOf(level), down + 10);
      down += 28;
    }
  }
}

for (const root of document.querySelectorAll(".viewer")) new Viewer(root);
