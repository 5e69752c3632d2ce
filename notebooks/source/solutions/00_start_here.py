# %% [markdown]
# # 00 Start here: solutions
#
# These are the solutions to the exercises of [chapter 00](../00_start_here.ipynb). The text speaks of the book's numbers; put your id in `student` and run all cells to see the working for your own.

# %%
import numpy as np
import pandas as pd

import relialab as rl

# %%
student = None

# %% [markdown]
# ### Exercise 00.1: Hours in service
#
# A year has $365 \times 24 = 8{,}760$ hours. It is worth remembering, because data books give rates per hour and managers ask questions per year.

# %%
ex1 = rl.exercises.get("00.1", student)
ex1.check(ex1.given.years * 365 * 24)

# %% [markdown]
# ### Exercise 00.2: A cell that will not run
#
# A new kernel starts with an empty memory, whatever the page shows. The name `rl` comes into being when the first cell runs, so run the cells above.

# %%
ex2 = rl.exercises.get("00.2", student)
ex2.check("b")

# %% [markdown]
# ### Exercise 00.3: The area under a curve
#
# The derivative of $-e^{-\lambda t}/\lambda$ is $e^{-\lambda t}$, so
#
# $$\int_0^b e^{-\lambda t}\,dt = \frac{1 - e^{-\lambda b}}{\lambda}.$$
#
# Adding up thin strips under the curve, which `np.trapezoid` does, is a quick way to catch a lost sign or factor.

# %%
ex3 = rl.exercises.get("00.3", student)
rate, end = ex3.given.rate, ex3.given.end
area = (1 - np.exp(-rate * end)) / rate
t = np.linspace(0, end, 1001)
print(f"formula {area:.1f}, strips {np.trapezoid(np.exp(-rate * t), t):.1f}")
ex3.check(area)

# %% [markdown]
# ### Exercise 00.4: Count the survivors
#
# `lives > t` is an array of `True` and `False`. These count as 1 and 0, so their mean is the fraction that is true.

# %%
def fraction_surviving(lives, t):
    return (lives > t).mean()

ex4 = rl.exercises.get("00.4", student)
ex4.check(fraction_surviving)

# %% [markdown]
# ### Exercise 00.5: Simulate a pump
#
# The function that we have just written does the counting. Your seed will give a slightly different fraction, usually within 0.01 of the exact value.

# %%
ex5 = rl.exercises.get("00.5", student)
pump = rl.cases.pump_life()
fraction = fraction_surviving(pump.rvs(10_000, rng=5), ex5.given.mission)
print(f"simulated {fraction:.4f}, exact {pump.sf(ex5.given.mission):.4f}")
ex5.check(fraction)

# %% [markdown]
# ### Exercise 00.6: Buy a better summer
#
# The tour's simulation needs only the number of columns changed. Each row is still one summer, with a life for each pump, and the summer is unbroken if at least two of those lives pass 2,000 hours.

# %%
def unbroken_summer(pumps, scale):
    lives = rl.Weibull(scale=scale, shape=1.8).rvs((100_000, pumps), rng=6)
    return ((lives > 2000).sum(axis=1) >= 2).mean()

# %% [markdown]
# For each number of pumps, buy the best that the budget allows.

# %%
ex6 = rl.exercises.get("00.6", student)
designs = pd.DataFrame({"pumps": [2, 3, 4, 5]})
designs["scale"] = np.minimum(8000, 100 * ex6.given.budget // designs.pumps)
designs["chance"] = [unbroken_summer(n, s) for n, s in zip(designs.pumps, designs.scale, strict=True)]
designs.round(3)

# %% [markdown]
# Two pumps fall far short, even at the best scale on offer. Three, four and five can all meet the book's target of 0.97, and the same money does a little better when spread over more pumps. We would recommend four: the fifth adds little, and brings one more machine to house and maintain.
#
# The calculation flatters large numbers of pumps, because it assumes that they fail independently. A flooded pump house stops five as easily as three. It also leaves out repair, the power feeds and the heat exchanger, which has no spare at all.

# %%
ex6.check({"pumps": 4, "scale": 5500})
