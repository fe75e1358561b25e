"""From notebooks to editions: the build, the site, the PDF, the slides and students' copies."""
