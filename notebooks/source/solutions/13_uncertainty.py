# %% [markdown]
# # 13 Uncertainty propagation and safety integrity: solutions
#
# Try each exercise in [the chapter](../13_uncertainty.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()
un = rl.uncertainty

# %%
student = None

# %% [markdown]
# ### Exercise 13.1: What would narrow it?
#
# The interval is wide because we do not know the failure rates. More samples, or cleverer ones, would find its two ends more exactly, but only evidence about the equipment can bring them together.

# %%
answer = "b"
ex1 = rl.exercises.get("13.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 13.2: From bounds to a mean
#
# The bounds are $m/\text{EF}$ and $m \cdot \text{EF}$, so their product is $m^2$ and their ratio is $\text{EF}^2$. The error factor gives $\sigma$, and the mean is $m\,e^{\sigma^2/2}$.

# %%
ex2 = rl.exercises.get("13.2", student)
g = ex2.given
ex2

# %%
median, error_factor = np.sqrt(g.p5 * g.p95), np.sqrt(g.p95 / g.p5)
answer = median * np.exp((np.log(error_factor) / 1.645) ** 2 / 2)
print(f"by hand: {answer:.3g}   package: {un.lognormal(p5=g.p5, p95=g.p95).mean():.3g}")
ex2.check(answer)

# %% [markdown]
# ### Exercise 13.3: Two valves
#
# Both fail independently with a probability of about $(\lambda t)^2$, where $\lambda = (1-\beta)\lambda_{DU}$, and the average of $t^2$ over the interval is $\tau^2/3$. The common cause acts like one more valve in series. It is the larger term, although it is a small part of the rate.

# %%
ex3 = rl.exercises.get("13.3", student)
g = ex3.given
ex3

# %%
independent = ((1 - g.beta) * g.rate * g.interval) ** 2 / 3
common = g.beta * g.rate * g.interval / 2
answer = independent + common
print(f"by hand: {independent:.3e} + {common:.3e} = {answer:.3e}")
print(f"package: {rl.sil.pfd_avg('1oo2', lambda_du=g.rate, beta=g.beta, test_interval=g.interval):.3e}")
ex3.check(answer)

# %% [markdown]
# ### Exercise 13.4: Name the band
#
# The level is the number of limits that the value is strictly below. Comparing is safer than rounding a logarithm, which needs special care at the edges, above SIL 4 and at zero.

# %%
def band(pfd_avg):
    return sum(pfd_avg < limit for limit in [0.1, 0.01, 0.001, 0.0001])


ex4 = rl.exercises.get("13.4", student)
ex4.check(band)

# %% [markdown]
# ### Exercise 13.5: The mean of a square
#
# The channels share one rate, so the mean of $(\lambda\tau)^2/3$ needs $E[\lambda^2] = E[\lambda]^2 e^{\sigma^2}$. Separate draws would give $E[\lambda_1\lambda_2] = E[\lambda]^2$, which is the same mistake as running the model at the mean.

# %%
ex5 = rl.exercises.get("13.5", student)
g = ex5.given
ex5

# %%
at_the_mean = (g.mean * g.interval) ** 2 / 3
answer = at_the_mean * np.exp((np.log(g.error_factor) / 1.645) ** 2)
rates = un.lognormal(mean=g.mean, error_factor=g.error_factor).rvs(1_000_000, rng=1)
print(f"at the mean: {at_the_mean:.2e}   exact: {answer:.2e}   sampled: "
      f"{np.mean((rates * g.interval) ** 2 / 3):.2e}")
ex5.check(answer)

# %% [markdown]
# ### Exercise 13.6: Confidence from field data
#
# The confidence is the share of the possible rates at which the valve meets SIL 2. So draw rates from their law, turn each into $\text{PFD}_\text{avg} = \lambda\tau/2$, and count the results below 0.01. With one input we can check this exactly: the target is met when $\lambda < 0.02/\tau$. At 83 % the valve falls short of route 2H, although the point estimate $n/T$ would pass.

# %%
ex6 = rl.exercises.get("13.6", student)
g = ex6.given
ex6

# %%
law = un.rate_from_failures(g.failures, g.exposure)
result = rl.propagate(lambda rate: rate * g.interval / 2, {"rate": law}, samples=100_000, rng=1)
answer = result.probability_below(0.01).value
print(f"sampled: {answer:.3f}   exact: {law.cdf(0.02 / g.interval):.3f}")
ex6.check(answer)

# %% [markdown]
# ### Exercise 13.7: SIL 3 within a budget
#
# With $N$ valves a year costs $N(1 + 12/\text{months})$, so each number of valves has a shortest interval that we can afford. PFDavg rises with the rate, and the rate is the only uncertain input. The 90th percentile of PFDavg is therefore PFDavg at the rate's 90th percentile, and we need no sampling.

# %%
ex7 = rl.exercises.get("13.7", student)
g = ex7.given
ex7

# %%
rate = un.lognormal(median=g.median, error_factor=3).ppf(0.9)
for valves in [1, 2, 3]:
    months = 12 / (g.budget / valves - 1)
    value = rl.sil.pfd_avg(f"1oo{valves}", lambda_du=rate, beta=0.1, test_interval=730 * months)
    print(f"{valves} tested every {months:.1f} months: "
          f"90th percentile {value:.2e}, SIL {rl.sil.level(value)}")

# %% [markdown]
# On this budget, one valve cannot be tested often enough. With two, common cause is already most of what is left, and a third does nothing against it. Worse, it uses up money for tests, and the common-cause term grows with the interval. A second valve of a *different* design, to lower $\beta$, would be the better next step.

# %%
answer = {"valves": 2, "months": 4}
ex7.check(answer)
