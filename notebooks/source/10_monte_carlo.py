# %% [markdown]
# # 10 Monte Carlo estimation

# %% [markdown]
# The plant is to run for 1,000 hours with no repair crew on site. Two pumps will work while the third waits as a spare. The pumps wear out, and they all draw the same river water, so a silty season shortens all three lives together. What is the chance that cooling is lost before the crew returns?
#
# Wear-out breaks the constant rates of chapter 08, and the shared water breaks the independence of chapter 05. Yet if somebody told you how long each part was going to last, you could work out the plant's life on the back of an envelope. Chapter 09 taught us to make such lives up. So make up a great many, and count. That is the **Monte Carlo method**, and the counting is the easy part. The craft lies in knowing how wrong the count may be. By the end of this chapter you will be able to write a probability, a mean or an integral as an average, give it an honest interval, and say beforehand how many samples it will take. The plant's data is invented.

# %%
import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Measuring by throwing things

# %% [markdown]
# We begin with a number that we already know, so that we can watch the method at work. In the eighteenth century the Comte de Buffon asked how often a needle of length $L$, dropped on floorboards of width $D \ge L$, comes to rest across a crack.
#
# Two numbers describe the fall. The distance $Y$ from the needle's middle to the nearest crack is uniform between 0 and $D/2$. Its angle $\Theta$ to the cracks is uniform between 0 and $\pi$. Half the needle reaches $\frac{L}{2}\sin\Theta$ towards the crack, so it crosses if $Y$ is no more than that. Let us drop a thousand, with $L = 0.8$ and $D = 1$.

# %%
rng = np.random.default_rng(1)
L, D = 0.8, 1.0
distance = rng.uniform(0, D / 2, 1000)
angle = rng.uniform(0, np.pi, 1000)
crosses = distance <= L / 2 * np.sin(angle)

# %% [markdown]
# Plot each needle as a point, with its angle across and its distance up.

# %%
rl.plots.hits_and_misses(angle, distance, crosses, xlabel="angle (radians)", ylabel="distance to the crack");

# %% [markdown]
# The points fill the rectangle evenly, and the needles that cross are those under an arch of the sine. So the probability of crossing is the area of the arch over the area of the rectangle:

# %% [markdown]
# $$p = \frac{\int_0^\pi \frac{L}{2}\sin\theta\,d\theta}{\pi D/2} = \frac{2L}{\pi D}.$$

# %% [markdown]
# Now read that backwards. The fraction $\hat p$ of needles that cross is an estimate of $p$, and so $2L/(D\hat p)$ is an estimate of $\pi$. A floor and a box of needles have done an integral for us. (Our code needed $\pi$ to draw the angle. A real floor does not.)

# %%
print(f"fraction that cross: {crosses.mean():.3f}, against p = {2 * L / (np.pi * D):.3f}")
print(f"estimate of pi:      {2 * L / (D * crosses.mean()):.3f}")

# %% [markdown]
# **Predict.** How many needles does it take to pin $\pi$ down to within 0.01? Would short needles do better or worse?

# %%
rl.explorers.buffon_needles()

# %% [markdown]
# The estimate lurches about at first and then settles, but very slowly: even 100,000 needles leave a margin of about 0.02 on either side. Short needles do worse, because few of them cross, and a small count is a noisy count. Both observations will turn into formulas before long. To get within 0.01 takes nearly 400,000 needles, which we leave to the package.

# %%
mc = rl.montecarlo
mc.buffon(400_000, length=L, spacing=D, rng=1)

# %% [markdown]
# ## Hit or miss

# %% [markdown]
# Nothing in that argument needed a needle. To measure any area, put it in a box, scatter points evenly over the box, and multiply the box's area by the fraction that hit. This is the **hit-or-miss** method. A quarter of the unit circle has the area $\pi/4$, which gives us a second route to $\pi$. The same points can measure the area under a cosine, which will be our test problem here and in chapter 12:

