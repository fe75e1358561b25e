# The paper's full sizes. They are the notebooks' own defaults, so nothing is set here.
