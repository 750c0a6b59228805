// The report arrives as JSON. Its strings are only ever shown, never evaluated.
#let report = json(bytes(sys.inputs.report))
#let ink = rgb("#1c2730")
#let grey = rgb("#56636d")
#let blue = rgb("#005a8f")
#let pale = rgb("#e8f1f8")
#let rule = 0.4pt + rgb("#cfd6dc")

#set document(title: report.title)
#set text(font: ("DejaVu Sans", "Noto Sans Ethiopic"), size: 9pt, fill: ink, lang: report.language, hyphenate: false)
#set par(leading: 0.68em, spacing: 1.1em)
#set heading(numbering: "1")
#show heading: set text(size: 14pt, fill: blue)
#show heading: set block(above: 2em, below: 1em)
#set page(paper: "a4", margin: (x: 20mm, top: 22mm, bottom: 20mm))

#page(margin: 0mm)[
  #block(width: 100%, height: 125mm, fill: blue, inset: (x: 24mm, y: 18mm))[
    #set text(fill: white)
    #text(size: 11pt, weight: "bold")[Windsite]
    #align(bottom)[
      #text(size: if report.title.len() > 70 { 16pt } else { 26pt }, weight: "bold", report.title)

      #text(size: if report.subtitle.len() > 70 { 10pt } else { 14pt }, report.subtitle)
    ]
  ]
  #block(inset: (x: 24mm, y: 8mm), width: 100%)[
    #text(size: 10pt, fill: grey, report.details.join(linebreak()))
    #v(6mm)
    #set outline.entry(fill: repeat(text(fill: grey)[.], gap: 0.3em))
    #show outline.entry: set block(above: 0.95em)
    #text(size: 10pt, outline(title: report.contents))
  ]
]

#set page(
  header: text(size: 7.5pt, fill: grey, report.title),
  footer: context text(size: 7.5pt, fill: grey)[Windsite #h(1fr) #counter(page).display("1 / 1", both: true)],
)

#let caption(title) = block(sticky: true, below: 0.7em, text(weight: "bold", title))
#let note(words) = if words != "" { block(above: 0.7em, text(size: 7.5pt, fill: grey, words)) }

#let show-text(part) = {
  let tints = (serious: rgb("#b3400a"), warning: rgb("#c98a00"), note: rgb("#9aa5ad"))
  if part.level == "decision" {
    block(sticky: true, text(size: 15pt, weight: "bold", part.text))
  } else if part.level == "lead" {
    par(text(size: 11.5pt, part.text))
  } else if part.level in tints {
    let serious = part.level == "serious"
    block(
      width: 100%, breakable: false, spacing: 0.7em, inset: (x: 7pt, y: if serious { 6pt } else { 3pt }),
      stroke: (left: (if serious { 3pt } else { 1.5pt }) + tints.at(part.level)),
      fill: if serious { rgb("#fdf0e8") },
      text(size: 8.5pt, part.text),
    )
  } else {
    block(sticky: part.sticky, part.text)
  }
}

#let show-facts(part) = if part.large {
  block(spacing: 1.4em, grid(
    columns: (1fr,) * part.items.len(), column-gutter: 5pt, fill: pale, inset: (x: 7pt, top: 7pt, bottom: 5pt),
    ..part.items.map(item => text(size: 7.5pt, fill: grey, item.at(0))),
    ..part.items.map(item => pad(bottom: 4pt, text(size: 11.5pt, weight: "bold", item.at(1)))),
  ))
} else {
  table(
    columns: (2fr, 3fr), stroke: (x, y) => (bottom: rule), inset: (x: 3pt, y: 4pt),
    ..part.items.map(item => (text(fill: grey, item.at(0)), item.at(1))).flatten(),
  )
}

#let show-table(part) = block(breakable: part.rows.len() > 18, spacing: 1.8em, width: 100%, {
  caption(part.title)
  set text(size: if part.columns.len() > 7 { 7pt } else { 7.8pt })
  // Each column's share of the width follows its longest cell, and its heading's longest word.
  let letters(words) = words.clusters().len()
  let shares = part.columns.enumerate().map(((place, column)) => {
    let heading = (column.label + " " + column.unit).split(" ").map(word => 1.1 * letters(word))
    calc.min(calc.max(letters(column.label) / 2.5, ..heading, ..part.rows.map(row => letters(row.at(place)))), 32) + 3
  })
  table(
    columns: shares.map(share => share * 1fr),
    align: (x, y) => (if part.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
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
})

#let show-chart(part) = block(breakable: false, spacing: 1.8em, {
  caption(part.title)
  image(bytes(part.svg), format: "svg", width: 92%, alt: part.alt)
  note(part.alt)
})

#for (place, section) in report.sections.enumerate() {
  heading(section.title)
  for (index, part) in section.parts.enumerate() {
    if part.kind == "text" { show-text(part + (sticky: index == 0 and section.parts.len() > 1)) }
    else if part.kind == "facts" { show-facts(part) }
    else if part.kind == "table" { show-table(part) }
    else { show-chart(part) }
  }
}