# %% [markdown]
# $$G = \int_0^1 \cos\frac{\pi x}{2}\,dx = \frac{2}{\pi} = 0.6366.$$

# %%
def cosine(x):
    return np.cos(np.pi * x / 2)


x, y = rng.random((2, 1000))
in_circle, under_cosine = x**2 + y**2 <= 1, y <= cosine(x)
print(f"pi is about {4 * in_circle.mean():.3f}, and G is about {under_cosine.mean():.3f}")

# %% [markdown]
# Here are the same thousand points, judged by the circle on the left and the cosine on the right.

# %%
left, right = rl.plots.panels(2, height=4.6)
rl.plots.hits_and_misses(x, y, in_circle, ax=left)
rl.plots.hits_and_misses(x, y, under_cosine, ax=right);

# %% [markdown]
# We never had to describe either boundary to an integration routine. We needed only a test that says whether one point is in or out. That is why the method suits reliability so well: the set of all the ways in which a plant can fail has a dreadful shape, but it is easy to test whether one particular story ends in failure.

# %% [markdown]
# ## Everything is an average

# %% [markdown]
# Hit or miss is wasteful, though. At each $x$ we worked out the exact height of the cosine, and then kept only a yes or a no. Why not average the heights themselves? The area under a curve is its mean height times its width, and the width here is 1.

# %%
scores = cosine(x)
print(f"mean height: {scores.mean():.4f}")

# %% [markdown]
# That is further from 0.6366 than hit or miss came! One run cannot rank two methods, and we shall soon see that hit or miss was lucky.
#
# Averaging is the general form of Monte Carlo. We have a random input $X$ with density $f$, perhaps a whole list of inputs, and a function $g$ that gives each outcome a **score**. We want the expected score, and we estimate it by the mean of $N$ independent scores:

# %% [markdown]
# $$G = E[g(X)] = \int g(x) f(x)\,dx, \qquad \hat G = \frac{1}{N}\sum_{i=1}^N g(X_i).$$

# %% [markdown]
# The density is nowhere to be seen in $\hat G$. It does its work by deciding where the samples fall. And the choice of score decides which question is answered.

# %% [markdown]
# | to estimate | draw | and score |
# |---|---|---|
# | an integral of $g$ over a box | a uniform point of the box | $g$ times the volume of the box |
# | a probability $P(E)$ | the inputs, from their laws | the indicator $X_E$: 1 if $E$ happens, 0 if not |
# | an unreliability $F(t)$ | the lives of the parts | 1 if the system's life is at most $t$ |
# | an MTTF | the lives of the parts | the system's life |

# %% [markdown]
# ## How wrong is it?

# %% [markdown]
# Another seed would have given another $\hat G$, so the estimate is itself a random variable, with a mean and a variance. Chapter 02's rules give both. Each score has the mean $G$, the variances of independent terms add, and dividing by $N$ divides a variance by $N^2$. Writing $\sigma^2 = \text{Var}[g(X)]$,

# %% [markdown]
# $$E[\hat G] = \frac{NG}{N} = G, \qquad \text{Var}[\hat G] = \frac{N\sigma^2}{N^2} = \frac{\sigma^2}{N}.$$

# %% [markdown]
# The first result says that the estimate is **unbiased**: it is right on average, however short the run. The second says that its scatter shrinks to nothing as $N$ grows, so it is **consistent**. The standard deviation of the estimate, $\sigma/\sqrt N$, is called its **standard error**. (Buffon's $2L/(D\hat p)$ is consistent but biased, because the mean of a reciprocal is not the reciprocal of the mean.)
#
# For the cosine, $E[g^2] = 1/2$, and so $\sigma^2 = 1/2 - 4/\pi^2 = 0.0947$. Let us test the theory by making 5,000 separate runs of 100 samples each.

