# %% [markdown]
# # 12 Variance reduction

# %% [markdown]
# When the plant is shut down it still needs a little cooling, and one pump is enough. The three pumps are used one after another, with no repair, and together they must last 500 hours. A pump lives for 4,000 hours on average, so this is hardly ever going to fail. The regulator wants to know how hardly. Is it once in a million shutdowns, or once in a billion?
#
# The method of chapter 10 will spend nearly all its time confirming that pumps usually work. In this chapter we cheat: we make failures common, and keep such careful accounts of the cheating that the answer is still right on average. You will learn that and several gentler ways to get more accuracy from each sample, how to choose among them, and how to tell when one has let you down. By the end you will simulate a repairable system that fails twice in a billion missions. All the data is invented.

# %%
import warnings

import numpy as np
import pandas as pd
from scipy import stats

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## The price of a rare event

# %% [markdown]
# Cooling is lost if the three lives add up to less than the mission. Let us try a million shutdowns.

# %%
mc, pump = rl.montecarlo, rl.cases.pump_life()


def lost(a, b, c):
    return a + b + c <= 500


mc.probability(lost, [pump] * 3, samples=1_000_000, rng=1)

# %% [markdown]
# Not one hit, so all that we have is an upper bound. The standard error $\sqrt{p(1 - p)/N}$ is tiny, but $p$ is tinier. What matters is their ratio, the **relative error**:

# %% [markdown]
# $$\text{RE} = \frac{\sqrt{p(1 - p)/N}}{p} \approx \frac{1}{\sqrt{Np}}.$$

# %% [markdown]
# A relative error of 10 % takes a hundred hits (chapter 10's 400 were for a whole 95 % interval within 10 %). At $p = 10^{-9}$ that means $10^{11}$ samples. No patience will supply those. But the error of any average is $\sigma/\sqrt N$, and $N$ is only one of its two ingredients. **Variance reduction** goes after the other: it looks for a different score with the *same mean* and a smaller $\sigma$.

# %% [markdown]
# A cleverer score may take longer to compute. Doubling a run halves the variance of its estimate and doubles its time, so their product belongs to the method, whatever the length of the run. Its reciprocal is the **figure of merit**:

# %% [markdown]
# $$\text{FOM} = \frac{1}{\text{variance of the estimate} \times \text{time}}.$$

# %% [markdown]
# If one second gives a variance of 0.01, the FOM is 100. A method that takes five seconds to reach 0.0002 has a FOM of 1,000, and gets to any given accuracy in a tenth of the time. Seconds differ between computers, so we shall count evaluations of the model, which is where a serious study spends its time. We call the ratio of the plain variance to a method's, at an equal count, that method's **gain**.

# %% [markdown]
# ## Importance sampling

# %% [markdown]
# Start with the test problem of chapter 10, $G = \int_0^1 \cos(\pi x/2)\,dx = 2/\pi$. Uniform points waste effort near $x = 1$, where the cosine adds almost nothing. Suppose that we draw from another density $\tilde f$, a **proposal** like those of chapter 09, in place of the true $f$. (There we called it $g$, which is now the score. The tilde has nothing to do with Laplace.) Multiply and divide by it:

# %% [markdown]
# $$G = \int g(x) f(x)\,dx = \int g(x)\,\frac{f(x)}{\tilde f(x)}\,\tilde f(x)\,dx.$$

# %% [markdown]
# The right-hand side is an expectation under the proposal. So draw from $\tilde f$, and score $g(x)\,w(x)$, where the **weight** $w = f/\tilde f$ undoes the cheating: a value that comes up ten times too often counts for a tenth. This is **importance sampling**. It is unbiased for any proposal that can reach every $x$ at which $gf$ is not zero.
#
# Take $\tilde f(x) = 1.5(1 - x^2)$, which has much the shape of the cosine. Its cdf is $(3x - x^3)/2$, and the triple-angle formula inverts that as $x = 2\sin(\tfrac13\arcsin u)$.

# %%
def cosine(x):
    return np.cos(np.pi * x / 2)


def parabola(x):
    return 1.5 * (1 - x**2)


u = np.random.default_rng(1).random(100_000)
x = 2 * np.sin(np.arcsin(u) / 3)
plain, weighted = cosine(u), cosine(x) / parabola(x)
print(f"plain:    mean {plain.mean():.4f}, variance {plain.var():.5f}")
print(f"weighted: mean {weighted.mean():.4f}, variance {weighted.var():.5f}")

