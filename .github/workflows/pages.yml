name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: true

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python run.py --pdf --slides
      # Colab opens notebooks only from a repository. The whole book goes there, so that a
      # repository whose Pages are still set to this branch is not left with an empty site.
      - name: Push the book to gh-pages
        run: |
          git config user.name "github-actions[bot]"
          git config user.email "github-actions[bot]@users.noreply.github.com"
          # Such a repository keeps its custom domain in this file.
          if git fetch --quiet --depth 1 origin gh-pages && [ ! -e _build/book/CNAME ]; then
            git show FETCH_HEAD:CNAME > _build/book/CNAME || rm _build/book/CNAME
          fi
          git checkout --orphan gh-pages
          git read-tree --empty
          git --work-tree=_build/book add --all --force
          git commit --quiet --message "Publish the book"
          git push --force origin gh-pages
      # A push with the workflow's own token starts no Pages build, so the site is deployed here.
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/book
          include-hidden-files: true
      - id: deployment
        uses: actions/deploy-pages@v4
