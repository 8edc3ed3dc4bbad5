"""Add the course's own files to a wheel or an sdist, and nothing that lies beside them."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # It uses the checkout's folders, and a copy would go stale.
            return
        root = Path(self.root)
        destination = "relkit_course/material/" if self.target_name == "wheel" else ""
        # relkit_course.files reads this list too, but cannot be imported while it is built.
        listing = (root / "relkit_course" / "course_files.txt").read_text("utf-8-sig")
        for line in map(str.strip, listing.splitlines()):
            # A teacher may have taken files out, such as the solutions.
            if not line.startswith("#") and (root / line).is_file():
                build_data["force_include"][str(root / line)] = destination + line
