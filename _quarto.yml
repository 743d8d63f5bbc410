# `quarto render` builds every well, then makes a website in _site with a Word file for each.
project:
  type: website
  output-dir: _site
  pre-render: petroreport build wells
  render:
    - reports/wells.qmd
    - "reports/*/index.qmd"

website:
  title: Well reports
  navbar:
    left:
      - text: Wells
        href: reports/wells.qmd

format:
  html:
    toc: true
