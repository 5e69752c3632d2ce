# %% [markdown]
# # 05 System structure

# %% [markdown]
# The cooling-water plant has three pumps and needs two. It has two power feeds and needs one. It has a single heat exchanger, which is by far its most reliable item. We know the law of every part, and the manager wants to know about the whole: will it run for 1,000 hours, how many hours a year will it be down, and which part deserves the next investment?
#
# By the end of this chapter you will be able to draw such a system, write down its logic, and turn the laws of its parts into its reliability, mean life and availability. You will also know when that calculation is allowed, because it rests on one strong assumption. All the data in this chapter is invented.

# %%
import itertools

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Drawing what must work

# %% [markdown]
# Here is the plant as a **reliability block diagram**. Each block is a component. Imagine a signal that enters on the left and can pass only through working blocks: the plant is up if the signal gets out on the right. The circle marked 2/3 lets it pass if at least two of its three inputs carry it.

# %%
plant = rl.cases.cooling_water(repairable=False)
rl.plots.block_diagram(plant);

# %% [markdown]
# This is a picture of logic, and not of pipework. No water flows through a power feed. And two valves fitted one after the other in a pipe are in *series* if the job is to let water through, but in *parallel* if the job is to shut it off, since either can do that alone. So a diagram belongs to one required function.
#
# We begin with something smaller. A **component** is a name and a life. `rl.series` needs all its parts, `rl.parallel` needs any one, and they can be nested.

# %%
a, b, c = (rl.Component(name, life=rl.Exponential(mean=1000)) for name in "abc")
first = rl.series(rl.parallel(a, b), c)
second = rl.parallel(rl.series(a, b), c)

left, right = rl.plots.panels(2, height=2.2)
rl.plots.block_diagram(first, ax=left)
rl.plots.block_diagram(second, ax=right);

# %% [markdown]
# The same three parts make two quite different systems. On the left, c can stop everything by itself. On the right, it can keep everything going by itself.

# %% [markdown]
# ## The structure function

# %% [markdown]
# To compute, we need the picture as a formula. Give component $i$ an indicator $x_i$, which is 1 if it works and 0 if it has failed. The **structure function** $\varphi(x)$ is the indicator of the system. A product of indicators is 1 only if all are, and a parallel group is down only if all its parts are, so

# %% [markdown]
# $$\varphi_\text{series} = \prod_i x_i, \qquad \varphi_\text{parallel} = 1 - \prod_i (1 - x_i).$$

# %% [markdown]
# For the left-hand system we put one inside the other. With three components there are $2^3 = 8$ states, few enough to list in a **truth table**.

# %%
def phi(xa, xb, xc):
    return (1 - (1 - xa) * (1 - xb)) * xc


states = list(itertools.product([1, 0], repeat=3))
pd.DataFrame([(*x, phi(*x)) for x in states], columns=["a", "b", "c", "system"])

# %% [markdown]
# Three rows are **up states** and five are **down states**. Now let component $i$ work with probability $p_i$, and suppose that the components are **independent**. That is the strong assumption. The probability of a row is then a product, with $p_i$ for each 1 and $q_i = 1 - p_i$ for each 0. The probability that the system works is the sum over the up rows, which is $E[\varphi]$.

# %%
def probability_up(phi, p):
    total = 0
    for x in itertools.product([1, 0], repeat=len(p)):
        factors = np.where(x, p, 1 - np.array(p))  # p for each 1 in the row, and q for each 0
        total += phi(*x) * np.prod(factors)
    return total


print(f"{probability_up(phi, [0.9, 0.9, 0.9]):.4f}")

# %% [markdown]
# That loop is the whole method, and it works for any structure. `rl.solve` returns an object that answers the same questions, such as `structure_function`, `truth_table` and `probability`.

# %%
for layout in (first, second):
    answer = rl.solve(layout, "structure")
    print(f"{answer.truth_table()['system'].sum()} up states, "
          f"P(up) = {answer.probability(0.9):.4f}: {layout}")

