# %% [markdown]
# # 11 Simulating repairable systems

# %% [markdown]
# Chapter 08 told the manager that the cooling-water plant is down for about 14 hours a year. She has read the assumptions, and is not impressed. Her pumps wear out. A repair needs a new impeller, the store holds one, and the next takes a month to come. Would a second impeller on the shelf pay? Would it be better to overhaul the pumps before they fail?
#
# No chain of ours can say. But we can let the computer live through the plant's next five years many thousands of times, and count what happens. By the end of this chapter you will have written two such simulators, traced them number by number, and seen how a careless tally goes wrong. Then you will answer the manager, with an interval. All the data is invented.

# %%
from dataclasses import replace

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## When formulas give out

# %% [markdown]
# The structure function of chapter 05 takes any lifetime law, but needs independent components. The Markov chain of chapter 08 takes dependence, but needs clocks without memory, and a list of all the states. A real plant breaks both rules at once. Its parts age *and* queue for a crew, with priorities. Standby units wait, spares are on order, and machines run half worn. Tests and phases of operation follow the calendar, and the operators reconfigure what is left when something breaks.
#
# A simulation needs no list of states. It keeps just the present one, and a rule for what happens next, so each complication costs a few more lines of rules. The price is that the answer is an estimate, whose error shrinks only as $1/\sqrt N$, as in chapter 10.
#
# We will learn on a system whose answers we know: the two poor machines of chapter 08, of which one is needed. Each has its own crew.

# %%
m1 = rl.Component("M1", life=rl.Exponential(mean=10), repair=rl.Exponential(mean=2))
m2 = rl.Component("M2", life=rl.Exponential(mean=20), repair=rl.Exponential(mean=3))
pair = rl.parallel(m1, m2)
chain = rl.solve(pair, "markov")

# %% [markdown]
# ## The direct method: a clock for each component

# %% [markdown]
# One possible future of the system, from time 0 to the end of the mission, is a **history**. To make one, we keep a calendar with one entry for each machine: the time at which it will next fail, or be mended. Nothing happens between entries, so we jump straight to the earliest, flip that machine, and draw its next time. This is the **direct method**.
#
# Each time comes from a uniform number, by the inverse transform of chapter 09. We now call it $r$, to leave $U$ for the unavailability. Since $1 - r$ is as uniform as $r$, we use the shorter form $-\ln(r)/\text{rate}$ throughout.

# %%
rates = np.array([[1 / 2, 1 / 10], [1 / 3, 1 / 20]])  # rates[i, x]: of leaving down (x = 0) and up (x = 1)


def direct(mission, rng):
    x, events = np.array([1, 1]), []
    due = -np.log(rng.random(2)) / rates[:, 1]
    while due.min() <= mission:
        i = due.argmin()
        x[i] = 1 - x[i]
        events.append((due[i], *x))
        due[i] += -np.log(rng.random()) / rates[i, x[i]]
    return events

# %% [markdown]
# Here is one history of 20 hours, with the state of both machines after each event.

# %%
pd.DataFrame(direct(20, np.random.default_rng(24)), columns=["time", "M1", "M2"]).round(1)

# %% [markdown]
# The package has the same method, and keeps a record of what it did with every number. With the same seed, it books the same times.

# %%
walk = rl.simulation.direct(pair, 20, rng=24)
walk.draws().round({"time": 1, "r": 3, "rate": 3})

# %% [markdown]
# Check the first row on your calculator. Then notice that M2's first booking stands untouched while M1 fails and is mended. A booking remembers how long its machine has run, which is why the direct method works for *any* law: put a Weibull time in the calendar, and the machine ages.

# %% [markdown]
# **Predict.** Step through a longer history. The dots are the bookings in the calendar. When one machine fails, what happens to the other's dot?

# %%
rl.explorers.one_history()

# %% [markdown]
# It stays where it is. Only the machine that has just moved draws a new number, and the clock leaps from dot to dot, however far apart they are. The system's lane needs no random numbers at all. It follows from the other two by the structure function, and turns red only where both do.

# %% [markdown]
# ## The indirect method: one clock for the system