# %%
sigma = np.sqrt(1 / 2 - 4 / np.pi**2)
runs = cosine(rng.random((5000, 100)))
estimates = runs.mean(axis=1)
print(f"mean of the estimates: {estimates.mean():.4f}   theory: {2 / np.pi:.4f}")
print(f"their deviation:       {estimates.std():.4f}   theory: {sigma / np.sqrt(100):.4f}")

# %% [markdown]
# Both agree. Now compare the shape of the single scores with the shape of their averages.

# %%
left, right = rl.plots.panels(2)
rl.plots.histogram(runs, xlabel="score", title="Single scores", ax=left)
rl.plots.histogram(estimates, xlabel="estimate", title="Means of 100, and the normal law", ax=right)
grid = np.linspace(0.52, 0.75, 200)
rl.plots.curves(grid, rl.probability.normal(2 / np.pi, sigma / 10).pdf(grid), ax=right);

# %% [markdown]
# The scores pile up against 1 and look nothing like a bell. Their means follow the normal curve closely, as the central limit theorem of chapter 02 promised. A normal variable lies within 1.96 deviations of its mean 95 % of the time, so 95 % of runs should end within $1.96\,\sigma/\sqrt N$ of the truth. Drawn against $N$, those limits form a funnel.

# %% [markdown]
# **Predict.** At $N = 100$ the funnel reaches 0.06 on each side. Where will it be at $N = 10{,}000$? Is the funnel for hit or miss wider or narrower?

# %%
rl.explorers.error_funnel()

# %% [markdown]
# A hundred times the work narrows it only tenfold, to 0.006. **Each further digit costs a hundred times as much as the last.** Notice too that no run closes in steadily. They wander, and some leave the funnel for a while, so a curve that has gone flat is no proof that it has arrived.
#
# The funnel for hit or miss is wider. Its score is 0 or 1, with the variance $G(1 - G) = 0.231$, so it needs 2.4 times as many samples for the same accuracy. Two unbiased methods can differ in price, and chapter 12 makes an art of that.

# %% [markdown]
# ## An error bar from the same run

# %% [markdown]
# We drew that funnel from the exact $\sigma$, and anybody who knew $\sigma$ would hardly need Monte Carlo to find $G$. Happily, the scores that estimate the mean also estimate their own spread:

# %% [markdown]
# $$s^2 = \frac{1}{N - 1}\sum_{i=1}^N \big(g(X_i) - \hat G\big)^2, \qquad \text{95 \% interval: } \hat G \pm 1.96\,\frac{s}{\sqrt N}.$$

# %% [markdown]
# The divisor is $N - 1$ because the scores lie a little closer to their own mean than to the true one. NumPy uses it when given `ddof=1`. Here is the whole method, error bar included.

# %%
scores = cosine(np.random.default_rng(2).random(10_000))
mean = scores.mean()
error = scores.std(ddof=1) / np.sqrt(len(scores))
print(f"{mean:.4f}, from {mean - 1.96 * error:.4f} to {mean + 1.96 * error:.4f}")

# %% [markdown]
# The package's `expectation` takes the score function and the law of its input. With the same seed it draws the same numbers. It works through them in batches, so a very long run needs no more memory than a short one, and it returns an `Estimate`, which has a `value`, a `std_error` and an `interval(level)`.

# %%
mc.expectation(cosine, rl.Uniform(0, 1), samples=10_000, rng=2)

# %% [markdown]
# For integrals there are two shortcuts, which take the ends of the range and look after the size of the box. The second interval is about one and a half times as wide as the first, which is $\sqrt{2.4}$.

# %%
print("sample mean:", mc.integral(cosine, (0, 1), samples=10_000, rng=2))
print("hit or miss:", mc.hit_or_miss(cosine, (0, 1), height=1, samples=10_000, rng=2))

# %% [markdown]
# ## Does 95 % mean 95 %?

