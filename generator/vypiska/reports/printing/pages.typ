// Draws pages that are already laid out. All data comes as strings, and is never markup.
#let job = json(bytes(sys.inputs.job))
#set document(date: none)
#set text(font: "Libertinus Serif", lang: "ru", top-edge: 0.85em, bottom-edge: -0.3em)
// Without these, a text is exactly as wide as its characters together.
#set text(kerning: false, ligatures: false, overhang: false)

#if "characters" in job {
  context {
    let width(it) = measure(text(size: 100pt, it)).width.pt() / 100
    // Between bars, so that a space is not trimmed.
    let inner(it, weight) = width(text(weight: weight, "|" + it + "|"))
    let widths(weight) = job.characters.map(it => inner(it, weight) - inner("", weight))
    [#metadata((widths("regular"), widths("bold"))) <widths>]
  }
} else {
  let (left: x0, top: y0, right: x1, bottom: y1) = job.margins
  let (cell, total, title, usual, small) = job.sizes.map(size => size * 1pt)
  let styles = (
    none,
    text.with(size: total, weight: "bold"),
    text.with(size: title, weight: "bold"),
    text.with(size: usual),
    text.with(size: small),
  )
  set page(width: job.width * 1pt, height: job.height * 1pt)
  set page(margin: (left: x0 * 1pt, top: y0 * 1pt, right: x1 * 1pt, bottom: y1 * 1pt))
  set text(size: cell)
  for it in job.pages {
    let running(left, right) = text(size: small, left + h(1fr) + right)
    let stamp = text(size: 10pt, weight: "bold", it.stamp)
    let watermark = text(size: job.width * 0.12pt, weight: "bold", fill: luma(50%, 14%), it.stamp)
    page(
      header: running(it.head, stamp),
      footer: running(it.source, it.number),
      foreground: rotate(-25deg, watermark),
      {
        for (width, top, bottom) in it.shades {
          place(dy: top * 1pt, rect(width: width * 1pt, height: (bottom - top) * 1pt, fill: luma(93%)))
        }
        let strokes = it.rules.map(((x, y, dx, dy)) => (
          curve.move((x * 1pt, y * 1pt)),
          curve.line((dx * 1pt, dy * 1pt), relative: true),
        ))
        place(curve(stroke: (thickness: 0.35pt, cap: "square"), ..strokes.flatten()))
        for (x, y, words, style) in it.texts {
          place(dx: x * 1pt, dy: y * 1pt, if style == 0 { words } else { styles.at(style)(words) })
        }
      },
    )
  }
}
