# %% [markdown]
# # 04 Life data

# %% [markdown]
# The plant's manager wants to know how long a cooling-water pump lasts, and hands you the company's maintenance log. It lists 40 pumps like ours, from all its sites. Of these, 23 have failed, at an average age of 2,870 hours, and the other 17 are still running. Is 2,870 hours the answer?
#
# It is too low by more than a thousand hours, and the pumps that have *not* failed will show us why. In chapter 03 the law of a life was given to us; now we must get it from records. By the end you will be able to draw a reliability curve straight from a log, fit a law to it, say how far to trust the fit, and say something useful even when nothing has failed at all.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, stats

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Lives that have not ended

# %% [markdown]
# Here is the log, with one line for each pump. It is invented, which has an advantage: we know the law that produced it, and can mark our own work at the end.

# %%
pumps = rl.cases.pump_records()
rl.plots.life_records(pumps);

# %% [markdown]
# A cross is a complete life. An arrow is a pump that was still running when the log was closed; the pumps were installed on different dates, so the arrows stop at different ages. Look at the top line. The best pump in the log has run for more than 8,000 hours, and an average of the failures leaves it out *because* it is good.

# %% [markdown]
# A life that is known only in part is **censored**. There are four kinds of record in all, and `rl.LifeData` has an argument for each.

# %% [markdown]
# | what was seen | what it says | name | argument |
# |---|---|---|---|
# | it failed at age $t$ | $T = t$ | exact | `failures` |
# | it was still working at $t$ | $T > t$ | right-censored, or *suspended* | `right` |
# | it was found failed at its first inspection, at $t$ | $T \le t$ | left-censored | `left` |
# | it was working at $a$ and found failed at $b$ | $a < T \le b$ | interval-censored | `intervals` |

# %% [markdown]
# The log holds the first two kinds. Two short cuts suggest themselves: leave the running pumps out, or pretend that they failed today.

# %%
failures, running = pumps.failures, pumps.right
ages = np.concatenate([failures, running])
print(f"leave them out:   {failures.mean():,.0f} h")
print(f"call them failed: {ages.mean():,.0f} h")

# %% [markdown]
# The two agree nicely, and both are wrong in the same direction. The first throws away the pumps that tend to live long, and the second cuts their lives short. We need to use each record for exactly what it says.
#
# One assumption runs through everything that follows: **being censored says nothing about a unit's future**. Closing the log on a fixed date is harmless. Taking a pump out because it has begun to rattle is not, and no formula below can repair that.

# %% [markdown]
# ## A curve without a law: Kaplan-Meier

# %% [markdown]
# To reach an old age, a pump must get past every earlier age at which pumps have been seen to fail. So take those ages $t_i$ in turn. Just before $t_i$, some number $n_i$ of pumps are still running and still watched; they are **at risk**. Of these, $d_i$ fail.

# %%
t_i, d_i = np.unique(failures, return_counts=True)
n_i = np.array([np.sum(ages >= t) for t in t_i])
pd.DataFrame({"age": t_i, "at risk": n_i, "failed": d_i}).head(6)

# %% [markdown]
# Between 1,068 h and 1,873 h the number at risk falls from 35 to 29: one pump failed, and five reached the end of their records. Those five counted for as long as we watched them, and now they drop out without being blamed.

# %% [markdown]
# Given that a pump reaches $t_i$, its chance of getting past is about $1 - d_i/n_i$. Conditional probabilities multiply, which gives the **Kaplan-Meier** estimate (a hat marks an estimate, and $\prod$ is a product, as $\sum$ is a sum):

# %% [markdown]
# $$\hat R(t) = \prod_{t_i \le t} \left(1 - \frac{d_i}{n_i}\right).$$

# %%
R_hat = np.cumprod(1 - d_i / n_i)
km = rl.lifedata.kaplan_meier(pumps)
np.allclose(R_hat, km(t_i))

# %% [markdown]
# The package agrees. Each $d_i/n_i$ is also a small dose of hazard, and adding the doses gives the **Nelson-Aalen** estimate of the cumulative hazard, $\hat H(t) = \sum_{t_i \le t} d_i/n_i$. Here are both.

# %%
left, right = rl.plots.panels(2)
rl.plots.step_estimate(km, ax=left)
rl.plots.step_estimate(rl.lifedata.nelson_aalen(pumps), ax=right);

