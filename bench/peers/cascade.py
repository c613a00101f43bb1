"""Either diffusion in CyNetDiff. Returns the mean reach of each batch that fits in the time."""

import time
from array import array

from cynetdiff.models import IndependentCascadeModel, LinearThresholdModel
from peer import serve


def model_of(job):
    starts, heads = array("I", job["offsets"][:-1]), array("I", job["heads"])
    disbelief = job["disbelief"]
    if not isinstance(disbelief, list):
        return IndependentCascadeModel(starts, heads, rng=1, activation_prob=1 - disbelief)
    beliefs = array("f", [1 - doubt for doubt in disbelief])
    if job.get("diffusion") == "threshold":
        return LinearThresholdModel(starts, heads, rng=1, influence=beliefs)
    return IndependentCascadeModel(starts, heads, rng=1, activation_probs=beliefs)


def prepare(job):
    model, sources = model_of(job), job["sources"]

    # This call loops over the scenarios in C++, so Python adds nothing to the time. It sums in
    # 32-bit floats, which the batches keep exact.
    def mean_reach():
        return model.compute_marginal_gains(sources, [], job["batchSize"])[0] - len(sources)

    def run():
        means, end = [], time.process_time() + job["seconds"]
        while time.process_time() < end:
            means.append(mean_reach())
        return means

    return run


serve(prepare)
