"""nbgrader's settings for this course. Run its commands, and `pitter mark`, in this folder."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "pitter"

# A cell that runs for longer, in seconds, is stopped, and marking goes on with the next.
c.Execute.timeout = 30
# `pitter mark` also stops a cell once the notebook holds more memory than this.
c.Marking.megabytes = 1000

# `generate_solution project` leaves the example rule in `source`. It must not be handed out.
c.CourseDirectory.ignore = [".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback", "my_rule.py"]

# nbgrader would give no points for a right answer that also prints a warning.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "."

# Feedback shows the hint of a failed test, and neither the hidden tests nor the marking guides.
c.Execute.extra_arguments = ["--InteractiveShell.xmode=Minimal"]
c.GenerateFeedback.preprocessors = [
    "nbgrader.preprocessors.GetGrades",
    "nbgrader.preprocessors.ClearHiddenTests",
    "nbconvert.preprocessors.CSSHTMLHeaderPreprocessor",
]