# %% [markdown]
# The mean is the same, and the variance has collapsed. Its exact value is 0.00099083 against 0.094715, a gain of 95.6. The picture shows why.

# %%
grid = np.linspace(0, 0.999, 200)
left, right = rl.plots.panels(2)
rl.plots.curves(grid, {"cosine": cosine(grid), "proposal": parabola(grid)}, xlabel="x", ax=left)
rl.plots.curves(grid, {"plain": cosine(grid), "weighted": cosine(grid) / parabola(grid)},
                xlabel="x", ylabel="score", ax=right);

# %% [markdown]
# The plain score runs all the way from 1 to 0. The weighted one is a ratio of two similar curves, so it hardly matters where a sample falls. With $\tilde f = gf/G$ it would not matter at all: every score would be $G$, and one sample would do. That perfect proposal needs the answer, so we cannot have it, but it tells us what to aim for. For a probability, where $g$ is an indicator, it is *the true law, given that the failure happens*.

# %% [markdown]
# ### How far to push

# %% [markdown]
# A pressure surge $X$ is standard normal, in suitable units, and bursts a pipe if it exceeds 4. That has the probability $3.2 \times 10^{-5}$. For a proposal, we slide the normal curve to the right.

# %% [markdown]
# **Predict.** A shift of 4 makes half of the samples hits, and a shift of 8 makes all of them hits. Which gives the smaller error?

# %%
rl.explorers.shifted_proposal()

# %% [markdown]
# The relative error falls from over 500 % with no shift to 7 % near a shift of 4, and then climbs again. Real bursts nearly all happen just beyond 4. A shift of 8 leaps over them, to surges so improbable that they weigh nothing, and the estimate rests on the one or two samples that land nearest to 4.

# %% [markdown]
# So counting hits is no guide. The **effective sample size** counts them according to their scores $y_i = g(x_i)\,w(x_i)$:

# %% [markdown]
# $$\text{ESS} = \frac{\left(\sum y_i\right)^2}{\sum y_i^2}.$$

# %% [markdown]
# If $k$ scores are equal and the rest are zero, this is $k$. If one dwarfs all the others, it is 1.

# %% [markdown]
# ### The three pumps

# %% [markdown]
# In a shutdown that fails, each pump lasts about a third of the 500 hours. So we propose pumps with a Weibull scale of 150 hours in place of 4,500. The lives are independent, so the weight of a sample is the product of three ratios.

# %%
def weighted_scores(scale, samples, rng):
    proposal = rl.Weibull(scale=scale, shape=1.8)
    lives = proposal.rvs((3, samples), rng=rng)
    return lost(*lives) * np.prod(pump.pdf(lives) / proposal.pdf(lives), axis=0)


scores = weighted_scores(150, 10_000, rng=1)
print(rl.Estimate.of_mean(scores))
print(f"{np.count_nonzero(scores)} hits, ESS {scores.sum() ** 2 / np.sum(scores**2):.0f}")

# %% [markdown]
# There is the regulator's answer: 1.4 in ten million, with a relative error of under 2 %. Plain sampling would need some thirty billion shutdowns to match these ten thousand. The package takes the score, the true laws and the proposals. We can check both on a grid of one-hour steps. `np.convolve` does chapter 05's standby integral for every total at once, and so gives the chances for two lives added. The third must then fit into what is left.

# %%
frail = rl.Weibull(scale=150, shape=1.8)
print("package:", mc.importance_sampling(lost, [pump] * 3, proposal=[frail] * 3, samples=10_000, rng=2))

edges = np.linspace(0, 500, 501)
mass = np.diff(pump.cdf(edges))
exact = np.convolve(mass, mass)[:500] @ pump.cdf(500 - edges[1:])
print(f"exact:   {exact:.4g}")

# %% [markdown]
# ### How a bad proposal fails quietly

# %% [markdown]
# If frail pumps are good, are frailer ones better? Here are fifty runs with a scale of 150 hours, and fifty with 50 hours, at which practically every sample is a hit.

# %%
for scale, ax in zip((150, 50), rl.plots.panels(2, rows=2, height=2.8), strict=True):
    runs = [rl.Estimate.of_mean(weighted_scores(scale, 2000, rng=seed) / exact) for seed in range(50)]
    rl.plots.interval_row(runs, 1, ylabel=f"scale {scale} h:\nestimate ÷ truth", ax=ax).set_ylim(0, 2)