# %% [markdown]
# As in chapter 04, the 95 % is a promise about the recipe: of many intervals made this way, that share should contain the truth. The share that really does is the **coverage**. With real data we can seldom check it. Here we can simply repeat the experiment 1,000 times and count, as we do below and as `mc.coverage` does.
#
# Short runs are the first worry, since $s$ is then a shaky estimate of $\sigma$. **Student's interval** allows for that by replacing 1.96 with a larger factor. It comes from the *$t$ distribution with $N - 1$ degrees of freedom*, the bell with heavier tails that $(\hat G - G)/(s/\sqrt N)$ follows when the scores are normal. The factor is 2.78 for five samples, 2.05 for thirty, and 1.98 for a hundred. `Estimate.of_mean` uses it, as `expectation` does, while an `Estimate` made from a bare value and standard error uses 1.96.

# %%
def coverage(estimates, truth):
    intervals = [each.interval(0.95) for each in estimates]
    return np.mean([low <= truth <= high for low, high in intervals])


def both_recipes(runs, truth):
    student = [rl.Estimate.of_mean(run) for run in runs]
    normal = [rl.Estimate(each.value, each.std_error) for each in student]
    return {"normal": coverage(normal, truth), "Student": coverage(student, truth)}


# %% [markdown]
# We try both recipes on the cosine, at three lengths of run.

# %%
rng = np.random.default_rng(3)
pd.DataFrame({f"N = {n}": both_recipes(cosine(rng.random((1000, n))), 2 / np.pi) for n in (5, 30, 1000)})

# %% [markdown]
# These figures are Monte Carlo estimates too, each good to about 0.015. With five samples the normal interval plainly breaks its promise, and Student's repairs only about half of the damage, because it assumes that the scores are normal. By a thousand there is nothing to choose between them. But the cosine is a gentle score, confined between 0 and 1. Losses from accidents are not like that: most are small and a few are enormous.

# %% [markdown]
# **Predict.** Below are a hundred of Student's intervals. When you change the score to a lognormal loss with an error factor of 27, will about five still miss? Will the misses fall equally on both sides?

# %%
rl.explorers.hundred_intervals()

# %% [markdown]
# For the cosine a handful miss, and raising $N$ makes the intervals shorter (watch the scale) without making misses any rarer. For the loss, at $N = 30$, about a third miss, and nearly always by being **too low**. A run that happens to contain no large loss has a small mean and also a small $s$, so it is wrong and confident at once. Even $N = 3{,}000$ does not quite cure it. The error bar knows only about the outcomes that the run has seen.

# %% [markdown]
# ## When hits are rare

# %% [markdown]
# The most lopsided score of all is the one that we care about most: the indicator of a rare failure. Its variance is $p(1 - p)$, so the standard error of $\hat p$ is $\sqrt{p(1 - p)/N}$. Put $\hat p$ in place of $p$ after a run without a single hit, and you get $0 \pm 0$: a claim that failure is impossible.

# %% [markdown]
# Ask instead which values of $p$ could reasonably have given what we saw. No hits in $N$ tries has the probability $(1 - p)^N$, and that falls to 2.5 % at

# %% [markdown]
# $$p = 1 - 0.025^{1/N} \approx \frac{3.7}{N}.$$

# %% [markdown]
# Anything larger is ruled out. (Put the whole 5 % on one side and you get $3/N$, the *rule of three* of chapter 04.) For $k$ hits the same reasoning keeps every $p$ under which neither "$k$ or fewer" nor "$k$ or more" has a binomial probability below 2.5 %. This is the **exact interval** of Clopper and Pearson.

# %%
print(f"by hand: up to {1 - 0.025 ** (1 / 1000):.5f}")
for hits in (0, 1, 10):
    print(f"{hits:2} in 1000:", rl.Estimate.of_proportion(hits, 1000))

# %% [markdown]
# How do the two recipes compare? For each of several true probabilities we draw the number of hits in 1,000 samples, and repeat that 1,000 times.

