"""What the chapters of experiments share: summaries, the paper's tables, and sweeps."""
