# yaml-language-server: $schema=../pipeline.schema.json
#
# Which accounts to review, from a log of who shared what. The log is synthetic: 400 simulated
# stories on a generated network of 300 users. Each plan is made again without the last 30% of the
# stories and replayed on them, beside the two rankings that analysts use.
name: synthetic-shares
log: { path: shares.csv }
precision: 0.02
grid:
  method: [saa, reshares, h-index]
  accountBudget: [5, 20]
