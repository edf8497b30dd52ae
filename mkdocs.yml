site_name: vypiska
strict: true
use_directory_urls: false
theme:
  name: readthedocs
  # Otherwise the pages would fetch a script from the internet.
  highlightjs: false
validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [generator]
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
nav:
  - index.md
  - Operators: [installing.md, operating.md, operating.ru.md, loading.md, mapping.md, guards.md, delivery.md,
      sealing.md, changing-a-format.md, performance.md, upgrading.md]
  - Member firms: [participants.md, scripts.md, simulating.md, anonymising.md]
  - Finished files: [receiving.md, checks.md, reconciling.md, printing.md, viewer.md]
  - Venues: [rules.md, orex.md, moex-equities.md, moex-fx.md, spb.md, moex-derivatives.md]
  - Reference: [commands.md, settings.md, python.md, reference.md, forms.md, tables.md, glossary.md]
  - Maintainers: [architecture.md, templates.md, extending.md]