# %% [markdown]
# In the lower panel most runs are far too low, *and their intervals do not reach the truth*. The estimator is still unbiased. Once in a long while it draws three lives that nearly fill the 500 hours, and that sample's huge weight puts the average right. A run that has not met such a sample cannot know what it is missing. This is the skewed score of chapter 10, and this time we made it ourselves.
#
# The package watches the effective sample size, and warns you. We catch the warning here, so as to print it.

# %%
too_frail = rl.Weibull(scale=50, shape=1.8)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    print(mc.importance_sampling(lost, [pump] * 3, proposal=[too_frail] * 3, samples=2000, rng=1))
print(caught[0].message)

# %% [markdown]
# A small ESS proves that there is trouble, but a large one does not prove that there is none. If a system can fail in two ways and the proposal favours only one, the weights look healthy and the other way is simply left out.

# %% [markdown]
# ## Letting the computer find the way

# %% [markdown]
# With thirty inputs we could not guess a proposal. The **cross-entropy method** learns one. The ideal is the law of the failures, so fit the proposal to a sample of failures, by the maximum likelihood of chapter 04 with each sample counted by its weight. For a Weibull law of known shape, the fitted $\eta^\beta$ is the weighted mean of $T^\beta$.
#
# At first we have no failures to fit. So take the worst tenth of the samples, those below the 10th percentile or 0.1 *quantile*, fit to those, and draw again. Each round moves the bar closer, until it reaches the real one.

# %%
rng, scale, bar = np.random.default_rng(3), 4500, np.inf
while bar > 500:
    proposal = rl.Weibull(scale=scale, shape=1.8)
    lives = proposal.rvs((3, 2000), rng=rng)
    bar = max(np.quantile(lives.sum(axis=0), 0.1), 500)
    worst = lives[:, lives.sum(axis=0) <= bar]
    weights = np.prod(pump.pdf(worst) / proposal.pdf(worst), axis=0)
    scale = np.average((worst**1.8).mean(axis=0), weights=weights) ** (1 / 1.8)
    print(f"bar {bar:5.0f} h, new scale {scale:5.0f} h")

# %% [markdown]
# A few rounds arrive close to our guess of 150. Notice that the method needs more than a yes or a no. It has to know *how near* each sample came to failing.
#
# **Subset simulation** descends the same staircase with no proposal at all. If a tenth of all samples pass the first bar, a tenth of those pass the second, and so on, then $p = 0.1 \times 0.1 \times \cdots$, and no factor is rare. To refill the sample at each step, it copies the survivors and jiggles them at random, refusing any move that goes back over the bar.
#
# The jiggle must leave the law of the inputs unchanged, and that is easiest with a standard normal $z$. A sum of independent normal variables is normal, so $0.96\,z + 0.28 \times \text{noise}$ is normal too, with the variance $0.96^2 + 0.28^2 = 1$. To get a life from $z$, we run chapter 09's inverse transform backwards and then forwards: $\Phi(z)$ is uniform, and `ppf` does the rest.

# %%
def total_life(z):
    return pump.ppf(stats.norm.cdf(z)).sum(axis=0)


z, p, steps = rng.standard_normal((3, 4000)), 1.0, []
while np.quantile(total_life(z), 0.1) > 500:
    steps.append(total_life(z))
    bar = np.quantile(steps[-1], 0.1)
    passed = steps[-1] <= bar
    p, z = p * passed.mean(), rng.choice(z[:, passed], 4000, axis=1)
    for _ in range(10):
        moved = 0.96 * z + 0.28 * rng.standard_normal(z.shape)
        z = np.where(total_life(moved) <= bar, moved, z)

# %% [markdown]
# Each step's sample shows one more decade of the distribution of the total life. Laid end to end, they reach a depth that 4,000 plain samples, the first step alone, could never see.

# %%
ax = rl.plots.panels(1)[0]
shares = np.linspace(0.1, 1, 100)
for k, totals in enumerate([*steps, total_life(z)]):
    rl.plots.curves(np.quantile(totals, shares), shares * 0.1**k, logx=True, logy=True, xlim=(300, 30_000),
                    xlabel="mission (h)", ylabel="chance of losing cooling", ax=ax)
