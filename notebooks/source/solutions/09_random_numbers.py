# %% [markdown]
# # 09 Random numbers and sampling: solutions
#
# Try each exercise in [the chapter](../09_random_numbers.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 09.1: Seeds
#
# Each call makes a new generator from the seed 7 and takes its first value, so (b) is true. The sample has no spread, and would seem to give the mean with perfect precision. Ask for all the lives in one call, or make one generator before the loop.

# %%
pump = rl.cases.pump_life()
print("seed in the loop:", np.round([pump.rvs(rng=7) for _ in range(3)]))
print("one call:        ", np.round(pump.rvs(3, rng=7)))

answer = "b"
ex1 = rl.exercises.get("09.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 09.2: A generator by hand
#
# Each state comes from the last whole-number state, and is divided by $m$ only on the way out. The first step is $(21 \times 10 + 7) \bmod 64 = 25$, so $u_1 = 25/64$; the seed itself is not one of the three. This generator has the full period, since $c$ is odd and $a - 1$ is a multiple of 4.

# %%
ex2 = rl.exercises.get("09.2", student)
g = ex2.given
ex2

# %%
x, answer = g.seed, []
for _ in range(3):
    x = (g.a * x + g.c) % g.m
    answer.append(x / g.m)
print(answer)
ex2.check(answer)

# %% [markdown]
# ### Exercise 09.3: A life from a number
#
# The bearing's dose is $H = -\ln(1 - u)$, and it fails when $(t/\eta)^\beta$ reaches that, at $t = \eta\,H^{1/\beta}$. The form with $-\ln u$ gives the same law, but solves $R(t) = u$, and so gives another life. As $u$ is below 0.63, the life must be shorter than the scale.

# %%
ex3 = rl.exercises.get("09.3", student)
g = ex3.given
ex3

# %%
answer = g.scale * (-np.log(1 - g.u)) ** (1 / g.shape)
print(f"{answer:.0f} h")
ex3.check(answer)

# %% [markdown]
# ### Exercise 09.4: Both sides of a triangle
#
# The area to the left of the mode is $(c - a)/(b - a)$. It lies between our two numbers, so 0.1 lands on the rising side, and 0.45 on the falling side although it is less than a half. On that side the formula works from the area to the *right*, which is $1 - 0.45 = 0.55$.

# %%
ex4 = rl.exercises.get("09.4", student)
g = ex4.given
ex4

# %%
a, c, b = g.low, g.mode, g.high
answer = [a + np.sqrt(0.1 * (b - a) * (c - a)), b - np.sqrt(0.55 * (b - a) * (b - c))]
print(f"F(mode) = {(c - a) / (b - a):.3f}, times {np.round(answer, 2)}")
ex4.check(answer)

# %% [markdown]
# ### Exercise 09.5: Choose an outcome
#
# Walk along the outcomes with a running total, and stop at the first that reaches $u$. Rounding can leave the last total just short of 1, so the last outcome takes whatever remains.

# %%
def choose(p, u):
    total = 0
    for i in range(len(p) - 1):
        total += p[i]
        if u <= total:
            return i
    return len(p) - 1


ex5 = rl.exercises.get("09.5", student)
ex5.check(choose)

# %% [markdown]
# ### Exercise 09.6: The price of a box
#
# The derivative vanishes at $x = n/(n + 1)$, which fixes the height of the box, and its width is 1. The area under the curve is $1/(n + 1) - 1/(n + 2)$. The efficiency is that area over the box's, and the throws needed are `samples` divided by the efficiency. The density's unknown constant would multiply both areas alike, so we can leave it out.

# %%
ex6 = rl.exercises.get("09.6", student)
g = ex6.given
ex6

# %%
top = g.n / (g.n + 1)
efficiency = (1 / (g.n + 1) - 1 / (g.n + 2)) / (top**g.n * (1 - top))
answer = g.samples / efficiency
print(f"efficiency {efficiency:.3f}, {answer:.0f} throws")
ex6.check(answer)

# %% [markdown]
# ### Exercise 09.7: Design an envelope
#
# With $g = \lambda e^{-\lambda x}$, the exponent of $H = f/g$ is $\lambda x - x^2/2\sigma^2$, which peaks at $x = \lambda\sigma^2$. There $H = \sqrt{2/\pi}\,e^{\lambda^2\sigma^2/2}/(\lambda\sigma)$, and this is least when $\lambda = 1/\sigma$, where it is 1.3155. Round it *up*: a margin of 1 % costs 1 % more throws, while a bound that is too low gives the wrong law. We take $M = 1.33$, which keeps $1/M$, or 75 %, of the points. The roles cannot be swapped, because the exponential has the longer tail, and the ratio would have no bound.

# %%
ex7 = rl.exercises.get("09.7", student)
g = ex7.given
ex7

# %%
answer = {"rate": 1 / g.sigma, "bound": 1.33}


def f(x):
    return np.sqrt(2 / np.pi) * np.exp(-(x / g.sigma) ** 2 / 2) / g.sigma


print(rl.montecarlo.rejection_from(f, 10_000, proposal=rl.Exponential(rate=answer["rate"]),
                                   bound=1.33, rng=1))
ex7.check(answer)
