// The look of book.pdf. The Python files beside this one write calls to these functions.
// Formulas see these names too, so none may be one of Typst's own for mathematics, such as `sans`.

#let blue = rgb("#0b5d8f")
#let muted = luma(85)
#let heading-font = "DejaVu Sans"
#let horizontalrule = line(length: 100%, stroke: 0.4pt + muted) // Pandoc calls these two
#let divider() = horizontalrule

// Links

#let anchor(name) = [#metadata(none)#label(name)]
#let page-of(name) = context counter(page).at(label(name)).first()
#let exists(name) = query(label(name)) != () // a link to a missing label would stop Typst
#let mention(name, body) = context if exists(name) { link(label(name), body) } else { body }
#let refer(name, body, paged: false) = context if exists(name) {
  link(label(name), text(blue, body))
  if paged { text(muted, size: 0.85em)[~(p.~#page-of(name))] }
} else { body }
#let address(url) = text(muted, size: 0.85em)[ (#link(url))]

// Blocks of text

#let part(name) = [#metadata(name)<part>]
#let part-opened-by(chapter) = query(<part>).find(part => {
  let later = query(heading.where(level: 1).after(part.location()))
  later != () and later.first().location() == chapter.location()
})
#let part-name(part) = text(blue, font: heading-font, size: 9pt, weight: "regular", upper(part.value))
#let subheading(name) = heading(level: 2, outlined: false, name)
#let term(body) = block(sticky: true, above: 1em, below: 0.6em, strong(body))
#let meaning(body) = pad(left: 1.2em, body)
#let numbered(number, body) = {
  set math.equation(numbering: _ => [(#number)])
  body
}

// A block that stays on one page, unless that would leave much of the page before it empty.
#let compact(body, limit: 6cm, ..style) = layout(room => {
  let tall = measure(body, width: room.width).height > limit
  block(width: 100%, breakable: tall, ..style, body)
})
#let note(body) = compact(body, stroke: (left: 2pt + luma(190)), inset: (x: 9pt, y: 4pt))
#let listing(body) = compact(body, limit: 8cm, fill: luma(245), inset: 7pt)
#let printed(body) = compact(body, stroke: (left: 1pt + luma(190)), inset: (x: 7pt, y: 3pt))
#let exercise(body) = compact(body, stroke: (left: 2.5pt + blue), inset: (left: 10pt, y: 4pt))

#let see-solution(number) = block(above: 0.7em, text(muted, size: 0.85em, {
  anchor("question-" + str(number))
  let name = "solution-" + str(number)
  link(label(name))[The solution is on page #page-of(name).]
}))
#let solution(number, title) = term({
  anchor("solution-" + str(number))
  refer("question-" + str(number), title, paged: true)
})

// Figures

#let exhibit = block.with(width: 100%, above: 1.5em, below: 1.5em)
#let caption(body, above: false) = {
  let spacing = if above { (above: 1.5em, below: 0.7em) } else { (above: 0.7em) }
  block(sticky: above, ..spacing, text(size: 0.92em, style: "italic", body))
}
#let picture(file, alt) = layout(room => {
  let wide = measure(image(file, width: 0.8 * room.width))
  let width = wide.width * calc.min(1, 13cm / wide.height)
  align(center, image(file, alt: alt, width: width))
})

// Tables

#let (largest, smallest, padding) = (9.5pt, 8pt, 0.45em)

// The columns in groups that each fit the room. Every group begins with the first column.
#let groups(widths, room) = {
  let found = ((0,),)
  for column in range(1, widths.len()) {
    let wanted = (..found.last(), column).map(i => widths.at(i)).sum()
    if wanted > room and found.last().len() > 1 { found.push((0,)) }
    found.last().push(column)
  }
  found
}

// Each column gets its least width, and of the room left over a share by what its cells lack.
#let shares(least, cells, room) = {
  let most = cells.map(column => calc.max(..column))
  let lacks = least.zip(cells).map(((low, column)) => calc.sqrt(column.map(w => (w - low).pt()).sum()))
  let widths = least
  for _ in range(4) {
    let open = range(least.len()).filter(i => widths.at(i) < most.at(i))
    let spare = calc.max(0pt, room - widths.sum())
    let total = open.map(i => lacks.at(i)).sum(default: 0)
    for i in open {
      widths.at(i) = calc.min(most.at(i), widths.at(i) + spare * lacks.at(i) / total)
    }
  }
  widths
}