# %% [markdown]
# On the left, half the pumps reach about 3,700 h, and seven in ten outlive the "average life" that the short cuts gave. On the right, the slope is the hazard, and up to the last failure the staircase grows steeper: these pumps wear out.
#
# The grey bands show, age by age, how far the truth might be from the estimate; we shall see shortly what "95 %" promises. To see where they come from, take $\hat H$. Each $d_i$ is a count of rare events, whose variance is about its mean, so the dose $d_i/n_i$ has a variance of about $d_i/n_i^2$. These add, to give the variance of $\hat H$. The band reaches about two standard deviations each way, but on a logarithmic scale, so that it cannot go below zero. That is why it is wider above $\hat H$ than below. For $\ln \hat R$ the same idea gives Greenwood's sum, $\sum d_i / (n_i(n_i - d_i))$. Either way, a step with few pumps at risk adds a lot. The long flat tail is no evidence that old pumps stop failing: it is one pump.
#
# A staircase assumes very little, but it ends where the data end, so it cannot give a mean life. For that we need a law.

# %% [markdown]
# ## Likelihood

# %% [markdown]
# Until now we have fixed a law and asked how probable various data are. Turn the question round: fix the data, and ask how probable each candidate law makes them. That probability, as a function of the law's parameters, is the **likelihood** $L$.
#
# The pumps are independent, so $L$ is a product with one factor for each. A pump still running at $t$ contributes $P(T > t) = R(t)$. A pump that failed at $t$ contributes $f(t)\,dt$, and we drop the $dt$, which is the same for every candidate. A product of many small numbers is soon too small for a computer to hold, so we work with the **log-likelihood**

# %% [markdown]
# $$\ell = \ln L = \sum_{\text{failed}} \ln f(t_j) + \sum_{\text{running}} \ln R(t_j).$$

# %% [markdown]
# The definition is the code.

# %%
def log_likelihood(law):
    return law.logpdf(failures).sum() + law.logsf(running).sum()

# %% [markdown]
# Try it on the simplest family, the exponential laws, with mean lives from 2,500 to 12,000 hours.

# %%
means = np.linspace(2500, 12_000, 951)
ell = np.array([log_likelihood(rl.Exponential(mean=m)) for m in means])
ax = rl.plots.curves(means, ell, xlabel="candidate mean life (h)",
                     ylabel="log-likelihood ℓ", ylim=(-228, -218))
rl.plots.mark(ax, x=means[ell.argmax()], y=ell.max(), label=f"{means[ell.argmax()]:,.0f} h");

# %% [markdown]
# The height means nothing alone, but differences do. At 3,000 h, where the short cuts pointed, $\ell$ is about 4 below the top: that law makes our records $e^4 \approx 55$ times less probable than the best one does. The top of the hill is the **maximum-likelihood estimate**.
#
# For this family calculus finds the top. Here $\ln f = \ln\lambda - \lambda t$ and $\ln R = -\lambda t$, so with $n$ failures $\ell = n \ln\lambda - \lambda\tau$, where $\tau$ is the **exposure**: the hours run by all the units, failed or not. Setting $d\ell/d\lambda = n/\lambda - \tau$ to zero gives

# %% [markdown]
# $$\hat\lambda = \frac{n}{\tau} = \frac{\text{failures}}{\text{exposure}}.$$

# %%
print(f"{len(failures)} failures in {ages.sum():,.0f} h: one every {ages.sum() / len(failures):,.0f} h")

# %% [markdown]
# That is the best *exponential* law, but we have seen that the pumps wear out. A Weibull law can follow that. It has two parameters, so its $\ell$ is a hill over a plane.

# %% [markdown]
# **Predict.** Must the shape go up or down from 1 to fit the staircase? Move both sliders until the curve looks right, and then see whether you can raise $\ell$ further. Only then reveal the hill.

# %%
rl.explorers.fit_by_eye()

# %% [markdown]
# The shape must go up, to give the curve its slow start and its later plunge. The top is $\ell = -215.60$, and by eye you probably came within 1 of it. Notice how many settings look about equally good: all those inside the bold ring are within 1.92 of the top. We shall come back to that ring.
#
# An optimiser climbs the hill for us. It minimises, so we give it $-\ell$, and it searches over the logarithms of the parameters so that they stay positive.

# %%
def depth(logs):
    shape, scale = np.exp(logs)
    return -log_likelihood(rl.Weibull(scale=scale, shape=shape))

found = optimize.minimize(depth, np.log([1, 3000]), method="Nelder-Mead")
print("shape {:.2f}, scale {:,.0f} h".format(*np.exp(found.x)))