# %% [markdown]
# There is a quicker way. By chapter 02, the mean of a product of independent variables is the product of their means. So as long as each component appears only *once* in $\varphi$, we may simply write $p_i$ for $x_i$: $(1 - 0.1^2) \times 0.9 = 0.891$. A computer that needs one of two supplies, one of two memories and its processor can be reduced in this way, group by group.

# %%
computer = rl.cases.computer()
rl.plots.block_diagram(computer)
print(f"by hand: {(1 - 0.1**2) * (1 - 0.1**2) * 0.9:.5f}")
print(f"package: {rl.solve(computer, 'structure').probability(0.9):.5f}")

# %% [markdown]
# Each pair works with probability 0.99, yet the computer is worse than its bare processor. A series is never better than its weakest part.
#
# Sensible structures share two properties. They are **monotone**: repairing a component never brings the system down. And every component is **relevant**: there is some state of the others in which it decides the outcome. A structure with both is **coherent**. Here is one offender of each kind. The second is an aircraft that flies straight only while its two engines do the same thing.

# %%
wasteful = rl.parallel(a, rl.series(a, b))
balanced = rl.from_function(lambda xa, xb: xa == xb, [a, b])
for layout in (first, wasteful, balanced):
    print(rl.solve(layout, "structure").coherence())

# %% [markdown]
# In `wasteful`, b can help only when a works, and then no help is needed. When a model of a real plant is not coherent, suspect the model first.

# %% [markdown]
# ## Paths and cuts

# %% [markdown]
# Not every system is made of series and parallel. In the **bridge**, two lines are joined at their midpoints by a link c that works in both directions. It is most easily seen as a **reliability graph**, in which the components are links between junctions. `rl.from_graph` builds a layout from a list of such links. This one is also kept as `rl.cases.bridge()`.

# %%
d, e = (rl.Component(name, life=rl.Exponential(mean=1000)) for name in "de")
links = [("in", "upper", a), ("in", "lower", b), ("upper", "lower", c),
         ("upper", "out", d), ("lower", "out", e)]
bridge = rl.from_graph(links, source="in", target="out")
rl.plots.reliability_graph(bridge);

# %% [markdown]
# A **path set** is a set of components whose working keeps the system up, even if all the others fail. A **cut set** is a set whose failure brings it down, even if all the others work. Either is **minimal** if no member can be left out.

# %% [markdown]
# **Predict.** With a and e failed, is the bridge up? Which single further failure would stop it? Then tick the boxes to hunt for its minimal cut sets. There are four.

# %%
rl.explorers.fail_components()

# %% [markdown]
# The signal still gets through by b, c and d, and each of those three is now **critical**: its failure alone would stop the system. The two cuts of two components are easy to find. The other two run diagonally through c.

# %%
answer = rl.solve(bridge, "structure")
print("paths:", answer.minimal_path_sets())
print("cuts: ", answer.minimal_cut_sets())

# %% [markdown]
# Either list describes a coherent system completely. The system works if some minimal path works, so it is a parallel arrangement of its paths. It fails if some minimal cut has failed, so it is also a series arrangement of its cuts. `rl.from_paths` and `rl.from_cuts` build these two forms. Here is a system of five components that is given only by its four minimal paths, {1, 4}, {2, 4}, {2, 5} and {3, 5}.

# %%
five = rl.cases.five_components()
rl.plots.block_diagram(five);

# %% [markdown]
# Components 2, 4 and 5 are drawn twice, but each is one piece of equipment, and fails in both places at once. To get from paths to cuts, look for the smallest sets that take a member from every path. Components 4 and 5 do it together. A cut that spares 4 must take 1 and 2, and then 3 or 5; one that spares 5 must take 2 and 3, and then 1 or 4.

# %%
answer = rl.solve(five, "structure")
print(answer.minimal_cut_sets())
print(f"{answer.truth_table()['system'].sum()} of the 32 states are up")

