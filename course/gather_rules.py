"""Copy each student's rule into the folder `contest`, after `nbgrader autograde project`."""

import shutil
from pathlib import Path

course = Path(__file__).parent
(course / "contest").mkdir(exist_ok=True)
projects = sorted(course.glob("autograded/*/project"))
if not projects:
    raise SystemExit("No project has been marked. First run: nbgrader autograde project")

for project in projects:
    student, rule = project.parent.name, project / "my_rule.py"
    if not rule.is_file() or "raise NotImplementedError" in rule.read_text("utf-8"):
        print(f"{student} has no finished rule, and is left out.")
    else:
        shutil.copyfile(rule, course / "contest" / f"{student}.py")
        print(f"{student} is entered.")
