// Pointing at a cell reads its colour back from the picture. A click enlarges a figure.
const tip = document.getElementById("tip");
const probe = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

function colourAt(image, column, row) {
  probe.drawImage(image, column, row, 1, 1, 0, 0, 1, 1);
  const [red, green, blue] = probe.getImageData(0, 0, 1, 1).data;
  return (red << 16) | (green << 8) | blue;
}

function valueOn([low, high, isLog], fraction) {
  return Number((isLog ? low * (high / low) ** fraction : low + (high - low) * fraction).toPrecision(5));
}

for (const cells of document.querySelectorAll(".cells")) {
  const map = JSON.parse(cells.dataset.map);
  const methods = cells.parentNode.querySelector(".methods");
  cells.addEventListener("pointermove", (event) => {
    const box = cells.getBoundingClientRect();
    const size = cells.naturalWidth;
    const cell = (fraction) => Math.max(0, Math.min(size - 1, Math.floor(fraction * size)));
    const column = cell((event.clientX - box.left) / box.width);
    const row = cell((event.clientY - box.top) / box.height);
    const lines = [
      `x ≈ ${valueOn(map.x, (column + 0.5) / size)}`,
      `${map.order} ≈ ${valueOn(map.a, 1 - (row + 0.5) / size)}`,
      map.meanings[map.palette.indexOf(colourAt(cells, column, row))],
    ];
    if (methods) lines.push(`method ${map.methods[colourAt(methods, column, row)]}`);
    tip.textContent = lines.join("\n");
    tip.hidden = false;
    tip.style.left = `${Math.min(event.clientX + 16, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 4)}px`;
  });
  cells.addEventListener("pointerleave", () => (tip.hidden = true));
  cells.addEventListener("click", () => cells.closest("figure").classList.toggle("large"));
}
