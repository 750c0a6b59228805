// How each part of a report looks on paper. `report.typ` or `brief.typ` follows this file.
// The report arrives as JSON. Its strings are only ever shown, never evaluated.
#let report = json(bytes(sys.inputs.report))
#let ink = rgb("#1c2730")
#let grey = rgb("#56636d")
#let blue = rgb("#005a8f")
#let pale = rgb("#e8f1f8")
#let rule = 0.4pt + rgb("#cfd6dc")
#let page-width = 174mm
#let page-height = 261mm

#set document(title: report.title)
#set text(
  font: ("DejaVu Sans", "Noto Sans Ethiopic"), size: 9pt, fill: ink, hyphenate: false,
  lang: report.language, dir: if report.right_to_left { rtl } else { ltr },
)
#set par(leading: if report.right_to_left { 0.8em } else { 0.68em }, spacing: 0.9em)
#set block(spacing: 0pt)
#set page(
  paper: "a4",
  margin: (x: (210mm - page-width) / 2, top: 16mm, bottom: 281mm - page-height),
  footer: context {
    set text(size: 7pt, fill: grey)
    let numbers = if counter(page).final().first() > 1 { text(dir: ltr, counter(page).display("1 / 1", both: true)) }
    grid(columns: (1fr, auto), row-gutter: 4pt, column-gutter: 1em, report.stamp, numbers, report.translation)
  },
)

#let caption(title) = block(sticky: true, below: 0.7em, text(weight: "bold", title))
#let note(words) = if words != "" { block(above: 0.7em, text(size: 7.5pt, fill: grey, words)) }

#let banner() = block(width: 100%, fill: blue, inset: 5mm, {
  set text(fill: white)
  text(size: if report.title.clusters().len() > 45 { 13pt } else { 20pt }, weight: "bold", report.title)
  block(above: 0.9em, text(size: 11pt, report.subtitle))
  block(above: 0.9em, text(size: 8.5pt, report.details.map(box).join(" · ")))
})

#let show-text(part) = {
  let tints = (serious: rgb("#b3400a"), warning: rgb("#c98a00"), note: rgb("#9aa5ad"), step: blue)
  let fills = (serious: rgb("#fdf0e8"), step: pale)
  if part.level == "decision" {
    text(size: 15pt, weight: "bold", part.text)
  } else if part.level == "lead" {
    text(size: 11pt, part.text)
  } else if part.level in tints {
    let is-strong = part.level in fills
    let side = if report.right_to_left { "right" } else { "left" }
    block(
      width: 100%, inset: (x: 7pt, y: if is-strong { 6pt } else { 3pt }), fill: fills.at(part.level, default: none),
      stroke: ((side): (if is-strong { 3pt } else { 1.5pt }) + tints.at(part.level)),
      text(size: if part.level == "step" { 10pt } else { 8.5pt }, part.text),
    )
  } else {
    part.text
  }
}

#let show-facts(part) = if part.large {
  grid(
    columns: (1fr,) * part.items.len(), column-gutter: 5pt, fill: pale, inset: (x: 7pt, top: 7pt, bottom: 4pt),
    ..part.items.map(item => text(size: 7.5pt, fill: grey, item.at(0))),
    ..part.items.map(item => pad(bottom: 4pt, text(size: 11pt, weight: "bold", item.at(1)))),
  )
} else {
  set text(size: 8.5pt)
  table(
    columns: (2fr, 3fr), stroke: (x, y) => (bottom: rule), inset: (x: 3pt, y: 3.8pt),
    ..part.items.map(item => (text(fill: grey, item.at(0)), item.at(1))).flatten(),
  )
}

// Each column has room for its longest word. The rest of the width goes to those with long cells.
#let column-widths(part, width) = {
  let widest(texts, ..look) = measure(text(..look, texts.sorted(key: each => each.clusters().len()).last())).width
  let needs = part.columns.enumerate().map(((place, column)) => {
    let cells = part.rows.map(row => row.at(place)) + (column.unit,)
    let heading = widest(column.label.split(" "), weight: "bold", size: 0.92em)
    let least = calc.min(calc.max(heading, widest(cells.map(cell => cell.split(" ")).flatten())), width / 3) + 10pt
    let whole = calc.max(widest(cells), widest((column.label,), weight: "bold") / 2) + 10pt
    (least: least, more: calc.clamp((whole - least) / 1pt, 0, 110) * 1pt)
  })
  let spare = calc.max(width - needs.map(need => need.least).sum(), 0pt)
  let wanted = needs.map(need => need.more).sum() + 0.1pt
  needs.map(need => (need.least + need.more * calc.min(spare / wanted, 1)) / 1pt * 1fr)
}

#let show-table(part) = {
  caption(part.title)
  set text(size: if part.columns.len() > 7 { 7pt } else { 7.8pt })
  context table(
    columns: column-widths(part, page-width),
    align: (x, y) => (if part.columns.at(x).numeric { right } else { start }) + (if y == 0 { bottom } else { top }),
    stroke: (x, y) => (bottom: if y == 0 { 0.8pt + ink } else { rule }),
    fill: (x, y) => if part.marked != none and y == part.marked + 1 { pale },
    inset: (x: 3.5pt, y: 3.8pt),
    table.header(..part.columns.map(column => {
      text(weight: "bold", size: 0.92em, column.label)
      if column.unit != "" { linebreak(); text(fill: grey, column.unit) }
    })),
    ..part.rows.flatten(),
  )
  note(part.note)
}

// A `size` of none leaves the picture out, to measure the words around it.
#let show-chart(part, size) = {
  caption(part.title)
  block(width: 100%, if size != none {
    align(center, image(bytes(part.svg), format: "svg", width: size * 100%, alt: part.alt))
  })
  note(part.alt)
}

#let show-part(part, size: 1) = {
  if part.kind == "text" { show-text(part) }
  else if part.kind == "facts" { show-facts(part) }
  else if part.kind == "table" { show-table(part) }
  else { show-chart(part, size) }
}

#let cautions = report.cautions.map(words => (kind: "text", level: "serious", text: words))