# %%
def rare_coverage(p, n=1000):
    hits = rng.binomial(n, p, size=1000)
    normal = [rl.Estimate(k / n, np.sqrt(k / n * (1 - k / n) / n)) for k in hits]
    return coverage(normal, p), coverage([rl.Estimate.of_proportion(k, n) for k in hits], p)


expected_hits = np.geomspace(0.2, 200, 13)
normal, exact = np.transpose([rare_coverage(k / 1000) for k in expected_hits])

# %% [markdown]
# What matters is the number of hits that a run can expect, $Np$, so that goes along the axis.

# %%
ax = rl.plots.curves(expected_hits, {"exact interval": exact, "normal interval": normal}, logx=True,
                     xlabel="expected hits in a run, Np", ylabel="coverage", ylim=(0, 1.03))
rl.plots.mark(ax, y=0.95, label="promised", offset=(-3, -10));

# %% [markdown]
# With one hit expected, the normal interval covers less than two times in three, and it needs about ten hits to become respectable. The exact interval errs on the safe side: where its curve touches the line, that is the noise of our 1,000 repeats. The package uses it whenever the score is true or false.

# %% [markdown]
# ## How many samples?

# %% [markdown]
# To get an interval of half-width $\varepsilon$, solve $1.96\,\sigma/\sqrt N = \varepsilon$:

# %% [markdown]
# $$N = \left(\frac{1.96\,\sigma}{\varepsilon}\right)^2.$$

# %% [markdown]
# A short **pilot run** supplies $\sigma$. Take the MTTF of a part with the failure rate $\lambda = 0.2$ per hour. Both the mean and the deviation of its life are 5 hours, so 10,000 samples should give a standard error of 0.05. Suppose that we want the MTTF to within 0.02.

# %%
part = rl.Exponential(rate=0.2)
pilot = mc.expectation(lambda life: life, part, samples=10_000, rng=4)
s = pilot.std_error * np.sqrt(10_000)
print(f"pilot: MTTF {pilot.value:.2f} h, standard error {pilot.std_error:.3f} h")
print(f"by hand: {(1.96 * s / 0.02) ** 2:,.0f} samples   package: {mc.sample_size(std=s, error=0.02):,}")

# %% [markdown]
# The two differ only because 1.96 is rounded. For a small probability it is the **relative** error that matters: to know $10^{-6}$ to within 0.001 is to know nothing. Put $\varepsilon = rp$ and $\sigma^2 \approx p$, and the formula becomes $Np \approx (1.96/r)^2$. For 10 %, you must wait for about 400 hits, however long they take to come.

# %%
for p in (1e-2, 1e-4, 1e-6, 1e-9):
    print(f"p = {p:.0e}: {mc.sample_size(probability=p, relative_error=0.1):>15,} samples")

# %% [markdown]
# The safer the system, the dearer it is to show that it is safe. Chapter 12 finds a way round that.
#
# We can also let the run be its own pilot. `to_precision` samples in stages until the interval is narrow enough, and reports how many samples it took.

# %%
mttf, used = mc.to_precision(lambda life: life, part, error=0.02, rng=4)
print(f"{mttf} after {used:,} samples")

# %% [markdown]
# Such a rule needs care. It stops soonest in the runs that underrate their own spread, and we have just seen that those tend to be the wrong ones. So `to_precision` takes at least 1,000 samples, and more if the scores are very skewed; even then its 95 % is approximate. It also has a cap. On reaching the cap it raises an error, so that an unfinished answer cannot pass for a finished one.

# %%
try:
    mc.to_precision(lambda life: life < 0.001, part, relative_error=0.1, max_samples=100_000, rng=4)
except mc.PrecisionNotReached as problem:
    print(problem)

# %% [markdown]
# ## Why not use a grid?