# %% [markdown]
# When all the rates are constant, the race of chapter 08 offers another way. The rates add, so the whole system stays in its state for an exponential time with the total rate $\Lambda$. And each move wins in proportion to its rate. So we can ask first *when* something happens, and then *what*. For the second question, lay the rates end to end and see where $r\Lambda$ falls. This is the **indirect method**.

# %%
def indirect(mission, rng):
    x, now, events = np.array([1, 1]), 0.0, []
    while True:
        ends = np.cumsum([rates[0, x[0]], rates[1, x[1]]])  # the last of these is Λ
        now += -np.log(rng.random()) / ends[-1]  # when?
        if now > mission:
            return events
        i = np.searchsorted(ends, rng.random() * ends[-1])  # which?
        x[i] = 1 - x[i]
        events.append((now, *x))

# %% [markdown]
# One history proves nothing, so we make 5,000 by each method, and count those in which both machines were ever down within 10 hours.

# %%
rng = np.random.default_rng(1)
for method in (direct, indirect):
    failed = [any(x1 + x2 == 0 for _, x1, x2 in method(10, rng)) for _ in range(5000)]
    print(f"{method.__name__:9} F(10) = {rl.Estimate.of_mean(failed)}")
print(f"exact     F(10) = {chain.unreliability(10):.4f}")

# %% [markdown]
# They use their numbers quite differently, but they make histories with the same law.

# %% [markdown]
# ### More than two states

# %% [markdown]
# Neither method cares how many states a component has. Here is a pump that usually wears before it fails, and delivers 60 % of its flow while worn. Each state has a capacity, and a capacity of 0 means down.

# %%
moves = {("new", "worn"): 0.10, ("new", "failed"): 0.02, ("worn", "failed"): 0.20}
pump = rl.MultiState("pump", {"new": 1.0, "worn": 0.6, "failed": 0.0},
                     {move: rl.Exponential(rate=rate) for move, rate in moves.items()},
                     repairs={("failed", "new"): rl.Exponential(rate=0.5)})
line = rl.series(pump, m2)

# %% [markdown]
# We put it in series with M2, and hand the indirect method five numbers of our own, so that you can follow it on paper.

# %%
rl.simulation.indirect(line, 10, numbers=[0.5, 0.4, 0.3, 0.9, 0.1]).draws().round(2)

# %% [markdown]
# At first three moves are open, with the rates 0.10, 0.02 and 0.05, so $\Lambda = 0.17$ and the stay is $-\ln(0.5)/0.17 = 4.1$ hours. Then $0.4 \times 0.17 = 0.068$ falls within the first rate, and the pump becomes worn. Now the rates are 0.20 and 0.05, and $0.9 \times 0.25$ falls in the second. The last number leads beyond the mission.

# %% [markdown]
# The direct method instead draws a time for *both* moves out of "new", and books the earlier.

# %%
rl.simulation.direct(line, 10, numbers=[0.5, 0.4, 0.3, 0.1]).draws().round(2)

# %% [markdown]
# Wear, at 6.9 hours, beats the sudden failure at 45.8. That booking is thrown away with the state that it belonged to, and the worn pump draws a new one. Both methods should agree with the six-state chain, and they do.

# %%
for method in (rl.simulation.direct, rl.simulation.indirect):
    print(f"{method.__name__:9} U(10) = {method(line, 10, 5000, rng=1).unavailability(10)}")
print(f"exact     U(10) = {rl.solve(line, 'markov').unavailability(10):.4f}")

# %% [markdown]
# ## From histories to measures

# %% [markdown]
# Most measures of chapter 01 are the mean of some **score** that a history earns. Histories are independent, so chapter 10 gives each mean its interval.

# %% [markdown]
# | measure | what one history scores |
# |---|---|
# | $R(t)$ | 1 if it has had no outage by $t$ |
# | $A(t)$ | 1 if it is up at $t$ |
# | mean unavailability | its down time, divided by the mission time |
# | expected failures | its number of outages |
# | MTTF | the time of its first outage |

# %% [markdown]
# The MUT and MDT are different. Each is a *ratio* of two means, the time up or down over the number of such spells that ended, and we shall see why that matters.

# %% [markdown]
# **Predict.** The two machines are now in series, so that outages are common. With ten histories, what values can the estimate of $A(t)$ take? How many histories would make the band ten times narrower?

