"""The checks of the book's exercises, in one file for each chapter.

They are kept out of the notebooks because a check has to work out the answer.
"""
