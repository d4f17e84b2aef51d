// Users' text arrives as strings in JSON, so none of it is read as markup.
#let report = json(bytes(sys.inputs.report))
#let (ink, muted, green, rule) = ("#1c2826", "#55635f", "#007a5a", "#dde3e0").map(rgb)

#set document(title: report.title, author: report.author)
#set text(font: "Inter", size: 10pt, fill: ink, lang: report.language)
#set par(leading: 0.62em, spacing: 0.95em)
#set page(paper: report.paper, margin: (x: 22mm, top: 20mm, bottom: 22mm), footer: context {
  set text(8pt, muted)
  grid(columns: (1fr, auto), gutter: 2em, report.footer, counter(page).display("1 / 1", both: true))
})
#show heading: set text(weight: 600)
#show heading.where(level: 1): set text(13.5pt, green)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 2): set text(10.5pt)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.7em)

// Lets a long word or address wrap.
#let wrapping(words) = {
  show regex("[^\s]{24,}"): word => word.text.clusters().map(box).join(h(0pt))
  words
}

#let lines(each) = for (words, bold) in each { par(text(weight: if bold { 600 } else { 400 }, wrapping(words))) }

#let tile(item) = {
  set par(leading: 0.45em, spacing: 0.6em)
  par(text(8pt, muted, wrapping(item.label)))
  par(text(10pt, weight: 600, wrapping(item.value)))
  par(text(8pt, muted, item.notes.join(" ", default: "")))
}

#let verdict(item) = {
  block(
    width: 100%, inset: 10pt, fill: rgb(item.tint), stroke: (left: 4pt + rgb(item.edge)), breakable: false,
    {
      par(text(12.5pt, weight: 600, wrapping(item.headline)))
      lines(item.before)
      if item.tiles.len() > 0 {
        grid(columns: (1.15fr, 1.15fr, 1fr, 0.85fr), gutter: 4pt, inset: 6pt, fill: white, ..item.tiles.map(tile))
      }
    },
  )
  set text(9pt)
  set par(spacing: 0.8em)
  lines(item.after)
}

#let plot(item) = block(breakable: false, above: 1.4em, below: 1.2em, {
  heading(level: 2, item.title)
  align(center, image(bytes(item.svg), format: "svg", width: 88%, alt: item.title))
  if item.caption != "" { text(9pt, muted, item.caption) }
})

#let data(item) = {
  if item.title != "" { heading(level: 2, item.title) }
  set text(8.5pt, number-width: "tabular")
  block(breakable: item.rows.len() > 12, below: 1.4em, table(
    columns: item.widths.map(width => width * 1fr),
    align: item.numeric.map(numeric => if numeric { right } else { left }),
    inset: (x: 4pt, y: 4pt),
    stroke: (x: none, y: 0.5pt + rule),
    fill: (_, row) => if row == 0 { rgb("#f4f6f5") },
    table.header(..item.head.map(cell => text(weight: 600, wrapping(cell)))),
    ..item.rows.flatten().map(cell => table.cell(breakable: false, wrapping(cell))),
  ))
}

#block(below: 0.8em, text(18pt, weight: 600, wrapping(report.title)))
#block(below: 1.1em, text(fill: muted, report.byline))
#if sys.inputs.remark != "" { block(below: 1.6em, text(9pt, rgb("#c24e00"), sys.inputs.remark)) }

#for item in report.blocks {
  if item.kind == "verdict" { verdict(item) }
  else if item.kind == "plot" { plot(item) }
  else if item.kind == "data" { data(item) }
  else if item.kind == "link" { par(link(item.link, text(8.5pt, rgb("#0072b2"), wrapping(item.text)))) }
  else if item.kind == "attachment" {
    pdf.attach(item.name, bytes(item.content), mime-type: "text/plain")
    par(wrapping(item.text))
  }
  else if item.kind == "appendix" { pagebreak(weak: true); heading(level: 1, item.text) }
  else if item.kind == "paragraph" { block(sticky: item.lead, par(wrapping(item.text))) }
  else { heading(level: if item.kind == "subheading" { 2 } else { 1 }, item.text) }
}
