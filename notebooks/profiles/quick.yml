# For a classroom: the paper's model, with fewer repetitions and so wider intervals.
repetitions: 50
large_repetitions: 8
study_repetitions: 10
sobol_samples: 32