# %% [markdown]
# It is tempting to treat the picture as four independent branches, each working with probability $0.9^2$. Compare that with the sum over all the states.

# %%
def phi_five(x1, x2, x3, x4, x5):
    return 1 - (1 - x1 * x4) * (1 - x2 * x4) * (1 - x2 * x5) * (1 - x3 * x5)


print(f"p in place of x: {phi_five(0.9, 0.9, 0.9, 0.9, 0.9):.5f}")
print(f"all the states:  {probability_up(phi_five, [0.9] * 5):.5f}")
print(f"package:         {answer.probability(0.9):.5f}")

# %% [markdown]
# The quick way puts the chance of failure at 0.0013 when it is 0.0126, nearly ten times as much. It has in effect installed three components that nobody bought. Multiplying out $\varphi$ gives terms such as $x_4 x_4$, and for an indicator $x_4^2 = x_4$, whose mean is $p$ and not $p^2$.

# %% [markdown]
# ## Pivoting

# %% [markdown]
# Listing states is safe, but 50 components have $10^{15}$ of them. A better way is to pick the component that causes the trouble, and use total probability. Write $R$ for the probability that the system works, and $R(1_i)$ and $R(0_i)$ for the same with component $i$ certainly working and certainly failed. The **pivotal decomposition** is

# %% [markdown]
# $$R = p_i\,R(1_i) + q_i\,R(0_i).$$

# %% [markdown]
# Pivot the bridge on c. If c works, the two midpoints become one, and we have two parallel pairs in series. If it has failed, we have two separate lines in parallel.

# %%
p = 0.9
with_c, without_c = (1 - (1 - p) ** 2) ** 2, 1 - (1 - p**2) ** 2
print(f"by hand: {with_c:.4f} and {without_c:.4f}, so R = {p * with_c + (1 - p) * without_c:.5f}")

answer = rl.solve(bridge, "structure")
print("package: {:.4f} and {:.4f}, so R = {:.5f}".format(*answer.pivot("c", p), answer.probability(p)))

# %% [markdown]
# The package pivots again and again, and never solves the same leftover system twice. Chapter 06 draws the result, which is called a decision diagram.
#
# The difference $B_i = R(1_i) - R(0_i)$ is the **Birnbaum importance** of component $i$: the probability that the others leave it critical. It is also $\partial R/\partial p_i$, the return on improving it. For c it is only 0.0162, because the link matters only when both lines are broken, on opposite sides of it.

# %% [markdown]
# ## Lifetimes in series and in parallel

# %% [markdown]
# Now let time run, with no repair. Component $i$ works at time $t$ with probability $R_i(t)$. A monotone system that has failed stays failed, so if it is up at $t$ it has been up all along. Putting $p_i = R_i(t)$ therefore gives the reliability of the system, for any laws at all.

# %% [markdown]
# A series lives as long as its shortest-lived part, and a parallel group as long as its longest-lived:

# %% [markdown]
# $$T_\text{series} = \min_i T_i, \quad R = \prod_i R_i; \qquad\qquad T_\text{parallel} = \max_i T_i, \quad F = \prod_i F_i.$$

# %% [markdown]
# In series the hazards add, as they did for the competing modes of chapter 03. With constant rates, a series is again exponential, with the rate $\sum \lambda_i$. A parallel pair has $R = e^{-\lambda_1 t} + e^{-\lambda_2 t} - e^{-(\lambda_1 + \lambda_2)t}$, and the area under that is

# %% [markdown]
# $$\text{MTTF} = \frac{1}{\lambda_1} + \frac{1}{\lambda_2} - \frac{1}{\lambda_1 + \lambda_2}.$$

# %% [markdown]
# We can check both with mean lives of 10 and 20 hours, by drawing many pairs of lives.

# %%
short, long = rl.Component("short", rl.Exponential(mean=10)), rl.Component("long", rl.Exponential(mean=20))
both, either = rl.solve(rl.series(short, long), "structure"), rl.solve(rl.parallel(short, long), "structure")