# %% [markdown]
# `rl.fit` does the same for any kind of censoring, and first makes sure that the hill has a top.

# %%
fit = rl.fit(pumps, "weibull")
print(fit)
print(f"mean life {fit.law.mean():,.0f} h")

# %% [markdown]
# So the manager's answer is about 4,000 hours. Does the likelihood really undo the damage of censoring? We can test it where we know the truth: start 200 new pumps together, stop the study early, and fit a Weibull law in three ways.

# %% [markdown]
# **Predict.** Leaving out the survivors gives too short a life. Will ten times as many pumps cure that?

# %%
rl.explorers.ignoring_censoring()

# %% [markdown]
# It will not. With 2,000 pumps the censored fit closes in on the truth, even far beyond the end of the study, where it has seen nothing. The short cuts stay where they were, since neither can imagine a mean life much longer than the study. More data cures noise, but it does not cure **bias**. Only a study so long that almost every pump fails brings the three together. The right method cannot conjure information, though: stop 50 pumps at 1,000 h, when three have failed, and it too is far out.

# %% [markdown]
# ## How sure are we?

# %% [markdown]
# Another 40 pumps would have given another estimate, so an estimate should come with a range. A **95 % confidence interval** is a range computed by a recipe that captures the true value in 95 % of the studies in which it is used.

# %% [markdown]
# The likelihood offers a natural recipe: keep every value that explains the data nearly as well as the best one. How nearly? Close to its top, $\ell$ is roughly a parabola in a parameter $\theta$,

# %% [markdown]
# $$\ell(\theta) \approx \ell(\hat\theta) - \frac{(\theta - \hat\theta)^2}{2s^2}, \qquad s = \frac{1}{\sqrt{-\ell''(\hat\theta)}}.$$

# %% [markdown]
# A sharp peak has a small $s$. A theorem, which we take on trust, says that with enough failures $\hat\theta$ varies from study to study like a normal variable centred on the truth, and that its standard deviation, the **standard error**, is this same $s$. So 95 % of the time the truth is within $1.96\,s$ of the estimate, where the parabola has dropped by $1.96^2/2 = 1.92$. That gives two recipes. The **Wald interval** trusts the parabola: $\hat\theta \pm 1.96\,s$. The **likelihood-ratio interval** cuts the real hill 1.92 below its top.
#
# Let us do both for the shape. The scale is unknown too, so we let each candidate shape have the scale that suits it best. The result is the **profile** of the hill, its outline seen from the side. For the Weibull law, setting the derivative of $\ell$ with respect to $\eta$ to zero gives that scale as $\eta^\beta = \sum t_j^\beta / n$, with the sum over all the units.

# %%
def profile(shape):
    scale = (np.sum(ages**shape) / len(failures)) ** (1 / shape)
    return log_likelihood(rl.Weibull(scale=scale, shape=shape))

shapes = np.linspace(0.9, 2.8, 1901)
drop = np.array([profile(shape) for shape in shapes]) - fit.log_likelihood
kept = shapes[drop > -1.92]
print(f"likelihood ratio: {kept.min():.2f} to {kept.max():.2f}")

# %% [markdown]
# For Wald's interval we measure the curvature $\ell''$ from three heights: at the top, and a small step to either side. We take $\theta = \ln\beta$, so that the interval can never reach a negative shape.

# %%
best, step = fit.law.shape, 0.01
curvature = (profile(best * np.exp(step)) - 2 * profile(best) + profile(best * np.exp(-step))) / step**2
s = 1 / np.sqrt(-curvature)
print(f"Wald: {best * np.exp(-1.96 * s):.2f} to {best * np.exp(1.96 * s):.2f}")

# %% [markdown]
# Each interval is the stretch over which its curve stays above the cut.

# %%
parabola = -np.log(shapes / best) ** 2 / (2 * s**2)
ax = rl.plots.curves(shapes, {"profile of ℓ": drop, "Wald's parabola in ln β": parabola},
                     xlabel="shape β", ylabel="ℓ, measured from the top",
                     ylim=(-5, 0.4), legend="lower center")
rl.plots.mark(ax, y=-1.92, label="95 % cut");

# %% [markdown]
# With 23 failures the two nearly agree, and the likelihood-ratio ends are the bottom and top of the bold ring in the explorer. Both leave out $\beta = 1$, so the wear-out is more than a trick of the sample. With fewer failures the hill grows lopsided and the parabola fits it badly, which is why the package uses the likelihood ratio unless you ask otherwise. Both are approximations, and with only a handful of failures both are too narrow.

