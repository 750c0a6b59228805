// What every map has: outlines and names that need no internet, any tiles, and a scale.

export function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export async function load(address) {
  return (await fetch(address)).json();
}

// Returns the map, and a function that takes the [text, latitude, longitude] of markers to label.
export function baseMap(box, options) {
  const map = L.map(box, { attributionControl: false, ...options });
  const names = { marker: [], country: [], town: [] };
  const pane = map.createPane("names");
  Object.assign(pane.style, { zIndex: 450, pointerEvents: "none" });
  const writeAll = () => writeNames(map, pane, names);

  L.control.scale({ imperial: false }).addTo(map);
  load(box.dataset.outlines).then((countries) => {
    map.createPane("land").style.zIndex = 150;
    const style = { color: "#9aa5ad", weight: 1, fillColor: "#f7f5ee", fillOpacity: 1 };
    L.geoJSON(countries, { pane: "land", interactive: false, style }).addTo(map);
  });
  if (box.dataset.tiles) {
    L.control.attribution({ prefix: false }).addTo(map);
    L.tileLayer(box.dataset.tiles, { attribution: element("span", box.dataset.credit).innerHTML }).addTo(map);
  } else {
    load(box.dataset.names).then(({ countries, towns }) => {
      Object.assign(names, { country: countries, town: towns });
      writeAll();
    });
  }
  map.on("zoomstart", () => pane.replaceChildren()).on("moveend", writeAll);
  return [map, (markers) => { names.marker = markers; writeAll(); }];
}

// Names come in the order of their importance, and one that would cover another is left out.
function writeNames(map, pane, names) {
  const view = map.getBounds();
  const inView = (places) => places.filter(([, ...at]) => view.contains(at));
  const taken = inView(names.marker).slice(0, 300).map(([, ...at]) => {
    const point = map.latLngToLayerPoint(at);
    return L.bounds(point.subtract([9, 9]), point.add([9, 9]));
  });
  pane.replaceChildren();
  for (const [kind, places] of Object.entries(names)) {
    if (kind === "town" && map.getZoom() < 5) continue;
    for (const [text, ...at] of inView(places).slice(0, 200)) {
      const point = map.latLngToLayerPoint(at);
      const width = 7.2 * text.length + 6;
      const corners = {
        marker: [[11, -9], [-11 - width, -9], [-width / 2, -29], [-width / 2, 11]],
        country: [[-width / 2, -9], [-width / 2, -30], [-width / 2, 12]],
        town: [[-3, -9]],
      }[kind];
      const place = corners
        .map((corner) => L.bounds(point.add(corner), point.add(corner).add([width, 18])))
        .find((candidate) => !taken.some((other) => other.overlaps(candidate)));
      if (!place) continue;
      taken.push(place);
      const label = Object.assign(document.createElement("span"), { className: `name ${kind}` });
      label.append(element("bdi", text));
      const side = place.max.x <= point.x ? "right" : place.min.x < point.x - 5 ? "center" : "left";
      Object.assign(label.style, { left: `${place.min.x}px`, top: `${place.min.y}px`, width: `${width}px`, textAlign: side });
      pane.append(label);
    }
  }
}