lives = np.array([short.life.rvs(100_000, rng=1), long.life.rvs(100_000, rng=2)])
print(f"series:   formula {1 / 0.15:6.3f}, package {both.mttf():6.3f}, drawn {lives.min(axis=0).mean():6.3f}")
print(f"parallel: formula {30 - 1 / 0.15:6.3f}, package {either.mttf():6.3f}, "
      f"drawn {lives.max(axis=0).mean():6.3f}")

# %% [markdown]
# The two means add up to 30, as they must: the shorter life plus the longer is the sum of the two. Neither component ages. Does either system?

# %%
t = np.linspace(0, 60, 300)
left, right = rl.plots.panels(2)
rl.plots.curves(t, {"parallel": either.reliability(t), "long alone": long.life.sf(t),
                    "series": both.reliability(t)},
                xlabel="time (h)", ylabel="reliability", ax=left)
rl.plots.curves(t, {"parallel": either.hazard(t), "long alone": long.life.hazard(t),
                    "series": both.hazard(t)},
                xlabel="time (h)", ylabel="hazard (per h)", legend=None, ax=right);

# %% [markdown]
# The parallel pair does. Its hazard starts at zero, because a new pair needs two failures. As time passes, it becomes likely that one unit has already gone, and the hazard climbs. It even overshoots a little, while the survivor may still be the short-lived unit, and then settles at that of the better unit alone. Redundancy gets used up, and so it is worth most on short missions.
#
# With $n$ identical units in parallel, the first failure comes at the rate $n\lambda$. The survivors have no memory, so the next comes at the rate $(n-1)\lambda$, and so on. Adding up the mean waits gives $\text{MTTF} = \sum_{i=1}^n 1/(i\lambda)$.

# %%
pumps = [rl.Component(f"pump {i}", rl.Exponential(mean=4000)) for i in range(1, 7)]
mean_lives = {n: rl.solve(rl.parallel(*pumps[:n]), "structure").mttf() for n in range(1, 7)}
rl.plots.bars(mean_lives, digits=4, xlabel="pumps in parallel", ylabel="MTTF (h)");

# %% [markdown]
# The second pump adds 2,000 hours, and the sixth only 667. It takes four pumps to double the life of one, since they are all being used up together.

# %% [markdown]
# ## k out of n

# %% [markdown]
# A **k-out-of-n** group works while at least $k$ of its $n$ units *work*. A series is $n$ out of $n$, and a parallel group is 1 out of $n$. For identical units the number that work is binomial, so

# %% [markdown]
# $$R = \sum_{j=k}^n \binom{n}{j} p^j q^{n-j}, \qquad \text{and for 2 out of 3,} \quad R = 3p^2 - 2p^3.$$

# %% [markdown]
# If the units differ, the binomial formula does not apply, but the sum over the states still does. For 2 out of 3 it comes to $p_1p_2 + p_1p_3 + p_2p_3 - 2p_1p_2p_3$.

# %%
vote = rl.solve(rl.k_out_of_n(2, a, b, c), "structure")
print(f"by hand: {probability_up(lambda *x: sum(x) >= 2, [0.9, 0.8, 0.5]):.4f}")
print(f"package: {vote.probability({'a': 0.9, 'b': 0.8, 'c': 0.5}):.4f}")

# %% [markdown]
# **Predict.** Three units of which two are needed, or one unit that does the job alone: which is more reliable? Which has the longer mean life?

# %%
rl.explorers.voting()

# %% [markdown]
# The curves cross. Two out of three is better while $p > 1/2$, which lasts until $0.69$ of a unit's mean life, and worse afterwards: a majority of poor units is poorer still. Its MTTF is $1/(3\lambda) + 1/(2\lambda)$, only 5/6 of that of one unit. Yet over a hundredth of a mean life it fails 34 times less often. The MTTF is a bad guide to a short mission. Try 5 out of 9, and see the left-hand curve steepen towards a step.
#
# We can now answer the manager's first question, for a plant that nobody repairs. No component is repeated, so its three groups simply multiply.