# %% [markdown]
# With so slow a method, why throw points at random at all? Cut the range into $n$ equal cells and read the function in the middle of each, and for a smooth function the error falls as $1/n^2$. In one dimension that beats Monte Carlo hollow. But a grid with $n$ points along each of $d$ axes has $N = n^d$ points in all, so its error falls as $N^{-2/d}$. The standard error $\sigma/\sqrt N$ falls at the same rate whatever $d$ is.
#
# Let us race them on a problem from reliability. A system is $d$ parts in series, each with a life uniform between 0 and 1. Its MTTF is the integral of $\min(x_1, \dots, x_d)$ over the unit cube, which is $1/(d + 1)$. Each method may use about 60,000 points.

# %%
def errors(d):
    n = round(60_000 ** (1 / d))
    middles = (np.arange(n) + 0.5) / n
    cells = np.meshgrid(*[middles] * d)  # every combination of d middles
    on_grid = np.min(cells, axis=0).mean()
    at_random = mc.integral(lambda *x: np.min(x, axis=0), [(0, 1)] * d, samples=n**d, rng=5)
    return abs(on_grid * (d + 1) - 1), at_random.std_error * (d + 1)


dimensions = [2, 3, 4, 5, 6, 8, 10, 16]
grid_error, random_error = np.transpose([errors(d) for d in dimensions])

# %% [markdown]
# Both errors are drawn as a fraction of the true MTTF.

# %%
rl.plots.curves(dimensions, {"grid: actual error": grid_error, "Monte Carlo: standard error": random_error},
                logy=True, xlabel="number of inputs d", ylabel="relative error", legend="lower right");

# %% [markdown]
# The grid wins easily with two inputs and has lost by four. With sixteen it can afford only two values of each life, 0.25 and 0.75, so it never sees a part fail early, and its answer is more than four times the truth. Random points try 60,000 different values of *every* input, and their error stays below half a per cent. A real plant has hundreds of inputs.

# %% [markdown]
# ## Unreliability is an integral

# %% [markdown]
# Now we can return to reliability in earnest. Let $T(x)$ be the life of a system whose parts have the lives $x = (x_1, \dots, x_d)$. Their **joint density** $f(x)$ says how likely each combination is, and for independent lives it is the product of their own densities. With $dx$ for $dx_1 \cdots dx_d$, one integral sign stands for $d$ of them:

# %% [markdown]
# $$F(t) = \int_{T(x) \le t} f(x)\,dx, \qquad \text{MTTF} = \int T(x)\,f(x)\,dx.$$

# %% [markdown]
# Each is an expected score: the first of an indicator, which is 1 where $T(x) \le t$, and the second of the life itself. Always try a new method on a case that you can solve. Two parts in series, with rates of $2 \times 10^{-5}$ and $5 \times 10^{-4}$ per hour, fail within a year with the probability $1 - e^{-(\lambda_1 + \lambda_2)\,8760}$. With several inputs, we give their laws as a list, in the order of the function's arguments.

# %%
pair = [rl.Exponential(rate=2e-5), rl.Exponential(rate=5e-4)]
print("sampled:", mc.probability(lambda a, b: np.minimum(a, b) <= 8760, pair, samples=100_000, rng=6))
print(f"exact:   {1 - np.exp(-(2e-5 + 5e-4) * 8760):.5f}")

# %% [markdown]
# The function receives whole arrays of lives, which is why it says `np.minimum` and not `min`. A series system lives as long as the minimum of its parts, and a parallel one as long as the maximum.
#
# Now for the opening question. Pumps A and B start, and the spare C takes over at the first failure. We need two pumps, so the next failure is the end: either the other original pump stops, or C does. The silt is one more random input, a factor that divides all three lives. The two power feeds and the heat exchanger complete the plant.

# %%
def plant_life(a, b, c, silt, feed_1, feed_2, exchanger):
    first, second = np.minimum(a, b), np.maximum(a, b)
    pumps = np.minimum(second, first + c) / silt
    power = np.maximum(feed_1, feed_2)
    return np.minimum(np.minimum(pumps, power), exchanger)


# %% [markdown]
# The seven inputs are independent, and yet the three pump lives are not, since they share `silt`. That is the usual way to build dependence: make the common cause an input. With so many laws it is safer to give them by name, in a dict. We take the silt to be lognormal, with a median of 1 and an error factor of 2.

