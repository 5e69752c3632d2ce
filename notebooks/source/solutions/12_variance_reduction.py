# %% [markdown]
# # 12 Variance reduction: solutions
#
# Try each exercise in [the chapter](../12_variance_reduction.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 12.1: Which is the bargain?
#
# The figure of merit is one over variance × time. All three estimate the same number, so the square of the relative error can stand for the variance. Method (b) wins, although (c) ended with the smallest error: given the 200 seconds that (c) took, (b) would reach $2\,\%/\sqrt{20} = 0.45\,\%$.

# %%
runs = {"a": (0.10, 1), "b": (0.02, 10), "c": (0.01, 200)}
merit = {name: round(1 / (error**2 * seconds)) for name, (error, seconds) in runs.items()}
print(merit)
ex1 = rl.exercises.get("12.1", student)
ex1.check(max(merit, key=merit.get))

# %% [markdown]
# ### Exercise 12.2: One weight
#
# The weight is the true density over the proposal's, both at the life that was drawn. With $\lambda$ the true rate and $\tilde\lambda$ the proposal's, $w = \lambda e^{-\lambda t}/(\tilde\lambda e^{-\tilde\lambda t})$, and the factors in front must not be dropped. It is well below 1, because the proposal draws such short lives far too often.

# %%
ex2 = rl.exercises.get("12.2", student)
g = ex2.given
ex2

# %%
answer = rl.Exponential(mean=g.mttf).pdf(g.life) / rl.Exponential(mean=g.proposal).pdf(g.life)
print(f"w = {answer:.4f}")
ex2.check(answer)

# %% [markdown]
# ### Exercise 12.3: How many samples count?
#
# Square the sum, and divide by the sum of the squares. Misses add nothing to either, and multiplying every score by a constant changes nothing. Test yours on $k$ equal scores, which must give $k$, and on one score that dwarfs the rest, which must give about 1.

# %%
def effective_size(scores):
    return scores.sum() ** 2 / np.sum(scores**2)


ex3 = rl.exercises.get("12.3", student)
ex3.check(effective_size)

# %% [markdown]
# ### Exercise 12.4: Is the control worth it?
#
# The variance is multiplied by $1 - \rho^2$ and the time by one plus the extra share. Here those are 0.19 and 1.5. The figure of merit is one over variance × time, so it is divided by both. The control pays only if their product is below 1.

# %%
ex4 = rl.exercises.get("12.4", student)
g = ex4.given
ex4

# %%
answer = 1 / ((1 - g.correlation**2) * (1 + g.extra))
print(f"the figure of merit is {answer:.2f} times as large")
ex4.check(answer)

# %% [markdown]
# ### Exercise 12.5: Four in a row
#
# Aim the proposal at the failures, in which each unit lasts about a quarter of the mission. With that as its mean, the four lives together last about as long as the mission, so roughly half of the samples are hits. Each sample's weight is a product of four ratios. The sum of exponential lives has a gamma law, which gives an exact check.

# %%
ex5 = rl.exercises.get("12.5", student)
g = ex5.given
ex5

# %%
true, proposal = rl.Exponential(mean=g.mttf), rl.Exponential(mean=g.mission / 4)
lives = proposal.rvs((100_000, 4), rng=1)
weights = np.prod(true.pdf(lives) / proposal.pdf(lives), axis=1)
answer = rl.Estimate.of_mean(weights * (lives.sum(axis=1) <= g.mission))
print("sampled:", answer)
print(f"exact:   {rl.Gamma(shape=4, scale=g.mttf).cdf(g.mission):.4g}")
ex5.check(answer)

# %% [markdown]
# ### Exercise 12.6: The weight of a history
#
# With both units running, a failure comes within the mission with the probability $1 - e^{-2\lambda t}$. We made it certain, so that is the first factor. The next move is then a failure with the probability $\lambda/(\lambda + \mu)$, and we gave it one half. Its time was not altered, so it brings no factor.

# %%
ex6 = rl.exercises.get("12.6", student)
g = ex6.given
ex6

# %%
forcing = 1 - np.exp(-2 * g.rate * g.mission)
biasing = g.rate / (g.rate + g.repair_rate) / 0.5
print(f"{forcing:.4f} × {biasing:.5f} = {forcing * biasing:.3g}")
ex6.check(forcing * biasing)

# %% [markdown]
# ### Exercise 12.7: Design a proposal
#
# An exponential repair has no memory, so one that passes the limit ends on average one MTTR later. The cross-entropy method fits the proposal to just those repairs, so it chooses the mean `limit + mttr`. The scan shows a broad valley around it: twice that mean still passes, and half of it only just fails.
#
# No mean gets much below 5 %, because the *shape* is wrong: the repairs that matter end in a narrow range just past the limit, and the proposal spreads its samples over hundreds of hours. The true law moved to start at the limit would give every sample the same weight, and no variance at all.

# %%
ex7 = rl.exercises.get("12.7", student)
g = ex7.given
ex7

# %%
def relative_error(mean):
    true, proposal = rl.Exponential(mean=g.mttr), rl.Exponential(mean=mean)
    t = proposal.rvs(100_000, rng=1)
    scores = (t > g.limit) * true.pdf(t) / proposal.pdf(t)
    return scores.std() / scores.mean() / np.sqrt(10_000)


best = g.limit + g.mttr
for mean in (best / 4, best / 2, best, 2 * best, 4 * best):
    print(f"mean {mean:5.0f} h: {relative_error(mean):.1%}")
ex7.check({"mean": best})
