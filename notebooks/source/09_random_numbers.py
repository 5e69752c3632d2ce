# %% [markdown]
# # 09 Random numbers and sampling

# %% [markdown]
# When the plant's heat exchanger springs a leak, three things happen in turn. The crew drains it and finds the fault, a part is delivered, and the part is fitted. Each takes an uncertain time, and none of those times is exponential. Meanwhile the works can run for five days on river water. How often will that not be enough?
#
# Chapters 05 to 08 solved the plant exactly, but at a price: either every component was repaired independently of the rest, or every rate was constant. Real plants grant neither, and each new detail calls for new mathematics. There is another way. Let the computer act out the repair a hundred thousand times, and count. For that it must be able to produce a time that follows any law we name, and so far `rvs` has done this for us behind a curtain.
#
# This chapter draws the curtain back. The job has two halves: make numbers that are **uniform** between 0 and 1, and then reshape them. Uniform means that the density is flat, so that a number falls below $p$ with probability $p$. By the end you will be able to tell a bad generator from a good one, seed a study so that it can be repeated, and sample from any law, even one known only by the shape of its density. The plant's data is invented.

# %%
import numpy as np
import pandas as pd
from scipy import stats

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Chance from arithmetic

# %% [markdown]
# A computer does the same thing every time, so it cannot toss a coin. What it can do is keep a whole number, the **state**, and scramble it by a fixed rule whenever we ask for another number. The first state is the **seed**. The results are called **pseudo-random**: entirely determined, yet patternless to anyone who does not know the rule. That is better for us than true chance, because a surprising result can be run again and examined.
#
# One of the first rules was John von Neumann's **middle square**. Square a number of ten digits, which gives twenty, and keep the middle ten.

# %%
square = f"{5772156649**2:020}"
print(square[:5], square[5:15], square[15:])

# %% [markdown]
# So 5772156649 is followed by 7923805949, and a decimal point in front makes that a number between 0 and 1. The middle digits depend on all the others, and look thoroughly mixed. To see how the story ends, try the same rule with four digits, from two different seeds.

# %%
middle = rl.montecarlo.MiddleSquare(digits=4)
for seed, ax in zip((1234, 6239), rl.plots.panels(2, height=3.2), strict=True):
    rl.plots.curves(np.arange(1, 141), middle.uniforms(140, seed=seed), xlabel="step", ylabel="number",
                    title=f"Seed {seed}", ylim=(-0.03, 1), ax=ax)

# %% [markdown]
# Both begin convincingly. Then the first sinks to zero, whose square is zero for ever, and the second falls into a loop of four values. Something of the kind must happen to every generator. There are only so many states, so one of them must come round again, and from then on everything repeats. The length of the loop is the **period**. With 10,000 states we might hope for a period in the thousands. Let us try every seed.

# %%
cycles = pd.DataFrame([middle.cycle(seed=seed) for seed in range(10_000)])
print(f"longest period: {cycles.period.max()}")
print(f"most states before a repeat: {(cycles.lead_in + cycles.period).max()}")

# %% [markdown]
# No seed lasts beyond 111 states, and no loop is longer than four. A rule that merely looks confusing is not enough. We need one simple enough to prove things about.

# %% [markdown]
# ## A rule that can be understood

# %% [markdown]
# Picture a clock face with $m$ positions. Multiply the present position by $a$, add $c$, and see where the hand ends up after all its whole turns:

# %% [markdown]
# $$x_{n+1} = (a\,x_n + c) \bmod m, \qquad u_n = x_n/m.$$

# %% [markdown]
# This is a **linear congruential generator**, or LCG. "Mod $m$" means the remainder after dividing by $m$, which Python writes as `%`.

# %%
def lcg(a, c, m, seed, count):
    states = [seed]
    for _ in range(count):
        states.append((a * states[-1] + c) % m)
    return states[1:]


