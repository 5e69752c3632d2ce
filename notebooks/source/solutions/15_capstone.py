# %% [markdown]
# # 15 Capstone: solutions
#
# Try each exercise in [the chapter](../15_capstone.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers. The project has no model answer: its rubric is your guide.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 15.1: What the check shows
#
# Only (c). Both methods read the same rates, so a wrong rate would mislead both alike: (a) needs the platform's own records. And the chain had no overhauls, so it says nothing of (b). A check covers only the features that were switched on when it was made.

# %%
answer = "c"
ex1 = rl.exercises.get("15.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 15.2: One turbine
#
# Two clocks race in the good state, so the mean stay is one over the sum of their rates. Wear wins in proportion to its rate, and only then does a degraded spell follow. So the MTTF is the mean good spell, plus the chance that wear wins times the mean degraded spell: $2400 + 0.8 \times 1200$ hours. The unavailability is the repair's share of the whole cycle, MTTR/(MTTF + MTTR).

# %%
ex2 = rl.exercises.get("15.2", student)
g = ex2.given
good = 1 / (1 / g.wear + 1 / g.sudden)
wear_wins = (1 / g.wear) / (1 / g.wear + 1 / g.sudden)
life = good + wear_wins * g.breakdown
answer = g.repair / (life + g.repair)
print(f"MTTF {life:.0f} h, unavailability {answer:.4f}")
ex2.check(answer)

# %% [markdown]
# ### Exercise 15.3: Production without a queue
#
# Take the compressors one at a time. A turbo-compressor delivers its 40 when it works, the dehydration unit works, and at least one generator does. With $A$ the availability of one generator, that last event has the probability $1 - (1 - A)^2$. The electro-compressor delivers its 20 when it, the dehydration unit and both generators work. These events overlap, but means add regardless.

# %%
ex3 = rl.exercises.get("15.3", student)
g = ex3.given
turbo = 40 * g.tc * g.du * (1 - (1 - g.tg) ** 2)
electro = 20 * g.ec * g.du * g.tg**2
answer = 2 * turbo + electro
print(f"{answer:.2f} %")
ex3.check(answer)

# %% [markdown]
# ### Exercise 15.4: A contract with a floor
#
# Only the levels below the promise count. Each lasts for its share of the 8,760 hours, and in each of those hours the gap is `promise - level` per cent of the full output. The shortfall is not a straight-line function of the level, so the mean production cannot give it. This is why the study reports the time at each level.

# %%
def shortfall(shares, promise):
    return sum(8760 * share * (promise - level) / 100 for level, share in shares.items() if level < promise)


ex4 = rl.exercises.get("15.4", student)
ex4.check(shortfall)

# %% [markdown]
# ### Exercise 15.5: How many histories?
#
# With a deviation $\sigma$ for each cost and a correlation $\rho$, their covariance is $\rho\sigma^2$. By chapter 12, the difference then has the variance $\sigma^2 + \sigma^2 - 2\rho\sigma^2 = 2\sigma^2(1 - \rho)$. The half-width is $1.96\sqrt{2\sigma^2(1 - \rho)/N}$, which we solve for $N$. Separate runs would need $1/(1 - \rho)$ times as many.

# %%
ex5 = rl.exercises.get("15.5", student)
g = ex5.given
answer = int(np.ceil(2 * (1 - g.correlation) * (1.96 * g.std / g.half_width) ** 2))
print(answer, "pairs")
ex5.check(answer)

# %% [markdown]
# ### Exercise 15.6: An interval for two worlds
#
# Every overhaul starts a fresh cycle. Within it the turbine is a three-state chain that begins in the good state, and its mean unavailability gives the hours spent failed. Add the overhaul, and divide by the length of the cycle.

# %%
ex6 = rl.exercises.get("15.6", student)
g, intervals = ex6.given, np.arange(300, 2500, 20)


def relative_unavailability(wear):
    moves = {("good", "degraded"): rl.Exponential(mean=wear),
             ("degraded", "failed"): rl.Exponential(mean=g.breakdown)}
    repairs = {("failed", "good"): rl.Exponential(mean=g.repair)}
    turbine = rl.MultiState("turbine", {"good": 1, "degraded": 1, "failed": 0}, moves, repairs=repairs)
    failed = intervals * rl.solve(turbine, "markov").mean_unavailability(intervals)
    down = (failed + g.overhaul) / (intervals + g.overhaul)
    return down / down.min()

# %% [markdown]
# Dividing each curve by its least value shows the price of being wrong. We take the interval at which the higher of the two is lowest.

# %%
worlds = {"slow wear": relative_unavailability(g.slow), "fast wear": relative_unavailability(g.fast)}
ax = rl.plots.curves(intervals, worlds, xlabel="interval (h)",
                     ylabel="unavailability ÷ its least", ylim=(0.98, 1.3))
rl.plots.mark(ax, y=1.10, label="allowed")
worst = np.maximum(*worlds.values())
answer = {"interval": int(intervals[worst.argmin()])}
print(answer, f"is within {worst.min() - 1:.0%} of the least in both worlds")
ex6.check(answer)

# %% [markdown]
# The two worlds differ fourfold in the rate of wear, and yet one interval comes within about 6 % of the least unavailability in both. So finding out which world is ours would save at most that much, and a costly test programme would be hard to justify for this choice alone.
