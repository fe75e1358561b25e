-- A Pandoc filter: an element with the attribute data-typst stands for that Typst code.

function Span(span)
  return span.attributes.typst and pandoc.RawInline("typst", span.attributes.typst) or span.content
end

function Div(div)
  return div.attributes.typst and pandoc.RawBlock("typst", div.attributes.typst) or div.content
end

-- Only plain words go into Typst's markup as they are. The rest become strings, so that nothing
-- in a user's names can act as markup.
function Str(word)
  if word.text:match("^%a+[,.;:]?$") then
    return word
  end
  return pandoc.RawInline("typst", '#"' .. word.text:gsub('[\\"]', "\\%0") .. '";')
end