print("a = 5:", lcg(5, 1, 16, seed=0, count=18))
print("a = 7:", lcg(7, 1, 16, seed=0, count=18))

# %% [markdown]
# With $a = 5$ the hand visits all 16 positions before it repeats, which is the **full period**. With $a = 7$ it visits four. A theorem of Hull and Dobell tells us which will happen. The period is full exactly when $c$ has no factor in common with $m$, and $a - 1$ is a multiple of every prime that divides $m$, and also of 4 if 4 divides $m$. When $m$ is a power of two, that comes down to an odd $c$, and an $a$ that is one more than a multiple of 4.
#
# The package gives the same states. It finds periods by number theory, so it can also handle a generator too long to run through.

# %%
small = rl.montecarlo.LCG(a=5, c=1, m=16)
print(small.states(6, seed=0), small.has_full_period())
print(rl.montecarlo.LCG(a=16807, c=0, m=2**31 - 1).cycle(seed=1))

# %% [markdown]
# A full period makes the numbers perfectly uniform, since each value turns up once. But so does counting 0, 1, 2, 3. We also need each number to say nothing about the next, and a histogram cannot show that. Instead, plot each number against the one before. Independent numbers would scatter over the whole square.

# %% [markdown]
# **Predict.** With $m = 256$ and $c = 1$, the multipliers 5, 45 and 129 all give the full period, and so exactly the same histogram. Will their squares look alike? What will an even multiplier do?

# %%
rl.explorers.lcg_lattice()

# %% [markdown]
# The points always lie on a regular grid, a **lattice**, because the rule is a straight line that has been wrapped round. With $a = 5$ they crowd on to five lines, and a very small number is always followed by a fairly small one. With 129 it is worse still. With 45 they cover the square about as evenly as 256 points can. An even multiplier is hopeless. Each move of the hand is $a$ times the move before, so after eight steps it is a multiple of $2^8 = 256$, which on this clock is no move at all.
#
# Judging a generator by the widest empty strip between its lines is called the **spectral test**. No LCG escapes the lattice. A good one has a huge $m$, and a multiplier that keeps the gaps narrow.

# %% [markdown]
# ## The generator that fooled its users

# %% [markdown]
# RANDU, with $a = 65539$, $c = 0$ and $m = 2^{31}$, was in use on IBM's computers from the 1960s. From an odd seed its period is $2^{29}$, over 500 million. Here are its histogram and its pairs.

# %%
randu = rl.montecarlo.RANDU.uniforms(100_000, seed=1)
left, right = rl.plots.panels(2)
rl.plots.histogram(randu, bins=20, xlabel="number", ax=left)
rl.plots.pairs(randu[:3000], ax=right);

# %% [markdown]
# There is nothing to complain of in either. So go one step further, and take three consecutive numbers as a point in a cube. We look at the cube from the side, with the third number upwards.

# %% [markdown]
# **Predict.** If single numbers are uniform and pairs are uniform, must triples be? Turn the cube slowly, and do not hurry past 34°.

# %%
rl.explorers.randu_cube()

# %% [markdown]
# At 34° RANDU's cloud falls apart into sheets, seen edge on, with nothing between them. NumPy's stays a cloud from every side, thicker in the middle only because we look through more of the cube there. The cause is the multiplier, $a = 2^{16} + 3$. Squaring $a - 3 = 2^{16}$ gives $a^2 = 2^{32} + 6a - 9$, and $2^{32}$ is a whole number of turns of the clock. Two steps therefore give $x_{n+2} = (6x_{n+1} - 9x_n) \bmod m$, which means that $9u_n - 6u_{n+1} + u_{n+2}$ is always a whole number.

# %%
print(np.unique(9 * randu[:-2] - 6 * randu[1:-1] + randu[2:]))
print(rl.montecarlo.RANDU.lattice(3))

