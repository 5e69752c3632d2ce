# %% [markdown]
# # 03 Hazard functions and lifetimes: solutions
#
# Try each exercise in [the chapter](../03_hazard_functions.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 03.1: What a hazard is
#
# A hazard times a short step is the probability of failing in that step, *given* survival so far. A day is 1/365 of a year, so (c) is true. Statement (d) describes the density. Six months is not a short step: even if the hazard stays at 2 per year, the chance of failing in that time is $1 - e^{-1} = 0.63$, so (b) is false. And (a) cannot be right, since the same hazard is 0.0055 per day.

# %%
answer = "c"
ex1 = rl.exercises.get("03.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 03.2: A mission
#
# The rate is $\lambda = 1/\text{MTTF}$, and $R = e^{-\lambda t}$. There is no factor $\lambda$ in front: that would be the density. The shortcut $1 - \lambda t$ gives 0.8, which is too rough, since $\lambda t = 0.2$ is not small.

# %%
ex2 = rl.exercises.get("03.2", student)
g = ex2.given
ex2

# %%
answer = np.exp(-g.mission / g.mttf)
print(f"R = {answer:.4f}")
ex2.check(answer)

# %% [markdown]
# ### Exercise 03.3: From a hazard to a reliability
#
# The area under the hazard is $H = a t + b t^2/2$, and $R = e^{-H}$. Using the final hazard for the whole mission would count the corrosion twice over.

# %%
ex3 = rl.exercises.get("03.3", student)
g = ex3.given
ex3

# %%
answer = np.exp(-(g.a * g.mission + g.b * g.mission**2 / 2))
pipe = rl.FromHazard(lambda t: g.a + g.b * t)
print(f"by hand {answer:.4f}, package {pipe.sf(g.mission):.4f}")
ex3.check(answer)

# %% [markdown]
# ### Exercise 03.4: Reading a data sheet
#
# The cumulative hazard is $H = b t^a$, so the age at which it reaches a given value is $t = (H/b)^{1/a}$. The scale is the age at which $H = 1$. At the B10 life $R = 0.9$, so $H = -\ln 0.9 = 0.105$.

# %%
ex4 = rl.exercises.get("03.4", student)
g = ex4.given
ex4

# %%
answer = [(1 / g.b) ** (1 / g.a), (-np.log(0.9) / g.b) ** (1 / g.a)]
print(f"scale {answer[0]:.0f} h, B10 life {answer[1]:.0f} h")
ex4.check(answer)

# %% [markdown]
# ### Exercise 03.5: A long repair
#
# First $\sigma = \ln(\text{EF})/1.645$. The mean is then $m\,e^{\sigma^2/2}$. The limit lies $z = \ln(\text{limit}/m)/\sigma$ deviations above the median on the logarithmic scale, and is passed with probability $1 - \Phi(z) = \Phi(-z)$. The limit is at least twice the typical repair, and yet the risk is far from negligible.

# %%
ex5 = rl.exercises.get("03.5", student)
g = ex5.given
ex5

# %%
sigma = np.log(g.error_factor) / 1.645
z = np.log(g.limit / g.median) / sigma
answer = [g.median * np.exp(sigma**2 / 2), rl.probability.normal(0, 1).cdf(-z)]
print(f"mean {answer[0]:.1f} h, probability {answer[1]:.4f}")
ex5.check(answer)

# %% [markdown]
# ### Exercise 03.6: A used bearing
#
# Only the dose still to come counts: $R(t \mid a) = e^{-[H(a + t) - H(a)]}$, with $H = (t/\eta)^\beta$. The shape is above 1, so a new bearing does much better over the same mission.

# %%
ex6 = rl.exercises.get("03.6", student)
g = ex6.given
ex6

# %%
def dose(t):
    return (t / g.scale) ** g.shape


answer = np.exp(-(dose(g.age + g.mission) - dose(g.age)))
print(f"used {answer:.4f}, new {np.exp(-dose(g.mission)):.4f}")
ex6.check(answer)

# %% [markdown]
# ### Exercise 03.7: Who is left?
#
# Find how much of each kind is left, as a fraction of the original batch. Their sum is $R$. Each kind fails at its own constant rate, which gives $f$, and the hazard is $f/R$. It lies between the two rates, and falls towards that of the sound relays as the weak ones disappear.

# %%
ex7 = rl.exercises.get("03.7", student)
g = ex7.given
ex7

# %%
rates = 1 / np.array([g.weak_life, g.sound_life])
left = np.array([g.weak, 1 - g.weak]) * np.exp(-rates * g.age)
answer = np.sum(rates * left) / np.sum(left)
print(f"{left[0] / left.sum():.1%} of the survivors are weak, and the hazard is {answer:.3g} per hour")
ex7.check(answer)

# %% [markdown]
# ### Exercise 03.8: Mean residual life
#
# The area under $R$ beyond the age $a$ is the life still to be lived, per unit that *started*. Only the fraction $R(a)$ is there to live it, so we divide by that. At `i = 0` the function gives the MTTF. As a test, an exponential life must give its mean at every age.

# %%
def residual_life(t, R, i):
    return np.trapezoid(R[i:], t[i:]) / R[i]


t = np.linspace(0, 2000, 2001)
print([round(float(residual_life(t, np.exp(-t / 100), i)), 1) for i in (0, 50, 500)])
ex8 = rl.exercises.get("03.8", student)
ex8.check(residual_life)

# %% [markdown]
# ### Exercise 03.9: A policy for the cards
#
# The hazard of the batch is a bathtub, so it is under the limit between two ages. The burn-in must last until the first of them, and the burn-in and the service *together* must end before the second.

# %%
ex9 = rl.exercises.get("03.9", student)
g = ex9.given
ex9

# %%
def batch(weak_life):
    kinds = [rl.Exponential(mean=weak_life), rl.Weibull(scale=g.scale, shape=3)]
    return rl.Mixture(kinds, weights=[g.weak, 1 - g.weak])


ages = np.arange(0, 30_000, 10)
for weak_life in (g.weak_life, 1.5 * g.weak_life):
    safe = ages[batch(weak_life).hazard(ages) <= g.limit]
    print(f"weak life {weak_life:.0f} h: under the limit from {safe[0]} h to {safe[-1]} h")

# %% [markdown]
# Weak cards that last longer are *worse* news, because they are harder to sift out. The shortest burn-in that passes leaves no margin for that. So we use the bench for the full 1,000 hours. Two years of service then end at the age of 18,520 hours, well before wear brings the hazard back to the limit.

# %%
answer = {"burn_in": 1000, "service": 17_520}
ex9.check(answer)
