// One function per kind of block in a Document, for the PDF that Typst makes.
#import "style.typ": *

#let lead(item) = if item.lead != "" { bold(item.lead) + " " }

#let show-heading(item) = {
  let (above, below, points, room) = if item.level == 1 { (8mm, 2.8mm, 16pt, 1.35) } else {
    (5.5mm, 1.8mm, 11.5pt, 2.1)
  }
  let title = lines(1.15, size: points, fill: accent, {
    if item.number != "" { box(width: room * points, item.number) + " " }
    bold(soft(item.title, 40))
  })
  block(above: if item.close { 2mm } else { above }, below: below, sticky: true, {
    // The heading itself is not shown: it makes the bookmark and the running head.
    [#heading(level: item.level, (item.number + " " + item.title).trim())#label(item.anchor)]
    title
  })
}

#let show-paragraph(item) = block(
  below: 0.6em,
  sticky: item.leads_on,
  par(lead(item) + soft(item.text, 70)),
)

#let show-run(run) = {
  let shown = soft(run.text, 40)
  if run.code { shown = code(shown) }
  if run.bold { shown = bold(shown) }
  if run.italic { shown = text(style: "italic", shown) }
  if run.link == "" { shown } else { link(run.link, underline(text(fill: accent, shown))) }
}

// The analyst's Markdown, already parsed.
#let show-node(node) = {
  let inner = if node.type == "inline" { node.runs.map(show-run) } else {
    node.children.map(show-node)
  }
  if node.type == "paragraph" {
    block(below: if node.tight { 0pt } else { 0.6em }, par(inner.join()))
  } else if node.type == "heading" {
    block(above: 0.9em, below: 0.3em, sticky: true, lines(1.15, bold(inner.join())))
  } else if node.type == "bullet_list" {
    block(below: 0.7em, list(..inner.map(part => [#part])))
  } else if node.type == "ordered_list" {
    block(below: 0.7em, enum(start: node.start, ..inner.map(part => [#part])))
  } else if node.type == "blockquote" {
    block(spacing: 1em, inset: (x: 30pt), inner.join())
  } else if node.type in ("fence", "code_block") {
    block(spacing: 0.86em, inner.join())
  } else if node.type == "hr" {
    block(spacing: 0.5em, line(length: 100%, stroke: 0.5pt + rule))
  } else if node.type == "table" {
    block(below: 0.7em, table(
      columns: node.aligns.len(),
      align: node.aligns.map(side => (left: left, center: center, right: right).at(side)),
      inset: (left: 0pt, right: 1em, y: 0.15em),
      stroke: (x: none, top: none, bottom: hairline),
      table.header(..inner.slice(0, node.aligns.len()).map(part => bold([#part]))),
      ..inner.slice(node.aligns.len()),
    ))
  } else { inner.join() }
}

#let show-markdown(item) = {
  let shown = item.nodes.map(show-node).join()
  if item.leads_on { block(below: 0.6em, sticky: true, shown) } else { shown }
}

#let show-bullets(item) = {
  let points = item.items.map(words => soft(words, 70))
  if item.title == "" { return block(below: 0.7em, list(..points)) }
  block(
    width: 100%,
    spacing: 0.9em,
    inset: (left: 0.9em + 1.1pt, right: 0.9em, top: 0.6em, bottom: 0.7em),
    outset: (left: -1.1pt),
    fill: rgb("#fdf6ea"),
    stroke: (left: 2.2pt + rgb("#d97a00")),
    breakable: points.len() > 20 or item.items.map(str.len).sum(default: 0) > 2500,
    {
      small-title(item.title, fill: rgb("#8a4d00"))
      if points.len() == 1 { points.first() } else { list(..points) }
    },
  )
}

#let show-facts(item) = {
  let (scale, height, share) = if item.glossary { (0.84, 1.25, 13%) } else { (0.92, 1.42, 21%) }
  let name(words) = if item.glossary { bold(soft(words, 12)) } else {
    text(fill: muted, soft(words, 20))
  }
  let cell(body) = grid.cell(breakable: item.items.any(pair => pair.last().len() > 600), body)
  let rows(pairs) = grid(
    columns: (share, 1fr, share, 1fr),
    inset: (right: 0.7em, top: 0.22em, bottom: 0.22em + 0.4pt),
    stroke: (bottom: hairline),
    ..pairs.map(((label, value)) => (cell(name(label)), cell(soft(value, 26)))).flatten(),
  )
  lines(height, size: scale * size, if item.glossary {
    // The last eight rows go with the provenance, which is then never alone on the last page.
    let cut = 2 * calc.max(calc.ceil(item.items.len() / 2) - 8, 0)
    if cut > 0 { block(above: 0.3em, below: 0pt, rows(item.items.slice(0, cut))) }
    let above = if cut > 0 { 0pt } else { 0.3em }
    block(above: above, below: 1em, breakable: false, sticky: true, rows(item.items.slice(cut)))
  } else { block(above: 0.3em, below: 1em, rows(item.items)) })
}

#let show-highlights(item) = block(
  above: 0.4em,
  below: 1em,
  breakable: false,
  fill: stripe,
  stroke: (top: 0.9pt + accent),
  grid(
    columns: (1fr,) * item.items.len(),
    inset: (left: 0.9em, top: 0.75em, bottom: 0.6em),
    ..item.items.map(((label, value, unit)) => {
      block(lines(1.15, size: 1.9em, fill: accent, {
        bold(value) + text(size: 0.55em, top-edge: 0pt, bottom-edge: 0pt, "\u{a0}" + unit)
      }))
      block(text(size: 0.85em, fill: muted, label))
    }),
  ),
)

#let show-equations(item) = block(
  width: 100%,
  above: 0.3em,
  below: 0.7em,
  breakable: false,
  sticky: item.leads_on,
  align(center, item.items.map(one => box(
    inset: (x: 1.1em, y: 0.3em),
    baseline: 50% - 0.25em,
    image(one.file, width: one.width * 1pt),
  )).join(" ")),
)

// A cell is its words alone, or a dictionary when there is more to say.
#let show-cell(cell) = if type(cell) == str { cell } else {
  let shown = if cell.style == "code" { lines(1.45, code(cell.text)) } else if cell.style == "assumed" {
    text(style: "italic", fill: rgb("#9a5500"), cell.text)
  } else if cell.style == "symbol" { text(style: "italic", cell.text) } else { cell.text }
  shown
  if cell.subscript != "" {
    text(size: 0.75em, baseline: 0.22em, top-edge: 0pt, bottom-edge: 0pt, cell.subscript)
  }
  // It hangs in the room that the column leaves for it, so that decimals stay in line.
  if cell.star { box(width: 0pt, align(left, "*")) }
}

#let show-table(item) = {
  let (count, has-total) = (item.rows.len(), item.total.len() > 0)
  let has-units = item.columns.any(column => column.unit != "")
  let head(column) = table.cell(align: bottom, inset: (top: 0.4em + 0.7pt, bottom: 0.35em + 0.3pt), {
    lines(1.15, bold(column.head) + if has-units { "\n" + text(fill: muted, column.unit + "\u{200b}") })
  })
  let rows = item.rows.map(row => row.map(show-cell))
  if has-total { rows.push(item.total.map(cell => bold(show-cell(cell)))) }
  let end = rows.len() + 1
  if item.note != "" {
    let note = lines(1.3, size: 0.8 * size, fill: muted, soft(item.note, 70))
    let inset = (x: 0pt, top: 0.4 * size, bottom: 0pt)
    rows.push((table.cell(colspan: item.columns.len(), align: left, inset: inset, note),))
  }
  // An unseen first column ties rows together, so that one or two are never alone on a page.
  let (cells, row) = ((), 0)
  for tied in item.ties {
    cells.push(table.cell(rowspan: tied, breakable: item.tall, inset: 0pt, none))
    cells += rows.slice(row, count: tied).flatten()
    row += tied
  }
  let insets = item.columns.map(column => (
    left: column.left * 1em,
    right: column.right * 1em,
    y: if item.dense { 0.1em } else { 0.22em },
  ))
  block(above: 0.9em, below: 0.31em, sticky: true, caption(item))
  let height = if item.dense { 1.1 } else { 1.25 }
  block(below: 1.1em, sticky: item.leads_on, lines(height, size: item.size * 1pt, table(
    columns: (0pt, ..item.columns.map(column => column.width * 1pt)),
    align: (left, ..item.columns.map(column => if column.numeric { right } else { left })),
    inset: (0pt, ..insets),
    stroke: none,
    fill: (x, y) => if y > 0 and y <= count and calc.even(y) and x > 0 { stripe },
    table.header(
      table.hline(stroke: 0.9pt + accent),
      none,
      ..item.columns.map(head),
      table.hline(stroke: 0.5pt + rule),
    ),
    ..cells,
    table.hline(y: count + 1, stroke: 0.5pt + rule),
    table.hline(y: end, stroke: 0.6pt + rule),
  )))
}

#let show-figures(item) = for row in item.rows {
  block(width: 100%, spacing: 2mm, breakable: false, align(center, grid(
    columns: row.map(one => one.width * 1mm),
    column-gutter: 3mm,
    align: left,
    ..row.map(one => {
      block(below: 0.2em, image(one.file, width: one.width * 1mm, height: one.height * 1mm))
      caption(one, height: 1.2, scale: 0.82)
    }),
  )))
}

// Empty rows keep the log's place, and a page may end between any two. A first layout finds the
// page of each <strip>; logs.json then names the picture that starts at the first one on a page.
#let show-log(item) = {
  let drawn = json("logs.json")
  let strip(one) = [#metadata(one.anchor)<strip>] + if one.anchor in drawn {
    let (file, height) = drawn.at(one.anchor)
    place(dy: -item.header * 1mm, image(file, width: item.width * 1mm, height: height * 1mm))
  }
  block(below: 0.31em, sticky: true, caption(item))
  block(below: 5mm, grid(
    columns: 100%,
    rows: (item.header * 1mm, ..item.strips.map(one => one.height * 1mm)),
    grid.header(none),
    ..item.strips.map(strip),
  ))
}

#let show-item(item) = (
  heading: show-heading,
  paragraph: show-paragraph,
  markdown: show-markdown,
  bullets: show-bullets,
  facts: show-facts,
  highlights: show-highlights,
  equations: show-equations,
  table: show-table,
  figures: show-figures,
  log: show-log,
).at(item.kind)(item)