# %% [markdown]
# Every triple lies on one of just **15 planes**. Would an engineer ever notice? Suppose that three redundant units each fail with probability 0.1, and that we decide their fates by three consecutive numbers. In a million trials, all three should fail about 1,000 times. With a probability of 0.05, it should be about 125 times.

# %%
sources = {"RANDU": rl.montecarlo.RANDU.uniforms(3_000_000, seed=1),
           "NumPy": np.random.default_rng(1).random(3_000_000)}
for name, u in sources.items():
    largest = u.reshape(-1, 3).max(axis=1)  # a row of three numbers for each trial
    print(f"{name}: all three fail {np.sum(largest < 0.1):4} and "
          f"{np.sum(largest < 0.05):3} times in a million")

# %% [markdown]
# NumPy is right both times, to within the luck of the draw. RANDU passes the first test, and then doubles the rarer probability. The corner of the cube where everything fails has become smaller than the gap between planes, and one plane, with all its points, runs straight into it. More trials would only make us surer of the wrong answer. Reliability is the study of such corners, so it is unusually hard on generators.

# %% [markdown]
# ## Seeds and streams

# %% [markdown]
# The lesson is to build a generator once, for understanding, and never to use it. NumPy's default is called PCG64. Inside it is an LCG with $m = 2^{128}$, but the state is never shown: its bits are folded and rotated on the way out, which hides the lattice. At a thousand million numbers a second, its period would last about $10^{22}$ years.
#
# What is left to you is the seed. The same seed gives the same sequence, and a generator that is kept carries on from where it stopped.

# %%
rng = np.random.default_rng(2024)
print("first call: ", rng.random(3).round(3))
print("second call:", rng.random(3).round(3))
print("made afresh:", np.random.default_rng(2024).random(3).round(3))

# %% [markdown]
# Every `rng=` in the package takes either a seed or a generator, and the difference matters. Here are two pumps in parallel, and the chance that both fail within 2,000 hours. The first attempt gives each pump the seed 1. The second uses `streams`, which turns one seed into as many independent generators as we need.

# %%
pump = rl.cases.pump_life()
for name, seeds in {"one seed twice": [1, 1], "two streams": rl.montecarlo.streams(2, rng=1)}.items():
    first, second = (pump.rvs(100_000, rng=seed) for seed in seeds)
    print(f"{name:15} {np.mean((first < 2000) & (second < 2000)):.3f}")
print(f"{'exact':15} {pump.cdf(2000) ** 2:.3f}")

# %% [markdown]
# With one seed the pumps have identical lives. We have built a perfect common-cause failure by accident, and the answer is five times too large. Passing one generator to both calls would also cure it. Separate streams have a further merit: what one of them gives does not depend on how much the others are used. You can change the model of one pump and leave the other's luck untouched, or share a run among several processors.

# %% [markdown]
# ## The inverse transform

# %% [markdown]
# Now for the second half of the job. We have a uniform number $U$ (no relation of the unavailability), and we want a pump's life. Imagine all pumps lined up in order of their lives, and choose one by picking a place in the line. If $U = 0.3$, we take the pump that outlives 30 % of the others, whose life is the $t$ at which $F(t) = 0.3$. In a picture: start on the vertical axis, go across to the cdf, and drop down. Here it is for 19 evenly spaced values of $u$.

# %%
t = np.linspace(0, 12_000, 400)
rl.plots.through_cdf(t, pump.cdf(t), np.arange(1, 20) / 20, xlabel="life (h)");

# %% [markdown]
# They go in evenly and come out bunched. Where the cdf is steep, it catches many lines in a short stretch of time, and the steepness of the cdf is the density. This is the **inverse transform**, $T = F^{-1}(U)$. The proof takes one line. As $F$ never falls, and a uniform number is below $p$ with probability $p$,

# %% [markdown]
# $$P(T \le t) = P(F^{-1}(U) \le t) = P(U \le F(t)) = F(t).$$

