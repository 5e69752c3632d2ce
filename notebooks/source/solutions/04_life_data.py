# %% [markdown]
# # 04 Life data: solutions
#
# These are the worked solutions to the exercises of [chapter 04](../04_life_data.ipynb). Put your student id below to see them with your own numbers; the text quotes the book's.

# %%
import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 04.1: What kind of record?
#
# The valve worked at two years and was stuck at three, so $2 < T \le 3$ years: the record is interval-censored. It would be left-censored only if the very first test had found it stuck. Entering three years as an exact life would credit the valve with months that it may have spent useless.

# %%
ex1 = rl.exercises.get("04.1", student)
ex1.check("interval")

# %% [markdown]
# ### Exercise 04.2: A rate from a test
#
# The estimate is failures over exposure. A failed supply adds the hours up to its failure, and a survivor adds the whole length of the test.

# %%
ex2 = rl.exercises.get("04.2", student)
g = ex2.given
exposure = sum(g.failures) + g.running * g.end
rate = len(g.failures) / exposure
print(f"{exposure:,} h of exposure: {rate:.3e} per hour, or a mean life of {1 / rate:,.0f} h")
ex2.check(rate)

# %% [markdown]
# The mean life is several times the length of the test. That is no contradiction, since most of the supplies survived, but it does lean wholly on the rate staying constant.
#
# ### Exercise 04.3: Kaplan-Meier by hand
#
# Every fan is at risk at the first failure. By the second, one has failed and the withdrawn fans have gone, which leaves the survivors and the two that are yet to fail. With the book's numbers, $\hat R = \frac{11}{12} \cdot \frac{6}{7} \cdot \frac{5}{6} = 0.6548$.

# %%
ex3 = rl.exercises.get("04.3", student)
g = ex3.given
at_risk = np.array([3 + g.withdrawn + g.running, 2 + g.running, 1 + g.running])
reliability = np.prod(1 - 1 / at_risk)
print(f"at risk: {at_risk}; R = {reliability:.4f}")
ex3.check(reliability)

# %% [markdown]
# That lies between 5/12, which calls the withdrawn fans failed, and 9/12, which assumes that they would all have survived.
#
# ### Exercise 04.4: A likelihood for inspections
#
# Each unit contributes the probability that its life ends in its interval, $R(\text{low}) - R(\text{high})$, and the logarithms add.

# %%
def inspection_log_likelihood(shape, scale, low, high):
    law = rl.Weibull(scale=scale, shape=shape)
    return np.log(law.sf(low) - law.sf(high)).sum()

ex4 = rl.exercises.get("04.4", student)
ex4.check(inspection_log_likelihood)

# %% [markdown]
# With `low` at 0 the term is $1 - R(\text{high}) = F(\text{high})$, which is left censoring. With `high` at infinity it is $R(\text{low})$, which is right censoring. All three kinds of censoring are one kind.
#
# ### Exercise 04.5: A warranty
#
# The survivors share one age, so they make one right-censored record with a count. A one-sided 95 % bound is the end of a two-sided 90 % interval.

# %%
ex5 = rl.exercises.get("04.5", student)
g = ex5.given
seals = rl.LifeData(failures=g.failures, right=[g.end], right_counts=[g.running])
fit = rl.fit(seals, "weibull")
b10, bound = fit.b_life(10), fit.interval("B10", 0.90)[0]
print(f"B10 is about {b10:,.0f} h, and above {bound:,.0f} h with 95 % confidence")
ex5.check([b10, bound])

# %% [markdown]
# On the plot, both numbers lie along the 10 % line: the estimate where the fit crosses it, and the bound where the edge of the band does.

# %%
rl.plots.probability_plot(seals, fit, level=0.90);