# %%
pump, feed, exchanger = np.exp(-1000 / np.array([4000, 10_000, 50_000]))
groups = [3 * pump**2 - 2 * pump**3, 1 - (1 - feed) ** 2, exchanger]
print("by hand: {:.4f} × {:.4f} × {:.4f} = {:.4f}".format(*groups, np.prod(groups)))

unattended = rl.solve(plant, "structure")
print(f"package: R(1000) = {unattended.reliability(1000):.4f}, MTTF = {unattended.mttf():.0f} h")

# %% [markdown]
# Left to itself, the plant has a 15 % chance of failing within 1,000 hours, mostly through its pumps. Nothing in the method needs a constant hazard, so we can give the pumps the wear-out law of chapter 03, which has the same mean. A law fitted in chapter 04 would go in just as easily.

# %%
ageing = rl.solve(rl.cases.cooling_water(repairable=False, ageing=True), "structure")
t = np.linspace(0, 8000, 300)
rl.plots.curves(t, {"constant hazard": unattended.reliability(t), "pumps wear out": ageing.reliability(t)},
                xlabel="time (h)", ylabel="reliability of the plant")
print(f"pumps wear out: R(1000) = {ageing.reliability(1000):.4f}, MTTF = {ageing.mttf():.0f} h")

# %% [markdown]
# The chance of failing within 1,000 hours drops to 4 %, because pumps that wear out seldom fail young. The means of the parts do not determine the reliability of the whole.

# %% [markdown]
# ## A spare that waits

# %% [markdown]
# So far every redundant unit has run from the start, which is **active** redundancy. In **cold standby** the spare waits, and does not age until it is called. The lives then add: $T = T_1 + T_2$. The pair is up at $t$ if the first unit still runs, or if that failed at some time $u$, the switch worked, and the spare has lasted since. With $q_\text{sw}$ the probability that the switch fails,

# %% [markdown]
# $$R(t) = R_1(t) + (1 - q_\text{sw})\int_0^t f_1(u)\,R_2(t - u)\,du.$$

# %% [markdown]
# For equal constant rates the integrand is $\lambda e^{-\lambda t}$ whatever $u$ is, and so $R = e^{-\lambda t}\,[1 + (1 - q_\text{sw})\lambda t]$. For pumps that wear out, we can sum the integral in steps of one hour.

# %%
life = rl.cases.pump_life()
u = np.arange(0.5, 6000)
print(f"by hand: {life.sf(6000) + 0.9 * np.sum(life.pdf(u) * life.sf(6000 - u)):.5f}")

pair = rl.standby(rl.Component("duty", life), rl.Component("spare", life), switch_failure=0.1)
print(f"package: {rl.solve(pair, 'structure').reliability(6000):.5f}")

# %% [markdown]
# The two units are not independent, since one decides when the other starts. But the pair as a whole is independent of the rest of a plant, and takes its place there like one component. A real spare may also decay on the shelf. The `dormancy` of `rl.standby` says how fast it ages while waiting, from 0 (cold) through *warm* to 1 (hot).

# %% [markdown]
# **Predict.** A cold spare with a perfect switch gives a mean life of 8,000 hours, against 6,000 for an active pair. If the switch fails one time in ten, which pair would you choose for a mission of 100 hours?

# %%
rl.explorers.spare_or_parallel()

# %% [markdown]
# With the starting settings, the standby pair still has the longer mean life, but it is more than four times as likely to fail within 100 hours. Early on, the active pair needs two rare events, and $F \approx (\lambda t)^2$. The standby pair needs just one and a bad switch, and $F \approx q_\text{sw}\lambda t$. Make the switch perfect, and the cold spare wins at all times.

# %% [markdown]
# ## Availability under repair