# %%
rl.explorers.histories_pile_up()

# %% [markdown]
# Read the left panel along the dashed line: the share of lanes that are up there is one point of the curve. Ten histories give only tenths, and it takes about a hundred times as many to gain a digit. Notice that the errors come in waves, since the same histories serve for neighbouring times. A smooth bump in a simulated curve may be pure chance.
#
# `rl.simulate` is the direct method, compiled for speed, with all these tallies built in. Here it is on the parallel pair.

# %%
def measures(answer):
    return {"R(50)": answer.reliability(50), "A(50)": answer.availability(50),
            "mean U": answer.mean_unavailability(1000), "failures": answer.expected_failures(1000),
            "MTTF": answer.mttf(), "MUT": answer.mut(), "MDT": answer.mdt()}


simulated = measures(rl.simulate(pair, mission_time=1000, histories=10_000, rng=1))
for name, value in measures(chain).items():
    print(f"{name:9} exact {value:<8.4g} simulated {simulated[name]}")

# %% [markdown]
# Seven measures come from one run, each close to the chain's value. About one interval in twenty should miss. The MTTF needs every history to have failed, which here they all have. Otherwise the package refuses, and tells you to pass `until_failure=True`.
#
# A score need not be about up and down. Tell the system what it produces, given the capacities of its components, and the run also tallies the time at each level. Our line delivers whatever its weaker part allows.

# %%
producing = rl.simulate(rl.System(line, production=lambda capacity: min(capacity.values())),
                        1000, 1000, rng=1)
print("mean production:", producing.mean_production())
producing.production_levels().round(4)

# %% [markdown]
# The line is up for 75 % of the time, but for a third of that the pump is worn, so it delivers only 65 % of its full flow.

# %% [markdown]
# ### One more rule at a time

# %% [markdown]
# Each complication from the start of the chapter is one more rule about the calendar, and one more argument to the package.

# %% [markdown]
# | complication | the rule | in the package |
# |:--|:--|:--|
# | ageing | book a time from any law | `life=rl.Weibull(…)` |
# | few crews, priorities | book a repair only when a crew is free, most urgent first | `rl.System(…, crews=1, repair_order="priority", priority=…)` |
# | spare parts | book a delivery, and let the repair wait for it | `spares=rl.Spares(…)` |
# | standby, reconfiguration | a failure starts the clock of the unit that takes over | `rl.standby(…)` |
# | tests, overhauls | book them by date or by age | `test=rl.ProofTest(…)`, `maintenance=rl.Maintenance(…)` |
# | phases | book the moment at which the need changes | a component with the life `rl.Fixed(…)` |

# %% [markdown]
# Take the last row. Either of two ageing pumps is enough for the first 600 hours, and after that the load needs both. We treat the light load as a third unit in a vote, which "fails" on the hour. Then we give each pump a cold spare, which takes over when it fails.

# %%
a, b, c, d = (rl.Component(name, rl.cases.pump_life()) for name in "abcd")
light_load = rl.Component("light load", rl.Fixed(600))
designs = {"two pumps": (a, b), "with spares": (rl.standby(a, c), rl.standby(b, d))}
for name, lines in designs.items():
    phased = rl.simulate(rl.k_out_of_n(2, *lines, light_load), 1000, 20_000, rng=1)
    one_line = rl.solve(lines[0], "structure").reliability(1000)
    print(f"{name:11} F(1000) = {phased.unreliability(1000)}, exact {1 - one_line**2:.4f}")

# %% [markdown]
# With no repair we can check this, for the mission succeeds just when both lines last to its end. The easy phase then only puts the failure off. It helps once the pumps can be mended, because one that fails early may be back in time. Our check is gone, but the simulation needs just one more argument.

# %%
mended = [rl.Component(name, rl.cases.pump_life(), repair=rl.Exponential(mean=24)) for name in "ab"]
phased = rl.simulate(rl.k_out_of_n(2, *mended, light_load), 1000, 20_000, rng=1)
print("two pumps, mended: F(1000) =", phased.unreliability(1000))

# %% [markdown]
# Repair takes more than a third off the two pumps' risk. Nearly all that is left comes from the last 400 hours, when any failure is fatal.