rl.plots.mark(ax, x=500, y=exact, label="exact, at 500 h", offset=(30, 0))
print(f"{p * np.mean(total_life(z) <= 500):.2g}")

# %% [markdown]
# The package offers both methods, with intervals. They take a **margin**, a function that is zero or less at failure.

# %%
def margin(a, b, c):
    return a + b + c - 500


print("cross-entropy:", mc.cross_entropy(margin, [pump] * 3, samples=10_000, rng=1))
print("subsets:      ", mc.subset_simulation(margin, [pump] * 3, samples=10_000, rng=1))

# %% [markdown]
# Both intervals hold the exact value, with no hint from us. (The package fits its proposal to the normal $z$, which suits any law but is less sharp than our Weibull.) Subset simulation is rougher, but copes with so many inputs that a product of weights would degenerate. Either can overlook one of several ways to fail.

# %% [markdown]
# ## Gentler methods

# %% [markdown]
# The next methods leave the laws alone, so they have no weights to go wrong. We try them on an event that is not rare: that the three pumps are used up within a year. Every life comes from a uniform number through `ppf`, and we keep those numbers in view.

# %%
def used_up(a, b, c):
    return a + b + c <= 8760


N, rng = 32_768, np.random.default_rng(4)
u = rng.random((3, N))
lives = pump.ppf(u)
plain = used_up(*lives).astype(float)
print(rl.Estimate.of_mean(plain))

# %% [markdown]
# ### Antithetic variates

# %% [markdown]
# If $U$ is uniform then so is $1 - U$, and it gives a long life wherever $U$ gave a short one. Use both, and one sample's bad luck is offset by its twin's good luck. How two scores move together is measured by their **covariance**, $\text{Cov}[Y_1, Y_2] = E[Y_1 Y_2] - E[Y_1]\,E[Y_2]$, and a sum has $\text{Var}[Y_1 + Y_2] = \text{Var}[Y_1] + \text{Var}[Y_2] + 2\,\text{Cov}[Y_1, Y_2]$. Dividing the covariance by both standard deviations gives the **correlation** $\rho$, which runs from $-1$ to 1 and is 0 for independent scores.
#
# So the twins' average has the variance $\sigma^2(1 + \rho)/2$, where two independent scores would give $\sigma^2/2$. The gain is $1/(1 + \rho)$.
#
# Twins are not independent, so the error bar must treat each *pair* as one observation.

# %%
twins = used_up(*pump.ppf(1 - u))
pairs = (plain + twins) / 2
print(f"correlation {np.corrcoef(plain, twins)[0, 1]:.2f}, gain {plain.var() / (2 * pairs.var()):.2f}")
print("package:", mc.antithetic(used_up, [pump] * 3, samples=N, rng=4))

# %% [markdown]
# When the score moves only one way with each input, as it does for a coherent system, $\rho$ cannot be positive and the method cannot lose. For a score that is symmetric about the middle, the twins are identical and half of the work is wasted.

# %% [markdown]
# ### Control variates

# %% [markdown]
# We know the mean of the total life exactly: three times the pump's MTTF. If our sample's totals happen to be short, it probably holds too many failures as well, and we can correct for that. Any quantity $C$ with a known mean can serve as such a **control**. In place of $g$, we take the score

# %% [markdown]
# $$g - b\,(C - E[C]).$$

# %% [markdown]
# This has the mean $G$ for any $b$. Its variance is least when $b = \text{Cov}[g, C]/\text{Var}[C]$, the slope of the straight line that best fits $g$ against $C$ (the *regression line*), and is then $\sigma^2(1 - \rho^2)$, where $\rho$ is now the correlation of $g$ and $C$. The package wants the control as a function, and `margin` will do, being the total less 500.

# %%
total, known = lives.sum(axis=0), 3 * pump.mean()
slope = np.cov(plain, total)[0, 1] / total.var(ddof=1)
corrected = plain - slope * (total - known)
print(f"correlation {np.corrcoef(plain, total)[0, 1]:.2f}, gain {plain.var() / corrected.var():.2f}")
print("package:", mc.control_variate(used_up, [pump] * 3, control=margin, mean=known - 500, samples=N, rng=4))

# %% [markdown]
# To see why the gain is modest, draw the score and the regression line against the control.

# %%
hours = np.linspace(0, 25_000, 501)
rl.plots.curves(hours, {"score": 1.0 * (hours <= 8760),
                        "regression line": plain.mean() + slope * (hours - known)},
                xlabel="total life (h)", ylabel="score");

