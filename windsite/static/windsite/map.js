// Stations on country outlines, and on tiles where an address for them is set.
const box = document.getElementById("map");
const map = L.map(box, { preferCanvas: true, minZoom: 2, maxZoom: 14 }).setView([12, 43], 5);
const look = getComputedStyle(box);

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function popup(id, name, simulated, windClass, power) {
  const link = Object.assign(element("a", name), { href: `${box.dataset.link}${id}/`, dir: "auto" });
  const content = document.createElement("div");
  content.append(link);
  if (simulated) content.append(element("div", box.dataset.simulated));
  if (windClass) {
    const label = document.querySelector(`.legend .class-${windClass}`).parentNode.textContent;
    content.append(element("div", `${label}, ${power} W/m²`));
  }
  return content;
}

async function load(address) {
  return (await fetch(address)).json();
}

load(box.dataset.outlines).then((countries) => {
  map.createPane("land").style.zIndex = 150;
  const style = { color: "#9aa5ad", weight: 1, fillColor: "#f7f5ee", fillOpacity: 1 };
  L.geoJSON(countries, { pane: "land", interactive: false, style }).addTo(map);
});

if (box.dataset.tiles) {
  L.tileLayer(box.dataset.tiles, { attribution: element("span", box.dataset.credit).innerHTML }).addTo(map);
}

load(box.dataset.stations).then(({ stations }) => {
  document.getElementById("unplaced").hidden = stations.length > 0;
  // A few stations are numbered elements that the keyboard can reach; many are dots on a canvas.
  const few = stations.length <= 300;
  for (const [id, name, latitude, longitude, simulated, windClass, power] of stations) {
    const icon = { className: `class class-${windClass ?? 0}`, iconSize: [22, 22], html: `${windClass ?? ""}` };
    const fillColor = look.getPropertyValue(`--class-${windClass ?? 0}`);
    const marker = few
      ? L.marker([latitude, longitude], { icon: L.divIcon(icon), title: name })
      : L.circleMarker([latitude, longitude], { radius: 5, weight: 1, color: "#1c2730", fillColor, fillOpacity: 1 });
    marker.bindPopup(() => popup(id, name, simulated, windClass, power)).addTo(map);
  }
  if (stations.length) {
    map.fitBounds(stations.map((row) => row.slice(2, 4)), { padding: [40, 40], maxZoom: 7, animate: false });
  }
});
