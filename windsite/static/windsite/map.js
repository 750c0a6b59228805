// Stations and sites, coloured by their wind class.
import { baseMap, element, load } from "./basemap.js";

const box = document.getElementById("map");
const [map, labelMarkers] = baseMap(box, { preferCanvas: true, minZoom: 2, maxZoom: 14, center: [12, 43], zoom: 5 });
const look = getComputedStyle(box);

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

if (box.dataset.newSite) {
  map.on("click", ({ latlng }) => {
    const { lat, lng } = latlng.wrap();
    const href = `${box.dataset.sites}new/?latitude=${lat.toFixed(4)}&longitude=${lng.toFixed(4)}`;
    map.openPopup(Object.assign(element("a", box.dataset.newSite), { href }), latlng);
  });
}

load(box.dataset.stations).then((points) => {
  const stations = [...points.stations, ...points.sites];
  // A few stations are elements that the keyboard can reach; many are dots on a canvas.
  const few = stations.length <= 300;
  for (const [index, [id, name, latitude, longitude, simulated, windClass, power]] of stations.entries()) {
    const isSite = index >= points.stations.length;
    const address = `${isSite ? box.dataset.sites : box.dataset.link}${id}/`;
    const icon = { className: `class class-${windClass ?? 0}${isSite ? " site" : ""}`, iconSize: [18, 18] };
    const fillColor = look.getPropertyValue(`--class-${windClass ?? 0}`);
    const marker = few
      ? L.marker([latitude, longitude], { icon: L.divIcon(icon), title: name })
      : L.circleMarker([latitude, longitude], { radius: 5, weight: 1, color: "#1c2730", fillColor, fillOpacity: 1, bubblingMouseEvents: false });
    marker.bindPopup(() => popup(address, name, simulated, windClass, power)).addTo(map);
  }
  labelMarkers(stations.map(([, name, latitude, longitude, simulated, windClass]) => {
    const parts = [
      name.length > 24 ? `${name.slice(0, 23)}…` : name,
      simulated && !name.includes(box.dataset.simulated) && box.dataset.simulated,
      windClass && box.dataset.classLabel.replace("{number}", windClass),
    ];
    return [parts.filter(Boolean).join(" · "), latitude, longitude];
  }));
  if (stations.length) {
    map.fitBounds(stations.map((row) => row.slice(2, 4)), { padding: [60, 60], maxZoom: 7, animate: false });
  }
});
