"""A YAML list of mappings, read as the rows of a table."""

from pathlib import Path
from typing import Any

import yaml

from codlib._core.errors import InputError, quote
from codlib.readers._tables.cells import column_name
from codlib.readers._tables.table import Row

_NULL = "tag:yaml.org,2002:null"
_MERGE = "tag:yaml.org,2002:merge"


def parse_list(path: Path, text: str, key: str) -> list[Row]:
    """The entries of the document's list, which may stand alone under `key`.

    Values stay text, so that a name such as `no` or `010` is kept as it was typed.
    """
    try:
        root = yaml.compose(text.replace("\N{NO-BREAK SPACE}", " "), yaml.SafeLoader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else str(path)
        cause = getattr(error, "problem", None) or "a character is not allowed"
        raise InputError(
            f"{where}: not valid YAML ({cause}); indent with spaces and quote unusual text"
        ) from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply: give a flat list of {key}") from None
    if isinstance(root, yaml.MappingNode) and len(root.value) == 1:
        name, below = root.value[0]
        root = below if isinstance(name.value, str) and column_name(name.value) == key else root
    if root is None:
        return []
    if not isinstance(root, yaml.SequenceNode):
        raise InputError(f"{path} is not a list of {key}: start each one with '- name: ...'")
    return [_row(entry) for entry in root.value if entry.tag != _NULL]


def _row(entry: yaml.Node) -> Row:
    line = entry.start_mark.line + 1
    try:
        return Row(line, _mapping(entry, levels=2))
    except InputError as error:
        return Row(line, {}, str(error))
    except RecursionError:
        return Row(line, {}, "the entry merges itself: remove the '<<'")


def _mapping(node: yaml.Node, levels: int) -> dict[str, Any]:
    if not isinstance(node, yaml.MappingNode):
        raise InputError("the entry has no settings: write each as 'name: value'")
    merged: dict[str, Any] = {}
    own: dict[str, Any] = {}
    for key, value in node.value:
        if key.tag == _MERGE:
            for source in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                merged = _mapping(source, levels) | merged
            continue
        name = column_name(key.value) if isinstance(key, yaml.ScalarNode) else "?"
        if name in own:
            raise InputError(f"{quote(name)} is given twice: keep one, or start a new entry with -")
        if isinstance(value, yaml.ScalarNode):
            own[name] = "" if value.tag == _NULL else value.value.strip()
        elif isinstance(value, yaml.MappingNode) and levels > 1:
            own[name] = _mapping(value, levels - 1)
        else:
            raise InputError(f"{quote(name)} holds several values: give each its own entry")
    return {name: value for name, value in (merged | own).items() if value != ""}