# %% [markdown]
# Real plants are repaired. Suppose that each component has a crew of its own, is as good as new after repair, and goes on running while the system is down. Each then alternates between up and down with no regard for the others, so they are still independent. The state of the system at time $t$ depends only on their states at $t$. We can use the same $E[\varphi]$, this time with $p_i = A_i(t)$, and get the **availability** of the system.
#
# In the long run $A_i = \text{MTTF}_i/(\text{MTTF}_i + \text{MTTR}_i)$, as in chapter 01, whatever the shapes of the two laws.

# %%
pump, feed, exchanger = 4000 / 4024, 10_000 / 10_008, 50_000 / 50_072
print(f"by hand: U = {1 - (3 * pump**2 - 2 * pump**3) * (1 - (1 - feed) ** 2) * exchanger:.6f}")

repaired = rl.solve(rl.cases.cooling_water(), "structure")
print(f"package: U = {repaired.unavailability(np.inf):.6f}, "
      f"or {8760 * repaired.unavailability(np.inf):.1f} h a year")

# %% [markdown]
# A new plant does better at first, since it starts with everything working. With constant rates, a component's unavailability climbs as $U_i(t) = \frac{\lambda}{\lambda + \mu}(1 - e^{-(\lambda + \mu)t})$, where $\mu = 1/\text{MTTR}$; chapter 08 derives this. For other laws the package adds up the chances of being in the first repair, the second, and so on, which is called solving the *renewal equation*.

# %%
worn = rl.solve(rl.cases.cooling_water(ageing=True), "structure")
t = np.linspace(0, 6000, 301)
rl.plots.curves(t, {"constant hazard": 1000 * repaired.unavailability(t),
                    "pumps wear out": 1000 * worn.unavailability(t)},
                xlabel="time (h)", ylabel="unavailability × 1000", ylim=(0, 1.7));

# %% [markdown]
# Both curves rise within a few hundred hours, a time set by the 72-hour repair of the exchanger. The plant whose pumps wear out stays a little better while they are young, and then joins the other.
#
# How *often* does the plant stop? It stops when a component fails while it is critical. In the long run component $i$ fails $w_i = 1/(\text{MTTF}_i + \text{MTTR}_i)$ times an hour, and is critical with probability $B_i$, so the **failure frequency** is $w = \sum_i B_i w_i$. Sharing out the up time and the down time among those stops gives the **mean up time** $\text{MUT} = A/w$ and the **mean down time** $\text{MDT} = U/w$.

# %%
birnbaum = repaired.importance()["birnbaum"]
stops = {part.name: 8760 * birnbaum[part.name] / (part.life.mean() + part.repair.mean())
         for part in repaired.system.components}
print(f"stops a year: {sum(stops.values()):.4f} by hand, "
      f"{8760 * repaired.failure_frequency(np.inf):.4f} by the package")
print(f"in the first year: {repaired.expected_failures(8760):.4f} stops, "
      f"{8760 * repaired.mean_unavailability(8760):.1f} h down")
print(f"MUT = {repaired.mut():,.0f} h, MDT = {repaired.mdt():.1f} h")

# %% [markdown]
# That is one stop in four years, lasting about two days. Which parts are to blame? The pivot formula shows that $U$ falls by $B_i q_i$ if $q_i$ goes to zero. So the **criticality** $B_i q_i/U$ is the share of the down time that would vanish if component $i$ never failed. The shares can add up to more than 1, since a stop that takes two pumps is charged to both. For the unattended plant we take the same share of the chance of being down at 1,000 hours.

# %%
left, right = rl.plots.panels(2)
rl.plots.bars(unattended.importance(1000)["criticality"], horizontal=True, digits=2,
              title="No repair, at 1000 h", xlabel="criticality", ax=left)
rl.plots.bars(repaired.importance()["criticality"], horizontal=True, digits=2,
              title="With repair, in the long run", xlabel="criticality", ax=right);

