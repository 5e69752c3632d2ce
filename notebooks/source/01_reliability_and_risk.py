# %% [markdown]
# # 01 Reliability, availability and risk

# %% [markdown]
# Our plant pumps cooling water to a chemical reactor, and three people are arguing about it. The pump supplier says that her pumps work 99.4 % of the time. The shift engineer says that nine pumps in ten break down within a year. The manager cuts in: never mind the pumps, is the plant *safe enough*?
#
# The first two are both right, and the third has asked a question that neither of their numbers can answer. By the end of this chapter you will be able to read reliability and availability off a logbook and say which one a job calls for, turn an accident into a list of scenarios, and judge that list against a stated limit. We need no probability theory yet, only counting. The plant and all its data are invented.

# %%
import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## What does "working" mean?

# %% [markdown]
# A pump that turns, but delivers half the flow it should: has it failed? The pump cannot tell us. We have to decide, and three decisions come before any calculation.
#
# The **item** is the thing we draw a boundary around. It can be a bearing, a pump with its motor, or the whole plant. Its **required function** is what it must do, and under what conditions, stated sharply enough to be tested: *deliver at least 50 m³ of river water an hour*. The **mission time** is how long we need it to do that: ten minutes for a rocket engine, a year between overhauls for our pump.
#
# Now the item is always in one of two states. It is **up** when it can perform the required function and **down** when it cannot, so the pump at half flow is down. A **failure** is a step from up to down, and a **repair** brings it back.
#
# Here is the logbook of a pump that spent 1,000 hours on a test rig, pumping gritty water to hurry things along. It failed at 200 h and was back at 260 h, then failed at 700 h and was back at 820 h.

# %%
pump = rl.timelines.Timeline([(200, 260), (700, 820)], horizon=1000)
rl.plots.up_down(pump);

# %% [markdown]
# Ask how well this pump did, and there are two honest answers. It was up for 820 hours out of 1,000, which sounds fair. It also ran for only 200 hours before it first let us down, which sounds poor. The first answer will grow into *availability* and the second into *reliability*.

# %% [markdown]
# ## Three ways to count

# %% [markdown]
# One history is an anecdote. The rig held five pumps of the same make, so here are all five logs, each a list of outages. The second pump never failed.

# %%
logs = [
    [(200, 260), (700, 820)],
    [],
    [(450, 650)],
    [(100, 140), (380, 430), (880, 950)],
    [(760, 820)],
]
rig = rl.timelines.Timelines(rl.timelines.Timeline(log, horizon=1000) for log in logs)
rl.plots.histories(rig, t=600);

# %% [markdown]
# The dashed line stands at $t = 600$ h. There are three different questions to ask of it, and you can answer each with a finger on the picture.

# %% [markdown]
# **How many pumps reached the line without a single failure?** Pumps 2 and 5. That fraction is the **reliability**:

# %% [markdown]
# $$R(t) = \frac{\text{histories with no failure in } (0, t]}{\text{all histories}}.$$

# %% [markdown]
# Pump 1 is running happily at 600 h, but it does not count. Its mission was interrupted at 200 h, and no repair can undo that.

# %%
def unbroken(log, t):
    return all(failed > t for failed, restored in log)

print("R(600) =", np.mean([unbroken(log, 600) for log in logs]))

# %% [markdown]
# Python counts `True` as 1 and `False` as 0, so the mean of a list of yes-or-no answers is the fraction that say yes. We shall use that trick all through the book.

# %% [markdown]
# **How many pumps are up on the line itself?** All but pump 3. That fraction is the **point availability**, and it has no interest in the past:

# %% [markdown]
# $$A(t) = \frac{\text{histories that are up at the instant } t}{\text{all histories}}.$$

# %%
def is_up(log, t):
    return not any(failed <= t < restored for failed, restored in log)

print("A(600) =", np.mean([is_up(log, 600) for log in logs]))

# %% [markdown]
# **How much of the time to the left of the line was spent up?** The five pumps had 3,000 hours between them and lost 60 + 150 + 40 + 50 = 300. The fraction left is the **average availability**. Adding up the hours pump by pump gives the same total as adding up the working pumps hour by hour, so it is also the time average of $A$:

