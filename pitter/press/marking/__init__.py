"""`pitter mark`: from Moodle's download, through nbgrader's gradebook, to the files for Moodle."""
