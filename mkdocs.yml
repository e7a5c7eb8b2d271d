site_name: nenkin
site_dir: build/site
strict: true
exclude_docs: "*.py"
hooks: [scripts/links_to_the_source.py]

theme:
  name: material
  font: false
  features: [navigation.indexes, navigation.tabs, search.highlight]

plugins:
  - search:
      lang: [en, ja]

markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - README.md
  - Guide:
      - guide/getting-started.md
      - guide/today.md
      - guide/population.md
      - guide/gains-and-costs.md
      - guide/risk.md
  - ガイド:
      - guide/getting-started.ja.md
      - guide/today.ja.md
      - guide/population.ja.md
      - guide/gains-and-costs.ja.md
      - guide/risk.ja.md
  - Reference:
      - reference/install.md
      - reference/usage.md
      - reference/explorer.md
      - reference/language.md
      - reference/data.md
      - reference/sample.md
      - Assumptions and reforms:
          - reference/reforms.md
          - reference/structural-reforms.md
          - reference/rules.md
          - reference/actuals.md
          - reference/population.md
      - reference/reports.md
      - reference/published.md
      - Many runs:
          - reference/sweep.md
          - reference/stochastic.md
          - reference/risks.md
          - reference/solve.md
      - Analyses:
          - reference/analyses/README.md
          - reference/analyses/households.md
          - reference/analyses/cost.md
          - reference/analyses/reconcile.md
          - reference/analyses/indicators.md
          - reference/analyses/gap.md
          - reference/analyses/cohorts.md
          - reference/analyses/balance-sheet.md
          - reference/analyses/steady-state.md
          - reference/analyses/slide.md
          - reference/analyses/swedish.md
      - Your own programs:
          - reference/programs.md
          - reference/replacing-a-stage.md
          - reference/engines.md
          - reference/porting.md
          - reference/porting-platforms.md
      - File formats:
          - reference/formats/results.md
          - reference/formats/detail.md
          - reference/formats/by-sex-and-age.md
          - reference/formats/studies.md
          - reference/formats/programs.md
          - reference/formats/insured.md
          - reference/formats/employee-benefits.md
          - reference/formats/national.md
          - reference/formats/basic.md
          - reference/formats/employee-accounts.md
      - reference/glossary.md
  - Method:
      - method/README.md
      - method/insured.md
      - method/indexation.md
      - Employees' benefits:
          - method/employee-benefits/README.md
          - method/employee-benefits/tables.md
          - method/employee-benefits/stocks.md
          - method/employee-benefits/economy.md
          - method/employee-benefits/factors.md
          - method/employee-benefits/members.md
          - method/employee-benefits/awards.md
          - method/employee-benefits/pensioners.md
          - method/employee-benefits/totals.md
          - method/employee-benefits/speed.md
      - National Pension:
          - method/national/README.md
          - method/national/payment.md
          - method/national/members.md
          - method/national/pensions.md
      - method/basic.md
      - method/employee-accounts.md
      - method/slide.md
      - Our extensions:
          - method/law-2025.md
          - method/population.md
          - method/pension-age.md
          - method/pay-as-you-go.md
          - method/reviews.md
  - Evidence:
      - verification.md
      - performance.md
  - Development:
      - contributing.md
      - architecture.md
