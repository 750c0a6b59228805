// A farm's turbines on a map. The list in the form is the truth, and a click changes it.
import { baseMap } from "./basemap.js";

const box = document.getElementById("map");
const list = document.getElementById("id_positions");
const site = [Number(box.dataset.latitude), Number(box.dataset.longitude)];
const [map] = baseMap(box, { minZoom: 10, maxZoom: 17, center: site, zoom: 14 });
const turbines = L.layerGroup().addTo(map);

function positions() {
  const rows = list.value.split("\n").map((line) => line.split(",").map(parseFloat));
  return rows.filter((row) => row.length === 2 && row.every(Number.isFinite));
}

function keep(rows) {
  list.value = ["latitude,longitude", ...rows.map((row) => row.map((angle) => angle.toFixed(6)))].join("\n");
  draw();
}

function draw() {
  turbines.clearLayers();
  positions().forEach((position, index) => {
    const icon = L.divIcon({ className: "class class-0", iconSize: [22, 22], html: `${index + 1}` });
    const remove = () => keep(positions().filter((_, other) => other !== index));
    L.marker(position, { icon }).on("click", remove).addTo(turbines);
  });
}

L.circleMarker(site, { radius: 14, fill: false, interactive: false }).addTo(map);
map.on("click", ({ latlng }) => keep([...positions(), [latlng.lat, latlng.lng]]));
list.addEventListener("input", draw);
draw();
