// Colours and type for the PDF that Typst makes. They follow base.css, report.css and print.css.

#let report = json("report.json")
#let accent = rgb(report.cover.colour)
#let ink = rgb("#1d2530")
#let muted = rgb("#5d6875")
#let rule = rgb("#8b949e")
#let hairline = 0.4pt + rgb("#dde1e6")
#let stripe = rgb("#f3f5f7")
#let alarm = rgb("#b3261e")
#let size = 9.8pt

// Text whose lines are `height` times its size apart, as with line-height in CSS.
#let lines(height, ..settings, body) = {
  set text(top-edge: (height / 2 + 0.337) * 1em, bottom-edge: (0.337 - height / 2) * 1em)
  set text(..settings)
  body
}

#let bold(body, ..settings) = text(weight: 600, ..settings, body)
#let code(body) = text(font: ("DejaVu Sans Mono", "DejaVu Sans"), size: 0.86em, body)
#let capitals(words, ..settings) = bold(tracking: 0.06em, ..settings, upper(words))

#let small-title(words, fill: muted) = block(
  below: 0.32 * size,
  sticky: true,
  capitals(words, size: 0.8 * size, fill: fill),
)

// Lets a word of more than `limit` letters break anywhere, so that it stays in its place.
#let soft(words, limit) = if words.len() <= limit { words } else {
  let broken(word) = if word.len() <= limit or word.clusters().len() <= limit { word } else {
    word.clusters().join("\u{200b}")
  }
  words.split(" ").map(broken).join(" ")
}

#let caption(item, height: 1.28, scale: 0.88) = lines(height, size: scale * size, {
  if item.label != "" { bold(item.label, fill: accent) + " " }
  soft(item.caption, 40)
})