# %% [markdown]
# To use it, solve $F(t) = u$ for $t$. For the exponential law, $1 - e^{-\lambda t} = u$, and for the Weibull, $1 - e^{-(t/\eta)^\beta} = u$. They give

# %% [markdown]
# $$T = -\frac{\ln(1 - U)}{\lambda} \qquad \text{and} \qquad T = \eta\,[-\ln(1 - U)]^{1/\beta}.$$

# %% [markdown]
# In the language of chapter 03, each unit is dealt a dose $-\ln(1 - U)$ at birth, and fails when its cumulative hazard reaches it. You will often see $-\ln U$ instead. That turns a given number into a different life, but the law is the same, because $1 - U$ is as uniform as $U$. The inverse cdf is a method that we already know, `ppf`.

# %%
u = rng.random(10_000)
lives = 4500 * (-np.log(1 - u)) ** (1 / 1.8)
print("by hand:", lives[:4].round(1))
print("package:", pump.ppf(u[:4]).round(1))

# %% [markdown]
# ### Three points make a triangle

# %% [markdown]
# Back to the heat exchanger. Nobody has recorded how long it takes to drain it and find the leak, but the foreman says "at least 4 hours, usually 8, and never more than 24". The simplest density that fits is a triangle from $a = 4$ to $b = 24$, with its peak at the **mode** $c = 8$. The area to the left of $t$ is a smaller triangle while $t \le c$, so $F(t) = (t - a)^2/[(b - a)(c - a)]$. Beyond the mode, the area to the right is a triangle. Solving each for $t$ gives two formulas, and `np.where` picks the one that applies:

# %% [markdown]
# $$T = \begin{cases} a + \sqrt{U\,(b - a)(c - a)} & \text{if } U \le (c - a)/(b - a), \\ b - \sqrt{(1 - U)(b - a)(b - c)} & \text{otherwise.} \end{cases}$$

# %%
a, c, b = 4, 8, 24
searches = np.where(u <= (c - a) / (b - a), a + np.sqrt(u * (b - a) * (c - a)),
                    b - np.sqrt((1 - u) * (b - a) * (b - c)))
search = rl.Triangular(low=4, mode=8, high=24)
np.allclose(searches, search.ppf(u))

# %% [markdown]
# Fitting the part is a lognormal job, with a median $m$ of 19 hours and an error factor of 3. Its cdf is $\Phi(\ln(t/m)/\sigma)$ with $\sigma = \ln(\text{EF})/1.645$, so $T = m\,e^{\sigma\,\Phi^{-1}(U)}$. There is no elementary formula for $\Phi^{-1}$, but SciPy computes it as `stats.norm.ppf`. We lay each sample over the density that it should follow.

# %%
fittings = 19 * np.exp(np.log(3) / 1.645 * stats.norm.ppf(u))
fitting = rl.Lognormal(median=19, error_factor=3)

left, right = rl.plots.panels(2)
stages = [(left, searches, search, 28, "search"), (right, fittings, fitting, 100, "fitting")]
for ax, sample, law, end, name in stages:
    hours = np.linspace(0, end, 281)
    rl.plots.histogram(sample, bins=hours[::10], ax=ax)
    rl.plots.curves(hours, law.pdf(hours), xlabel=f"{name} time (h)", ylabel="density (per h)", ax=ax)

# %% [markdown]
# The same 10,000 uniform numbers have become a triangle with sharp ends and a hump with a long tail. All of the shape comes from the cdf, and all of the chance from $U$. (For that reason we must not add these two samples together: each long search would be paired with a long fitting.)

# %% [markdown]
# **Predict.** The law "two humps" describes a job that is either quick or slow, and hardly ever in between. What must its cdf look like, if few numbers are to land in the middle?

# %%
rl.explorers.carried_through()

# %% [markdown]
# It has a nearly flat shelf, and a horizontal line can hardly hit a shelf. Notice too how ragged 100 values look, although the method is exact. It takes thousands before the histogram settles on the curve.