# %% [markdown]
# The line's mean is known, so only the gap between the two is left to chance. But a straight line is a poor copy of a step. A gain of ten needs a correlation of 0.95. The best controls are simplified versions of the model itself, which the earlier chapters can solve exactly.

# %% [markdown]
# ### Conditioning

# %% [markdown]
# Once we know the first two lives, there is no need to draw the third. We know the chance that it is too short: $F(8760 - T_A - T_B)$. Score that probability, in place of a coin tossed with it. The mean is unchanged, by total probability, and the coin's share of the variance has gone, so **conditioning** never raises the variance. Chapter 11's "chance of staying" was a case of it.

# %%
def chance(a, b):
    return pump.cdf(8760 - a - b)


print(f"gain {plain.var() / chance(lives[0], lives[1]).var():.2f}")
print("package:", mc.conditioning(chance, [pump] * 2, samples=N, rng=4))

# %% [markdown]
# ### Common random numbers

# %% [markdown]
# A supplier offers pumps that last 3 % longer. How much would they lower the probability? In two separate runs, so small a difference is blurred by the noise of both. But $\text{Var}[Y_1 - Y_2] = \text{Var}[Y_1] + \text{Var}[Y_2] - 2\,\text{Cov}[Y_1, Y_2]$, so here a *positive* correlation helps. Give both designs the same luck, and subtract sample by sample.

# %%
def upgraded(a, b, c):
    return used_up(1.03 * a, 1.03 * b, 1.03 * c)


print("separate:", rl.Estimate.of_mean(plain - upgraded(*pump.rvs((3, N), rng=rng))))
print("common:  ", rl.Estimate.of_mean(plain - upgraded(*lives)))
print("package: ", mc.common_random_numbers(used_up, [pump] * 3, versus=upgraded, samples=N, rng=4))

# %% [markdown]
# The interval is about a quarter as wide, for no extra work. The effect is plainest when we try a whole range of upgrades, with only 1,000 samples for each.

# %%
factors = np.linspace(1, 1.1, 21)
fresh = [used_up(*(k * pump.rvs((3, 1000), rng=rng))).mean() for k in factors]
common = [used_up(*(k * lives[:, :1000])).mean() for k in factors]
rl.plots.curves(100 * (factors - 1), {"common numbers": common, "fresh numbers": fresh},
                xlabel="extra life (%)", ylabel="chance of being used up");

# %% [markdown]
# With fresh numbers, a better pump often looks worse than the one before. With common numbers it never does. That whole curve may lie too high or too low, but its errors move together, and so cancel in a comparison. For this to work, each random number must do the same job in both designs. In a simulation through time, that means a separate stream for each component.

# %% [markdown]
# ## Spreading the points evenly

# %% [markdown]
# Independent points form clumps and leave holes. **Stratified sampling** cuts the range of the uniform numbers into equal cells, and gives each its fair share of points. The variation *between* cells then drops out, and only that within them remains. For the cosine, we put one point in each of a hundred cells, and repeat the run a thousand times.

# %%
jitter = rng.random((1000, 100))
independent = cosine(jitter).mean(axis=1)
stratified = cosine((np.arange(100) + jitter) / 100).mean(axis=1)
print(f"gain {independent.var() / stratified.var():,.0f}")

# %% [markdown]
# That is spectacular, but it does not survive many inputs: ten cuts along each of ten axes make ten billion cells. A **Latin hypercube** asks for less. It cuts each axis into $N$ slices, puts one point in every slice, and matches the axes up by shuffling. **Sobol points** are built from binary digits so as to fill slices and cells together, best when $N$ is a power of two. *Scrambling* their digits at random keeps that pattern and makes each point uniform, so the estimate is unbiased.

# %% [markdown]
# **Predict.** With as many independent points as cells, what share of the cells stays empty? Will a Latin hypercube fill them?

# %%
rl.explorers.even_points()

# %% [markdown]
# On average, independent points miss about $e^{-1}$ of the cells, over a third. Stratifying fills the cells but not the slices. The Latin hypercube fills the slices but not the cells, so it removes the variance that each input causes alone, and leaves what they cause together. Sobol points fill both.
#
# These points depend on each other, so $s/\sqrt N$ no longer measures the error. Instead we make several independent **replicates** of the whole design, and treat the mean of each as one observation.