#let ruled(widths, sides, headings, rows) = {
  let cell(one) = table.cell(fill: if one.shaded { rgb("#fde9c4") }, one.body)
  let rule(y) = if y == 0 { 0.7pt } else if y == headings { 0.4pt } else { 0.25pt + luma(215) }
  table(
    columns: widths,
    align: (x, y) => sides.at(x) + if y < headings { bottom } else { top },
    inset: (x: padding, y: 0.42em),
    stroke: (x, y) => (top: rule(y), bottom: if y == rows.len() - 1 { 0.7pt }),
    table.header(..rows.slice(0, headings).flatten().map(one => strong(one.body))),
    ..rows.slice(headings).flatten().map(cell),
  )
}

// A table that fits: its text wraps, then it shrinks, and then its columns are split into groups.
#let fitted(columns, headings, rows) = block(below: 1.4em, layout(room => {
  set par(justify: false, leading: 0.5em)
  set table.cell(breakable: false)
  let width(body) = measure(text(largest, h(2 * padding + 0.1em) + box(body))).width
  let least = columns.map(column => calc.max(..column.pieces.map(one => width(strong(one)))))
  let cells = range(columns.len()).map(x => rows.enumerate().map(((y, row)) => {
    let body = row.at(x).body
    calc.max(least.at(x), width(if y < headings { strong(body) } else { body }))
  }))
  let most = cells.map(column => calc.max(..column))
  let two-lines = most.map(high => calc.min(high, calc.max(high / 2, 2cm), 5cm))
  let comfortable = least.zip(two-lines).map(pair => calc.max(..pair))
  let scale = calc.clamp(room.width / comfortable.sum(), smallest / largest, 1)
  let space = room.width / scale + 0.01pt
  for group in groups(least, space) {
    let pick(all) = group.map(x => all.at(x))
    let widths = shares(pick(least), pick(cells), space).map(one => one * scale)
    let sides = pick(columns).map(column => column.side)
    let whole = if most.sum() < 1.5 * space { 12cm } else { 4cm } // sentences may run on
    let body = text(largest * scale, ruled(widths, sides, headings, rows.map(pick)))
    compact(body, limit: whole, below: 1.4em)
  }
}))

// The book

#let running-head = context {
  let chapters = query(heading.where(level: 1, outlined: true))
  let begun = chapters.filter(one => one.location().page() <= here().page())
  if begun != () and begun.last().location().page() < here().page() {
    text(muted, font: heading-font, size: 8pt, begun.last().body)
  }
}

#let contents = context {
  show outline.entry.where(level: 1): entry => {
    let part = part-opened-by(entry.element)
    if part != none { block(above: 1.6em, sticky: true, part-name(part)) }
    block(above: 0.8em, entry)
  }
  heading(outlined: false, bookmarked: true)[Contents]
  outline(title: none, depth: 1)
  pagebreak()
}

#let cover(title, author, remark) = page(header: none, footer: none, {
  v(1fr)
  text(blue, font: heading-font, size: 28pt, weight: "bold", title)
  line(length: 100%, stroke: 1.5pt + blue)
  text(14pt, author)
  v(2fr)
  par(remark)
  par[This edition leaves out the code that sets up a chapter, draws a figure or checks an
    answer. The notebooks have all of it.]
})

#let book(title, author, remark, body) = {
  set document(title: title, author: author)
  set page("a4", margin: (x: 2.5cm, y: 2.4cm), numbering: "1", header: running-head)
  set text(font: ("Libertinus Serif", heading-font), size: 11pt, lang: "en", region: "gb")
  set par(leading: 0.6em, spacing: 1em)
  set smartquote(enabled: false)
  show raw.where(block: true): set text(8.8pt) // a line of 79 characters fits
  show raw.where(block: false): it => {
    show regex("--[a-z]+"): box // an option keeps its hyphens
    it
  }
  show regex("\b([tn] =|Equations?|Tables?|Figure|Step) \d+(\.\d+)?"): box
  show heading: set text(blue, font: heading-font)
  show heading: set block(above: 1.6em, below: 0.9em)
  show heading.where(level: 1): set text(19pt)
  show heading.where(level: 2): set text(12pt)
  show heading.where(level: 3): set text(10pt)
  // A chapter follows on from the last, so that no page is left with only a few lines.
  show heading.where(level: 1): it => block(above: 2.2cm, sticky: true, breakable: false, {
    let part = part-opened-by(it)
    if part != none { block(below: 7pt, part-name(part)) }
    block(above: 0pt, below: 0pt, line(length: 100%, stroke: 1.5pt + blue))
    block(above: 12pt, it.body)
  })
  show link: it => if type(it.dest) == str { text(blue, it) } else { it }
  cover(title, author, remark)
  contents
  body
}
