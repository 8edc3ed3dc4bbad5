"""The names under which hub configurations and scripts import the course's files."""

from relkit_course.files import (
    FIRST_NOTEBOOK,
    Copied,
    copy_course,
    course_files,
    course_folder,
    write_new,
)

__all__ = ["FIRST_NOTEBOOK", "Copied", "copy_course", "course_files", "course_folder", "write_new"]
