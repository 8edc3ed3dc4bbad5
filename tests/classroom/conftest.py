import csv
import io
import json

import pytest

from relkit_course.cli import main

ANA, BRUNO, CARLA = "Ana Conceição", "Bruno Lima", "Carla Dias"
CLASS_LIST = f"Nome;Matrícula\n{ANA};20240011\n{BRUNO};20240012\n{CARLA};20240013\n"


class Classroom:
    """Three students and an assignment, used through the command line as a teacher would."""

    def __init__(self, root):
        self.list, self.folder, self.returned = root / "class.csv", root / "week 7", root / "back"
        self.list.write_text(CLASS_LIST, encoding="utf-8")

    def assign(self, *options):
        return main(["assign", str(self.list), str(self.folder), *options])

    def papers(self):
        files = sorted(self.folder.glob("key/key*.json"), key=lambda path: len(path.name))
        return [paper for file in files for paper in json.loads(file.read_bytes())["papers"]]

    def paper(self, name):
        return next(paper for paper in self.papers() if paper["student"]["name"] == name)

    def notebook(self, name):
        return json.loads((self.folder / "handout" / self.paper(name)["file"]).read_bytes())

    def hand_in(self, file, content):
        path = self.returned / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return path

    def grade(self):
        assert main(["grade", str(self.folder), str(self.returned)]) == 0
        return {row["student"]: row for row in self.table("gradebook")}

    def table(self, name):
        text = (max(self.folder.glob("grades*")) / f"{name}.csv").read_bytes().decode("utf-8-sig")
        delimiter = ";" if ";" in text.splitlines()[0] else ","
        return list(csv.DictReader(io.StringIO(text, newline=""), delimiter=delimiter))


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path)
