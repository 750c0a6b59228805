// Cells that are pasted from a spreadsheet fill the grid, from the field that they are pasted into.
const grid = document.querySelector("table.grid");
const fields = [...grid.tBodies[0].rows].map((row) => [...row.querySelectorAll("input")]);
const isWord = (cell) => /\p{L}/u.test(cell);
const NO_VALUE = /^\s*(n\/?a|nan|nil|null|n\.?d\.?|[-–—]+)\s*$/i;

// A row with no figure keeps its place, so that the months below it do not move up.
function figuresIn(text) {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r?\n/);
  let rows = lines.map((line) => line.split("\t").map((cell) => cell.replace(NO_VALUE, "")));
  if (rows.length > 1 && isWord(rows[0].at(-1))) rows = rows.slice(1);
  if (rows[0].length > 1 && rows.every((row) => isWord(row[0]))) rows = rows.map((row) => row.slice(1));
  // Papers often set the months side by side.
  const isSideways = rows[0].length > fields[0].length && rows.length <= fields[0].length;
  return isSideways ? rows[0].map((_, column) => rows.map((row) => row[column] ?? "")) : rows;
}

grid.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const top = fields.findIndex((row) => row.includes(event.target));
  if (top < 0 || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  const start = fields[top].indexOf(event.target);
  const rows = figuresIn(text);
  const fits = top + rows.length <= fields.length && rows.every((row) => start + row.length <= fields[0].length);
  document.getElementById("too-many-cells").hidden = fits;
  if (!fits) return;
  rows.forEach((row, down) => row.forEach((cell, across) => (fields[top + down][start + across].value = cell.trim())));
});
