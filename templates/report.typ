// The pages of the PDF that Typst makes. Every word comes from report.json, as data.
#import "style.typ": *
#import "cover.typ": cover-page
#import "blocks.typ": show-item

#let (cover, paper, words) = (report.cover, report.paper, report.words)

// The section that the page starts in.
#let running-section() = {
  let this = here().page()
  let begun = query(heading.where(level: 1)).filter(found => {
    let at = found.location().position()
    at.page < this or at.page == this and at.y < (paper.top + 1) * 1mm
  })
  if begun.len() > 0 { begun.last().body }
}

#let margin(..parts) = context if here().page() > 1 {
  set text(size: 7.8pt, fill: muted)
  align(horizon, block(height: 100%, grid(column-gutter: 4mm, ..parts)))
}

#set document(
  title: cover.well + " – " + cover.title,
  author: if cover.author == "" { () } else { cover.author },
  date: datetime(..report.date),
)
#set text(font: ("Report Sans", "DejaVu Sans"), fallback: false, size: size, fill: ink)
#set text(lang: report.language, hyphenate: false, overhang: false)
#show: lines.with(1.42)
#set par(leading: 0pt, spacing: 0.6 * size, linebreaks: "simple")
#set block(spacing: 0pt)
#set list(indent: 0.4em, body-indent: 0.8em, spacing: 0.3em)
#set enum(indent: 0.1em, body-indent: 0.6em, spacing: 0.3em)
#set page(
  width: paper.width * 1mm,
  height: paper.height * 1mm,
  margin: (x: paper.side * 1mm, top: paper.top * 1mm, bottom: paper.bottom * 1mm),
  header-ascent: 0pt,
  footer-descent: 0pt,
  header: margin(
    columns: (1fr, auto, 1fr),
    bold(words.head, fill: accent),
    capitals(words.stamps, fill: alarm),
    align(right, context running-section()),
  ),
  footer: margin(
    columns: (1fr, auto),
    words.foot,
    context {
      let total = counter(page).final().first()
      (words.page, str(here().page()), words.of, str(total)).join(" ")
    },
  ),
)

#show heading: none

#cover-page
#for run in report.runs {
  page(flipped: run.wide, run.items.map(show-item).join())
}