# %% [markdown]
# ### Choosing among outcomes

# %% [markdown]
# Sometimes we need a choice and not a time. Say that 50 % of leaks are at a gasket, 30 % in a tube, 15 % at a valve and 5 % in the shell. Lay these probabilities end to end along the interval from 0 to 1, and see whose stretch $U$ falls in. This is the inverse transform for a **discrete** law, whose cdf is a staircase.

# %%
leaks = {"gasket": 0.5, "tube": 0.3, "valve": 0.15, "shell": 0.05}
totals = np.cumsum(list(leaks.values()))
ax = rl.plots.through_cdf([-1, 0, 1, 2, 3, 3.5], [0, *totals, 1], (np.arange(20) + 0.5) / 20, steps=True)
ax.set_xticks(range(4), list(leaks));

# %% [markdown]
# Each riser is as tall as its probability, so of 20 evenly spaced lines they catch 10, 6, 3 and 1. In code, `np.searchsorted` finds the first running total that reaches $u$. Chapter 11 will choose in just this way which component fails next.

# %%
numbers = [0.12, 0.55, 0.81, 0.99]
print("by hand:", np.searchsorted(totals, numbers))
print("package:", rl.montecarlo.inverse_transform(leaks, numbers))

# %% [markdown]
# ### When there is no formula

# %% [markdown]
# The last of our three times is the delivery. Suppose that someone has fitted this curve to the supplier's record, with $t$ in *days*:

# %% [markdown]
# $$f(t) \approx 0.453\,e^{-1.036\,t}\,\sinh\sqrt{2.29\,t}.$$

# %% [markdown]
# (Its form is borrowed from reactor physics, where it is Watt's spectrum of the energies of fission neutrons.) No algebra will invert its cdf. But the picture never needed algebra, only a curve. So tabulate $F$ by adding up thin strips of the density.

# %%
def delivery_curve(t):
    return 0.453 * np.exp(-1.036 * t) * np.sinh(np.sqrt(2.29 * t))


days = np.linspace(0, 30, 30_001)
strips = delivery_curve(days[1:] - 0.0005) * 0.001
F = np.append(0, np.cumsum(strips))
print(f"total area {F[-1]:.5f}")

# %% [markdown]
# The area is not quite 1, as often happens with rounded constants. The excess looks harmless, but the table passes 1 at about ten days, and no $U$ could ever select a longer delivery than that. We would lose the very cases that a risk study is about. So **normalise**, dividing by the total. Then read the table backwards: `np.interp` does so if we give it $F$ first and the times second.

# %%
by_hand = np.interp([0.1, 0.5, 0.9, 0.9999], F / F[-1], days)
delivery = rl.montecarlo.FromDensity(delivery_curve)
print("by hand:", by_hand.round(3))
print("package:", delivery.ppf([0.1, 0.5, 0.9, 0.9999]).round(3))
print(f"area {delivery.area:.7f}, mean {delivery.mean():.2f} days")

# %% [markdown]
# `FromDensity` chooses its own table, normalises it, and returns a complete law that can be given to any component. One delivery in ten thousand takes about 13 days or more, which the unnormalised table would have declared impossible.

# %% [markdown]
# ## Rejection

# %% [markdown]
# There is a second method, which needs no cdf at all. Draw a box round the density, and throw points into it uniformly. Keep those that land under the curve, and use their horizontal positions. Where the curve is twice as high, twice as many points are kept, so the positions follow the density. Our curve peaks just below 0.36, and almost none of its area lies beyond 12 days.

# %%
x = 12 * rng.random(10_000)
y = 0.36 * rng.random(10_000)
kept = x[y < delivery_curve(x)]
print(f"kept {kept.size} of 10,000, with a mean of {kept.mean():.2f} days")