# %% [markdown]
# ## The transport view

# %% [markdown]
# Why does scoring histories give the right answer, and could other scores do better? The theory comes from neutron physics. A neutron flies for a while, collides, and flies on with a new energy. A system stays for a while, moves, and stays in a new state.

# %% [markdown]
# Suppose that the system entered state $j$ at the time $u$. The density of its next move coming at $t$ and leading to $k$ is the **transport kernel** $K = T \cdot C$. Its factors, for the *transport* of a flight and the *collision* that ends it, are the indirect method's two questions:

# %% [markdown]
# $$K(t, k \mid u, j) = \underbrace{\Lambda_j e^{-\Lambda_j(t - u)}}_{T:\ \text{when?}} \cdot \underbrace{q_{jk}/\Lambda_j}_{C:\ \text{which?}}.$$

# %% [markdown]
# Let $\psi^n(t, k)\,dt$ be the chance that the $n$-th move comes within $dt$ of $t$, and leads to $k$. (The $n$ is a label, and not a power.) The first move has $\psi^1(t, k) = K(t, k \mid 0, \text{start})$. Every later one follows the move before it, which came at some time $u$ and led to some state $j$. Total probability adds up all those cases:

# %% [markdown]
# $$\psi^{n}(t, k) = \sum_j \int_0^t \psi^{n-1}(u, j)\,K(t, k \mid u, j)\,du.$$

# %% [markdown]
# The sum $\psi = \psi^1 + \psi^2 + \cdots$ is the **transition density**: entries into $k$ per hour, whatever their number. Let us work out one term. Our pair can be down at its second move in two ways, M1 first or M2 first, and we integrate over the time $u$ of the first. Each factor $K$ is the rate of the move, times the chance of no move before it.

# %%
u = np.linspace(0, 5, 2001)
m1_first = 0.10 * np.exp(-0.15 * u) * 0.05 * np.exp(-(0.05 + 1 / 2) * (5 - u))
m2_first = 0.05 * np.exp(-0.15 * u) * 0.10 * np.exp(-(0.10 + 1 / 3) * (5 - u))
series = rl.simulation.TransportSeries(pair, terms=20)
print(f"ψ²(5, both down): by hand {np.trapezoid(m1_first + m2_first, u):.6f}, "
      f"package {series.density(5)[1, series.down].sum():.6f}")

# %% [markdown]
# Each move flips one machine, so only the even terms can reach "both down". Here are the first few, and the sum of all twenty.

# %%
t = np.linspace(0, 25, 126)
psi = series.density(t)[:, :, series.down].sum(axis=2)  # a row for each time, a column for each move
terms = {f"move {n}": psi[:, n - 1] for n in (2, 4, 6, 8)}
rl.plots.curves(t, {"ψ, the sum": psi.sum(axis=1), **terms},
                xlabel="time (h)", ylabel="entries into “both down” per hour",
                ylim=(0, 0.02), legend="center right");

# %% [markdown]
# Each term is a wave, later and broader than the one before. Their sum levels off at 0.018 an hour, which is the failure frequency of chapter 08. For a real plant, the $n$-th term is a sum over a vast number of routes, each with its own many-fold integral. That is just the kind of job that chapter 10 gave to Monte Carlo: the $n$-th move of a simulated history is a sample from $\psi^n$. Give each entry into $k$ at the time $u$ a score $g(u, k)$. A history makes $\psi(u, k)\,du$ such entries on average, so its expected total is $\sum_k \int \psi(u, k)\,g(u, k)\,du$. To estimate any integral of that form, we add up $g$ over the moves of each history, and average.
#
# For the unreliability, stop each history when it first enters a down state, and let that entry **score 1**. For the unavailability, the system must enter a down state at some $u$ and then stay there until $t$, so every such entry scores its **chance of staying**:

# %% [markdown]
# $$F(t) = \sum_{k \text{ down}} \int_0^t \psi_\text{stopped}(u, k)\,du, \qquad U(t) = \sum_{k \text{ down}} \int_0^t \psi(u, k)\,e^{-\Lambda_k (t - u)}\,du.$$

