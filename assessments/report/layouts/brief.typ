// The brief. It is set smaller until it fits one page.
#let parts = cautions + report.sections.first().parts
#let charts = parts.filter(part => part.kind == "chart")
#let body = {
  banner()
  for part in parts {
    if part.kind != "chart" {
      block(above: if part.kind == "text" and part.level not in ("decision", "step") { 3.5mm } else { 6mm }, width: 100%, show-part(part))
    } else if part == charts.first() {
      block(above: 6mm, grid(columns: charts.map(chart => chart.width * 1fr), column-gutter: 4mm, ..charts.map(show-part)))
    }
  }
  for words in report.sources { note(words) }
}

#context {
  let size = 1.0
  while size * measure(block(width: page-width / size, body)).height > page-height and size > 0.3 { size -= 0.04 }
  place(top + left, scale(size * 100%, origin: top + left, reflow: true, block(width: page-width / size, align(start, body))))
}