# %% [markdown]
# $$\bar{A}(t) = \frac{\text{time spent up in } (0, t]}{\text{all the time in } (0, t]} = \frac{1}{t}\int_0^t A(u)\,du.$$

# %%
def uptime(log, t):
    return t - sum(min(restored, t) - failed for failed, restored in log if failed < t)

print("Ā(600) =", np.mean([uptime(log, 600) / 600 for log in logs]))

# %% [markdown]
# One logbook and one moment have given us 0.4, 0.8 and 0.9. Anyone who says that a pump is "90 % reliable" owes you a definition and a time. The package does the same three counts.

# %%
rig.reliability(600), rig.availability(600), round(rig.mean_availability(600), 6)

# %% [markdown]
# Now slide the line from left to right, and count at every $t$.

# %%
rl.plots.reliability_and_availability(rig);

# %% [markdown]
# $R$ steps down at each pump's *first* failure and never recovers. $A$ steps down at every failure and back up at every repair. $\bar{A}$ remembers all those dips and smooths them out. Notice that $A$ is never below $R$: a pump that has not yet failed is certainly up, so

# %% [markdown]
# $$R(t) \le A(t).$$

# %% [markdown]
# If nothing is ever repaired, as on a satellite, the only way to be up is never to have failed, and the two are equal. The gap between the curves is the work of the repair crew.

# %% [markdown]
# ## From five histories to thousands

# %% [markdown]
# With five pumps, every answer for $R$ or $A$ is a multiple of one fifth, and another five pumps would give other answers. We want more histories than any rig can hold, so we let the computer make them up. It needs the mean length of a spell of work, the **mean time to failure** (MTTF), and the mean length of an outage, the **mean time to repair** (MTTR). Single spells scatter widely about those means, in a way that chapter 03 will describe.

# %%
for n, ax in zip([20, 5000], rl.plots.panels(2), strict=True):
    drawn = rl.timelines.draw(mttf=400, mttr=100, horizon=1000, histories=n, rng=1)
    rl.plots.reliability_and_availability(drawn, ax=ax).set_title(f"{n} histories")

# %% [markdown]
# With 5,000 histories the staircases have settled into curves. The value on which such a fraction settles is what we shall call a **probability**: $R(t)$ is the probability that an item gets through $(0, t]$ without failing, and $A(t)$ is the probability that it is up at $t$.
#
# The curves also part ways. $R$ heads for zero, because every pump fails in the end. $A$ levels off, once pumps come back from repair as fast as others fail. We can work out where. A pump's life is a cycle of work and repair that takes MTTF + MTTR hours on average, and it is up for MTTF of them. So the **steady availability** is

# %% [markdown]
# $$A = \frac{\text{MTTF}}{\text{MTTF} + \text{MTTR}},$$

# %% [markdown]
# here 400/500 = 0.8. The average $\bar{A}(t)$ is heading for the same level, but slowly, because it still remembers the good early hours when every pump was up.

# %% [markdown]
# **Predict.** You hire a faster crew, and the MTTR falls from 100 h to 20 h. What happens to $A(t)$? What happens to $R(t)$? Decide, then move the slider. The left panel shows the first ten of the histories counted on the right.

# %%
rl.explorers.up_and_down()

# %% [markdown]
# The outages shrink and $A$ climbs to about 0.95, but $R$ does not move at all. Reliability is settled at the first failure, before the crew has picked up a spanner. To raise it you need a longer MTTF, which raises both curves. Now switch repair off, and watch $A$ fall on top of $R$.
#
# So availability allows the item to be repaired after it fails, and reliability does not. Take care over what the item is, though. Our plant has three pumps and needs two. Mending one pump while the other two carry the load is no interruption *of the plant*, so fast repair of the parts does improve the reliability of the whole. Chapter 08 works out by how much.

# %% [markdown]
# ## Settling the argument

