title: Cod and noise
author: The codlib developers
copyright: "2026"

only_build_toc_files: true
# Hidden folders are not covered by the line above, and .venv holds notebooks.
exclude_patterns: [".*", "_build", "**.ipynb_checkpoints"]

execute:
  execute_notebooks: force # a cache would not notice a change to codlib
  timeout: 600
  stderr_output: error

bibtex_bibfiles: [book/references.bib]

parse:
  myst_enable_extensions: [dollarmath]

html:
  use_multitoc_numbering: false

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx-mathjax-offline]
  config:
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_render_markdown_format: myst
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    autodoc_typehints: none
    autodoc_member_order: bysource
    add_module_names: false
    toc_object_entries: false
    html_static_path: [book/static]
    html_css_files: [book.css]
    html_theme_options:
      navbar_persistent: [] # or there are two search boxes
      home_page_in_toc: true
