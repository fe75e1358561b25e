"""NSGA-II, the paper's search: compiled with Numba, and in pymoo as the reference."""
