"""Copy each student's rule into the folder `contest`, after `pitter mark project`."""

import ast
import shutil
from pathlib import Path


def is_unfinished(function):
    """Whether a function reaches the starter's `raise` before it can return anything."""
    for statement in function.body:
        if any(isinstance(node, ast.Return) for node in ast.walk(statement)):
            return False
        if isinstance(statement, ast.Raise):
            return True
    return False


def fault(rule):
    """Why a rule's file cannot enter, if it cannot. The file is read, and not run."""
    if not rule.is_file():
        return "has no rule"
    try:
        code = ast.parse(rule.read_bytes())
    except (SyntaxError, ValueError) as error:
        return f"has a rule that is not Python ({error})"
    functions = {node.name: node for node in code.body if isinstance(node, ast.FunctionDef)}
    if "allocate" in functions and is_unfinished(functions["allocate"]):
        return "has no finished rule"
    return None


course = Path(__file__).parent
projects = sorted(course.glob("autograded/*/project"))
if not projects:
    raise SystemExit("No project has been marked. First run: pitter mark project")

(course / "contest").mkdir(exist_ok=True)
for project in projects:
    student, rule = project.parent.name, project / "my_rule.py"
    if reason := fault(rule):
        print(f"{student} {reason}, and is left out.")
    else:
        shutil.copyfile(rule, course / "contest" / f"{student}.py")
        print(f"{student} is entered.")