# %% [markdown]
# The ranking turns over. Without repair the pumps are the weak point. With repair, a failed pump is nearly always back before a second one fails, and 93 % of the down time comes from the most reliable item in the plant, because it alone is a cut set. The next investment should go to the heat exchanger. Chapter 06 explains the other columns of `importance`.

# %% [markdown]
# ## What the method cannot do

# %% [markdown]
# We know the availability of the repaired plant. What is its *reliability*?

# %%
try:
    repaired.reliability(1000)
except rl.NotApplicable as refusal:
    print(refusal)

# %% [markdown]
# Reliability asks about the whole history, and $\varphi$ sees one instant. Putting in $R_i(t)$ would ignore the repairs that restore the redundancy. Putting in $A_i(t)$ would forgive a plant that stopped yesterday and runs again today. The truth lies between 0.85 and 0.998, and to find it we need the Markov chains of chapter 08, or the simulation of chapter 11. The same goes for a shared crew, as in `rl.System(layout, crews=1)`, where one repair waits for another.
#
# The most dangerous dependence is a **common cause**. Suppose that a flood, once in 100,000 hours, stops all three pumps. Without repair we can treat this `rl.Shock` as one more independent block, in series with the pumps.

# %%
flooded = rl.solve(rl.cases.cooling_water(repairable=False, flood_rate=1e-5), "structure")
print(f"F(24 h): {unattended.unreliability(24):.5f} without floods, "
      f"{flooded.unreliability(24):.5f} with them")

# %% [markdown]
# A flood is 25 times rarer than the failure of one pump. Yet over a day it adds more than twice the 0.00011 that the three pumps contribute by failing on their own, and a fourth pump in the same room would not help.

# %% [markdown]
# ## The modelling process

# %% [markdown]
# So the arithmetic is the easiest part of a study, and comes near its end. Every step before it makes an assumption, which should be written down and questioned.

# %% [markdown]
# | step | what to ask | for our plant |
# |:--|:--|:--|
# | 1. State the problem | Which function, for how long, and where does the system end? | cooling for 1,000 h; the river and the grid are outside |
# | 2. Divide it into parts | Do we have data for each? Is it really either working or failed? | six components; a weak pump counts as failed |
# | 3. Draw the logic | Do the operators recognise the minimal cut sets? | the exchanger, both feeds, or any two pumps |
# | 4. Look for dependence | Do parts share a room, a cable, a load or a fitter? | none but the flood; a crew each |
# | 5. Choose the laws | Does it age? Is a failure noticed at once, and a repair as good as new? | constant rates first, and then wear |
# | 6. Compute, and compare | Does the answer match what the plant has done? | one stop in four years: see the logbook |

# %% [markdown]
# Expect to go round more than once. The first answer shows which parts matter, and those deserve a better model. Ours pointed at the exchanger, so its 72-hour repair is the figure to check. Step 3 deserves a second look too: in the next chapter the wiring diagram reveals four cut sets that we have missed.

# %% [markdown]
# ## Summary

# %% [markdown]
# The structure function $\varphi$ says which states of the components are up states of the system. For a coherent system, the minimal path sets or the minimal cut sets say the same. With independent components, $E[\varphi]$ turns their reliabilities into the system's if nothing is repaired, and their availabilities into the system's if each is repaired on its own.

# %% [markdown]
# | structure | probability of working | MTTF of identical exponential units |
# |---|---|---|
# | `rl.series` | $\prod p_i$ | $1/(n\lambda)$ |
# | `rl.parallel` | $1 - \prod q_i$ | $\sum_{i=1}^n 1/(i\lambda)$ |
# | `rl.k_out_of_n` | at least $k$ work | $\sum_{i=k}^n 1/(i\lambda)$ |
# | `rl.standby`, cold, perfect switch | $P(T_1 + \dots + T_n > t)$ | $n/\lambda$ |
# | any other | $p_i R(1_i) + q_i R(0_i)$ | $\int_0^\infty R\,dt$ |

# %% [markdown]
# ## Traps