# %% [markdown]
# Our pair leaves "both down" at the rate $\Lambda = 1/2 + 1/3$. So for $U(10)$, an entry at 9 hours scores $e^{-0.833} = 0.43$, and an entry at 4 hours adds $e^{-5} = 0.007$. The score does not look at whether the history really stayed. We try it against the plain count, on the same histories.

# %%
walks = rl.simulation.indirect(pair, 10, 10_000, rng=3)
print(f"F(10): series {series.unreliability(10):.4f}, scoring 1 {walks.unreliability(10)}")
for score in ("count", "staying"):
    estimate = walks.unavailability(10, score=score)
    print(f"U(10): series {series.unavailability(10):.4f}, {score:9} {estimate}, "
          f"standard error {estimate.std_error:.4f}")

# %% [markdown]
# Both scores are right on average, but the chance of staying has about half the variance. It replaces one toss of a coin by that coin's known probability. Chapter 12 makes a method of this.

# %% [markdown]
# ## Three histories on paper

# %% [markdown]
# Tallies have traps of their own, which show best in a case small enough to do by hand. A standby unit fails at the rate $\lambda = 0.0025$ per hour, and nobody notices until the test, every 1,000 hours. Only then does the repair start, with $\mu = 0.1$. We follow it for 4,500 hours, three times, with these numbers. They give a life, a repair, a life, and so on.

# %%
unit = rl.Component("unit", rl.Exponential(rate=2.5e-3), rl.Exponential(rate=0.1), test=rl.ProofTest(1000))
numbers = [[0.0235177, 0.13534, 0.082085, 0.00674, 0.006738],
           [0.28650, 0.00674, 0.093014, 0.36788, 0.0024788, 0.000045],
           [0.0024788, 0.36788, 0.0235177]]
paper = rl.simulation.InspectedHistories(unit, 4500, numbers=numbers, whole_hours=True)
paper.draws(1)  # the second history: Python counts from 0

# %% [markdown]
# The first life is $-\ln(0.2865)/0.0025 = 500.005$ hours, and `whole_hours` rounds each such time, as you would on paper. The failure lies hidden until 1,000, and the repair ends at 1,050. The next life ends at 2,000, *exactly* on a test. Is it found now, or in 1,000 hours?
#
# A simulator needs a stated rule for such ties. Ours is that failures come before tests, so it is found at once. Without rounding, it fails at 1,999.999 and is found by the same test. The last failure would be found at 5,000, after the mission, so the sixth number is never used.

# %%
rl.plots.histories(paper.timelines, t=3000)
print("up:  ", paper.up_times)
print("down:", paper.down_times)

# %% [markdown]
# At the dashed line two histories of the three are up, and all have failed before. Those counts are our estimates of $A(3000)$ and $R(3000)$. The multi-phase chain of chapter 08 can tell us how good they are.

# %%
between = rl.CTMC.from_transitions({("up", "hidden"): 2.5e-3, ("in repair", "up"): 0.1},
                                   up=["up"], initial="up")
exact = rl.markov.MultiPhaseChain(between, rl.markov.Action({"hidden": "in repair"}, every=1000))
pd.DataFrame({name: {"mean availability": source.mean_availability(4500),
                     "A(1000)": source.availability(1000),
                     "A(3000)": source.availability(3000), "A(4500)": source.availability(4500),
                     "R(3000)": source.reliability(3000)}
              for name, source in {"three histories": paper.timelines, "exact": exact}.items()}).round(5)

# %% [markdown]
# The three histories make the unit look twice as available as it is. Their numbers were chosen to give round times, and are mostly small, which means long lives. Would an interval have warned us? The first lives are 1,500, 500 and 2,400 hours, and the true MTTF is $1/\lambda = 400$.

# %%
print(f"MTTF estimate: {paper.mttf().value:.3f} h")
print("90 %, z = 1.64 and divisor N:        {:.2f} to {:.2f}".format(*paper.mttf_normal_interval(1.64)))
print("90 %, Student's t and divisor N − 1: {:.1f} to {:.1f}".format(*paper.mttf().interval(0.9)))

