// Stations on country outlines, and on tiles where an address for them is set.
const box = document.getElementById("map");
const map = L.map(box, { preferCanvas: true, minZoom: 2, maxZoom: 14 }).setView([12, 43], 5);
const look = getComputedStyle(box);

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function popup(address, name, simulated, windClass, power) {
  const link = Object.assign(element("a", name), { href: address, dir: "auto" });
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

if (box.dataset.newSite) {
  map.on("click", ({ latlng }) => {
    const { lat, lng } = latlng.wrap();
    const href = `${box.dataset.sites}new/?latitude=${lat.toFixed(4)}&longitude=${lng.toFixed(4)}`;
    map.openPopup(Object.assign(element("a", box.dataset.newSite), { href }), latlng);
  });
}

load(box.dataset.stations).then((points) => {
  const stations = [...points.stations, ...points.sites];
  document.getElementById("unplaced").hidden = stations.length > 0;
  // A few stations are numbered elements that the keyboard can reach; many are dots on a canvas.
  const few = stations.length <= 300;
  for (const [index, [id, name, latitude, longitude, simulated, windClass, power]] of stations.entries()) {
    const isSite = index >= points.stations.length;
    const address = `${isSite ? box.dataset.sites : box.dataset.link}${id}/`;
    const icon = { className: `class class-${windClass ?? 0}${isSite ? " site" : ""}`, iconSize: [22, 22], html: `${windClass ?? ""}` };
    const fillColor = look.getPropertyValue(`--class-${windClass ?? 0}`);
    const marker = few
      ? L.marker([latitude, longitude], { icon: L.divIcon(icon), title: name })
      : L.circleMarker([latitude, longitude], { radius: 5, weight: 1, color: "#1c2730", fillColor, fillOpacity: 1, bubblingMouseEvents: false });
    marker.bindPopup(() => popup(address, name, simulated, windClass, power)).addTo(map);
  }
  if (stations.length) {
    map.fitBounds(stations.map((row) => row.slice(2, 4)), { padding: [40, 40], maxZoom: 7, animate: false });
  }
});