# %%
for method in "likelihood-ratio", "wald":
    print("{}: {:.2f} to {:.2f}".format(method, *fit.interval("shape", 0.95, method=method)))

# %% [markdown]
# The "95 %" is a promise about the recipe, and we can watch it being kept. Below, a hundred laboratories each test the same exponential component until they have ten failures, and each reports a 90 % interval for its mean life.

# %% [markdown]
# **Predict.** About ten will miss. If each waits for a hundred failures, will fewer miss?

# %%
rl.explorers.interval_coverage()

# %% [markdown]
# No. This first hundred is a little unlucky, but try others with the last slider: the misses wander about ten, by three or so either way, whatever the number of failures. More failures make the intervals *narrower*, as $1/\sqrt{n}$; only a higher confidence makes them miss less often, and it does so by making them wider. Nothing in a laboratory's own data tells it that it is one of the unlucky ones.
#
# The same recipes work for anything computed from the law. A planner cares less about the mean than about the early failures, and asks for the **B10 life** of chapter 03, the age by which 10 % have failed. For a Weibull law that is $\eta\,(-\ln 0.9)^{1/\beta}$, and `fit.b_life(10)` computes it. The summary puts a 95 % interval beside each estimate.

# %%
fit.summary().round(1)

# %% [markdown]
# B10 is about 1,200 h, but anything from 690 to 1,800 h is consistent with the log. Often only the bad side matters. A two-sided 90 % interval leaves 5 % in each tail, so its lower end is a **one-sided** 95 % bound.

# %%
print(f"with 95 % confidence, B10 is above {fit.interval('B10', 0.90)[0]:,.0f} h")
print(f"and R(2000 h) is above {fit.reliability_interval(2000, 0.90)[0]:.2f}")

# %% [markdown]
# ## Is it the right law?

# %% [markdown]
# Maximum likelihood finds the best member of a family even when the whole family is wrong, and the intervals take the family for granted. So look at the fit. The eye judges straight lines far better than curves, and taking logarithms twice makes a Weibull law straight:

# %% [markdown]
# $$\ln\bigl(-\ln(1 - F(t))\bigr) = \beta \ln t - \beta \ln\eta.$$

# %% [markdown]
# Axes stretched in this way are called **Weibull paper**, and the slope on them is the shape. To plot the data we need a value of $F$ for each failure. The obvious $i/N$ for the $i$-th of $N$ units would put the last at $F = 1$, off the paper. Another sample would have its $i$-th failure at another age, where the true $F$ has another value. We plot the median of those values, which is called the **median rank**. It is very nearly $(i - 0.3)/(N + 0.4)$.
#
# A suspended unit might have taken any of the later places in the order, so it pushes the later ranks up. Johnson's rule spreads the places that remain evenly: at a failure with $n_i$ units at risk, the rank grows by $(N + 1 - \text{previous rank})/(n_i + 1)$. With no suspensions that is always 1. Of four units, say that one fails, one is suspended, and then another fails. That might have been the second failure or the third, and it gets the rank $1 + (5 - 1)/3 = 2.33$.

# %%
N, rank, F_hat = len(ages), 0, []
for at_risk in n_i:  # no two of our pumps failed at the same age
    rank += (N + 1 - rank) / (at_risk + 1)
    F_hat.append((rank - 0.3) / (N + 0.4))
np.allclose(F_hat, rl.lifedata.median_ranks(pumps)["probability"], atol=0.001)

# %% [markdown]
# Here are the pumps on Weibull paper: on the left with the Weibull fit and its band, and on the right with two rivals.

# %%
left, right = rl.plots.panels(2, height=4.2)
rl.plots.probability_plot(pumps, fit, level=0.95, ax=left)
rl.plots.probability_plot(pumps, {name: rl.fit(pumps, name) for name in ["exponential", "lognormal"]},
                          ax=right);

# %% [markdown]
# The points wander about the Weibull line, hardly leaving its band. Expect them to snake like this, since each point builds on the one before, and expect the first few to stray most, since the paper magnifies the corner where the data are thinnest. The exponential line, whose slope must be 1, is too shallow, and the lognormal curve falls below the points at both ends.
#
# To put a number on this, compare the tops of the hills. A family with more parameters can climb higher by chasing noise, so **Akaike's information criterion** charges for each of its $k$ parameters: $\text{AIC} = 2k - 2\ell$, and lower is better. As a rule of thumb, a gap under 2 is a tie and a gap over 10 is decisive.

