"""The list of notices as it is typed in an event file, so that one can be added in the same style."""

import codecs
import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from monep.problems import InputError
from monep.read.text import decode, read_bytes

_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1250")


def item_indent(path: Path) -> str:
    """What stands before the dash of each notice."""
    with suppress(InputError):
        text = decode(read_bytes(path, path.name), path.name)
        if found := re.search(r"(?m)^notices:.*\n(?:\s*(?:#.*)?\n)*( *)- ", text):
            return found[1]
    return "  "


def with_notice(data: bytes, name: str, notice: dict[str, str]) -> bytes | None:
    """The file with the notice after its last, and every other byte as it was. None if there is no safe place."""
    text = decode(data, name)
    start, addition = _insertion(text, notice)
    before, after = (yaml.load(each, yaml.BaseLoader) for each in (text, text[:start] + addition + text[start:]))
    listed = before.get("notices")
    if after != before | {"notices": [*(listed if isinstance(listed, list) else []), notice]}:
        return None
    for encoding in _ENCODINGS:
        with suppress(UnicodeError):
            raw = codecs.decode(data, encoding)
            if raw.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a") == text:
                ends = re.findall("\r\n|\r|\n", raw)
                longer = sum(len(end) - 1 for end in ends[: text.count("\n", 0, start)])
                at = start + longer + len(raw) - len(raw.lstrip("\ufeff"))
                return (raw[:at] + addition.replace("\n", ends[0] if ends else "\n") + raw[at:]).encode(encoding)
    return None


def _insertion(text: str, notice: dict[str, str]) -> tuple[int, str]:
    root: Any = yaml.compose(text, yaml.BaseLoader)
    key, listed = next(((key, value) for key, value in root.value if key.value == "notices"), (None, None))
    pairs = [f"{name}: {value}" for name, value in notice.items()]
    flow = json.dumps(notice) if root.flow_style else "{" + ", ".join(pairs) + "}"
    if isinstance(listed, yaml.SequenceNode) and listed.flow_style:
        if not listed.value:
            return listed.start_mark.index + 1, flow
        last = listed.value[-1]
        alone = last.start_mark.line > listed.start_mark.line
        return last.end_mark.index, (",\n" + " " * last.start_mark.column if alone else ", ") + flow
    if root.flow_style:
        return root.value[-1][1].end_mark.index, f', "notices": [{flow}]'
    margin = " " * root.start_mark.column
    if isinstance(listed, yaml.SequenceNode):
        last, dash = listed.value[-1], " " * listed.start_mark.column + "- "
        block = dash + f"\n{' ' * len(dash)}".join(pairs)
        return _end_of_line(text, last), "\n" + (dash + flow if last.flow_style else block)
    if key:
        return _end_of_line(text, key), f"\n{margin}  - {flow}"
    return _end_of_line(text, root), f"\n{margin}notices:\n{margin}  - {flow}"


def _end_of_line(text: str, node: Any) -> int:
    """Of the line on which the node's last value ends. A block's own end lies past the comments that follow it."""
    while isinstance(node, yaml.CollectionNode) and not node.flow_style:
        node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
    end = text.find("\n", len(text[: node.end_mark.index].rstrip()))
    return len(text) if end < 0 else end
