// Written by `deno task node`. Do not edit.
// deno-lint-ignore-file

var InputError = class extends Error {
  name = "InputError";
};

var CHUNK_LENGTH = 2 ** 16;

var peq = new Uint32Array(65536);

function bestPathArc(path) {
  return bestOfFirst(path, path.disbelief.length);
}
function savingsByArc(path) {
  return reachFromEachArc(path).map((reach, arc) => path.success[arc] * reach);
}
function bestOfFirst(path, examined) {
  const reach = reachFromEachArc(path);
  const baseline = reach[0];
  const expectedByArc = new Float64Array(reach.length);
  let arc = 0, most = 0;
  for (let other = 0; other < reach.length; other++) {
    const saving = path.success[other] * reach[other];
    expectedByArc[other] = baseline - saving;
    if (other < examined && saving > most) {
      [arc, most] = [
        other,
        saving,
      ];
    }
  }
  return {
    arc,
    expected: expectedByArc[arc],
    expectedByArc,
    baseline,
    examined,
  };
}
function arrivalChances(path) {
  checkPath(path);
  const chances = new Float64Array(path.disbelief.length);
  for (let arc = 0, chance = 1; arc < chances.length; arc++) {
    chances[arc] = chance *= 1 - path.disbelief[arc];
  }
  return chances;
}
function checkPath({ disbelief, success }) {
  if (disbelief.length !== success.length) {
    throw new InputError(
      `disbelief has ${disbelief.length} values but success has ${success.length}. Give one of each for every arc of the path.`,
    );
  }
  if (disbelief.length === 0) throw new InputError("A path needs at least one arc.");
  checkChances("disbelief", disbelief);
  checkChances("success", success);
}
function checkChances(name, chances) {
  for (let arc = 0; arc < chances.length; arc++) {
    const chance = chances[arc];
    if (chance >= 0 && chance <= 1) continue;
    const fix = chance > 1 && chance <= 100 ? ` For ${chance}%, write ${percent(chance)}.` : "";
    throw new InputError(
      `${name} must be between 0 and 1, but value ${arc + 1} is ${chance}.${fix}`,
    );
  }
}
function percent(value) {
  return Number((value / 100).toPrecision(12));
}
function reachFromEachArc(path) {
  const sums = arrivalChances(path);
  for (let arc = sums.length - 2; arc >= 0; arc--) sums[arc] += sums[arc + 1];
  return sums;
}

function differenceBounds(path) {
  const chances = arrivalChances(path);
  const n = chances.length;
  return chances.subarray(0, Math.max(0, n - 2)).map((q, i) => q * (n + i + 1) * (n - i) / 2);
}
function pathInterdict(path, epsilon) {
  if (!(epsilon >= 0)) throw new InputError(`epsilon must be 0 or more, but is ${epsilon}.`);
  const n = path.disbelief.length;
  const k = 1 + differenceBounds(path).findIndex((bound, i) => bound < epsilon / (n - i - 1));
  return bestOfFirst(path, k > 0 ? k + 1 : n);
}

function pathDistribution(path, blocked) {
  checkPath(path);
  const arcs = path.disbelief.length;
  if (!Number.isInteger(blocked) || blocked < 0 || blocked >= arcs) {
    throw new InputError(`This path's arcs are numbered 0 to ${arcs - 1}, so none is ${blocked}.`);
  }
  const chances = new Float64Array(arcs + 1);
  let arrives = 1;
  for (let arc = 0; arc < arcs; arc++) {
    const passes = (1 - path.disbelief[arc]) * (arc === blocked ? 1 - path.success[arc] : 1);
    chances[arc] = arrives * (1 - passes);
    arrives *= passes;
  }
  chances[arcs] = arrives;
  return chances;
}
function pathExpectation(path, blocked) {
  return pathDistribution(path, blocked).reduce((sum, chance, count) => sum + count * chance, 0);
}

function thresholdMultiplier(secondDisbelief) {
  return 1 + 1 / (1 - secondDisbelief);
}
function shouldDelay(path) {
  checkPath(path);
  const { disbelief, success } = path;
  if (disbelief.length !== 2) {
    throw new InputError(`Theorem 3 is about paths of 2 arcs, but this has ${disbelief.length}.`);
  }
  if (disbelief[0] === 1 || success[0] === 0) return true;
  return success[1] >= thresholdMultiplier(disbelief[1]) * success[0];
}
export {
  bestPathArc,
  differenceBounds,
  InputError,
  pathDistribution,
  pathExpectation,
  pathInterdict,
  savingsByArc,
  shouldDelay,
  thresholdMultiplier,
};