# %%
pump, feed = rl.cases.pump_life(), rl.Exponential(mean=10_000)
inputs = {"a": pump, "b": pump, "c": pump, "silt": rl.Lognormal(median=1, error_factor=2),
          "feed_1": feed, "feed_2": feed, "exchanger": rl.Exponential(mean=50_000)}

# %% [markdown]
# By hand first: draw 100,000 values of each input, and we have the lives of 100,000 plants.

# %%
rng = np.random.default_rng(7)
lives = plant_life(**{name: law.rvs(100_000, rng=rng) for name, law in inputs.items()})
print(f"F(1000) = {np.mean(lives <= 1000):.4f}, MTTF = {lives.mean():.0f} h")

ax = rl.plots.histogram(lives, bins=np.arange(0, 12_001, 250), density=False, xlabel="life of the plant (h)")
ax.set_ylim(0, 5500)
rl.plots.mark(ax, x=1000, label="crew returns");

# %% [markdown]
# The unreliability is the share of the histogram to the left of the line, and the MTTF is its point of balance. The package draws its own samples, so it agrees to within sampling error, and it tells us how large that is.

# %%
def fails(**parts):
    return plant_life(**parts) <= 1000


print("F(1000):", mc.probability(fails, inputs, samples=100_000, rng=8))
print("MTTF:   ", mc.expectation(plant_life, inputs, samples=100_000, rng=8))

# %% [markdown]
# So the chance of losing cooling is about 4 %. One set of lives can answer for every mission time at once, by counting how many fall below each $t$, and `cdf` does that. `convergence` shows instead how a single estimate settled as its run went on. Both bands are 95 % intervals.

# %%
t = np.linspace(0, 8000, 81)
left, right = rl.plots.panels(2)
rl.plots.estimate_band(mc.cdf(plant_life, inputs, t, samples=200, rng=8), xlabel="time (h)", ylabel="F(t)",
                       title="The whole curve from 200 plants", ax=left)
rl.plots.estimate_band(mc.convergence(fails, inputs, samples=100_000, rng=8).loc[100:], logx=True,
                       ylabel="F(1000)", title="One point of it, as the run goes on", ax=right);

# %% [markdown]
# Two hundred plants are enough to show the shape of the curve. They are far too few for its lower tail, which is where our question lies: on the right, it takes some ten thousand to fix $F(1000)$ to within a tenth of itself. Bear in mind that each interval on the left holds for its own $t$. The chance that the true curve stays inside the band *everywhere* is less than 95 %.
#
# Was the silt worth modelling? Fix it at its median, and run again.

# %%
mc.probability(fails, {**inputs, "silt": rl.Fixed(1)}, samples=100_000, rng=8)

# %% [markdown]
# The risk drops by about a fifth, far more than the width of either interval. Silty seasons add more failures than clean ones take away. There is a warning here as well. This second interval is narrow and perfectly correct, for a river that does not exist. An interval measures the error of the *sampling*, and no number of samples will reveal an error in the *model*.

# %% [markdown]
# ## Summary

# %% [markdown]
# A probability, a mean life and an integral are all expected scores, $G = E[g(X)]$. The mean of $N$ independent scores is an unbiased and consistent estimate of $G$, and its standard error $s/\sqrt N$ comes out of the same run. The error falls slowly, a digit for each hundredfold in work, but at a rate that takes no notice of the number of inputs or the shape of the failure region.

# %% [markdown]
# Use Student's interval for a mean and the exact binomial interval for a probability. Plan a run with $N = (1.96\,\sigma/\varepsilon)^2$. For a rare event it is the hits that count: about 400 give 10 %, and none at all gives an upper bound of $3.7/N$.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Confusing $s$ with $s/\sqrt N$.** The first is how much plants differ from each other, and more samples will not shrink it. The second is how well you know their mean.

