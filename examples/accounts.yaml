# yaml-language-server: $schema=../pipeline.schema.json
#
# Zachary's karate club, where any member may start a rumour. Which accounts should be suspended or
# throttled? The instructor (member 1) is protected. The probabilities and the costs are made up.
name: accounts
graph: { path: karate.csv, directed: false }
level: user
sources: { anyone: 1 }
accounts: { path: karate-accounts.csv }
protected: { ids: [1] }
disbelief: 0.7
success: 0.9
saa: { trials: 4, scenarios: 2000, screening: 20000, final: 100000 }
grid:
  accountAction: [suspend, throttle]
  accountBudget: [2, 4]