# %%
rl.lifedata.rank_laws(pumps).round(1)

# %% [markdown]
# The Weibull law wins, the gamma ties with it, and the other two trail. Does a tie matter? Let us ask some real data.

# %% [markdown]
# ### Ball bearings: a tie

# %% [markdown]
# Lieblein and Zelen (1956) published the fatigue lives of 23 ball bearings, in millions of revolutions. All 23 failed. We fit three laws, and ask each for the ages by which 50 %, 10 % and 0.1 % fail.

# %%
bearings = rl.datasets.ball_bearings()
fits = {name: rl.fit(bearings, name) for name in ["gamma", "lognormal", "Weibull"]}
rows = {name: [f.aic, f.b_life(50), f.b_life(10), f.b_life(0.1)] for name, f in fits.items()}
pd.DataFrame(rows, index=["AIC", "B50", "B10", "B0.1"]).T.round(1)

# %% [markdown]
# AIC cannot separate them, and in the middle it need not: their medians are within 10 % of each other. At one failure in a thousand they differ by a factor of four. The picture shows why.

# %%
rl.plots.probability_plot(bearings, fits, xlabel="millions of revolutions");

# %% [markdown]
# The curves run together where the points are thick, and fan out at the lower left, where the points give out. Twenty-three bearings cannot tell you about the worst in a thousand; whatever you say about it comes from your choice of law. When laws tie, report the answer under each.

# %% [markdown]
# ### Integrated circuits: a winner that is wrong

# %% [markdown]
# Meeker (1987) reports a test of 4,156 integrated circuits. After 1,370 hours only 28 had failed, so more than 99 % of the lives are censored. (Both data sets are as listed in the SurPyval package.)

# %%
circuits = rl.datasets.integrated_circuits()
winner = rl.fit(circuits, rl.lifedata.rank_laws(circuits).index[0])
print(winner)
rl.plots.probability_plot(circuits, winner, paper="lognormal");

# %% [markdown]
# The lognormal has the lowest AIC, so we drew it on its own paper, where the height is $\Phi^{-1}(F)$. It claims a median life of $4 \times 10^{18}$ hours, some 36,000 times the age of the universe. The plot gives the warning that the ranking cannot: the points bend over, and level off near 0.7 %. It looks as if a small fraction of the circuits were defective and died young, while the rest were in no danger. That is a mixture, as in chapter 03, and it calls for burn-in. AIC picks the best of the laws on offer; only a picture shows whether any of them is good.

# %% [markdown]
# ## Failures found at inspections

# %% [markdown]
# Many failures are not seen when they happen. Suppose that 60 valve seals are inspected every 2,000 hours (invented data again). The four inspections find 3, 9, 14 and 13 new leaks, and 21 seals are still tight at the end. Units with the same record are grouped, and given a count.

# %%
seals = rl.LifeData(
    left=[2000], left_counts=[3],
    intervals=[(2000, 4000), (4000, 6000), (6000, 8000)], interval_counts=[9, 14, 13],
    right=[8000], right_counts=[21],
)
rl.plots.life_records(seals);

# %% [markdown]
# We do not know the age of a single failure, yet the likelihood needs no new idea. Each unit still contributes the probability of what was seen: $F(t)$ if it is left-censored, and $F(b) - F(a)$ if it failed in an interval. A count multiplies its term in $\ell$.

# %%
seal_fit = rl.fit(seals, "weibull")
chances = np.diff(seal_fit.law.cdf([0, 2000, 4000, 6000, 8000, np.inf]))
print(seal_fit)
print(f"by hand, ℓ = {np.sum([3, 9, 14, 13, 21] * np.log(chances)):.2f}; "
      f"expected counts {(60 * chances).round(1)}")

# %% [markdown]
# The expected counts are close to those found. Kaplan-Meier needs the ages of the failures, so it refuses such data; its counterpart is Turnbull's estimate, `rl.lifedata.turnbull(seals)`, which `probability_plot` then uses for its points.

# %% [markdown]
# ## When almost nothing fails

# %% [markdown]
# The temperature sensors of the plant's safety trip have run for 400,000 hours between them, with no dangerous failure. The formula $n/\tau$ says that their failure rate is zero, which nobody believes. The likelihood keeps rising as the life grows longer, and the package says so.

# %%
try:
    rl.fit(rl.LifeData(right=[400_000]), "weibull")
except rl.lifedata.NoMaximum as refusal:
    print(refusal)

