# yaml-language-server: $schema=../pipeline.schema.json
# Which accounts to review today. The log is synthetic:
# 120 days of false and true stories, with pages that come
# and go, and news outlets that are mostly right.
name: synthetic-shares
log:
  path: shares.csv
  labels: { column: label, harmful: [false], benign: [true] }
horizon: 24h # plan for the day after the last row
delay: 6h # the time that a story takes to get its label
backtest: { from: 2024-02-01 } # replay each day from then
accountBudget: 10
grid:
  - { method: [saa], collateralWeight: [1, 0] }
  - { method: [reshares, strikes] }
