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
      - file: notebooks/explorer
  - caption: The paper's results
    chapters:
      - file: notebooks/ten-workers
      - file: notebooks/hundred-workers
      - file: notebooks/exact-optimum
  - caption: Should you believe it?
    chapters:
      - file: notebooks/gain
      - file: notebooks/real-changes
      - file: notebooks/survive
      - file: notebooks/pilot
      - file: notebooks/better-methods
      - file: book/limits
      - file: book/conclusion
  - caption: Make it yours
    chapters:
      - file: book/rerunning
      - file: notebooks/sweep
      - file: notebooks/own-organisation
      - file: book/files
      - file: notebooks/teaching
  - caption: Further studies
    chapters:
      - file: notebooks/realistic-firm
      - file: notebooks/sensitivity
  - caption: "Appendix: the reproduction in detail"
    chapters:
      - file: notebooks/two-readings
      - file: notebooks/scorecard
      - file: notebooks/differences
  - caption: Reference
    chapters:
      - file: book/notation
      - file: book/exhibits
      - file: book/bibliography
  - caption: Reference for programmers (web only)
    chapters:
      - file: book/api
      - file: book/marking
      - file: book/upgrading
      - file: book/speed
      - file: book/contributing
