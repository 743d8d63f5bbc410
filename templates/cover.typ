// The cover of the PDF that Typst makes, with the contents.
#import "style.typ": *
#import "blocks.typ": show-table

#let (cover, paper, words) = (report.cover, report.paper, report.words)
#let band-height = calc.round(paper.height * if cover.revisions == none { 0.48 } else { 0.39 }) * 1mm

#let titles = {
  set text(fill: white)
  let (points, letters) = if cover.well.clusters().len() > 24 { (24pt, 22) } else { (40pt, 14) }
  block(text(size: 15pt, soft(cover.title, 40)))
  block(spacing: 0.12 * points, lines(1.15, size: points, bold(soft(cover.well, letters))))
  if cover.place != "" { block(text(size: 13pt, soft(cover.place, 40))) }
  if words.stamps != "" {
    block(above: 5mm, fill: white, inset: (x: 3mm, y: 1mm), capitals(words.stamps, fill: alarm))
  }
}

#let band = block(width: paper.width * 1mm, height: band-height, fill: accent, {
  if cover.motif.len() > 0 {
    let corners = cover.motif.map(((x, y)) => (x * 0.62mm, y * band-height / 100))
    let shade = white.transparentize(87%)
    place(right, polygon(fill: shade, (62mm, 0mm), ..corners, (62mm, band-height)))
  }
  place(bottom, dx: paper.side * 1mm, dy: -15mm, block(width: 135mm, align(top, titles)))
})

#let issue = {
  if cover.logo != none {
    block(below: 7mm, context {
      let natural = measure(image(cover.logo))
      let shrink = calc.min(1, 50mm / natural.width, 20mm / natural.height)
      image(cover.logo, width: natural.width * shrink)
    })
  }
  for (name, value) in cover.facts {
    block(text(size: 9.35pt, fill: muted, name))
    block(below: 3mm, lines(1.2, size: 11pt, soft(value, 28)))
  }
}

#let contents = {
  small-title(words.contents)
  for entry in report.contents {
    let (indent, room, number, title) = if entry.inner {
      (1.6em, 2.3em, muted, rgb("#454f5b"))
    } else { (0em, 1.6em, accent, ink) }
    let target = label(entry.anchor)
    block(inset: (left: indent), link(target, {
      box(width: room, text(fill: number, entry.number))
      text(fill: title, soft(entry.title, 40))
      set text(fill: muted)
      box(width: 1fr, inset: (x: 0.3em), align(right, repeat(justify: false, "..")))
      context str(locate(target).page())
    }))
  }
}

#let cover-page = {
  place(dx: -paper.side * 1mm, dy: -paper.top * 1mm, band)
  v(band-height + 13mm - paper.top * 1mm)
  grid(columns: (66mm, 1fr, 100mm), issue, none, contents)
  if cover.revisions != none {
    v(2mm)
    show-table(cover.revisions)
  }
}