# %% [markdown]
# We never used the area under the curve. Doubling both the curve and the box would keep the very same points, so rejection works on a density known only up to a constant factor. The price is waste. The **efficiency**, the fraction kept, is the area under the curve over the area of the box, here $1/(12 \times 0.36) = 23$ %. On average each value costs 4.3 throws.

# %% [markdown]
# **Predict.** A smaller box wastes less. What happens to the histogram when the lid comes down below the peak? And when the box is only 4 days wide?

# %%
rl.explorers.kept_or_rejected()

# %% [markdown]
# Lowering the lid is pure gain until it touches the peak. After that the efficiency goes on rising, but the sample follows a curve with its top sliced off, and the mean drifts upwards. A narrow box cuts off the tail and pulls the mean down. Neither mistake announces itself, for both give plenty of plausible numbers. The width is your own responsibility, but the package checks the lid, and refuses to go on if it finds the curve above it.

# %%
try:
    rl.montecarlo.rejection_in_box(delivery_curve, 1000, low=0, high=12, height=0.3, rng=1)
except rl.InputError as error:
    print(error)

# %% [markdown]
# ### A better envelope

# %% [markdown]
# A box is a poor fit for a long tail, and no box can hold an endless one. So replace its flat lid by a curve. Choose a **proposal** density $g$ that resembles $f$ and is easy to sample, and split $f$ into two factors:

# %% [markdown]
# $$f(x) = g(x)\,H(x).$$

# %% [markdown]
# This $H = f/g$ is just a correction factor, and has nothing to do with the cumulative hazard. Let $M$ be a bound that $H$ never exceeds, so that the **envelope** $M g$ lies above $f$ everywhere. Draw $X$ from $g$, and keep it if a second uniform number is below $H(X)/M$. The chance of proposing a value near $x$ and then keeping it is

# %% [markdown]
# $$g(x)\,dx \times \frac{H(x)}{M} = \frac{f(x)\,dx}{M}.$$

# %% [markdown]
# That is proportional to $f$, as we wanted. Integrating over $x$ shows that, for a normalised $f$, the efficiency is $1/M$, and at best $1/\max H$. For the delivery, try an exponential proposal with about the right mean.

# %%
proposal = rl.Exponential(mean=2)
print(f"max H = {np.max(delivery.pdf(days) / proposal.pdf(days)):.3f}")

boxed = rl.montecarlo.rejection_in_box(delivery.pdf, 600, low=0, high=12, height=0.36, rng=1)
fitted = rl.montecarlo.rejection_from(delivery.pdf, 600, proposal=proposal, bound=1.3, rng=1)

# %% [markdown]
# Each sampler has delivered 600 values, in its attribute `values`. Here is all that they threw to get them.

# %%
for throws, ax in zip((boxed, fitted), rl.plots.panels(2), strict=True):
    rl.plots.thrown_points(throws, delivery.pdf, xlim=(0, 12), ylim=(0, 0.7),
                           xlabel="delivery time (days)", ax=ax)
    ax.set_title(str(throws))

# %% [markdown]
# The exponential envelope hugs the tail, so about three points in four are kept, and nothing is cut off at 12 days. The rule for choosing $g$ is that its tail must be at least as long as that of $f$. Otherwise $f/g$ grows without limit, and no $M$ will do.

# %% [markdown]
# ### A density with a pole

# %% [markdown]
# The same goes for a density with a *pole*, where it shoots up to infinity, as that of early failures can. Take

# %% [markdown]
# $$f(x) = \frac{2}{\pi\,(1 + x)\sqrt{x}}, \qquad 0 < x \le 1.$$

# %% [markdown]
# Its area is 1, but no box is tall enough. The trick is to put the awkward factor into the proposal. The density $g = 1/(2\sqrt{x})$ has the cdf $\sqrt{x}$, so by the inverse transform we sample it by squaring a uniform number, $X = U^2$. What remains is the tame $H = 4/[\pi(1 + x)]$, which is greatest at $x = 0$. So $M = 4/\pi$, and we keep $X$ with probability $1/(1 + X)$.

