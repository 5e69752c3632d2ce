# %% [markdown]
# # 06 Fault trees: solutions
#
# Try each exercise in [the chapter](../06_fault_trees.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import relialab as rl
from relialab import faulttrees as ft

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 06.1: A voting gate
#
# A gate counts failures, where a block diagram counts units that work. The tower can spare `installed - needed` fans, and it is the next failure that brings it down. With eight installed and six needed, two may stop, so $k = 3$.

# %%
ex1 = rl.exercises.get("06.1", student)
g = ex1.given
ex1

# %%
answer = g.installed - g.needed + 1
print(f"k = {answer}")
ex1.check(answer)

# %% [markdown]
# ### Exercise 06.2: Cut sets by hand
#
# As with the sump, $(A + B)(A + C) = A + BC$. Multiplying by $D + BC$ gives $AD + ABC + BCD + BC$, where idempotence has turned $BC \cdot BC$ into $BC$. That last term absorbs the two before it. What is left is $AD + BC$, so the minimal cut sets are $\{A, D\}$ and $\{B, C\}$.

# %%
answer = [{"A", "D"}, {"B", "C"}]
ex2 = rl.exercises.get("06.2", student)
ex2.check(answer)

# %% [markdown]
# ### Exercise 06.3: A shared tank
#
# Split on the event that repeats. With the tank empty there is no heat for certain; otherwise both burners must fail. So $Q = q_\text{tank} + (1 - q_\text{tank})\,q_\text{burner}^2$. Working gate by gate gives each burner a tank of its own, and comes out too low.

# %%
ex3 = rl.exercises.get("06.3", student)
g = ex3.given
ex3

# %%
answer = g.tank + (1 - g.tank) * g.burner**2
print(f"exact {answer:.5f}, gate by gate {(1 - (1 - g.tank) * (1 - g.burner)) ** 2:.5f}")
ex3.check(answer)

# %% [markdown]
# ### Exercise 06.4: Three bounds
#
# Each cut set has probability $q^2$, so $S_1 = 3q^2$. Two of the three pairs share an event and have the joint probability $q^3$. The third pair shares none, and has $q^4$. So the second-order bound is $S_1 - S_2 = 3q^2 - 2q^3 - q^4$. The min-cut bound treats the three cut sets as independent, which gives $1 - (1 - q^2)^3$, and the first-order bound is $S_1$ itself.

# %%
ex4 = rl.exercises.get("06.4", student)
g = ex4.given
ex4

# %%
first = 3 * g.q**2
answer = [first - 2 * g.q**3 - g.q**4, 1 - (1 - g.q**2) ** 3, first]
print([round(bound, 5) for bound in answer])
ex4.check(answer)

# %% [markdown]
# ### Exercise 06.5: What is a pump worth?
#
# With pump A certain to fail the top event is $S + B$, and with pump A perfect it is $S$ alone. Those give $Q_1$ and $Q_0$, and Shannon's formula gives $Q$. The Birnbaum importance is then $Q_1 - Q_0$, the RAW is $Q_1/Q$ and the RRW is $Q/Q_0$. In words, the risk is eight times as high while pump A is out, and a perfect pump A would divide it by only 2.6, because the supply remains.

# %%
ex5 = rl.exercises.get("06.5", student)
g = ex5.given
ex5

# %%
Q1, Q0 = 1 - (1 - g.supply) * (1 - g.pump), g.supply
Q = g.pump * Q1 + (1 - g.pump) * Q0
answer = [Q1 - Q0, Q1 / Q, Q / Q0]
print([round(measure, 4) for measure in answer])
ex5.check(answer)

# %% [markdown]
# ### Exercise 06.6: Sensors with a common cause
#
# Split on the shared event, which has probability $\beta q$. Without it, two or three sensors must fail on their own, each with probability $u = (1 - \beta)q$. That has the probability $3u^2(1 - u) + u^3$. With the shared event the trip fails for certain.

# %%
ex6 = rl.exercises.get("06.6", student)
g = ex6.given
ex6

# %%
shared, u = g.beta * g.q, (1 - g.beta) * g.q
answer = shared + (1 - shared) * (3 * u**2 * (1 - u) + u**3)
print(f"{answer:.5f}, of which the common cause is {shared / answer:.0%}")
ex6.check(answer)

# %% [markdown]
# ### Exercise 06.7: Reading a decision diagram
#
# The ends are their own probabilities, and every other node is one Shannon step. For a large diagram you would also remember each node's result, so as to compute it only once.

# %%
def chance(nodes, start, q):
    if start in (0, 1):
        return start
    event, solid, dashed = nodes[start]
    return q[event] * chance(nodes, solid, q) + (1 - q[event]) * chance(nodes, dashed, q)


ex7 = rl.exercises.get("06.7", student)
ex7.check(chance)

# %% [markdown]
# ### Exercise 06.8: Redesign the sump
#
# Look at the cut sets of order one first. A single supply is over the target by itself, and so is the common cause of identical pumps, $\beta q$. That settles two supplies and diverse pumps, for 10 units. Two pumps still fail together by chance too often, so we need three or four.

# %%
ex8 = rl.exercises.get("06.8", student)
g = ex8.given
ex8

# %%
def failure(count):
    pumps = [ft.BasicEvent(f"pump {n}", g.pump) for n in range(count)]
    supplies = [ft.BasicEvent(f"supply {n}", g.supply) for n in range(2)]
    group = ft.CommonCause.beta_factor(pumps, g.beta / 5)
    return rl.FaultTree(ft.all_of(pumps) | ft.all_of(supplies), common_causes=[group]).probability()


print({count: round(failure(count), 6) for count in (2, 3, 4)})

# %% [markdown]
# The fourth pump buys almost nothing, so three is the design to defend. Nearly all the risk that is left is the common cause, and it rests on the claim that diversity divides $\beta$ by five. That is the number to doubt. The 2 units that we saved are better spent on keeping the pumps apart.

# %%
answer = {"pumps": 3, "supplies": 2, "diverse": 1}
ex8.check(answer)
