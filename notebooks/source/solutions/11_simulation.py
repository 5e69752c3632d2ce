# %% [markdown]
# # 11 Simulating repairable systems: solutions
#
# Try each exercise in [the chapter](../11_simulation.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 11.1: Which method?
#
# Only (b) lets a pump grow old, because its booking stays in the calendar. Method (a) simulates exponential pumps with the same mean. Method (c) renews every running pump whenever anything happens, so that pumps which wear out look better than they are. With exponential lives, all three would be right.

# %%
answer = "b"
ex1 = rl.exercises.get("11.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 11.2: One indirect step
#
# Three clocks are running: two lives and one repair. So $\Lambda = 2\lambda + \mu$, and the stay is $-\ln(r)/\Lambda$. It would take a second number to say which of the three rang.

# %%
ex2 = rl.exercises.get("11.2", student)
g = ex2.given
answer = -np.log(g.r) / (2 / g.mttf + 1 / g.mttr)
print(f"{answer:.2f} h")
ex2.check(answer)

# %% [markdown]
# ### Exercise 11.3: A hidden failure
#
# The valve fails at $-\text{MTTF}\,\ln r_1$. Nobody knows until the next multiple of the test interval, and only then does the repair of $-\text{MTTR}\,\ln r_2$ hours begin. The outage runs from the failure, past the next test, to the end of the repair. Most of it is the wait, so more frequent tests would help far more than a faster crew.

# %%
ex3 = rl.exercises.get("11.3", student)
g = ex3.given
failed = -g.mttf * np.log(g.r1)
found = g.interval * np.ceil(failed / g.interval)
mended = found - g.mttr * np.log(g.r2)
print(f"fails at {failed:.1f} h, is found at {found:.0f} h, and is up at {mended:.1f} h")
ex3.check(mended - failed)

# %% [markdown]
# ### Exercise 11.4: The chance of staying
#
# Either crew can end "both down", so $\Lambda = 2\mu$. Each entry scores $e^{-\Lambda(t - \tau)}$, and we add the scores. It feels wrong to count the first, which we know was over in an hour. But the score already averages over all that might have followed the entry, short stays included. To drop it whenever the stay was short would allow for that twice.

# %%
ex4 = rl.exercises.get("11.4", student)
g = ex4.given
scores = np.exp(-2 / g.mttr * (g.time - np.array([g.first, g.second])))
print(scores.round(4))
ex4.check(scores.sum())

# %% [markdown]
# ### Exercise 11.5: The ratio estimator
#
# All the up time goes on top, cut spells included, and only real failures go below. This is chapter 04's estimate of a mean life from censored data.

# %%
def mean_up_time(spells, failures):
    return sum(sum(history) for history in spells) / sum(failures)


ex5 = rl.exercises.get("11.5", student)
ex5.check(mean_up_time)

# %% [markdown]
# ### Exercise 11.6: An ageing pump and its spare
#
# The calendar needs two entries: when the running pump will fail, and when the other will be ready. At a failure, either the other is still away and the history is lost, or the two change places. Only the pump that has just started draws a new life.

# %%
ex6 = rl.exercises.get("11.6", student)
g = ex6.given
rng = np.random.default_rng(2)


def both_down():
    fails, ready = g.scale * rng.weibull(2), 0
    while fails <= g.mission:
        if fails < ready:
            return True
        fails, ready = fails + g.scale * rng.weibull(2), fails + g.repair
    return False


answer = rl.Estimate.of_mean([both_down() for _ in range(g.histories)])
print(answer)
ex6.check(answer)

# %% [markdown]
# The package draws other numbers, so it should agree to within the sampling error.

# %%
pumps = [rl.Component(name, rl.Weibull(scale=g.scale, shape=2), rl.Fixed(g.repair)) for name in "ab"]
rl.simulate(rl.standby(*pumps), g.mission, g.histories, rng=1).unreliability(g.mission)

# %% [markdown]
# ### Exercise 11.7: When to overhaul
#
# We simulate a range of ages, over a mission of a hundred lives or more so that the new start is forgotten. To verify the runs, note that every stop renews the compressor. So the long-run unavailability is the mean stop divided by the mean cycle. The stop is an overhaul with the probability $R(\text{age})$, and otherwise a repair. The mean running time before it is the area under $R$, as in chapter 03, but only up to the overhaul: $\int_0^\text{age} R(t)\,dt$.

# %%
ex7 = rl.exercises.get("11.7", student)
g = ex7.given
life, mission = rl.Weibull(scale=g.scale, shape=3), 100 * g.scale


def simulated(age):
    plan = rl.Maintenance(age=age, duration=rl.Fixed(g.service))
    compressor = rl.Component("compressor", life, rl.Fixed(g.repair), maintenance=plan)
    return rl.simulate(compressor, mission, 100, rng=1).mean_unavailability(mission)


def exact(age):
    t = np.linspace(0, age, 501)
    stop = g.service * life.sf(age) + g.repair * life.cdf(age)
    return stop / (stop + np.trapezoid(life.sf(t), t))

# %% [markdown]
# The curve is a valley. Overhaul too early, and the time goes on overhauls. Overhaul too late, and the breakdowns come first.

# %%
ages = g.scale * np.linspace(0.1, 1, 10)
estimates = [simulated(age) for age in ages]
ax = rl.plots.estimate_band(estimates, x=ages, exact=[exact(age) for age in ages],
                            xlabel="age at overhaul (h)", ylabel="unavailability")
rl.plots.mark(ax, y=0.45 * g.repair / (g.repair + life.mean()), label="target");

# %% [markdown]
# The simulation follows the exact curve. The best of our ages is 800 hours, and anything from about 500 to 1,200 meets the target, so the choice need not be exact. To validate the model we would need the site's records: do the lives really have a shape near 3, and is an overhauled machine really as good as new? With a shape of 1, every overhaul would be wasted.

# %%
answer = {"age": ages[np.argmin([estimate.value for estimate in estimates])]}
print(f"overhaul at {answer['age']:.0f} h")
ex7.check(answer)