# %% [markdown]
# A Weibull fit is refused in the same way if the only failure is the oldest unit, for then the hill rises for ever as the shape grows. An optimiser would just stop somewhere on the slope and report a number.
#
# We cannot estimate the rate, but we can rule out large ones. If the rate is constant, the number of failures in an exposure $\tau$ is Poisson with mean $\lambda\tau$, and the chance of none is $e^{-\lambda\tau}$. Rule out every rate at which our good luck would have had a chance below 5 %. What is left is

# %% [markdown]
# $$\lambda \le \frac{-\ln 0.05}{\tau} \approx \frac{3}{\tau},$$

# %% [markdown]
# the **rule of three**.
#
# With $n$ failures, we look in the same way for the rate at which "$n$ or fewer" has a chance of 5 %. That event says that failure $n + 1$ comes after $\tau$. By chapter 03 the wait $W$ for that failure has a gamma law, of shape $n + 1$ and scale $1/\lambda$. So $2\lambda W$ has the scale 2 whatever the rate is, and one table serves for all. It goes by another name: $\chi^2$ (chi-squared) with $\nu$ *degrees of freedom* is the gamma law of shape $\nu/2$ and scale 2. We write $\chi^2_{p,\,\nu}$ for the value that has probability $p$ below it. Then

# %% [markdown]
# $$P(n \text{ or fewer}) = P(2\lambda W > 2\lambda\tau) = 0.05 \qquad \text{when} \qquad 2\lambda\tau = \chi^2_{0.95,\;2n+2}.$$

# %% [markdown]
# For a lower bound we ask instead when "$n$ or more" is unlikely. That concerns the wait for failure $n$, so it has $2n$ degrees of freedom. Sharing a risk $\alpha$ between the two ends gives the interval at confidence $1 - \alpha$:

# %% [markdown]
# $$\frac{\chi^2_{\alpha/2,\;2n}}{2\tau} \le \lambda \le \frac{\chi^2_{1-\alpha/2,\;2n+2}}{2\tau}.$$

# %% [markdown]
# With no failures the lower end is 0. For an upper bound alone, put all of $\alpha$ in that tail. Here are the 95 % upper bounds, in failures per million hours.

# %%
n, exposure = np.arange(4), 400_000
bound = stats.chi2.ppf(0.95, 2 * n + 2) / (2 * exposure)
package = np.array([rl.lifedata.rate_upper_bound(k, exposure, 0.95) for k in n])
pd.DataFrame({"failures": n, "estimate": 1e6 * n / exposure,
              "χ² bound": 1e6 * bound, "package": 1e6 * package}).round(2)

# %% [markdown]
# With no failure we may claim 7.5 per million hours, and no better. These bounds need no large sample. Here are both ends for three failures, at 90 %, so that the top is the table's last row.

# %%
print("by hand:", (1e6 * stats.chi2.ppf([0.05, 0.95], [6, 8]) / (2 * exposure)).round(2))
print("package:", (1e6 * np.array(rl.lifedata.rate_interval(3, exposure, 0.90))).round(2))

# %% [markdown]
# Three failures leave the rate in doubt by a factor of nearly ten. If a test was planned to stop at its $n$-th failure, pass `stopped_at_failure=True`, and the upper end has $2n$ degrees of freedom too.

# %% [markdown]
# ### Using what you knew before

# %% [markdown]
# We are seldom wholly ignorant: say that a handbook lists 5 failures per million hours for such sensors. Bayes' theorem, from chapter 02, can combine that with our evidence, if we describe our belief about $\lambda$ by a density, the **prior**. Each value of $\lambda$ is one of the theorem's cases, so we multiply by the likelihood, and rescale to an area of 1 at the end. Constant factors can therefore be dropped. A convenient choice is the gamma law of shape $a$ and rate $b$ (chapter 03's $k$ and $\lambda$), whose mean is $a/b$, because it has the same form as the likelihood:

# %% [markdown]
# $$\underbrace{\lambda^{a-1} e^{-b\lambda}}_{\text{prior}} \times \underbrace{\lambda^{n} e^{-\lambda\tau}}_{\text{likelihood}} = \lambda^{a+n-1} e^{-(b+\tau)\lambda}.$$

# %% [markdown]
# The **posterior** is a gamma law again, of shape $a + n$ and rate $b + \tau$. So the prior acts as $a$ failures seen in $b$ hours, and updating is addition. Let us give the handbook the weight of two failures, and so of 400,000 hours.