# %% [markdown]
# The plant's real pumps have an easier life than those on the rig: an MTTF of 4,000 h and an MTTR of 24 h. Let us watch 10,000 of them for a year.

# %%
year = 8760
pumps = rl.timelines.draw(mttf=4000, mttr=24, horizon=year, histories=10_000, rng=1)
print(f"steady availability      {rl.timelines.steady_availability(mttf=4000, mttr=24):.3f}")
print(f"average over one year    {pumps.mean_availability(year):.3f}")
print(f"reliability at one year  {pumps.reliability(year):.2f}")

# %% [markdown]
# There are both claims. The supplier quoted the availability, and the engineer quoted the **unreliability**, $1 - R$, for a mission of one year.
#
# Could we have worked out one from the other? No, because steady availability depends only on the *ratio* of MTTR to MTTF. Here are two machines that are each up 90 % of the time in the long run.

# %%
for (mttf, mttr), ax in zip([(45, 5), (1800, 200)], rl.plots.panels(2), strict=True):
    drawn = rl.timelines.draw(mttf=mttf, mttr=mttr, horizon=1000, histories=8, rng=3)
    rl.plots.histories(drawn, ax=ax).set_title(f"MTTF {mttf} h, MTTR {mttr} h")

# %% [markdown]
# Which would you buy? If the machine fills a large water tank, take the one on the left: the tank rides out a few hours' stop, and would run dry in a week. If it heats a furnace in which any stop ruins a 100-hour batch, take the one on the right. The job chooses the measure.

# %% [markdown]
# | what hurts | measure | example |
# |---|---|---|
# | any interruption at all | reliability $R(t)$ | an engine during a flight |
# | being down at the moment of need | point availability $A(t)$ | a fire pump when the alarm rings |
# | each hour lost in a given period | average availability $\bar{A}(t)$ | a wind turbine in its first year |
# | each hour lost, in the long run | steady availability $A$ | a production line over decades |

# %% [markdown]
# ## How often is not how likely

# %% [markdown]
# Before we turn to the manager, we need one more distinction. "How often does a pump fail in a year?" and "How likely is it to fail in a year?" sound like one question. Count them both.

# %%
print(f"failures per pump in a year       {pumps.mean_failures(year):.2f}")
print(f"fraction of pumps with a failure  {1 - pumps.reliability(year):.2f}")

# %% [markdown]
# The first is a **frequency**: a mean number of events in a period. It has a unit, here *per year*, and it can be as large as you like. The second is a probability, which has no unit and cannot pass 1. They differ because a pump that fails three times adds three to the first count and only one to the second. Watch them separate as the period grows.

# %%
t = np.linspace(0, year, 200)
counts = {"mean number of failures": pumps.mean_failures(t),
          "probability of at least one": 1 - pumps.reliability(t)}
rl.plots.curves(t, counts, xlabel="length of the period (h)", ylabel="per pump");

# %% [markdown]
# For the first few hundred hours the curves run together, since hardly any pump has had time to fail twice. That is the rule to keep: **when an event is rare in the period, its mean number and its probability are nearly equal.** An accident with a frequency of 0.001 per year has a probability of almost exactly 0.001 of happening next year. A pump with a frequency of 2.2 per year does not have a probability of 2.2 of doing anything.

# %% [markdown]
# ## Risk is a list

# %% [markdown]
# Reliability treats all failures alike. The manager cannot: one failure costs a morning's production, and another puts a toxic cloud over the town. To speak of **risk** we must answer three questions. What can go wrong? How often? And how bad is it when it does?
#
# Each answer is a **triplet** $(s_i, p_i, x_i)$: a **scenario**, its likelihood, and its **consequence**. The risk is the whole list of triplets, a definition due to Kaplan and Garrick ("On the quantitative definition of risk", *Risk Analysis* 1, 1981). The likelihood $p_i$ can be a probability for one mission, or a frequency. Our plant runs year after year, so we use frequencies, and since accidents are rare we quote them per year rather than per hour. Consequences might be deaths or tonnes spilt; ours are in thousands of euros (k€).

# %% [markdown]
# ### An event tree writes the list

