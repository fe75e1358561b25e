"""Exercises that run in the page, made from a notebook's own cells."""
