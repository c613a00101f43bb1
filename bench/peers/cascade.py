"""Independent cascades in CyNetDiff. Returns the mean reach of each batch that fits in the time."""

import time
from array import array

from cynetdiff.models import IndependentCascadeModel
from peer import serve


def prepare(job):
    disbelief = job["disbelief"]
    if isinstance(disbelief, list):
        belief = {"activation_probs": array("f", [1 - doubt for doubt in disbelief])}
    else:
        belief = {"activation_prob": 1 - disbelief}
    starts, heads = array("I", job["offsets"][:-1]), array("I", job["heads"])
    model = IndependentCascadeModel(starts, heads, rng=1, **belief)
    sources = job["sources"]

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
