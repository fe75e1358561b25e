# A made-up firm of five people and four tasks
firm: own
performance_file: skills.csv
cost_file: wages.csv
resistance_limits: [4, 10, 6, null, -8, -12]
training_factor: 0.2
frictions: {move_cost: 3, training_price: 2}
repetitions: 6
large_repetitions: 2
study_repetitions: 4
sobol_samples: 8
large_workers: 12