# %% [markdown]
# **"k out of n" counts working units here, and failed units in some books.** A group that needs $k$ to work is stopped by $n - k + 1$ failures. The two readings agree for 2 out of 3, so that example will not reveal a mix-up.

# %% [markdown]
# **The parallel MTTF is the larger one.** It exceeds the mean life of the best unit, and the series MTTF is below that of the worst.

# %% [markdown]
# **The pair terms of a parallel MTTF are subtracted.** The result must be less than the sum of the mean lives, which is what cold standby gives.

# %% [markdown]
# **A component that is drawn twice fails once.** Pivot on it before you multiply.

# %% [markdown]
# **A redundant system has no constant failure rate,** even if each part has one. Do not put its MTTF into $e^{-t/\text{MTTF}}$.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Times are in hours, and components are independent unless the exercise says otherwise. Work from the formulas first, and use the package to confirm.

# %%
student = None

# %% [markdown]
# ### Exercise 05.1: Counting the right thing
#
# A cabinet has five fans. Its manual says that it overheats "on 2 out of 5", meaning as soon as two fans have stopped. Which layout describes it? Answer with its letter, in quotes.
#
# (a) `rl.parallel(*fans)`
#
# (b) `rl.k_out_of_n(4, *fans)`
#
# (c) `rl.k_out_of_n(2, *fans)`
#
# (d) `rl.k_out_of_n(5, *fans)`

# %%
ex1 = rl.exercises.get("05.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 05.2: Two in parallel
#
# Two pumps run in active parallel, without repair. Their lives are exponential, with the means `first` and `second`. What is the MTTF of the pair?

# %%
ex2 = rl.exercises.get("05.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 05.3: From paths to cuts
#
# A system has the minimal path sets {a, b}, {a, c} and {c, d}. Find all its minimal cut sets. Give a list of sets of names, in the form `[{"x", "y"}, {"z"}]`.

# %%
ex3 = rl.exercises.get("05.3", student)
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 05.4: A weak link
#
# In the bridge of this chapter, a, b, d and e each work with probability `p`, and c works with probability `link`. What is the probability that the bridge is *down*?

# %%
ex4 = rl.exercises.get("05.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 05.5: The diesel generator
#
# One generator is running, and an identical one waits in cold standby. A running generator has an exponential life of mean `mttf`. The spare fails to start with probability `switch`, and nothing is repaired. What is the probability of losing power within `mission` hours?

# %%
ex5 = rl.exercises.get("05.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 05.6: Hours lost
#
# A workshop needs two of its three compressors. Each runs whenever it can, has its own crew, and has the given `mttf` and `mttr`. In the long run, for how many of the 8,760 hours of a year is the workshop short of air?

# %%
ex6 = rl.exercises.get("05.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 05.7: Unlike units
#
# Write a function that returns the probability that at least `k` units work. The list `p` holds the probability that each unit works, and may have any length. Do it without the package. For a challenge, make it quick for 100 units, by pivoting on one unit after another.

# %%
def at_least(k, p):
    return None


ex7 = rl.exercises.get("05.7", student)
ex7.check(at_least)

# %% [markdown]
# ### Exercise 05.8: An unattended plant
#
# A copy of our plant must run at a remote site for `mission` hours without repair, and its probability of failing must not exceed `limit`. It needs two pumps, one feed and one exchanger. Their lives are exponential, with means of 4,000, 10,000 and 50,000 hours, and all the installed units run. A pump costs 3, a feed 1 and an exchanger 8.
#
# Choose how many of each to install, within the `budget`. Would you still defend your design if one flood could reach all the pumps?

# %%
ex8 = rl.exercises.get("05.8", student)
ex8

# %%
answer = {"pumps": None, "feeds": None, "exchangers": None}
ex8.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# We could draw our plant because we already knew how it fails. In a real installation, with its operators, signals and shared supplies, finding that out is most of the work. [Chapter 06](06_fault_trees.ipynb) starts from the accident and reasons backwards to its causes.