# %% [markdown]
# Start from one **initiating event** and ask what stands in its way. The plant as a whole loses its cooling about once in four years, and the reactor starts to heat up. The operators try to connect backup water. If that fails, an automatic trip shuts the reactor down. If that fails, a relief valve vents the batch before the reactor bursts. Last, the building may or may not hold in what comes out.
#
# Each of these **barriers** works or fails, so the story forks. The drawing of all the forks is an **event tree**.

# %%
tree = rl.cases.loss_of_cooling()
rl.plots.event_tree(tree, unit="k€");

# %% [markdown]
# Read it from left to right, going up where a barrier works and down where it fails. Each path is one scenario. No accident can take two paths, and every loss of cooling must take one. The number on a branch is the fraction of the cases at that fork that go that way.
#
# To see where the frequencies come from, imagine a million plant-years. They hold 250,000 losses of cooling. Backup water fails in a fifth of those, which leaves 50,000. The trip fails in one in a hundred *of those*, which leaves 500; the relief valve in a tenth of those, 50; and the building in four tenths of those, 20. Twenty large releases in a million years is $2 \times 10^{-5}$ per year. Taking a fraction of a fraction is multiplying, so

# %% [markdown]
# $$p_i = (\text{initiating frequency}) \times (\text{the probability on each branch of the path}).$$

# %% [markdown]
# Only the first factor is a frequency. The others are probabilities: $q$ where a barrier fails, and $1 - q$ where it works.

# %%
backup, trip, relief = 0.2, 0.01, 0.1  # the probability q that each one fails
p = 0.25 * np.array([
    1 - backup,
    backup * (1 - trip),
    backup * trip * (1 - relief) * 0.9,
    backup * trip * (1 - relief) * 0.1,
    backup * trip * relief * 0.6,
    backup * trip * relief * 0.4,
])
x = np.array([10, 100, 1000, 5000, 20_000, 100_000])

# %% [markdown]
# Look at the building. It fails one time in ten after an orderly venting, but four times in ten after a burst. Each branch probability is a fraction *of the cases that get that far*, so it has to allow for all that has already gone wrong. If the power cut that stopped the pumps also stops the backup water, then the backup's fine record in routine tests is the wrong number to use.
#
# The package walks the same paths. We check that it agrees with us, and that the six frequencies add up to the 0.25 we started with.

# %%
risk = tree.scenarios()
print("agrees:", np.allclose(risk.table()["frequency"], p), "  sum:", p.sum().round(6))
risk.table()

# %% [markdown]
# For a tree of your own, nest the forks. Here is a small one: a fire every fifty years, and a sprinkler that fails one time in ten.

# %%
from relialab.risk import Barrier, EventTree, Outcome

sprinkler = Barrier("sprinkler", q=0.1, works=Outcome("wet floor", 5), fails=Outcome("store gutted", 900))
EventTree("fire", frequency=0.02, first=sprinkler).scenarios().table()

# %% [markdown]
# ## The Farmer curve

# %% [markdown]
# Six triplets fit in a table, but a real study has thousands, and we need a picture. We could plot each scenario as a dot, frequency against consequence. But then anyone could make a plant look safer by splitting "large release" into ten scenarios, one for each direction of the wind, each ten times rarer.

# %% [markdown]
# So we ask a question that splitting cannot change: **how often is the consequence $x$ or worse?** Add the frequencies of all the scenarios that are at least that bad:

# %% [markdown]
# $$\text{exceedance frequency at } x = \sum_{i:\; x_i \ge x} p_i.$$

# %% [markdown]
# Our scenarios are already in order of consequence, so this is a running total from the bottom of the table upwards: we reverse the array, add up, and reverse it back. A pandas table puts the result beside the package's.

# %%
exceedance = np.cumsum(p[::-1])[::-1]
pd.DataFrame({"by hand": exceedance, "package": risk.exceedance(x)}, index=pd.Index(x, name="x (k€)"))

# %% [markdown]
# Plotted against $x$, this is the **Farmer curve**, named after F. R. Farmer, who used limits on frequency and consequence to discuss where nuclear reactors could be sited. When the consequence is a number of deaths, it is called an F–N curve. Both axes are logarithmic, since both quantities span four powers of ten.

