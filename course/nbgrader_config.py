"""nbgrader's settings for this course. Run its commands in this folder."""

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "pitter"

# A cell that runs for longer, in seconds, is interrupted, and marking goes on with the next.
c.Execute.timeout = 30

# nbgrader would give no points for a right answer that also prints a warning.
c.IgnorePattern.enabled = True
c.IgnorePattern.pattern = "."

# Feedback shows the hint of a failed test, and not the code of the hidden tests.
c.Execute.extra_arguments = ["--InteractiveShell.xmode=Minimal"]
c.GenerateFeedback.preprocessors = [
    "nbgrader.preprocessors.GetGrades",
    "nbgrader.preprocessors.ClearHiddenTests",
    "nbconvert.preprocessors.CSSHTMLHeaderPreprocessor",
]