# %%
x = rng.random(100_000) ** 2
kept = x[rng.random(100_000) < 1 / (1 + x)]
print(f"efficiency {kept.size / x.size:.3f}, and 1/M = {np.pi / 4:.3f}")

# %% [markdown]
# The package can do the same, since SciPy knows our $g$, under the name `beta(0.5, 1)`. (Chapter 13 meets that family.) Its throws are on the left, and our own sample is on the right.

# %%
def early(x):
    return 2 / (np.pi * (1 + x) * np.sqrt(x))


throws = rl.montecarlo.rejection_from(early, 1500, proposal=stats.beta(0.5, 1), bound=4 / np.pi, rng=1)
grid = np.linspace(0.002, 1, 400)
left, right = rl.plots.panels(2)
rl.plots.thrown_points(throws, early, xlim=(0, 1), ylim=(0, 4), xlabel="x", ax=left)
rl.plots.histogram(kept, bins=30, ax=right)
rl.plots.curves(grid, early(grid), xlabel="x", xlim=(0, 1), ylim=(0, 8), ax=right);

# %% [markdown]
# The envelope climbs to infinity along with the density, and the rejected points form only a thin band. The two methods have shared the work: inversion took the pole, and rejection took the rest.
#
# Given the choice, prefer inversion. It uses exactly one number for each value, and a larger number never gives a smaller value, two properties that chapter 12 will put to work. Rejection earns its place when the cdf is out of reach, as it usually is for several variables at once.

# %% [markdown]
# ## Will five days be enough?

# %% [markdown]
# We can now answer the opening question. Give each stage of the repair its own stream, carry the numbers through its cdf, and add up the three times.

# %%
u1, u2, u3 = (stream.random(100_000) for stream in rl.montecarlo.streams(3, rng=9))
outage = search.ppf(u1) + 24 * delivery.ppf(u2) + fitting.ppf(u3)
print(f"mean outage {outage.mean():.1f} h, "
      f"exactly {search.mean() + 24 * delivery.mean() + fitting.mean():.1f} h")
print(f"longer than five days: {np.mean(outage > 120):.1%}")

# %% [markdown]
# Means add, which gives us a check (and a little more than the MTTR of 72 hours that we have used so far). The probability has no such shortcut. Compare the outages with the exponential law of the same mean, which is what a two-state Markov model would assume.

# %%
hours, assumed = np.linspace(0, 300, 301), rl.Exponential(mean=outage.mean())
ax = rl.plots.histogram(outage, bins=hours[::6], label="100,000 sampled outages")
rl.plots.curves(hours, {"exponential, same mean": assumed.pdf(hours)}, xlabel="outage (h)",
                ylabel="density (per h)", ylim=(0, 0.015), legend="center right", ax=ax)
rl.plots.mark(ax, x=120, label="five days")
print(f"exponential, longer than five days: {assumed.sf(120):.1%}")

# %% [markdown]
# About one leak in six outlasts the river water, where the exponential says nearly one in four. It expects many repairs to be over in a few hours, which three stages in a row never are, and makes up for them with too long a tail. Notice how little the true shape cost us. If the fitting could start before the part arrived, or the supplier closed at weekends, we would change a line or two and run it again.

# %% [markdown]
# ## Summary

# %% [markdown]
# A generator turns a seed into a repeatable sequence that behaves like independent uniform numbers. It needs a long period, and tuples that fill their cube, which RANDU's do not. Use NumPy's, seed it once, and split it into streams where parts of a study should not disturb each other. Everything else is a reshaping of those numbers.