# %% [markdown]
# The large-sample formula, $\pm z\hat\sigma/\sqrt N$, is confident and wrong. Student's interval allows for a spread that was itself estimated from three values. It covers the truth, and its negative end says plainly that we know next to nothing. The dashed line below is the exact $A(t)$, a saw-tooth that recovers just after each test. Three histories miss it altogether, and 2,000 follow it closely.

# %%
t = np.arange(0, 4501, 5)
many = rl.simulate(unit, 4500, 2000, rng=1)
left, right = rl.plots.panels(2)
rl.plots.curves(t, paper.timelines.availability(t), steps=True,
                title="Three histories", ylabel="A(t)", ax=left)
rl.plots.estimate_band(many.availability(t), x=t, title="2,000 histories", ax=right)
for ax in (left, right):
    rl.plots.curves(t, exact.availability(t), xlabel="time (h)", ylim=(0, 1.03), ax=ax)

# %% [markdown]
# ### An error that more histories cannot cure

# %% [markdown]
# How long is an up spell, on average? A natural recipe is to average the spells within each history, and then average those averages. It leaves out the first life, which starts from new rather than from a repair, and keeps the last spell as the mission cut it. The first history then has $(1000 + 450)/2 = 725$, and the three give $(725 + 1675 + 1490)/3$. For the down spells it is $(775 + 216.67 + 610)/3$. The **ratio estimator** instead pools everything: all the up time divided by all the failures, which is $10{,}690/6$, and all the down time divided by the outages that ended, $2{,}810/5$.

# %%
for estimator in ("per history", "ratio"):
    print(f"{estimator:12} MUT = {paper.mut(estimator=estimator).value:.3f} h, "
          f"MDT = {paper.mdt(estimator=estimator).value:.2f} h")

# %% [markdown]
# Three histories cannot tell us which is better. But we know that the true MUT is 400 hours, so we can try both on a thousand histories, for missions of several lengths.

# %%
missions = [1250, 1500, 2000, 2500, 3500, 4500]
logs = [rl.simulation.InspectedHistories(unit, mission, 1000, rng=1) for mission in missions]
rl.plots.estimate_band({name: [log.mut(estimator=name) for log in logs] for name in ("ratio", "per history")},
                       x=missions, exact=400, xlabel="mission time (h)", ylabel="estimated MUT (h)");

# %% [markdown]
# For short missions the average of averages is far too low, with a narrow band around the wrong value. It is **biased**, for two reasons. It takes a spell that was cut short for a whole one, which pulls it down. And it gives a history with one long spell as much weight as a history with four short ones, which pushes it up. By 4,500 hours little is left of the error here, but without the exact answer we would not know that. The ratio treats a cut spell as chapter 04 treated a censored life: it adds time, but no failure.
#
# The ratio is not magic, either. It describes the mission that was simulated. For the MDT it divides the down time by the outages that ended, and a short mission leaves a long, unfinished one in most histories. To get the long-run value, make the mission long against one cycle.

# %%
for mission, histories in [(4500, 1000), (450_000, 10)]:
    print(f"{mission:7,} h: MDT = {rl.simulation.InspectedHistories(unit, mission, histories, rng=1).mdt()}")
print(f" long run: MDT = {exact.mdt():.1f}")

# %% [markdown]
# ## A study of the plant

# %% [markdown]
# Now for the manager. A simulation study has five steps: state the question and its measure, build the model, verify and validate it, run it to the precision that the decision needs, and report with intervals. Our measure is the hours of down time a year, over five years from new.
#
# In the model, all three pumps run, wear out and share a store of impellers. Each failure needs one, and at once puts another on order, which comes 720 hours later. An overhaul, if we choose to have them, stops a pump for 8 hours, needs no impeller, and leaves the pump as good as new. `replace` makes a copy of a component with some of its fields changed.

# %%
def plant(stock=1, crews=1, overhaul_at=None):
    *pumps, feed1, feed2, exchanger = rl.cases.cooling_water(ageing=True).components
    store = rl.Spares("impellers", stock, lead_time=rl.Fixed(720))
    plan = rl.Maintenance(age=overhaul_at, duration=rl.Fixed(8)) if overhaul_at else None
    pumps = [replace(pump, spares=store, maintenance=plan) for pump in pumps]
    return rl.System(rl.series(rl.k_out_of_n(2, *pumps), rl.parallel(feed1, feed2), exchanger), crews=crews)