# %%
ax = rl.plots.farmer_curve(risk, unit="k€")
rl.plots.mark(ax, x=3000, y=risk.exceedance(3000), label="3,000 k€ or more", offset=(-4, -8));

# %% [markdown]
# The curve starts at 0.25 per year, because every loss of cooling costs at least 10 k€. It steps down just after each scenario's consequence and can never rise. No scenario costs exactly 3,000 k€, yet the curve has an answer there: the three worst scenarios together come to $9.5 \times 10^{-5}$ per year, or about once in 10,000 years. That is an average and no timetable. It is as likely to be next year as any other.

# %% [markdown]
# ## One number for the risk

# %% [markdown]
# A manager who has to choose between two designs will ask for one number. The natural one weights each consequence by its frequency. The sum, $\sum_i p_i x_i$, is the mean loss per year: what an insurer would have to charge just to break even.

# %%
print(f"by hand {np.sum(p * x):.2f}, package {risk.total():.2f} k€ per year")
rl.plots.bars(pd.Series(p * x, index=risk.table().index), xlabel="mean loss (k€ per year)", horizontal=True);

# %% [markdown]
# Nearly half of the mean loss comes from safe shutdowns, in which the trip does just what it should. And look at the first bar and the last. A brief upset, 10 k€ every five years, counts exactly as much as a large release, 100 million euros every 50,000 years.
#
# Few people feel that those are the same. The company pays for upsets out of petty cash, and would not survive the release. To prefer many small losses to one huge loss with the same mean is called **risk aversion**. A simple way to express it is to raise each consequence to a power:

# %% [markdown]
# $$\text{total risk} = \sum_i p_i\, x_i^{\,k}, \qquad k \ge 1.$$

# %% [markdown]
# With $k = 1$ we have the mean loss again. With $k = 2$, an accident ten times as large counts a hundred times as much. See how three scenarios' shares of the total change with $k$.

# %%
k = np.linspace(1, 2, 51)
shares = pd.DataFrame([risk.shares(aversion=each) for each in k])
shown = {name: 100 * shares[name] for name in ["safe shutdown", "large release", "brief upset"]}
rl.plots.curves(k, shown, xlabel="aversion k", ylabel="share of the total risk (%)");

# %% [markdown]
# It takes very little aversion to change the priorities. The large release overtakes the safe shutdown before $k$ reaches 1.15, and at $k = 1.5$ it is nearly four fifths of the total. No experiment can tell you the right $k$. It is a judgement about values, and should be stated in the open. Note also that for $k > 1$ the total is no longer in euros. It is a score, good for comparing designs with the same $k$ and the same units.

# %% [markdown]
# ## Safe enough?

# %% [markdown]
# No plant has zero risk, so "safe enough" needs a limit that someone has agreed to. A common form is an **acceptance line** on the Farmer plot, which the curve must not cross. It passes through a chosen point $(x_0, p_0)$ and falls as the consequence grows:

# %% [markdown]
# $$\text{limit at } x = p_0 \left(\frac{x_0}{x}\right)^{k}.$$

# %% [markdown]
# On logarithmic axes that is a straight line of slope $-k$. Along it, frequency times $x^k$ is constant, so $k$ is aversion again. Suppose that the company tolerates a loss of 100 k€ or more once in ten years, with $k = 1.5$.

# %%
line = rl.risk.AcceptanceLine(consequence=100, frequency=0.1, aversion=1.5)
rl.plots.farmer_curve(risk, line=line, unit="k€");

# %% [markdown]
# The everyday mishaps are under the line, but the last two corners poke into the shaded region. The curve is level between corners while the line keeps falling, so the corners are the only places we need to check.

# %%
line.compare(risk).round({"ratio": 2})

# %% [markdown]
# The manager has an answer: **no**. By the company's own rule, the large release is 6.3 times too frequent. The trouble lies in an accident that nobody at the plant has ever seen, and that no logbook of pump failures would have revealed.

