"""What a reader of HTML sees."""

from html.parser import HTMLParser

from desk import spaced


class Markup(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.ids, self.rows, self._text, self._open = set(), [], set(), [], [], []
        self.feed(html)
        self.text = spaced("".join(self._text))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.add(tag)
        self.ids.add(attributes.get("id"))
        self.links += [attributes[name] for name in ("href", "src", "action") if name in attributes]
        if tag == "tr":
            self.rows.append([])
        if tag in ("td", "th", "script", "style"):
            self._open.append(len(self._text))

    def handle_endtag(self, tag):
        if tag in ("td", "th"):
            self.rows[-1].append(spaced("".join(self._text[self._open.pop() :])))
            self._text.append(" ")
        if tag in ("script", "style"):
            del self._text[self._open.pop() :]

    def handle_data(self, data):
        self._text.append(data)
