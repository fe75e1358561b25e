"""The book around the library: its parameters, its cache, its build and the command line."""