# %% [markdown]
# ## Prevention and mitigation

# %% [markdown]
# A triplet holds two numbers, so there are two things to do about it. **Prevention** makes the accident rarer: better pumps, a third power feed. **Mitigation**, also called protection, makes it less harmful when it comes: a smaller batch in the reactor, more distance to the town. In a car, the brakes prevent and the seat belt mitigates. Here is a factor of four of each.

# %%
left, right = rl.plots.panels(2)
frame = {"line": line, "unit": "k€", "ylim": (1e-7, 1)}
rl.plots.farmer_curve({"today": risk, "4 times rarer": risk.prevent(4)}, **frame, ax=left)
rl.plots.farmer_curve({"today": risk, "4 times milder": risk.mitigate(4)}, **frame, ax=right);

# %% [markdown]
# Prevention moves the curve down, and mitigation moves it left. Both cut the mean loss to a quarter, yet only the milder plant clears the line. Dividing every frequency by 4 divides $\sum p_i x_i^k$ by 4, while dividing every consequence by 4 divides it by $4^k$, which here is 8. The ratio of each corner to the line shrinks in the same way, since the line is $4^k$ times as high at $x/4$ as at $x$. We needed a factor of 6.3.

# %% [markdown]
# **Predict.** With $k = 2$, is it better to halve the frequencies or to halve the consequences? And with $k = 1$? In the explorer, $k$ sets both the slope of the line and the power in the total risk, and the bars on the right are the six terms of that total.

# %%
rl.explorers.prevent_or_mitigate()

# %% [markdown]
# At $k = 2$, halving the frequencies leaves 50 % of the total risk, and halving the consequences leaves 25 %. At $k = 1$ there is nothing to choose between them. The more you dread large accidents, the more mitigation is worth. Did you notice, too, that at $k = 1$ the plant passes just as it stands? The verdict depends on the line as much as on the plant.
#
# Real improvements seldom move the whole curve. More often we strengthen one barrier, and the accidents that it now stops move to a milder branch of the tree. Such a barrier mitigates the loss of cooling and prevents the release: which word applies depends on which event you call the accident.

# %% [markdown]
# **Predict.** You can make one barrier fail ten times less often: the backup water, the trip or the relief valve. Which does most for the large release? Which does most for the mean loss?

# %%
rl.explorers.better_barriers()

# %% [markdown]
# For the large release it makes no difference. All three probabilities are factors in the same product, so any one of them brings that corner down tenfold and under the line. For the mean loss the backup water wins easily, taking it from 10.2 to 3.3 k€ a year, against 7.3 for the trip and 7.9 for the relief valve. It comes first in the tree, so it also saves the costly shutdowns. An early barrier protects everything behind it.

# %% [markdown]
# ## Summary

# %% [markdown]
# Every measure starts from an item, a required function and a mission time. Reliability $R(t)$ is the probability of no failure in $(0, t]$. Point availability $A(t)$ is the probability of being up at $t$, whatever came before, and $\bar{A}(t)$ is its average over time. With repair, both availabilities settle at MTTF/(MTTF + MTTR), while $R$ falls to zero.

# %% [markdown]
# Risk is a list of triplets: scenario, likelihood, consequence. An event tree yields them by multiplying along its paths. The Farmer curve shows how often each consequence is reached or exceeded, and an acceptance line says how often is too often. The total $\sum p_i x_i^k$ squeezes the list into one number. Prevention lowers the $p_i$ and mitigation lowers the $x_i$.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Taking availability for reliability.** Our pump is up 99.4 % of the time, and has about one chance in nine of an unbroken year. A reliability quoted without a mission time means nothing.

# %% [markdown]
# **Taking a frequency for a probability.** A frequency has a unit and can exceed 1. The two are close only for events that are rare in the period.

# %% [markdown]
# **Using a barrier's everyday record deep in a tree.** The branch needs the probability that it fails after everything before it has happened.

# %% [markdown]
# **Plotting each scenario's own frequency as the Farmer curve.** The curve adds up everything that is that bad *or worse*.