# %% [markdown]
# Put the bound on the warranty. The true B10 is about as likely to be below the estimate as above it, and a promise should have better odds than a coin. The gap between the two is the price of stopping after six failures.
#
# ### Exercise 04.6: Nothing failed
#
# The chance of no failure in the exposure $\tau$ is $e^{-\tau/\text{MTTF}}$. We rule out every MTTF that makes this less than 0.1, which leaves $\text{MTTF} \ge \tau / \ln 10$.

# %%
ex6 = rl.exercises.get("04.6", student)
exposure = ex6.given.units * ex6.given.hours
mttf = exposure / np.log(10)
print(f"{exposure:,} h without a failure: the MTTF is at least {mttf:,.0f} h")
ex6.check(mttf)

# %% [markdown]
# No relay ran for anything like that long. The claim is about the failure rate of young relays, and does not say that one will last for three years.
#
# ### Exercise 04.7: The handbook and the plant
#
# The prior acts as $a$ = `worth` failures in $b$ hours. Its mean $a/b$ is the handbook's rate, which fixes $b$. Then we add failures to failures and hours to hours, so the posterior mean is $(a + n)/(b + \tau)$.

# %%
ex7 = rl.exercises.get("04.7", student)
g = ex7.given
prior = rl.Gamma(shape=g.worth, rate=g.worth / g.handbook_rate)
posterior = rl.lifedata.rate_posterior(g.failures, g.exposure, prior=prior)
print(f"handbook {g.handbook_rate:.2e}, plant {g.failures / g.exposure:.2e}, "
      f"posterior {posterior.mean():.3e}")
ex7.check(posterior.mean())

# %% [markdown]
# With the book's numbers that is $(2 + 5)/(100{,}000 + 60{,}000)$. The answer is nearer to the handbook's rate than to the plant's, because the handbook brings more hours.
#
# ### Exercise 04.8: Design a demonstration test
#
# A pump that only just meets the claim has $R(B_{10}) = 0.9$. A Weibull cumulative hazard grows as $t^\beta$, so $R(t) = 0.9^{(t/B_{10})^\beta}$, and $n$ such pumps all survive with probability $0.9^{\,n\,(t/B_{10})^\beta}$. Setting that to 0.1 gives the shortest test for each $n$:
#
# $$t = B_{10} \left(\frac{\ln 0.1}{n \ln 0.9}\right)^{1/\beta}.$$

# %%
ex8 = rl.exercises.get("04.8", student)
g = ex8.given
units = np.arange(1, 23)
hours = np.ceil(g.b10 * (np.log(0.1) / (units * np.log(0.9))) ** (1 / g.shape))
cost = g.unit_cost * units + g.hour_cost * hours
ax = rl.plots.curves(units, cost, xlabel="pumps on test", ylabel="cost of the shortest test")
ax.set_xticks(units[1::2])
rl.plots.mark(ax, y=g.budget, label="budget");

# %% [markdown]
# A few pumps need a long test, and many pumps are dear to buy. Any point of the curve below the budget line will do; we take the cheapest.

# %%
plan = {"units": int(units[cost.argmin()]), "hours": float(hours[cost.argmin()])}
print(plan)
ex8.check(plan)

# %% [markdown]
# Now the two questions that the checker cannot ask. Here is the chance of passing this test, for other shapes and for better pumps.

# %%
def chance_of_passing(b10, shape):
    return 0.9 ** (plan["units"] * (plan["hours"] / b10) ** shape)

pd.DataFrame(
    {f"shape {shape}": {f"{k} × the claim": chance_of_passing(k * g.b10, shape) for k in (1, 2, 4)}
     for shape in (1.0, g.shape)}
).round(2)

# %% [markdown]
# The plan saves pumps by running them past the claimed age, and so it leans on the shape. If the shape is really 1, a borderline pump passes about one time in four, and the confidence is nearer 73 % than 90 %. Only a test that lasts just `b10` hours, with 22 pumps, is free of that assumption, and it is over budget.
#
# The test is also hard on the maker: a pump twice as good as claimed passes only about half the time. To be fair to both sides, a test must be bigger and allow a few failures.
