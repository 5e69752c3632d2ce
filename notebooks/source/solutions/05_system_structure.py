# %% [markdown]
# # 05 System structure: solutions
#
# Try each exercise in [the chapter](../05_system_structure.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import itertools

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 05.1: Counting the right thing
#
# The cabinet survives one stopped fan and no more, so it needs four of the five to work. In general, a group that is stopped by $m$ failures needs $k = n - m + 1$ working units. Layout (c) would carry on until the fourth failure.

# %%
answer = "b"
ex1 = rl.exercises.get("05.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 05.2: Two in parallel
#
# The longer life is the sum of the two lives less the shorter. The shorter is the life of a series, which is exponential with the sum of the rates. So
#
# $$\text{MTTF} = \frac{1}{\lambda_1} + \frac{1}{\lambda_2} - \frac{1}{\lambda_1 + \lambda_2}.$$
#
# As a check, the answer must lie above the better pump's mean, and below the sum of the two.

# %%
ex2 = rl.exercises.get("05.2", student)
g = ex2.given
ex2

# %%
answer = g.first + g.second - 1 / (1 / g.first + 1 / g.second)
print(f"MTTF = {answer:.0f} h")
ex2.check(answer)

# %% [markdown]
# ### Exercise 05.3: From paths to cuts
#
# A cut must break every path. If it holds a, only the path {c, d} is left to break, which gives {a, c} and {a, d}. If it spares a, it must take both b and c, and c breaks the third path too. Every larger cut contains one of these three, as the package confirms.

# %%
a, b, c, d = (rl.Component(name, rl.Exponential(mean=1000)) for name in "abcd")
print(rl.solve(rl.from_paths([[a, b], [a, c], [c, d]]), "structure").minimal_cut_sets())

answer = [{"a", "c"}, {"a", "d"}, {"b", "c"}]
ex3 = rl.exercises.get("05.3", student)
ex3.check(answer)

# %% [markdown]
# ### Exercise 05.4: A weak link
#
# Pivot on c. With c working, the bridge is two parallel pairs in series, and is down with probability $1 - (1 - q^2)^2$, where $q = 1 - p$. With c failed, it is two lines in parallel, and both are broken with probability $(1 - p^2)^2$. Weight the chance of being down in each case by the chance of that case.

# %%
ex4 = rl.exercises.get("05.4", student)
g = ex4.given
ex4

# %%
down_with_c = 1 - (1 - (1 - g.p) ** 2) ** 2
down_without_c = (1 - g.p**2) ** 2
answer = g.link * down_with_c + (1 - g.link) * down_without_c
print(f"{down_with_c:.4f} with c, {down_without_c:.4f} without, {answer:.4f} in all")
ex4.check(answer)

# %% [markdown]
# ### Exercise 05.5: The diesel generator
#
# The power lasts if the first generator does, or if it fails, the spare starts, and the spare lasts for the rest of the mission. The first way has the probability $e^{-\lambda t}$. The second needs exactly one failure in the mission, which has the Poisson probability $\lambda t\,e^{-\lambda t}$, and a start, which has $1 - q_\text{sw}$. That gives $R = e^{-\lambda t}[1 + (1 - q_\text{sw})\lambda t]$, and we want $1 - R$.

# %%
ex5 = rl.exercises.get("05.5", student)
g = ex5.given
ex5

# %%
x = g.mission / g.mttf
answer = 1 - np.exp(-x) * (1 + (1 - g.switch) * x)
print(f"F = {answer:.5f}; with a sure start it would be {1 - np.exp(-x) * (1 + x):.5f}")
ex5.check(answer)

# %% [markdown]
# ### Exercise 05.6: Hours lost
#
# One compressor is down for the fraction $q = \text{MTTR}/(\text{MTTF} + \text{MTTR})$ of the time. The workshop is short of air when exactly two are down, which can happen in three ways, or when all three are. Each has its own crew, so they are independent and $U = 3q^2(1 - q) + q^3$. That is a fraction of the time, which we turn into hours.

# %%
ex6 = rl.exercises.get("05.6", student)
g = ex6.given
ex6

# %%
q = g.mttr / (g.mttf + g.mttr)
answer = 8760 * (3 * q**2 * (1 - q) + q**3)
print(f"{answer:.1f} h a year")
ex6.check(answer)

# %% [markdown]
# ### Exercise 05.7: Unlike units
#
# Summing over all $2^n$ states passes the check. But all that matters about the units seen so far is *how many* of them work. So keep the probability of each count, and pivot on the next unit: it leaves the count alone with probability $q$, and raises it by one with probability $p$. That takes about $n^2$ operations.

# %%
def at_least(k, p):
    counts = np.array([1.0])
    for chance in p:
        counts = (1 - chance) * np.append(counts, 0) + chance * np.append(0, counts)
    return counts[k:].sum()


ex7 = rl.exercises.get("05.7", student)
ex7.check(at_least)

# %% [markdown]
# ### Exercise 05.8: An unattended plant
#
# The plant is three groups in series, and `at_least` gives the reliability of each. There are few enough designs to try them all, and keep those within the budget.

# %%
ex8 = rl.exercises.get("05.8", student)
g = ex8.given
ex8

# %%
pump, feed, exchanger = np.exp(-g.mission / np.array([4000, 10_000, 50_000]))
rows = []
for i, j, k in itertools.product(range(2, 9), range(1, 6), range(1, 4)):
    R = at_least(2, [pump] * i) * at_least(1, [feed] * j) * at_least(1, [exchanger] * k)
    rows.append((i, j, k, 3 * i + j + 8 * k, 1 - R))
designs = pd.DataFrame(rows, columns=["pumps", "feeds", "exchangers", "cost", "F"])
good = designs[(designs["cost"] <= g.budget) & (designs["F"] <= g.limit)].sort_values(["cost", "F"])
good.reset_index(drop=True).round(4)

# %% [markdown]
# Every design that passes has a second exchanger, dear as it is, because a single one uses up more than the whole limit. We take the design with the smallest chance of failure. A flood once in 100,000 hours would add about 0.007 to each of them, however many pumps there are, and take even the best over the limit. Against that, the money is better spent on putting the pumps in two rooms.

# %%
best = good.loc[good["F"].idxmin()]
answer = {name: int(best[name]) for name in ("pumps", "feeds", "exchangers")}
ex8.check(answer)