# %% [markdown]
# **Trusting the list to be complete.** We followed one initiating event. Fires, floods and whatever nobody thought of can only push the curve up.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Replace each `None` with your answer and run the cell. For numbers of your own, set `student` to your student id, in quotes. Give numerical answers to four significant figures, or let Python pass them on unrounded.

# %%
student = None

# %% [markdown]
# ### Exercise 01.1: Choose the measure
#
# A heart–lung machine keeps a patient alive through a five-hour operation. Which measure matters most to the patient? Answer `"reliability"`, `"point availability"`, `"average availability"` or `"steady availability"`.

# %%
ex1 = rl.exercises.get("01.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 01.2: Read a logbook
#
# Four fans were watched for 1,000 h. The first was down from 100 to 180 h and from 820 to 900 h, the second from 400 to 700 h, and the third from 250 to 290 h. The fourth never failed. With pencil and paper, find the list $[R(t), A(t), \bar{A}(t)]$ at the time `t`.

# %%
ex2 = rl.exercises.get("01.2", student)
ex2  # shows your number, which is also ex2.given.t

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 01.3: A repair contract
#
# A conveyor runs for `mttf` hours, on average, between the end of one repair and the next failure. You have promised a steady availability of `target`. What is the longest MTTR, in hours, that you can accept from the repair contractor?

# %%
ex3 = rl.exercises.get("01.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 01.4: How often, and how likely
#
# A utility has records of many substations, one record for each substation and year. Of these, `quiet` show no power cut, `once` show one, `twice` show two and `thrice` show three. For one substation, find the list [frequency of power cuts per year, probability of at least one cut in a year].

# %%
ex4 = rl.exercises.get("01.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 01.5: A fire in the store
#
# Fires start in a store `frequency` times a year. The sprinkler fails with probability `q_sprinkler`; if it works, the loss is 20 k€. When it has failed, the fire door fails with probability `q_door`. If the door holds the loss is 300 k€, and otherwise it is 4,000 k€. Sketch the event tree. What is the mean loss, in k€ per year?

# %%
ex5 = rl.exercises.get("01.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 01.6: Your own Farmer curve
#
# Write a function that takes NumPy arrays of frequencies `p` and consequences `x`, and returns the frequency of a consequence of `level` or more. The scenarios may come in any order, and two of them may have the same consequence. Do not use `rl.risk`.

# %%
def frequency_of_at_least(p, x, level):
    return None

ex6 = rl.exercises.get("01.6", student)
ex6.check(frequency_of_at_least)

# %% [markdown]
# ### Exercise 01.7: How much milder?
#
# At its worst corner, a tank farm's Farmer curve is `ratio` times as high as an acceptance line with aversion `k`. Storing less fuel would divide every consequence by the same factor, and leave the frequencies alone. What is the smallest factor that makes the tank farm acceptable?

# %%
ex7 = rl.exercises.get("01.7", student)
ex7

# %%
answer = None
ex7.check(answer)

# %% [markdown]
# ### Exercise 01.8: Make the plant acceptable
#
# Bring our plant under this chapter's acceptance line, `line`, for no more than `budget` k€. Making a barrier fail $f$ times less often costs $40(f - 1)$ k€ for the backup water, $20(f - 1)$ k€ for the trip and $30(f - 1)$ k€ for the relief valve. Answer with your three factors, as in `{"backup": 1, "trip": 2.5, "relief": 1}`. The tree knows the barriers by their full names, so you can try out that design with `tree.improve({"backup water": 1, "trip": 2.5, "relief valve": 1}).scenarios()`.
#
# Many designs pass. Which would you defend to the manager, and what might make it less safe than the tree says?

# %%
ex8 = rl.exercises.get("01.8", student)
ex8

# %%
answer = None
ex8.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# We multiplied along the paths of a tree and added across them, with nothing but counting to justify it. When is that allowed? What if two scenarios overlap, or two barriers share a weakness? And when the trip's alarm rings, how likely is it that anything is really wrong? [Chapter 02](02_probability.ipynb) turns our fractions into the rules of probability.
