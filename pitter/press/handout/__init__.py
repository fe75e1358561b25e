"""What goes into a student's copy besides its pages: the files, the library and a way to start."""