# %% [markdown]
# ### Verify, and validate

# %% [markdown]
# **Verification** asks whether the program does what the model says. One good test is to simplify the model until an exact method applies. `rl.compare` puts every method to work on the plant of chapter 08, with its exponential pumps and one crew.

# %%
mission = 5 * 8760
table = rl.compare(rl.cases.cooling_water(crews=1), mission_time=mission, histories=20_000, rng=1)
table.loc[["reliability", "mean_unavailability", "expected_failures"]]

# %% [markdown]
# The simulation agrees with the chain, and the structure method says why it must decline. A second test is to read a history of the full model, and ask of every line whether it makes sense. Here is history 0, around its first outage.

# %%
today = rl.simulate(plant(), mission, 20_000, rng=1)
history = today.history(0)
history.events.query("3000 < time < 4100").round(0)

# %% [markdown]
# Pump B takes the only impeller at 3,141 hours. Pumps A and C fail before its replacement comes, 720 hours later, so the plant stops, with the crew standing idle. Here is the first year and a half as a picture.

# %%
ax = rl.plots.lanes(history.components, system=history.system)
ax.set_xlim(0, 13_000);

# %% [markdown]
# The thin marks are plain repairs, and the broad blocks are waits for a part.
#
# **Validation** asks whether the model is true to the plant, and no computer can settle that. Show this history to the people who run it. Would they really wait two weeks, or would they borrow an impeller? Set the predicted number of stops beside the logbook. With invented data we must skip this step, but a real study may not.

# %% [markdown]
# ### Run, and report

# %% [markdown]
# Here is the plant as it stands, and the part that each component plays in its down time.

# %%
def hours_a_year(share):
    return rl.Estimate(8760 * share.value, 8760 * share.std_error)


print("hours down a year:  ", hours_a_year(today.mean_unavailability(mission)))
print("stops in five years:", today.expected_failures(mission))
rl.plots.bars((100 * today.downtime_shares()["value"]).round(),
              horizontal=True, xlabel="share of the down time (%)");

# %% [markdown]
# The manager was right to doubt us: the down time is five times what chapter 08 said. There the exchanger caused most of it, and now the pumps cause four fifths.

# %% [markdown]
# **Predict.** Which will help more, a second crew or a second impeller? And how many impellers are enough if delivery takes three months?

# %%
rl.explorers.crews_and_spares()

# %% [markdown]
# The second crew does next to nothing, since it would only wait for the same part. The second impeller removes nearly all the extra down time. With a lead time of 2,160 hours, it takes about four to do the same. On this logarithmic scale the bars level off at the 14 hours of chapter 08, so at the same mean life wear alone does no harm: it was the empty shelf.
#
# That leaves the overhauls. We run each option with the same seed, so that all meet the same luck, and take its difference from today's plant history by history.

# %%
options = {"a second crew": plant(crews=2), "a second impeller": plant(stock=2),
           "overhaul at 3,000 h": plant(overhaul_at=3000), "overhaul at 1,000 h": plant(overhaul_at=1000)}
for name, option in options.items():
    run = rl.simulate(option, mission, 5000, rng=1)
    overhauls = run.maintenances()["value"].sum() / 5
    print(f"{name:20} {overhauls:2.0f} overhauls a year, hours saved: {hours_a_year(today.difference(run))}")

# %% [markdown]
# Overhauls work, because a young pump seldom fails and so seldom needs a part. But it takes about 25 of them a year to save what one more impeller saves by lying on a shelf. Our advice is to buy the impeller. The intervals are far narrower than the gap to today's plant, so more histories would not change that advice. A wrong lead time might, and that is the number to check.

# %% [markdown]
# ## Summary

# %% [markdown]
# A simulation makes histories by jumping from event to event, gives each history a score, and reports the mean score with its interval. The direct method keeps a clock for each component, and takes any law. The indirect method draws when the system moves and then which move it makes, and in our form needs constant rates. Either way, the moves are a sample from the transition density $\psi$, so different scores can estimate the same measure with different variances.