# %% [markdown]
# | you have | method | in the package |
# |---|---|---|
# | a cdf that can be inverted | $T = F^{-1}(U)$ | `law.ppf(u)` |
# | a list of probabilities | find $U$ among the running totals | `rl.montecarlo.inverse_transform` |
# | the shape of a density | tabulate, normalise, interpolate | `rl.montecarlo.FromDensity` |
# | a bounded density on a bounded range | keep the points under the curve | `rl.montecarlo.rejection_in_box` |
# | a long tail or a pole | draw from $g$, keep with chance $H/M$ | `rl.montecarlo.rejection_from` |

# %% [markdown]
# ## Traps

# %% [markdown]
# **A flat histogram does not make a good generator.** Nor does a long period. The faults that hurt are in how consecutive numbers go together.

# %% [markdown]
# **The same seed twice gives the same numbers twice.** Make the generator once, outside the loop, and never give two components one seed.

# %% [markdown]
# **Invert the cdf, not the density.** And see that it ends at 1, since an excess quietly removes the tail.

# %% [markdown]
# **An envelope that is too low gives a wrong answer faster.** High efficiency is no evidence that a sampler is right. Lay the histogram over the density.

# %% [markdown]
# **After a rejection, throw a whole new point.** If you keep $X$ and draw new heights until one passes, every $X$ is accepted in the end, and you have sampled $g$.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers.

# %%
student = None

# %% [markdown]
# ### Exercise 09.1: Seeds
#
# A colleague estimates a mean life from `[pump.rvs(rng=7) for _ in range(1000)]`. What does the list hold? Answer with a letter, in quotes.
#
# (a) A thousand independent lives, the same ones each time that the line is run.
#
# (b) One life, a thousand times over.
#
# (c) Lives that are too short, because the seed is small.
#
# (d) Lives that repeat with a period of seven.

# %%
ex1 = rl.exercises.get("09.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 09.2: A generator by hand
#
# An LCG has the given `a`, `c` and `m`, and starts from $x_0$ = `seed`. List its first three uniform numbers, $u_1$, $u_2$ and $u_3$.

# %%
ex2 = rl.exercises.get("09.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 09.3: A life from a number
#
# A bearing has a Weibull life with the given `scale` and `shape`. The generator returns `u`. Which life, in hours, solves $F(t) = u$?

# %%
ex3 = rl.exercises.get("09.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 09.4: Both sides of a triangle
#
# An inspection takes a triangular time with the given `low`, `mode` and `high`. List the times that the inverse transform gives for $u = 0.1$ and $u = 0.45$.

# %%
ex4 = rl.exercises.get("09.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 09.5: Choose an outcome
#
# Write a function that takes an array `p` of probabilities and one uniform number `u`, and returns the index, counted from 0, of the outcome that the inverse transform selects. Try it with a loop, without `np.searchsorted`.

# %%
def choose(p, u):
    return None


ex5 = rl.exercises.get("09.5", student)
ex5.check(choose)

# %% [markdown]
# ### Exercise 09.6: The price of a box
#
# A density on $0 \le x \le 1$ is proportional to $x^n(1 - x)$, with the given `n`. You sample it by rejection, in the smallest box that holds it. How many points must you throw, on average, to get `samples` values?

# %%
ex6 = rl.exercises.get("09.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 09.7: Design an envelope
#
# The misalignment of a shaft has the half-normal density $f(x) = \sqrt{2/\pi}\,e^{-x^2/(2\sigma^2)}/\sigma$ for $x \ge 0$, with the given `sigma`. Choose the `rate` of an exponential proposal, and a `bound` $M$, so that rejection is exact and keeps at least 70 % of its points. Many pairs pass. How much margin would you leave in $M$, and what does it cost? Could you swap the roles, and sample the exponential from a half-normal proposal?

# %%
ex7 = rl.exercises.get("09.7", student)
ex7

# %%
answer = {"rate": None, "bound": None}
ex7.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# We counted the long outages among 100,000 and reported a percentage. Another seed would have given a slightly different one. How many of its digits can we believe, and how many samples would earn us one more? [Chapter 10](10_monte_carlo.ipynb) turns a heap of samples into an estimate that states its own error.
