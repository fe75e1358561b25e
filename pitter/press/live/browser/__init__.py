"""What runs in the reader's browser, where there is NumPy but no pandas, SciPy or Numba."""
