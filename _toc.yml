format: jb-book
root: notebooks/index
parts:
  - caption: The method
    chapters:
      - file: notebooks/problem
      - file: notebooks/starting-point
      - file: notebooks/resistance-and-training
      - file: notebooks/choosing
      - file: notebooks/whole-change
  - caption: The results
    chapters:
      - file: notebooks/ten-workers
      - file: notebooks/hundred-workers
      - file: notebooks/scorecard
      - file: notebooks/differences
      - file: notebooks/two-readings
  - caption: Beyond the paper
    chapters:
      - file: notebooks/gain
      - file: notebooks/exact-optimum
      - file: notebooks/realistic-firm
      - file: notebooks/sensitivity
      - file: notebooks/survive
      - file: notebooks/own-organisation
      - file: notebooks/sweep
      - file: notebooks/explorer
  - caption: Reference
    chapters:
      - file: book/notation
      - file: book/rerunning
      - file: book/files
      - file: notebooks/teaching
      - file: book/limits
      - file: book/speed
      - file: book/api
      - file: book/contributing
      - file: book/bibliography
