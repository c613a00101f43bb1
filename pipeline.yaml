# yaml-language-server: $schema=./pipeline.schema.json
#
# A small grid on a SYNTHETIC co-star network of the paper's size. To use your own network, replace
# `generate` with `path: edges.csv`. docs/reference/config.md lists every key.
name: synthetic-costars
graph:
  generate: { model: costars, users: 23505, randomSeed: 1 }

level: community
communities: cnm
sources: { largestCommunities: 1 }

# disbelief: the chance that news stops at an arc by itself. success: the chance that a block works.
grid:
  - { disbelief: [0], success: [0.5], edgeBudget: [100, 200, 500] }
  - { disbelief: [0.5], success: [0.5, 1], edgeBudget: [100, 200, 500] }

# Used only once the pipeline is deployed to AWS: Mondays at 03:00.
schedule: { cron: "0 3 * * 1", timezone: UTC }
maxCost: 1