# %%
def latin(n):
    return (np.array([rng.permutation(n) for _ in range(3)]) + rng.random((3, n))) / n


def sobol(n):
    return stats.qmc.Sobol(3, seed=rng).random(n).T


for design in (latin, sobol):
    means = [used_up(*pump.ppf(design(N // 16))).mean() for _ in range(16)]
    print(f"{design.__name__}:", rl.Estimate.of_mean(means))

# %% [markdown]
# The package looks after the cells and the replicates, and its intervals allow for them.

# %%
print("stratified:", mc.stratified(used_up, [pump] * 3, strata=[8, 8, 8], samples=N, rng=4))
print("latin:     ", mc.latin_hypercube(used_up, [pump] * 3, samples=N, rng=4))
print("sobol:     ", mc.sobol(used_up, [pump] * 3, samples=N, rng=4))

# %% [markdown]
# ## A race

# %% [markdown]
# Which method is best? Below, eight of them estimate the chance that the three pumps are used up, a hundred times each, with 216 evaluations in every run. A tighter cloud is a better method.

# %% [markdown]
# **Predict.** At a mission of 12,000 hours the event is as likely as not. Who wins there? Who is left when you shorten the mission to 1,000 hours?

# %%
rl.explorers.method_race()

# %% [markdown]
# For the common event everything helps, and Sobol points and strata do best. As the mission shortens, the evenly spread points fall back towards plain sampling, and at 1,000 hours they see nothing at all: spreading 216 points evenly does not put one into a corner that holds six millionths of the probability. Conditioning gains from rarity, but too slowly: at 1,000 hours many of its runs see nothing either. Only importance sampling keeps up. (The gains are estimates too, and move with the seed.)
#
# `mc.race` runs such a contest on a problem of your own. By default it enters the methods that need no advice from you, and stratifies the first input only. Remove `timed=False` to see the time and the figure of merit on your own machine: with a model as cheap as ours, the work of placing the points can eat up much of the gain.

# %%
table = mc.race(used_up, [pump] * 3, samples=N, timed=False, rng=5)
table[["estimate", "std_error", "evaluations", "gain"]].round({"estimate": 4, "std_error": 4, "gain": 1})

# %% [markdown]
# Sobol points win, and with a few inputs and an event that is not rare they are a good first thing to try. Do not read much into a close finish, since a gain that comes from some twenty replicates is itself uncertain by about a third.

# %% [markdown]
# ## Rare failures of repairable systems

# %% [markdown]
# Take four units, of which two are needed. Each fails at the rate $\lambda = 10^{-5}$ per hour, and one crew repairs at $\mu = 0.1$. The system is lost when three are down together, and chapter 08 gives the exact chance of that within 1,000 hours.

# %%
def two_of_four(rate):
    units = [rl.Component(name, rl.Exponential(rate=rate), rl.Exponential(rate=0.1)) for name in "ABCD"]
    return rl.System(rl.k_out_of_n(2, *units), crews=1)


print(f"F(1000) = {rl.solve(two_of_four(1e-5), 'markov').unreliability(1000):.4g}")

# %% [markdown]
# Two things make it rare. In 96 % of missions nothing fails at all. And when a unit does fail, its repair wins the race against the next failure by over 3,000 to 1. The indirect method of chapter 11 asks *when* the next move comes and *which* it is, and we can cheat on both.
#
# **Forced transitions** deal with the when. With the total rate $\Lambda$ and the time $\tau$ left, a move comes before the end with the probability $1 - e^{-\Lambda\tau}$. We draw its time from the exponential law cut off at $\tau$, so that it always does, and multiply the weight by that probability. The inverse transform does the cutting if we shrink the uniform number $r$ by the same factor: $t = -\ln[1 - r\,(1 - e^{-\Lambda\tau})]/\Lambda$. In the code, `expm1(x)` is $e^x - 1$ and `log1p(x)` is $\ln(1 + x)$, computed so that a tiny $x$ loses no digits.
#
# **Failure biasing** deals with the which. Whenever a repair is under way, we give failure a fixed chance, say one half, and multiply the weight by the true chance of the chosen move over the chance that we gave it. Every history now ends in system failure, and its score is its weight.

# %%
def history(rng, bias=0.5):
    left, down, weight = 1000.0, 0, 1.0
    while down < 3:
        fail, mend = (4 - down) * 1e-5, 0.1 if down else 0.0
        total, given = fail + mend, bias if down else 1.0
        in_time = -np.expm1(-total * left)
        left += np.log1p(-in_time * rng.random()) / total  # forced to come in time
        if rng.random() < given:
            down, weight = down + 1, weight * in_time * (fail / total) / given
        else:
            down, weight = down - 1, weight * in_time * (mend / total) / (1 - given)
    return weight


# %% [markdown]
# Follow the shortest history. The first failure is forced, at a weight of 0.039. The second has the true chance $3 \times 10^{-4}$ and the third $2 \times 10^{-4}$, and we gave each one half. That makes $0.039 \times 0.0006 \times 0.0004 = 9.4 \times 10^{-9}$. A quarter of the histories go that way, and they supply nearly the whole answer.

# %%
rng = np.random.default_rng(6)
rl.Estimate.of_mean([history(rng) for _ in range(5000)])

# %% [markdown]
# Five thousand histories have done the work of some hundreds of billions.
#
# Our units are alike, so it did not matter which one failed. When they differ, sharing out the half in proportion to their rates would leave a very reliable component almost unsampled, though it may be a cut set on its own. **Balanced failure biasing** gives every possible failure an *equal* share, so that no route to system failure stays rare. Suppose that a repair is under way, and three other parts could fail.

# %%
rates = pd.Series({"pump": 1e-3, "feed": 1e-4, "pipe": 1e-7})
true = rates / (rates.sum() + 0.1)
moves = pd.DataFrame({"true chance": true, "in proportion": 0.5 * rates / rates.sum(), "balanced": 0.5 / 3})
moves.assign(**{"balanced weight": true / moves["balanced"]}).map("{:.2g}".format)

# %% [markdown]
# In proportion, the pipe would be picked once in 22,000 such moves. Balanced, it is picked once in six, and its small weight keeps the accounts straight. Now back to our four units, with thirty short runs of `history`.

# %% [markdown]
# **Predict.** A longer mission makes the system's failure less rare. Will that make it easier for this method?

# %%
rl.explorers.biased_histories()

# %% [markdown]
# Harder, once the mission passes about 100,000 hours. In a million hours a real history holds about forty harmless repairs, while ours are driven into failure after a handful. A repair is nearly certain and we give it one half, so each one doubles the weight. Thus the late failures, which make up most of the answer, belong to histories that we almost never draw. The intervals are too low, and fail as quietly as those of the frail pumps.
#
# `rl.simulate(..., rare=True)` avoids this by never making a repair less likely. Each history runs at the true rates, and sends out weighted side branches in which the next failure is forced, with a partly balanced choice of component. There is nothing to tune. It covers exponential lives and repairs, with crews, standby and shocks, and refuses anything else. We check it against the Markov chain, while making the units ten and a hundred times better.

# %%
def check(system, mission):
    found = rl.simulate(system, mission, 5000, rng=1, rare=True).unreliability(mission)
    truth = rl.solve(system, "markov").unreliability(mission)
    print(f"exact {truth:.3e}   simulated {found:.3e}   relative error {found.std_error / found.value:.2%}")


for rate in (1e-5, 1e-6, 1e-7):
    check(two_of_four(rate), 1000)

# %% [markdown]
# The probability falls a millionfold, and the relative error stays where it was. This is called **bounded relative error**, and it is the mark of a good rare-event method. Now for the million-hour mission that defeated our own version.

# %%
check(two_of_four(1e-5), 1_000_000)

# %% [markdown]
# That is right too. Last, a case that needs the balancing: three pumps in parallel, in series with two pipes in parallel that fail a thousand times less often, but take far longer to mend.

# %%
pumps = [rl.Component(name, rl.Exponential(rate=1e-4), rl.Exponential(mean=1)) for name in "ABC"]
pipes = [rl.Component(name, rl.Exponential(rate=1e-7), rl.Exponential(mean=500)) for name in "DE"]
check(rl.series(rl.parallel(*pumps), rl.parallel(*pipes)), 1000)
print(f"the pipes alone: {rl.solve(rl.parallel(*pipes), 'markov').unreliability(1000):.3e}")

# %% [markdown]
# The pipes are fewer than one failure in a thousand, yet they cause about two thirds of the risk, and the method has found it, though with a larger error than for identical units. We did not need simulation for such small chains, of course. We need it for forty components, whose chain would not fit in any computer, and small cases like this are how it earns our trust.

# %% [markdown]
# ## Summary

# %% [markdown]
# Plain sampling has a relative error of about $1/\sqrt{Np}$. Variance reduction keeps the mean of the score and shrinks its spread, and it pays if it lowers variance × time. The methods can be combined.

# %% [markdown]
# | when | try | and take the error bar from |
# |---|---|---|
# | the event is rare | importance sampling, cross-entropy | the weighted scores; mind the ESS |
# | it is rare, with very many inputs | subset simulation | independent repeats |
# | a repairable system rarely fails | forcing and failure biasing | the weighted histories |
# | the score is monotone | antithetic variates | the pairs |
# | a similar model is solved exactly | a control variate | the corrected scores |
# | one input can be integrated out | conditioning | the conditional probabilities |
# | two designs are compared | common random numbers | the differences |
# | the score is fairly smooth | strata, Latin hypercube or Sobol | within strata, or replicates |

# %% [markdown]
# ## Traps

# %% [markdown]
# **Pushing too hard.** More hits are not more information. Aim the proposal at the *likeliest* failures, and at every kind of them.

# %% [markdown]
# **Believing a narrow interval.** Under a bad proposal the error bar is as wrong as the estimate. Look at the ESS, try a second proposal, and check a small case exactly.

# %% [markdown]
# **Treating dependent samples as independent.** Twins, hypercubes and Sobol points need pairs or replicates. The ordinary formula usually hides the very gain that you worked for.

# %% [markdown]
# **Forgetting the cost.** Half the variance for three times the time is a loss.

# %% [markdown]
# **Trusting $10^{-15}$.** The sampling is right, but the model has no common cause in it. At such levels, what was left out is far likelier than what was put in.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers.

# %%
student = None

# %% [markdown]
# ### Exercise 12.1: Which is the bargain?
#
# Three unbiased methods estimate one probability. Method (a) reaches a relative error of 10 % in 1 second, (b) reaches 2 % in 10 seconds, and (c) reaches 1 % in 200 seconds. Which has the best figure of merit? Give the letter, in quotes.

# %%
answer = None
ex1 = rl.exercises.get("12.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 12.2: One weight
#
# A life is exponential with the mean `mttf`. You draw it instead from an exponential law with the mean `proposal`, and get `life` hours. What is the weight of this sample?

# %%
ex2 = rl.exercises.get("12.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 12.3: How many samples count?
#
# Write a function that takes an array of weighted scores, and returns their effective sample size.

# %%
def effective_size(scores):
    return None


ex3 = rl.exercises.get("12.3", student)
ex3.check(effective_size)

# %% [markdown]
# ### Exercise 12.4: Is the control worth it?
#
# A control variate has the given `correlation` with your score. Computing it adds the fraction `extra` to the time of each sample. By what factor does it multiply the figure of merit?

# %%
ex4 = rl.exercises.get("12.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 12.5: Four in a row
#
# Four units are used one after another, and each has an exponential life with the mean `mttf`. Estimate the probability that all four are used up within `mission` hours. Use importance sampling in plain NumPy, with 100,000 samples and a proposal of your own. Improve the proposal until your relative error is under 0.6 %; an answer within about 2 % passes.

# %%
ex5 = rl.exercises.get("12.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 12.6: The weight of a history
#
# Two units work in parallel. Each fails at the rate `rate`, and is repaired at `repair_rate`. In one history, the first failure is forced to come within `mission` hours. The time of the next move is drawn without forcing, and falls inside the mission. Failure biasing gives the other unit's failure a chance of one half, and that is the move chosen. What is the weight of the history?

# %%
ex6 = rl.exercises.get("12.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 12.7: Design a proposal
#
# A repair time is exponential with the mean `mttr`, and you want the probability that it exceeds `limit` hours. Choose the `mean` of an exponential proposal, so that 10,000 samples give a relative error of at most 6 %. Many means pass. Why does none reach 1 %, and what kind of proposal would?

# %%
ex7 = rl.exercises.get("12.7", student)
ex7

# %%
answer = {"mean": None}
ex7.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# We can now compute a probability of $10^{-9}$ to within one per cent. But it goes as the cube of a failure rate, and a data book may give that rate only to within a factor of five. The larger doubt has moved from the sampling to the inputs. [Chapter 13](13_uncertainty.ipynb) carries that doubt through a model, and asks how sure we can be that a safety system meets its target.
