# %% [markdown]
# # 01 Reliability, availability and risk: solutions
#
# These are worked answers to the exercises of [chapter 01](../01_reliability_and_risk.ipynb). Set `student` to your own id to see them worked with your numbers. Figures quoted in the text are for the book's numbers.

# %%
import itertools

import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 01.1: Choose the measure
#
# Ask what hurts. A machine that stops for ten minutes in the middle of the operation has an average availability of 97 %, and may well be up at the end, but the patient has not survived the gap. Any interruption is a failure of the mission, so the measure is the reliability, $R(5\text{ h})$.

# %%
ex1 = rl.exercises.get("01.1", student)
ex1.check("reliability")

# %% [markdown]
# ### Exercise 01.2: Read a logbook
#
# Draw the logs first, with a line at `t`.

# %%
ex2 = rl.exercises.get("01.2", student)
t = ex2.given.t
logs = [[(100, 180), (820, 900)], [(400, 700)], [(250, 290)], []]
fans = rl.timelines.Timelines(rl.timelines.Timeline(log, horizon=1000) for log in logs)
rl.plots.histories(fans, t=t);

# %% [markdown]
# Only the fourth fan reaches the line unbroken, so $R = 1/4$. Only the second is down on the line, so $A = 3/4$. To the left of the line the first fan lost 80 h, the third 40 h, and the second everything from 400 h to $t$. The rest of that outage, and the first fan's second one, have not happened yet. The four fans had $4t$ hours between them, and $\bar A$ is the share of those that was not lost.

# %%
lost = 80 + 40 + (t - 400)
average = 1 - lost / (4 * t)
print(f"{lost} h lost out of {4 * t}: average availability {average:.4f}")
ex2.check([1 / 4, 3 / 4, average])

# %% [markdown]
# ### Exercise 01.3: A repair contract
#
# In each cycle the up time and the down time stand in the ratio $A$ to $1 - A$. Solving $A = \text{MTTF}/(\text{MTTF} + \text{MTTR})$ says the same:
#
# $$\text{MTTR} = \text{MTTF}\,\frac{1 - A}{A}.$$
#
# It is tempting to leave out the division by $A$. But $1 - A$ is a fraction of the whole cycle, and the MTTF is only the working part of that cycle.

# %%
ex3 = rl.exercises.get("01.3", student)
mttf, target = ex3.given.mttf, ex3.given.target
mttr = mttf * (1 - target) / target
print(f"MTTR {mttr:.2f} h gives A = {rl.timelines.steady_availability(mttf=mttf, mttr=mttr):.4f}")
ex3.check(mttr)

# %% [markdown]
# ### Exercise 01.4: How often, and how likely
#
# Write out the number of cuts in every record. The frequency is the mean of those numbers, so a year with three cuts counts three times. The probability is the fraction of them that are above zero, so that year counts once. The frequency is therefore never the smaller of the two.

# %%
ex4 = rl.exercises.get("01.4", student)
g = ex4.given
cuts = np.repeat([0, 1, 2, 3], [g.quiet, g.once, g.twice, g.thrice])
print(f"frequency {cuts.mean():.4f} per year, probability {(cuts > 0).mean():.4f}")
ex4.check([cuts.mean(), (cuts > 0).mean()])

# %% [markdown]
# ### Exercise 01.5: A fire in the store
#
# The door is called upon only when the sprinkler has failed, so the tree has three paths.

# %%
from relialab.risk import Barrier, EventTree, Outcome

ex5 = rl.exercises.get("01.5", student)
g = ex5.given
door = Barrier("fire door", q=g.q_door, works=Outcome("one room lost", 300),
               fails=Outcome("store lost", 4000))
sprinkler = Barrier("sprinkler", q=g.q_sprinkler, works=Outcome("water damage", 20), fails=door)
fire = EventTree("fire", frequency=g.frequency, first=sprinkler)
rl.plots.event_tree(fire, unit="k€");

# %% [markdown]
# Multiply along each path for its frequency, remembering the $1 - q$ where a barrier works. Then multiply each frequency by its loss, and add: $0.0368 \times 20 + 0.0024 \times 300 + 0.0008 \times 4000$. The rarest path supplies more than two thirds of the total.

# %%
paths = fire.scenarios().table()
mean_loss = (paths["frequency"] * paths["consequence"]).sum()
print(f"{mean_loss:.3f} k€ per year")
ex5.check(mean_loss)

# %% [markdown]
# ### Exercise 01.6: Your own Farmer curve
#
# The running total in the chapter relied on the scenarios being in order. A mask does not: `x >= level` picks out the scenarios that are bad enough, wherever they stand, and we add their frequencies. If it picks none, the sum is 0, as it should be.

# %%
def frequency_of_at_least(p, x, level):
    return p[x >= level].sum()

ex6 = rl.exercises.get("01.6", student)
ex6.check(frequency_of_at_least)

# %% [markdown]
# ### Exercise 01.7: How much milder?
#
# Dividing the consequences by $m$ moves each corner from $x$ to $x/m$ without changing its height. The line is higher there: $p_0 (x_0 m / x)^k$ is $m^k$ times what it was. So every ratio falls by $m^k$, the worst corner stays the worst, and we need $m^k = \text{ratio}$. Prevention would have needed the whole of `ratio`.

# %%
ex7 = rl.exercises.get("01.7", student)
factor = ex7.given.ratio ** (1 / ex7.given.k)
print(f"{factor:.3f} times milder, or {ex7.given.ratio} times rarer")
ex7.check(factor)

# %% [markdown]
# ### Exercise 01.8: Make the plant acceptable
#
# The large release is 6.32 times too frequent, and its path runs through all three barriers. So the *product* of our factors must be at least 6.32, while their costs only *add*. The cheapest barrier alone would cost $20 \times 5.32 = 106$ k€, which is over budget. Several modest improvements are cheaper than one heroic one. Let us search a grid for the cheapest.

# %%
ex8 = rl.exercises.get("01.8", student)
tree = rl.cases.loss_of_cooling()
line = rl.risk.AcceptanceLine(consequence=100, frequency=0.1, aversion=1.5)
needed = line.worst_ratio(tree.scenarios())

# %%
passing = []
for backup, trip, relief in itertools.product([tenths / 10 for tenths in range(10, 50)], repeat=3):
    if backup * trip * relief >= needed:
        cost = 40 * (backup - 1) + 20 * (trip - 1) + 30 * (relief - 1)
        passing.append((round(cost), backup, trip, relief))

cost, backup, trip, relief = min(passing)
design = {"backup": backup, "trip": trip, "relief": relief}
print(design, f"costs {cost} k€")

# %% [markdown]
# We have looked at only one corner, so we must check the whole curve.

# %%
better = tree.improve({"backup water": design["backup"], "trip": design["trip"],
                       "relief valve": design["relief"]})
rl.plots.farmer_curve({"today": tree.scenarios(), "improved": better.scenarios()}, line=line, unit="k€")
ex8.check(design)

# %% [markdown]
# It passes, with almost nothing to spare. That is a reason not to recommend the cheapest design: our branch probabilities are hardly known to two figures, and the tree covers only one initiating event. The rest of the budget is well spent on the backup water, which adds margin and also cuts the mean loss by saving shutdowns.
#
# The product of the factors also assumes that each improvement still holds when the barriers before it have failed. If the new backup pump and the new trip hang on the same power supply, one fault defeats both, and the gain is smaller than the tree says.