# %%
prior = rl.Gamma(shape=2, rate=400_000)
posterior = rl.lifedata.rate_posterior(0, exposure, prior=prior)
print(f"per million hours: mean {1e6 * posterior.mean():.1f}, and 95 % below {1e6 * posterior.ppf(0.95):.1f}")

# %% [markdown]
# Two failures in 800,000 hours: the handbook's rate is halved. Unlike a confidence bound, the "95 %" here is a probability about $\lambda$ itself, and the price of that is the prior.

# %% [markdown]
# **Predict.** Suppose we had seen 12 failures in those hours, a rate of 30 per million. Where would the posterior lie? And if the handbook were worth 30 failures?

# %%
rl.explorers.learning_a_rate()

# %% [markdown]
# The posterior mean is an average of the handbook's rate and ours, weighted by their hours. With equal hours it lands half way, at 17.5. A handbook worth 30 failures holds it down to 6.6, where the likelihood is almost nil. When prior and likelihood barely overlap, do not settle for the compromise: one of them is not about your sensors.

# %% [markdown]
# ## Your own file

# %% [markdown]
# Life data usually arrive as a spreadsheet, with a row for each unit: its age, and whether it failed. The pump log is such a file. Put the path of your own CSV, TSV or xlsx file in place of this one.

# %%
path = rl.cases.pump_records_file()  # for example "C:/data/my_pumps.xlsx"
mine = rl.LifeData.read(path)
mine

# %% [markdown]
# Check those counts against what you know before going on. The pump file begins like this:
#
# ```text
# pump,time (h),status
# P01,3713,failed
# P02,4563,failed
# P03,3288,failed
# P04,1256,running
# ```
#
# A `count` column groups units, and columns `lower` and `upper` hold inspection data. A status of 0 or 1 could mean either thing, so the reader asks you to say which, as in `failed=1`. [Life data files](../docs/life-data-files.md) has the details. Then fit the law that ranks first, and look at the plot.

# %%
my_fit = rl.fit(mine, rl.lifedata.rank_laws(mine).index[0])
rl.plots.probability_plot(mine, my_fit);

# %% [markdown]
# If the points follow the line, the 90 % intervals are worth reading.

# %%
my_fit.summary(0.90).map("{:.4g}".format)

# %% [markdown]
# ## Back to the plant

# %% [markdown]
# The fitted law is a law like any other in chapter 03. Give it a name and a law for its repair time, and it becomes a **component**, the building block of every model in the rest of the book.

# %%
pump = rl.Component("pump A", life=fit.law, repair=rl.Exponential(mean=24))
print(f"{pump.name}: MTTF {pump.life.mean():,.0f} h, and R(2000 h) = {pump.life.sf(2000):.3f}")

# %% [markdown]
# Now we can mark our work. The log was drawn from a Weibull law of shape 1.8 and scale 4,500 h, whose mean is 4,002 h.

# %%
t = np.linspace(0, 8000, 200)
ax = rl.plots.step_estimate(km)
rl.plots.curves(t, {"fitted": pump.life.sf(t), "true": rl.cases.pump_life().sf(t)}, ax=ax);

# %% [markdown]
# The two curves nearly coincide, which is partly luck: our interval for the mean ran from 3,200 to 5,500 h, and that is what 23 failures can honestly promise. Tell the manager "about 4,000 hours", and give the interval in the same breath.

# %% [markdown]
# ## Summary

# %% [markdown]
# A censored unit is evidence, and the likelihood uses it for exactly what it says: $f(t)$ for a failure, $R(t)$ for a survivor, and $F(b) - F(a)$ for a failure between two ages. The top of the likelihood is the estimate, and the width of the peak is its uncertainty.

# %% [markdown]
# | you want | method | call |
# |---|---|---|
# | $R$ or $H$ with no law assumed | Kaplan-Meier, Nelson-Aalen | `rl.lifedata.kaplan_meier`, `nelson_aalen` |
# | a law | maximum likelihood | `rl.fit(data, "weibull")` |
# | its uncertainty | likelihood ratio, or Wald | `fit.interval("B10")`, `fit.summary()` |
# | a check on the family | probability paper, AIC | `rl.plots.probability_plot`, `rl.lifedata.rank_laws` |
# | a rate from few failures or none | $\chi^2$ bounds, gamma posterior | `rl.lifedata.rate_upper_bound`, `rate_posterior` |

# %% [markdown]
# ## Traps

# %% [markdown]
# **Averaging the failures.** Leaving out the survivors, or calling them failed, makes lives look short, however large the sample.

