// The whole report. Its answer is on the first page, and charts shrink a little to fill each page.
#set heading(numbering: "1")
#show heading: it => block(sticky: true, below: 0.9em, text(size: 13pt, fill: blue, it))
#let least-chart-size = 0.76
#let last-resort-size = 0.64  // to spare a page a large gap
#let least-split = 28mm  // of a table, before a page break

#let opening = {
  banner()
  for words in report.sources { note(words) }
  block(above: 1.2em, below: 0.8em, text(weight: "bold", report.contents))
  set text(size: 7.5pt)
  let entries = report.sections.enumerate().map(((place, section)) => context {
    let at = query(heading).at(place, default: none)
    if at != none { link(at.location(), grid(columns: (2.2em, auto, 1fr, auto), str(place + 1), section.title, pad(x: 0.4em, repeat(text(fill: grey)[.], gap: 0.3em)), str(at.location().page()))) }
  })
  let down = calc.ceil(entries.len() / 2)
  let in-order = range(down).map(row => (entries.at(row), entries.at(row + down, default: []))).flatten()
  grid(columns: (1fr, 1fr), rows: 1.4em, column-gutter: 3em, ..in-order)
}

// Each item is a part, with its section's heading if it is the first.
#let items = cautions.map(part => (part: part, title: none)) + report.sections.map(section => {
  section.parts.enumerate().map(((place, part)) => (part: part, title: if place == 0 { section.title }))
}).flatten()
#let gap(item) = if item.title != none { 7mm } else if item.part.kind == "text" { 3mm } else { 5mm }
#let show-item(item, size) = {
  if item.title != none { heading(item.title) }
  show-part(item.part, size: size)
}

#block(width: 100%, opening)
#context {
  let height(body) = measure(block(width: page-width, body)).height
  // Set the items of one page, with its charts as large as the room allows.
  let set-page(placed, room, pictures) = {
    let size = if pictures > 0pt { calc.clamp(room / pictures, last-resort-size, 1) } else { 1 }
    for (item, splits) in placed { block(above: gap(item), width: 100%, breakable: splits, show-item(item, size)) }
  }
  let (placed, room, pictures) = ((), page-height - height(opening) - 1mm, 0pt)
  for (index, item) in items.enumerate() {
    let part = item.part
    let words = gap(item) + height(show-item(item, none))
    let picture = if part.kind == "chart" { page-width * part.height / part.width } else { 0pt }
    let free = room - least-chart-size * pictures
    let lacking = words + least-chart-size * picture - free
    if free > 40mm and lacking < (least-chart-size - last-resort-size) * (pictures + picture) { lacking = calc.min(lacking, 0pt) }
    // A heading and its first sentence do not end a page.
    let is-stranded = item.title != none and part.kind == "text" and lacking > -15mm
    let is-list = part.kind == "table" or (part.kind == "facts" and not part.large)
    if lacking > 0pt and is-list and free > least-split + gap(item) + 10mm and (lacking > least-split / 2 or free > 60mm) {
      set-page(placed + ((item, true),), calc.min(room, least-chart-size * pictures), pictures)
      let repeated = if part.kind == "table" { 26mm } else { 10mm }  // at most: the heading row, and a row that is cut
      while lacking + repeated > page-height { lacking -= page-height - repeated }
      (placed, room, pictures) = ((), page-height - lacking - repeated, 0pt)
    } else if lacking > 0pt or is-stranded {
      set-page(placed, room, pictures)
      pagebreak(weak: true)
      (placed, room, pictures) = (((item, words > page-height),), page-height - words + gap(item) - 1mm, picture)
    } else {
      placed.push((item, false))
      (room, pictures) = (room - words, pictures + picture)
    }
  }
  set-page(placed, room, pictures)
}
