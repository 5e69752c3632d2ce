# %% [markdown]
# # 14 Networks: solutions
#
# Try each exercise in [the chapter](../14_networks.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import itertools

import networkx as nx
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 14.1: After the storm
#
# A pair of buses on different islands is infinitely far apart, and one such pair makes the mean distance infinite. To the efficiency it adds $1/\infty = 0$. Pairs on the same island still add something, so the efficiency falls, but not to zero.

# %%
ex1 = rl.exercises.get("14.1", student)
ex1.check("c")

# %% [markdown]
# ### Exercise 14.2: The most reliable route
#
# Each link has the length $-\ln p$, and the chain's lengths add. The chain has more links but is shorter, which is to say more reliable.

# %%
ex2 = rl.exercises.get("14.2", student)
g = ex2.given
ex2

# %%
direct, chain = -np.log(g.direct), -g.hops * np.log(g.each)
print(f"direct {direct:.4f}, chain {chain:.4f}; the better route works with the chance {np.exp(-chain):.4f}")
ex2.check(min(direct, chain))

# %% [markdown]
# ### Exercise 14.3: Opening a ring
#
# Number the substations round the ring, and break the link from the last to the first. Two whose numbers differ by $s$ were $\min(s, n - s)$ apart, and are now $s$ apart. The vulnerability is 1 minus the ratio of the two sums of $1/d$, after and before. The number of pairs, by which both efficiencies are divided, cancels.

# %%
ex3 = rl.exercises.get("14.3", student)
n = ex3.given.nodes
ex3

# %%
s = np.array([j - i for i, j in itertools.combinations(range(n), 2)])
answer = 1 - np.sum(1 / s) / np.sum(1 / np.minimum(s, n - s))
print(f"by hand {answer:.4f}, package {rl.networks.vulnerability(nx.cycle_graph(n)).iloc[0]:.4f}")
ex3.check(answer)

# %% [markdown]
# ### Exercise 14.4: Efficiency from lengths
#
# Floyd and Warshall's update never assumes that the matrix is symmetric, so directed graphs need nothing more. Nor do split ones, since NumPy takes `1 / np.inf` as 0. Only the diagonal must be left out.

# %%
def efficiency_of(lengths):
    d = lengths
    for s in range(len(d)):
        d = np.minimum(d, d[:, [s]] + d[[s], :])
    return np.mean(1 / d[~np.eye(len(d), dtype=bool)])


ex4 = rl.exercises.get("14.4", student)
ex4.check(efficiency_of)

# %% [markdown]
# ### Exercise 14.5: The cuts of a ring
#
# To part two substations, one link must fail on each of the two ways round. With $a$ links on one way and $n - a$ on the other, that makes $a(n - a)$ cuts. *Any* two links split the ring somewhere, so the all-terminal problem has $n(n - 1)/2$. Each cut has the probability $q^2$. These are all the minimal cuts, so both sums lie a little above the exact values.

# %%
ex5 = rl.exercises.get("14.5", student)
g = ex5.given
ex5

# %%
answer = [g.apart * (g.nodes - g.apart) * g.q**2, g.nodes * (g.nodes - 1) / 2 * g.q**2]
for cuts, terminals in zip(answer, ([0, g.apart], None), strict=True):
    print(f"cuts {cuts:.3e}, exact {rl.networks.unreliability(nx.cycle_graph(g.nodes), g.q, terminals):.3e}")
ex5.check(answer)

# %% [markdown]
# ### Exercise 14.6: A stormy day
#
# Draw every line's state in every sample, and spread the supply out from bus 1, as `joined` does. Failure is common here, so plain sampling does well. The sum over cuts does not. With so large a $q$ the pairs alone leave much out, and the longer sums overshoot, because several cuts are often down together.

# %%
ex6 = rl.exercises.get("14.6", student)
g = ex6.given
ex6

# %%
grid = rl.datasets.ieee_14()
up = np.random.default_rng(1).random((20, 100_000)) > g.q
supplied = {bus: np.full(100_000, bus == 1) for bus in grid}
for _ in grid:
    for (i, j), works in zip(grid.edges, up, strict=True):
        live = works & (supplied[i] | supplied[j])
        supplied[i] |= live
        supplied[j] |= live
answer = rl.Estimate.of_mean(~supplied[g.bus])
print("sampled:", answer)
print(f"exact:   {rl.networks.unreliability(grid, g.q, [1, g.bus]):.4f}")
for size in (2, 3, 4):
    print(f"cuts of up to {size} links: {rl.networks.cut_sum(grid, g.q, [1, g.bus], max_size=size):.4f}")
ex6.check(answer)

# %% [markdown]
# ### Exercise 14.7: One new line
#
# Only line 7–8 has no detour, so the new line must end at bus 8. That leaves twelve candidates, and we try them all.

# %%
ex7 = rl.exercises.get("14.7", student)
ex7

# %%
reached = {bus: rl.networks.global_efficiency(nx.Graph([*grid.edges, (8, bus)]))
           for bus in sorted(nx.non_neighbors(grid, 8))}
print({bus: round(value, 4) for bus, value in reached.items()})
ex7.check({"start": 8, "end": max(reached, key=reached.get)})

# %% [markdown]
# Lines to buses 5, 6, 12 and 13 pass. The best two, to 6 and 13, replace a route of four steps and reach a well-linked bus, like the short cuts on the ring. But we have counted every line as one step. Before choosing, we would want each one's length and cost, the voltages at its ends, and who is supplied at bus 8.