# %% [markdown]
# **Censoring the sick.** A unit removed because it was about to fail is not an innocent suspension. Recording it as one makes lives look long.

# %% [markdown]
# **"No failures, so the rate is zero."** Give the bound, about $3/\tau$ at 95 %. It assumes a constant rate: a thousand units run for an hour each say nothing about wear-out.

# %% [markdown]
# **Mixing one side with two.** The end of a two-sided 90 % interval is a one-sided 95 % bound. Say which you mean.

# %% [markdown]
# **Trusting the tail.** An interval allows for the luck of the sample, and not for the wrong family. Beyond the data, the family is all you have.

# %% [markdown]
# ## Exercises

# %% [markdown]
# If your lecturer has given you a student id, put it here in quotes to get your own numbers. Give answers to at least four significant figures.

# %%
student = None

# %% [markdown]
# ### Exercise 04.1: What kind of record?
#
# The trip valve is tested once a year. It passes its first two tests, and at the third it is found stuck. Is the record of its life `"exact"`, or is it `"right"`, `"left"` or `"interval"` censored?

# %%
ex1 = rl.exercises.get("04.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 04.2: A rate from a test
#
# Some power supplies start a test together. Four fail, at the ages `failures`, and are not replaced. Another `running` are still working when the test stops at `end` hours. What is the maximum-likelihood estimate of their constant failure rate, per hour?

# %%
ex2 = rl.exercises.get("04.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 04.3: Kaplan-Meier by hand
#
# In a test of fans, three fail, at the ages `failures`. Another `withdrawn` are taken away in good order at `withdrawn_at` hours, and the remaining `running` are still turning at `end` hours. With pencil and paper, find the Kaplan-Meier estimate of the reliability at `end`.

# %%
ex3 = rl.exercises.get("04.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 04.4: A likelihood for inspections
#
# Write the log-likelihood of a Weibull law for units that each failed between two ages. `low` and `high` are NumPy arrays with an entry for each unit; a `low` may be 0, and a `high` may be `np.inf`. Which kinds of censoring do those two cases stand for?

# %%
def inspection_log_likelihood(shape, scale, low, high):
    return None

ex4 = rl.exercises.get("04.4", student)
ex4.check(inspection_log_likelihood)

# %% [markdown]
# ### Exercise 04.5: A warranty
#
# A maker tests shaft seals for `end` hours. Six fail, at the ages `failures`, and `running` survive. Put them in `rl.LifeData(failures=…, right=…)`. Fit a Weibull law, and give a list of two numbers: the estimate of the B10 life, and its one-sided 95 % lower bound by the likelihood ratio. Which of them would you print on the warranty?

# %%
ex5 = rl.exercises.get("04.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 04.6: Nothing failed
#
# A supplier runs `units` relays for `hours` hours each, and none fails. If their failure rate is constant, what MTTF may the supplier claim as a one-sided lower bound, with 90 % confidence?

# %%
ex6 = rl.exercises.get("04.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 04.7: The handbook and the plant
#
# A handbook gives heat exchangers the failure rate `handbook_rate`. You take that as the mean of a gamma prior, with the weight of `worth` failures. Your company's exchangers then have `failures` failures in `exposure` hours. What is the posterior mean of the rate, per hour?

# %%
ex7 = rl.exercises.get("04.7", student)
ex7

# %%
answer = None
ex7.check(answer)

# %% [markdown]
# ### Exercise 04.8: Design a demonstration test
#
# A new pump is claimed to have a B10 life of at least `b10` hours. Its life is known to be Weibull with the shape `shape`. You will run some pumps side by side for some hours, and accept the claim if none fails. For 90 % confidence, pumps whose B10 is exactly `b10` must have at most a 10 % chance of passing.
#
# Each pump costs `unit_cost`, and the test bay costs `hour_cost` an hour however many pumps are in it. Find a plan within `budget`, as `{"units": ..., "hours": ...}`. Many plans will do. Then consider what the checker cannot: what becomes of your confidence if the real shape is lower, and would a pump twice as good as claimed be sure to pass?

# %%
ex8 = rl.exercises.get("04.8", student)
ex8

# %%
plan = None
ex8.check(plan)

# %% [markdown]
# ## Next

# %% [markdown]
# We can now go from a maintenance log to the law of one pump. But the plant has three pumps and needs two, and it needs power and a heat exchanger as well. How reliable is the whole, given its parts? That is the question of [chapter 05](05_system_structure.ipynb).
