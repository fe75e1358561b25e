"""The checks of the exercises, with one file for each chapter.

They are kept out of the notebooks, so that a student does not see an answer beside its question.
"""
