# %% [markdown]
# # 10 Monte Carlo estimation: solutions
#
# Try each exercise in [the chapter](../10_monte_carlo.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np
from scipy import stats

import relialab as rl

rl.plots.use_style()
mc = rl.montecarlo

# %%
student = None

# %% [markdown]
# ### Exercise 10.1: One more digit
#
# The error falls as $1/\sqrt N$, so a tenth of the error takes a hundred times the samples, and a hundred minutes. The number of inputs affects the cost of one sample, but that is already in the one minute.

# %%
answer = "c"
ex1 = rl.exercises.get("10.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 10.2: From a pilot run
#
# Set $1.96\,s/\sqrt N$ equal to the target, solve for $N$, and round up. The pilot's $s$ is itself an estimate, so in practice you would add a margin, and look at the interval that you really get.

# %%
ex2 = rl.exercises.get("10.2", student)
g = ex2.given
ex2

# %%
answer = np.ceil((1.96 * g.std / g.error) ** 2)
print(f"N = {answer:,.0f}")
ex2.check(answer)

# %% [markdown]
# ### Exercise 10.3: Not a single failure
#
# The upper end is the $p$ at which a clean run has the probability 2.5 %, so $(1 - p)^N = 0.025$. The package's interval ends at the same place.

# %%
ex3 = rl.exercises.get("10.3", student)
g = ex3.given
ex3

# %%
answer = 1 - 0.025 ** (1 / g.samples)
print(f"by hand: {answer:.3g}")
print("package:", rl.Estimate.of_proportion(0, g.samples))
ex3.check(answer)

# %% [markdown]
# ### Exercise 10.4: An integral
#
# The score is the height of the curve times the width of the range. The curve is the reliability of a Weibull law of scale 1 and shape 3, so its whole area is that law's MTTF, $\Gamma(4/3) = 0.893$. Very little of it lies beyond our range. With the same seed the package draws the same points, so the two estimates are equal.

# %%
ex4 = rl.exercises.get("10.4", student)
g = ex4.given
ex4

# %%
x = np.random.default_rng(1).uniform(0, g.end, 100_000)
answer = g.end * np.mean(np.exp(-x**3))
print(f"by hand: {answer:.4f}")
print("package:", mc.integral(lambda x: np.exp(-x**3), (0, g.end), samples=100_000, rng=1))
ex4.check(answer)

# %% [markdown]
# ### Exercise 10.5: A spare that ages
#
# The spare's life begins where the first one ends, so the pair lives for the sum of two independent lives. Listing the law twice gives each pump its own draw. Taking the maximum would describe two pumps that run together, and would overstate the risk.

# %%
ex5 = rl.exercises.get("10.5", student)
g = ex5.given
ex5

# %%
pump = rl.Weibull(scale=g.scale, shape=2)
answer = mc.probability(lambda a, b: a + b <= g.mission, [pump, pump], samples=100_000, rng=1)
print(answer)
ex5.check(answer)

# %% [markdown]
# ### Exercise 10.6: The price of being late
#
# Score each repair with its own penalty, zeros included, and average. The mean repair ends in good time and pays nothing, so putting the mean into the formula gives quite the wrong answer. There is an exact check: a repair overruns with the probability $e^{-\text{grace}/\text{MTTR}}$, and having no memory it then lasts another MTTR on average.

# %%
ex6 = rl.exercises.get("10.6", student)
g = ex6.given
ex6

# %%
repair = rl.Exponential(mean=g.mttr)
answer = mc.expectation(lambda t: g.price * np.maximum(t - g.grace, 0), repair, samples=100_000, rng=1)
print("sampled:", answer)
print(f"exact:   {g.price * g.mttr * repair.sf(g.grace):.0f}")
ex6.check(answer)

# %% [markdown]
# ### Exercise 10.7: Your own error bar
#
# The estimate is the mean score. The deviation $s$ needs the divisor $N - 1$, which is NumPy's `ddof=1`, because the scores lie closer to their own mean than to the true one. But $s$ is the spread of *one* score. The mean of $N$ has $1/N$ of that variance, so its standard error is $s/\sqrt N$.

# %%
def summarise(scores):
    return scores.mean(), scores.std(ddof=1) / np.sqrt(len(scores))


ex7 = rl.exercises.get("10.7", student)
ex7.check(summarise)

# %% [markdown]
# ### Exercise 10.8: A run that settles it
#
# For each number of failures allowed, the regulator's condition sets the shortest run: the count is very nearly Poisson, so we look for the smallest expected count at which so few failures have a probability of 5 % or less. We then ask how often our own design would pass it. With none allowed the run is short, $3/\text{limit}$, but our good design expects one failure in it and passes only 37 % of the time. Longer runs tell the two designs apart better. We take the first plan that reaches 90 %; a longer one would give some protection in case our design is less good than we believe.

# %%
ex8 = rl.exercises.get("10.8", student)
g = ex8.given
ex8

# %%
expected = np.arange(0.01, 25, 0.01)
for allowed in range(12):
    samples = int(np.ceil(expected[stats.poisson.cdf(allowed, expected) <= 0.05][0] / g.limit))
    ours = rl.probability.binomial(samples, g.limit / 3).cdf(allowed)
    print(f"{allowed} allowed in {samples:7,}: ours passes {ours:.0%}")
    if ours >= 0.9:
        break

answer = {"samples": samples, "allowed": allowed}
ex8.check(answer)
