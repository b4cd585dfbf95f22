// Everything shown comes from this JSON as strings, which Typst never evaluates.
#let report = json(bytes(sys.inputs.report))
#let (ink, blue, grey, red) = (rgb("#1b2430"), rgb("#17456b"), rgb("#55606e"), rgb("#a3231b"))
#let tones = (pass: rgb("#1c6b3a"), fail: red, incomplete: rgb("#7a5600"))
#let own-way(words) = {
  let in-english = report.language == "en" and words.contains("\u{2067}")
  let arabic = words.contains(regex("[\u{621}-\u{64a}]")) and not in-english
  (if arabic { "\u{2067}" } else { "\u{2066}" }) + words + "\u{2069}"
}
#let leftward(body) = text(dir: ltr, lang: "en", body)

#set document(title: report.title)
#set text(font: ("IBM Plex Sans Arabic", "Libertinus Serif"), size: 9.5pt, fill: ink, lang: report.language)
#set par(leading: 0.75em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 20mm, bottom: 20mm),
  footer: context text(8pt, grey, grid(
    columns: (1fr, auto),
    own-way(report.project), leftward(counter(page).display("1 / 1", both: true)),
  )),
)
#set table(stroke: 0.4pt + rgb("#cdd5de"), inset: (x: 3.5pt, y: 4.5pt))
#set table.cell(breakable: false)
#show heading: set text(fill: blue, weight: 600)
#show heading.where(level: 1): it => block(
  width: 100%, above: 1.7em, below: 0.9em, sticky: true, stroke: (bottom: 0.6pt + blue), inset: (bottom: 6pt),
  text(13pt, it.body),
)
#show heading.where(level: 2): it => block(above: 1.5em, below: 0.9em, sticky: true, text(10.5pt, it.body))
#set strong(delta: 200)

#let head(body, ..more) = table.cell(fill: rgb("#e8edf2"), ..more, strong(body))
#let titled(title, body) = {
  block(sticky: true, above: 1.4em, below: 0.7em, text(9pt, strong(title)))
  text(8pt, body)
}
#let formula(runs) = for (words, style) in runs {
  if style == "i" { emph(words) } else if style == "sub" { sub(typographic: false, words) } else if style == "sup" {
    super(typographic: false, words)
  } else { words }
}
// A long name with no space in it must still wrap within its cell.
#let wrapping(words) = words.replace(regex("[^\s]{18}"), found => found.text + "\u{200b}")

#let grid-of(block) = {
  let longest(index) = calc.max(..block.rows.map(row => row.at(index).text.clusters().len()))
  let word(heading) = calc.max(heading.unit.len(), ..heading.text.split().map(each => each.clusters().len()))
  table(
    columns: block.headings.enumerate().map(((i, each)) => (calc.max(calc.min(longest(i), 34), word(each) * 0.9, 4) + 2.5) * 1fr),
    align: (column, _) => if block.headings.at(column).numeric { right } else { start },
    table.header(..block.headings.map(each => head({
      each.text
      if each.unit != "" { linebreak() + text(grey, weight: 200, own-way(each.unit)) }
    }))),
    ..block.rows.flatten().map(cell => if "value" in cell { leftward(cell.text) } else { own-way(wrapping(cell.text)) }),
  )
}

// In Arabic too, a formula stands to the left of its result.
#let ordered(first, second, third) = if report.language == "ar" { (first, third, second) } else { (first, second, third) }
#let steps-of(block) = table(
  columns: ordered(35fr, 50fr, 15fr),
  align: ordered(start, left, right),
  table.header(..ordered(..block.headings.map(head))),
  ..block.steps.map(step => ordered(
    {
      step.meaning + "\u{a0}" + text(red, strong(step.mark))
      if step.clause != "" { linebreak() + text(7pt, grey, own-way(step.clause)) }
    },
    {
      set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 9.5pt, dir: ltr, lang: "en")
      step.lines.map(formula).join(linebreak() + h(1em))
    },
    leftward(strong(step.result)),
  )).flatten(),
)

#let shown(each) = if each.kind == "heading" {
  if each.new_page { pagebreak(weak: true) }
  heading(level: each.level, outlined: each.number != "", if each.number == "" { each.text } else { own-way(each.number) + h(0.7em) + each.text })
} else if each.kind == "paragraph" and each.tone in tones {
  let tone = tones.at(each.tone)
  block(width: 100%, inset: 10pt, stroke: 1.2pt + tone, fill: tone.lighten(93%), text(11.5pt, tone, strong(each.text)))
} else if each.kind == "paragraph" {
  par(text(if each.tone == "note" { grey } else { ink }, each.text))
} else if each.kind == "bullets" {
  list(spacing: 1em, ..each.entries.map(lines => if lines.len() == 1 { lines.at(0) } else {
    block(breakable: false, (strong(lines.at(0)), ..lines.slice(1)).join(linebreak()))
  }))
} else if each.kind == "table" {
  titled(each.title, grid-of(each))
} else if each.kind == "steps" {
  titled(each.title, steps-of(each))
} else {
  align(center, block(breakable: false, above: 1.2em, {
    image(bytes(each.svg), format: "svg", width: 100%)
    text(8.5pt, grey, each.caption)
  }))
}

#text(19pt, blue, strong(report.title))
#table(columns: (9em, 1fr), inset: 6pt, ..report.facts.map(((label, value)) => (head(label), own-way(value))).flatten())
#for each in report.opening { shown(each) }
#pagebreak()
#outline(title: report.contents, indent: 1.2em)
#for each in report.body { shown(each) }
