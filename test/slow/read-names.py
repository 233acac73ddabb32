"""Prints as JSON what independent parsers make of the files in a folder, by each file's ending."""

import ast
import csv
import json
import sys
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import ezdxf


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.heading = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        if self.tags[-1:] == ["h1"] and not self.heading:
            self.heading = data


def read(path):
    if path.suffix == ".py":
        values = {node.targets[0].id: node.value for node in ast.parse(path.read_bytes()).body if isinstance(node, ast.Assign)}
        return {key: ast.literal_eval(values[key]) for key in ("HEADING", "SCENES")}
    if path.suffix == ".csv":
        return list(csv.reader(path.open(newline="", encoding="utf8")))
    if path.suffix == ".svg":
        return sorted({element.tag.split("}")[1] for element in ElementTree.parse(path).iter()})
    if path.suffix == ".dxf":
        return sorted({entity.dxftype() for entity in ezdxf.readfile(path).modelspace()})
    if path.suffix == ".html":
        page = Page(path.read_bytes().decode())
        return {"tags": sorted(set(page.tags)), "heading": page.heading}


found = {}
for path in sorted(Path(sys.argv[1]).iterdir()):
    found.setdefault(path.suffix[1:], []).append(read(path))
print(json.dumps(found))
