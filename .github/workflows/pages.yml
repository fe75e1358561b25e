name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write

concurrency:
  group: pages
  cancel-in-progress: true

jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python run.py --pdf --slides
      # A branch, not an artifact: Colab opens notebooks only from a repository.
      - name: Push the pages to gh-pages
        run: |
          git config user.name "github-actions[bot]"
          git config user.email "github-actions[bot]@users.noreply.github.com"
          # GitHub keeps a custom domain in this file, which the new pages must not lose.
          if git fetch --quiet --depth 1 origin gh-pages && [ ! -e _build/book/CNAME ]; then
            git show FETCH_HEAD:CNAME > _build/book/CNAME || rm _build/book/CNAME
          fi
          git checkout --orphan gh-pages
          git read-tree --empty
          git --work-tree=_build/book add --all --force
          git commit --quiet --message "Publish the book"
          git push --force origin gh-pages
