title: A companion to PITTER
author: The pitter contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, _results, .venv, .pytest_cache, "**.ipynb_checkpoints"]

# Enter the address on GitHub, and the Binder and Colab buttons appear.
repository:
  url: ""
  branch: main

execute:
  execute_notebooks: "off" # pitter build runs them, through papermill

launch_buttons:
  binderhub_url: ""
  colab_url: ""

html:
  extra_footer: An independent companion, not the authors' code. Every gain in it is simulated.

bibtex_bibfiles: [book/references.bib]

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

sphinx:
  recursive_update: true
  extra_extensions:
    - pitter.press.pages
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    bibtex_default_style: unsrt
    bibtex_reference_style: round # author and year, in round brackets
    html_css_files: [book.css]
    html_static_path: [book/_static]
    html_theme_options:
      navbar_persistent: [] # without this the menu button is dead on phones
    myst_heading_anchors: 3
    napoleon_custom_sections: [[Attributes, params_style]]
    nb_render_markdown_format: myst
