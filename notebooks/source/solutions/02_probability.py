# %% [markdown]
# # 02 Probability and random variables: solutions
#
# These are the worked solutions for [chapter 02](../02_probability.ipynb). Put your student id below to see them with your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import math

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 02.1: Two kinds of unrelated
#
# The events share no outcome, so they are exclusive and $P(\text{open} \cap \text{shut}) = 0$. Independence would need that to equal $P(\text{open})\,P(\text{shut})$, which is above zero. In fact they are as dependent as can be: once you know that the valve is stuck open, the chance that it is stuck shut drops to nothing.

# %%
ex1 = rl.exercises.get("02.1", student)
ex1.check("exclusive")

# %% [markdown]
# ### Exercise 02.2: Three ways to fail
#
# Independence makes each intersection a product. Add the singles, subtract the pairs, and add the triple back.

# %%
ex2 = rl.exercises.get("02.2", student)
s, b, m = ex2.given.seal, ex2.given.bearing, ex2.given.motor
S1, S2, S3 = s + b + m, s * b + s * m + b * m, s * b * m
print(f"{S1:.4f} - {S2:.4f} + {S3:.4f} = {S1 - S2 + S3:.4f}")

# %% [markdown]
# The complement gives a check: nothing fails only if all three parts survive. These events are far from rare, so $S_1$ alone would have been a poor answer.

# %%
print(f"{1 - (1 - s) * (1 - b) * (1 - m):.4f}")
ex2.check(S1 - S2 + S3)

# %% [markdown]
# ### Exercise 02.3: One storm, two feeds
#
# The feeds are independent only once the weather is known. So square within each case, and then combine the cases by total probability. For comparison we also do it in the wrong order: find one feed's chance over all weathers, and square that.

# %%
ex3 = rl.exercises.get("02.3", student)
g = ex3.given
both = g.storm * g.q_storm**2 + (1 - g.storm) * g.q_calm**2
one = g.storm * g.q_storm + (1 - g.storm) * g.q_calm
print(f"right {both:.3e}, as if independent {one**2:.3e}: a factor of {both / one**2:.0f}")
ex3.check(both)

# %% [markdown]
# The wrong order is thirteen times too hopeful. Nearly every blackout comes on a stormy day, so protection from the weather would help far more than making the feeds better in a calm.
#
# ### Exercise 02.4: A second opinion
#
# A flag comes either from a cracked bearing that was detected, or from a sound one that raised a false alarm. Bayes' theorem gives the share of the first kind. Apply it twice, with the first posterior as the second prior. Applying it once, with both likelihoods squared, gives the same result.

# %%
ex4 = rl.exercises.get("02.4", student)
g = ex4.given
belief = g.cracked
for flag in (1, 2):
    belief = belief * g.detection / (belief * g.detection + (1 - belief) * g.false_alarm)
    print(f"after flag {flag}: {belief:.4f}")
ex4.check(belief)

# %% [markdown]
# One flag takes us from 1 % to 10 %, and the second to 56 %. It is worth so much only because the tests are independent. If false flags came from a loose mounting, which is still loose the second time, repeating the test would tell us very little.
#
# ### Exercise 02.5: Stocking the store
#
# The demand is Poisson, and its mean is the total running time divided by the mean time to failure. A stock of $s$ is enough when $K \le s$, so we add up the pmf until the sum reaches the target. Stocking only the mean would leave the store short in more than a third of the periods.

# %%
ex5 = rl.exercises.get("02.5", student)
g = ex5.given
a = g.pumps * g.hours / g.mttf
stock, enough = 0, math.exp(-a)
while enough < g.service:
    stock += 1
    enough += a**stock * math.exp(-a) / math.factorial(stock)
print(f"mean demand {a:.2f}; {stock} kits are enough with probability {enough:.4f}")
ex5.check(stock)

# %% [markdown]
# ### Exercise 02.6: An error of either sign
#
# The density is symmetric about zero, so half of the probability lies below zero. That half is what you lose by starting the integral in the wrong place. For $x \ge 0$,
#
# $$F(x) = \frac12 + \int_0^x \frac{e^{-u/b}}{2b}\,du = 1 - \frac12 e^{-x/b}.$$
#
# Setting $F = 0.9$ gives $e^{-x/b} = 0.2$, so the 90th percentile is $b \ln 5$. The mean is zero, so the variance is $E[X^2]$. The two sides contribute equally, and with $x = bu$,
#
# $$\mathrm{Var}[X] = 2\int_0^\infty x^2\,\frac{e^{-x/b}}{2b}\,dx = b^2 \int_0^\infty u^2 e^{-u}\,du = 2b^2.$$

# %%
ex6 = rl.exercises.get("02.6", student)
g = ex6.given
answer = [1 - math.exp(-g.limit / g.b) / 2, g.b * math.log(5), 2 * g.b**2]
print(np.round(answer, 4))
ex6.check(answer)

# %% [markdown]
# ### Exercise 02.7: Any vote
#
# The counts $k, k + 1, \ldots, n$ exclude each other, so their binomial probabilities add. Python's `range` stops short of its end, hence the `n + 1`. Adding the tail itself is better than taking the rest from 1, which would lose the digits of a very small answer.

# %%
def at_least(k, n, p):
    return sum(math.comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(k, n + 1))

ex7 = rl.exercises.get("02.7", student)
ex7.check(at_least)

# %% [markdown]
# ### Exercise 02.8: Design the trip
#
# The normal distribution gives the chance that one sensor sounds, and `at_least` turns that into the chance of a trip. We try settings in steps of 0.01 °C.

# %%
ex8 = rl.exercises.get("02.8", student)
g = ex8.given
settings = np.arange(g.cool, g.hot, 0.01)
if_cool = rl.probability.normal(g.cool, g.sigma).sf(settings)
if_hot = rl.probability.normal(g.hot, g.sigma).sf(settings)

# %% [markdown]
# False trips put a floor under the setting, and misses put a ceiling on it. A vote works if there is a window between the two.

# %%
windows = []
for sensors in range(1, g.max_sensors + 1):
    for votes in range(1, sensors + 1):
        quiet = at_least(votes, sensors, if_cool) <= g.max_false
        watchful = 1 - at_least(votes, sensors, if_hot) <= g.max_miss
        if (good := settings[quiet & watchful]).size:
            windows.append((sensors, votes, good.min(), good.max()))
pd.DataFrame(windows, columns=["sensors", "votes", "lowest", "highest"]).round(2)

# %% [markdown]
# We take the first design with the fewest sensors, and set it in the middle of its window.

# %%
sensors, votes, lowest, highest = windows[0]
ex8.check({"sensors": sensors, "votes": votes, "setting": (lowest + highest) / 2})

# %% [markdown]
# Four sensors can do it, but their window is about a degree wide at best, so a small drift would spoil the design. A fifth sensor buys a wider margin.
#
# Before believing any of this, ask what the sensors share. If one person calibrates them all against one thermometer, or they sit in the same pocket of water, their errors are not independent, and no vote removes an error that they have in common. Ask too whether a sensor can die outright, which a normal error does not describe.
