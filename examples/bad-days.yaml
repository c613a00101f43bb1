# yaml-language-server: $schema=../pipeline.schema.json
#
# Zachary's karate club, where anyone may start a rumour, and on average one does. The grid sets the
# plan for the mean beside the plan for the worst one scenario in 20, under both diffusion models.
name: bad-days
graph: { path: karate.csv, directed: false }
level: user
sources: { anyone: 1 }
disbelief: weighted-cascade
success: 0.9
edgeBudget: 8
tail: 0.05
saa: { scenarios: 8000, screening: 20000, final: 50000 }
grid:
  diffusion: [cascade, threshold]
  objective: [expected, cvar]
