"""Reads a JSON list of documents, and writes what docutils makes of each."""

import io
import json
import sys

from docutils import nodes
from docutils.core import publish_doctree

LITERAL = (
    nodes.literal,
    nodes.literal_block,
    nodes.doctest_block,
    nodes.math,
    nodes.comment,
    nodes.title_reference,
    nodes.option_string,
    nodes.field_name,
    nodes.substitution_definition,
)


def read(text):
    settings = {
        "warning_stream": io.StringIO(),
        "halt_level": 5,
        "syntax_highlight": "none",
        "_disable_config": True,
    }
    tree = publish_doctree(text, settings_overrides=settings)
    problems = [node.astext() for node in tree.findall(nodes.system_message)]
    skeleton = [
        [node.tagname, node.get("refuri"), isinstance(node, LITERAL) and node.astext()]
        for node in tree.findall(nodes.Element)
    ]
    prose = [
        str(node)
        for node in tree.findall(nodes.Text)
        if not isinstance(node.parent, LITERAL)
    ]
    return {"problems": problems, "skeleton": skeleton, "prose": " ".join(prose)}


json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)