# %% [markdown]
# **Reading no hits as no risk.** Report the upper bound.

# %% [markdown]
# **Trusting the error bar of a skewed score.** If a few samples supply most of the total, the run is too short. If the variance is infinite, $s/\sqrt N$ means nothing at any length.

# %% [markdown]
# **Running until you like the answer.** Trying seeds, or stopping when the estimate dips under a limit, destroys the coverage. Fix the rule before you look.

# %% [markdown]
# **Dropping the samples that went wrong.** If the model returns NaN for some inputs, those are often the extreme ones that matter. The package stops and shows you the point. But `NaN <= 1000` is simply false, so check the life itself, with `expectation` or `cdf`, before you hide it inside a comparison.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. A sampled answer passes if it is within four standard errors of the truth, so any seed will do.

# %%
student = None

# %% [markdown]
# ### Exercise 10.1: One more digit
#
# A simulation with six random inputs takes one minute, and gives an MTTF to within 50 hours. About how long will it take to get within 5 hours: (a) three minutes, (b) ten minutes, (c) a hundred minutes, or (d) a million minutes? Give the letter, in quotes.

# %%
answer = None
ex1 = rl.exercises.get("10.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 10.2: From a pilot run
#
# In a pilot run, the simulated lives of a plant have a standard deviation of `std` hours. How many samples will give a 95 % interval for the MTTF that reaches `error` hours on each side?

# %%
ex2 = rl.exercises.get("10.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 10.3: Not a single failure
#
# You simulate `samples` missions, and none of them fails. What is the upper end of the exact two-sided 95 % interval for the probability of failure?

# %%
ex3 = rl.exercises.get("10.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 10.4: An integral
#
# Estimate the integral of $e^{-x^3}$ from 0 to `end`, with 100,000 uniform points and plain NumPy. Then confirm it with `mc.integral`. Which law's MTTF have you nearly found?

# %%
ex4 = rl.exercises.get("10.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 10.5: A spare that ages
#
# One pump runs, and an identical spare starts when it fails. The spare does not age while it waits. Each has a Weibull life with the given `scale` and a shape of 2. With 100,000 samples, estimate the probability that both are used up within `mission` hours.

# %%
ex5 = rl.exercises.get("10.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 10.6: The price of being late
#
# A repair time is exponential with the mean `mttr`. The contractor pays `price` for each hour by which a repair overruns `grace` hours, and nothing for one that ends sooner. With 100,000 samples, estimate the expected penalty per repair.

# %%
ex6 = rl.exercises.get("10.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 10.7: Your own error bar
#
# Write a function that takes an array of scores, and returns the estimate and its standard error, in that order. Use only NumPy.

# %%
def summarise(scores):
    return None


ex7 = rl.exercises.get("10.7", student)
ex7.check(summarise)

# %% [markdown]
# ### Exercise 10.8: A run that settles it
#
# A regulator will accept a design if its probability of failure is below `limit`. You must announce beforehand how many `samples` you will simulate, and how many failures are `allowed` among them for the design to pass. A design that is exactly at the limit may pass at most 5 % of the time. You believe that yours is at a third of the limit, and you want it to pass at least 90 % of the time. Your budget is 25/`limit` samples.
#
# Choose the two numbers. The chance of at most `k` hits is `rl.probability.binomial(n, p).cdf(k)`. Many plans pass. Why is the cheapest one that satisfies the regulator, with no failures allowed, a poor choice for you?

# %%
ex8 = rl.exercises.get("10.8", student)
ex8

# %%
answer = {"samples": None, "allowed": None}
ex8.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# Our plant's life fitted into a five-line function because nothing was ever repaired. Bring the crew back, and a pump may fail many times, queue behind another, or wait for a part. No fixed list of inputs describes that: we have to follow the plant through time, one event after another. [Chapter 11](11_simulation.ipynb) does so. Each history that it plays out is one sample, and everything that you have learned here about scores and intervals carries over.