# %% [markdown]
# | to do this | use |
# |---|---|
# | follow a history number by number | `rl.simulation.direct`, `indirect`, `InspectedHistories` |
# | see the terms $\psi^n$ | `rl.simulation.TransportSeries` |
# | simulate any plant | `rl.simulate` |
# | check it against the exact methods | `rl.compare` |

# %% [markdown]
# ## Traps

# %% [markdown]
# **A few histories mislead.** Quote the interval, and use Student's $t$ when the sample is small.

# %% [markdown]
# **The interval covers chance, and nothing else.** It knows nothing of a biased estimator, a slip in the rules or a wrong failure rate.

# %% [markdown]
# **Do not average averages.** For a mean spell, divide the total time by the number of spells that ended.

# %% [markdown]
# **The end of the mission cuts things short.** The mean of the first failures that happened to fall within it is not the MTTF.

# %% [markdown]
# **Do not redraw the clock of an ageing component** because something else has happened. That makes it new again.

# %% [markdown]
# **A hidden failure is down time** from the moment it happens, not from the moment it is found.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Times are in hours. A number $r$ gives the exponential time $-\ln(r)/\text{rate}$, without rounding.

# %%
student = None

# %% [markdown]
# ### Exercise 11.1: Which method?
#
# Three pumps have Weibull lives. Which of these simulates them correctly? Answer with a letter, in quotes.
#
# (a) The indirect method, with 1/MTTF as each pump's rate. (b) The direct method, in which only the pump that has just moved draws a new time. (c) The direct method, in which every running pump draws a new life after each event.

# %%
ex1 = rl.exercises.get("11.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 11.2: One indirect step
#
# Three pumps have exponential lives and repairs, with the given `mttf` and `mttr`. Two are running and one is in repair. The indirect method draws the number `r` to ask "when?". How long does the system stay in this state?

# %%
ex2 = rl.exercises.get("11.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 11.3: A hidden failure
#
# A valve has exponential lives and repairs, with the given `mttf` and `mttr`. It is new at time 0, and its failures stay hidden until a test, every `interval` hours. The number `r1` gives its first life and `r2` its first repair. How long is its first outage?

# %%
ex3 = rl.exercises.get("11.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 11.4: The chance of staying
#
# Two machines in parallel have a crew each, and exponential repairs with the given `mttr`. One history enters "both down" at the time `first`, leaves it an hour later, and enters it again at the time `second`. There are no other entries. What does this history score for the unavailability at `time`, by the chance of staying?

# %%
ex4 = rl.exercises.get("11.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 11.5: The ratio estimator
#
# Write a function that estimates the MUT. `spells` holds a list of up times for each history, of which the last may have been cut short. `failures` holds the number of failures in each history.

# %%
def mean_up_time(spells, failures):
    return None


ex5 = rl.exercises.get("11.5", student)
ex5.check(mean_up_time)

# %% [markdown]
# ### Exercise 11.6: An ageing pump and its spare
#
# One pump runs while another waits in cold standby, with a perfect switch. Both have Weibull lives with shape 2 and the given `scale`. A failed pump is away for exactly `repair` hours, and then becomes the spare, as good as new. Write your own direct simulation, and use `histories` histories to estimate the probability that both pumps are ever down together within the `mission`. Then confirm it with `rl.standby` and `rl.simulate`.

# %%
ex6 = rl.exercises.get("11.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 11.7: When to overhaul
#
# A compressor has a Weibull life with shape 3 and the given `scale`. A breakdown stops it for exactly `repair` hours, and a planned overhaul for exactly `service` hours. Either leaves it as good as new. Choose the running age at which to overhaul it, so that its long-run unavailability is at most 45 % of that without overhauls. (A component takes its plan as `maintenance=rl.Maintenance(age=…, duration=…)`.) How would you verify your simulation, and what would you need to validate it?

# %%
ex7 = rl.exercises.get("11.7", student)
ex7

# %%
answer = {"age": None}
ex7.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# Our plant stops often enough for a few thousand histories to see it. A safety system may fail once in a billion missions, and then a million histories will most likely score nothing at all. The chance of staying hinted at a way out: change what is scored, or even how the histories are drawn, and keep the mean. [Chapter 12](12_variance_reduction.ipynb) follows that idea.
