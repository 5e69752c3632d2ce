# %% [markdown]
# # 08 Continuous-time Markov chains

# %% [markdown]
# Chapter 05 left the manager with two questions unanswered. Failed pumps are repaired while the others carry the load, so what is the chance that the plant runs for 1,000 hours without a stop? We could say only that it lies between 0.85 and 0.998. And the calculation gave every component a repair crew of its own, whereas the plant employs just one. What does the queue cost?
#
# Both questions need a model that follows the whole plant from state to state. Chapter 07 did that in fixed steps. Here we let the steps shrink to nothing. By the end you will be able to turn a repairable system into a matrix, and get from it the availability, the reliability and the frequency of stops, with shared crews, spares and common causes. All the data is invented.

# %%
import numpy as np
import pandas as pd
from scipy.linalg import expm

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Racing clocks

# %% [markdown]
# Take two rather poor machines. M1 has an MTTF of 10 hours and an MTTR of 2. M2 has an MTTF of 20 hours and an MTTR of 3. All four times are exponential, with the rates $\lambda_i = 1/\text{MTTF}_i$ and $\mu_i = 1/\text{MTTR}_i$, and each machine has its own crew.
#
# Suppose that M1 is in repair and M2 is running. Two clocks are ticking: one will end the repair, and the other will break M2. Whichever rings first decides what happens next. Let us run that race many times.

# %%
lam1, lam2, mu1, mu2 = 1 / 10, 1 / 20, 1 / 2, 1 / 3
rng = np.random.default_rng(1)
repair, failure = rng.exponential(1 / mu1, 100_000), rng.exponential(1 / lam2, 100_000)

print(f"mean stay:    {np.minimum(repair, failure).mean():.3f} h, "
      f"against 1/(μ1 + λ2) = {1 / (mu1 + lam2):.3f}")
print(f"failure wins: {np.mean(failure < repair):.3f},   against λ2/(μ1 + λ2) = {lam2 / (mu1 + lam2):.3f}")

# %% [markdown]
# Neither clock has rung by time $t$ with probability $e^{-\mu_1 t}e^{-\lambda_2 t}$, so the stay is exponential, and **the rates add**. In any short moment, each clock rings with a chance proportional to its rate, so **each wins in proportion to its rate**. And the loser, having no memory, starts the next race as good as new. The present state is therefore all that we need to know. That is the Markov property, and it is why this chapter needs constant rates.
#
# We can draw all the races at once. Each arrow is a clock, labelled with its rate. One machine is enough to do the job, so only the last state is marked as down.

# %%
rates = {("both up", "M1 down"): lam1, ("both up", "M2 down"): lam2,
         ("M1 down", "both up"): mu1, ("M1 down", "both down"): lam2,
         ("M2 down", "both up"): mu2, ("M2 down", "both down"): lam1,
         ("both down", "M2 down"): mu1, ("both down", "M1 down"): mu2}
pair = rl.CTMC.from_transitions(rates, up=["both up", "M1 down", "M2 down"], initial="both up")
rl.plots.state_diagram(pair, labels={lam1: "λ₁", lam2: "λ₂", mu1: "μ₁", mu2: "μ₂"});

# %% [markdown]
# This is a **continuous-time Markov chain**, or CTMC. Unlike the diagrams of chapter 07, it has no loops, because staying needs no clock. Nor does any arrow lead straight from "both up" to "both down": two independent clocks never ring at the same instant.

# %% [markdown]
# ## The generator

# %% [markdown]
# Write $q_{ij}$ for the rate from state $i$ to state $j$. In a short step $\Delta t$ the chain makes that move with probability about $q_{ij}\Delta t$, and otherwise stays. So the transition matrix of one step is $P \approx I + Q\,\Delta t$, where the **generator** $Q$ has the rates off its diagonal, and on it *minus* the total rate of leaving, $q_{ii} = -\sum_{j \ne i} q_{ij}$.

# %%
Q = np.array([[0, lam1, lam2, 0],
              [mu1, 0, 0, lam2],
              [mu2, 0, 0, lam1],
              [0, mu2, mu1, 0]])
np.fill_diagonal(Q, -Q.sum(axis=1))
pd.DataFrame(Q, pair.states, pair.states).round(3)

# %% [markdown]
# Rows are "from", as before, but they now sum to 0. Let the row vector $\pi(t)$ hold the probabilities of the states. One step gives $\pi(t + \Delta t) \approx \pi(t)(I + Q\,\Delta t)$. Subtract $\pi(t)$, divide by $\Delta t$, and let the step shrink:

# %% [markdown]
# $$\frac{d\pi}{dt} = \pi Q, \qquad \text{that is,} \quad \frac{d\pi_j}{dt} = \underbrace{\sum_{i \ne j} \pi_i q_{ij}}_\text{flow in} - \underbrace{\pi_j \sum_{k \ne j} q_{jk}}_\text{flow out}.$$

# %% [markdown]
# Think of probability as water, and of the arrows as pipes. After $n$ steps we have $\pi(0)(I + Qt/n)^n$. For a number $q$, $(1 + qt/n)^n$ tends to $e^{qt}$, and the same limit for a matrix defines the **matrix exponential**: $\pi(t) = \pi(0)\,e^{Qt}$. SciPy calls it `expm`. Here is $\pi(10)$ with ever finer steps.

# %%
start = np.array([1, 0, 0, 0])
for n in (10, 100, 10_000):
    print(f"{n:6} steps:", (start @ np.linalg.matrix_power(np.eye(4) + Q * 10 / n, n)).round(6))
print("        expm:", (start @ expm(Q * 10)).round(6))
print("     package:", pair.distribution(10).round(6))

# %% [markdown]
# The discrete chain closes in on the continuous one. Now follow all four probabilities through time.

# %%
t = np.linspace(0, 15, 151)
rl.plots.curves(t, dict(zip(pair.states, pair.distribution(t).T, strict=True)),
                xlabel="time (h)", ylabel="probability", ylim=(0, 1));

# %% [markdown]
# "Both down" starts flat, because it is two moves away. After a few *repair* times, all four have settled. In this **steady state** the derivative is zero, so $\pi Q = 0$. One of those equations follows from the others, and we replace it by $\sum_i \pi_i = 1$.

# %%
equations = Q.copy()
equations[:, -1] = 1
steady = np.linalg.solve(equations.T, [0, 0, 0, 1])
print("by hand:", steady.round(6))
print("package:", pair.steady_state().round(6))

# %% [markdown]
# Nothing in $Q$ says what the machines are for. The structure function of chapter 05 supplies that, by sorting the states into up and down. The availability is the sum over the up states: the first alone for a series, and the first three for a parallel pair.

# %%
print(f"series:   A = {steady[0]:.6f}, and (10/12)(20/23)     = {10 / 12 * 20 / 23:.6f}")
print(f"parallel: A = {steady[:3].sum():.6f}, and 1 − (2/12)(3/23) = {1 - 2 / 12 * 3 / 23:.6f}")

# %% [markdown]
# These machines are independent, so chapter 05 agrees. The chain will earn its keep when they are not.

# %% [markdown]
# ## Formulas, by the Laplace transform

# %% [markdown]
# Numbers answer one case, but a formula shows what matters. The tool for finding one is the **Laplace transform**, which weighs a function of time by a fading exponential and adds it up:

# %% [markdown]
# $$\tilde f(s) = \int_0^\infty e^{-st} f(t)\,dt.$$

# %% [markdown]
# We need just two facts about it. Integrating directly, $e^{-at}$ becomes $1/(s + a)$, and so the constant 1 becomes $1/s$. Integrating by parts, the derivative $f'$ becomes $s\tilde f(s) - f(0)$. The second fact turns our differential equation into ordinary algebra, $s\tilde\pi - \pi(0) = \tilde\pi Q$, whose solution is

# %% [markdown]
# $$\tilde\pi(s) = \pi(0)\,(sI - Q)^{-1}.$$

# %% [markdown]
# The power $-1$ is the **inverse**, the matrix with $MM^{-1} = I$. It does the job of division: if $xM = b$, then $x = bM^{-1}$. The library SymPy can find it in letters, here for one component that starts up.

# %%
import sympy

s, lam, mu = sympy.symbols("s λ μ")
generator = sympy.Matrix([[-lam, lam], [mu, -mu]])
transform = sympy.Matrix([[1, 0]]) * (s * sympy.eye(2) - generator).inv()
sympy.factor(transform[0])

# %% [markdown]
# That is the transform of $A(t)$. To get back to time, we split it into partial fractions, each of which has the shape $c/(s + a)$.

# %%
sympy.apart(transform[0], s)

# %% [markdown]
# Now read the first fact backwards. The term in $1/s$ is a constant, and the term in $1/(s + \lambda + \mu)$ is a decaying exponential:

# %% [markdown]
# $$A(t) = \frac{\mu}{\lambda + \mu} + \frac{\lambda}{\lambda + \mu}\,e^{-(\lambda + \mu)t}.$$

# %% [markdown]
# This is the formula that chapter 05 borrowed. Its constant is $\text{MTTF}/(\text{MTTF} + \text{MTTR})$. The values of $s$ at which the transform blows up, here 0 and $-(\lambda + \mu)$, are its **poles**. They are eigenvalues of $Q$, and set the speed of settling, as the eigenvalues of $P$ did in chapter 07. Each part now fades like $e^{st}$ in place of $z^n$, so the part that stays has the eigenvalue 0. Since $\mu$ is usually far larger than $\lambda$, it is the repair that sets the pace. `SymbolicChain` takes these steps for any small chain.

# %%
unit = rl.markov.SymbolicChain({("up", "down"): "λ", ("down", "up"): "μ"}, up=["up"])
unit.availability()

# %% [markdown]
# ## Reliability: no way back

# %% [markdown]
# For reliability we use the trick of chapter 07: erase every arrow that *leaves* a down state, so that the down states are absorbing. Whatever probability is still in an up state at time $t$ has then never been down. Repairs between up states stay in, and they are exactly what chapter 05 could not handle.

# %% [markdown]
# We need only $Q_\text{up}$, the rows and columns of the up states. With $\mathbf 1$ a column of ones to do the summing,

# %% [markdown]
# $$R(t) = \pi_\text{up}(0)\,e^{Q_\text{up} t}\,\mathbf 1, \qquad \text{MTTF} = \int_0^\infty R\,dt = \tilde R(0) = \pi_\text{up}(0)\,(-Q_\text{up})^{-1}\mathbf 1.$$

# %% [markdown]
# The MTTF is the transform at $s = 0$, so it costs just one linear solve: $-Q_\text{up} m = \mathbf 1$ gives the mean life $m_i$ from each up state. Divide row $i$ by $-q_{ii}$, and it is chapter 07's argument again: $m_i$ is the mean stay in $i$, plus the mean life that is left after the next move.

# %%
up = [0, 1, 2]
Q_up = Q[np.ix_(up, up)]
print(f"by hand: R(10) = {expm(Q_up * 10)[0].sum():.6f}, "
      f"MTTF = {np.linalg.solve(-Q_up, np.ones(3))[0]:.4f} h")
print(f"package: R(10) = {pair.reliability(10):.6f}, MTTF = {pair.mttf():.4f} h")

# %% [markdown]
# Without repair, this pair lasted 23.3 hours in chapter 05. To see where the gain comes from, take two identical units, and name each state by the number that are down. Two running units make two clocks, hence the $2\lambda$.

# %%
twins = rl.markov.SymbolicChain({(0, 1): "2*λ", (1, 0): "μ", (1, 2): "λ", (2, 1): "2*μ"}, up=[0, 1])
twins.mttf()

# %% [markdown]
# That is the old $3/(2\lambda)$ plus a new term, $\mu/(2\lambda^2)$. Each first failure starts a race, which the repair wins about $\mu/\lambda$ times for each time that it loses.

# %% [markdown]
# **Predict.** A unit has an MTTF of 1,000 hours. If its repairs become ten times faster, what happens to its $A(t)$ and $R(t)$? And what happens for a pair of such units, if either is enough?

# %%
rl.explorers.repair_race()

# %% [markdown]
# For one unit, $A(t)$ rises and $R(t)$ does not move, since the repair begins only when it is too late. For "1 of 2", cutting the MTTR from 200 hours to 20 lifts the MTTF from 4,000 hours to 26,500. On the right, $U$ and $F$ start together, and part after about one repair time. $U$ levels off, while $F$ climbs on towards 1.

# %% [markdown]
# ## How often, and for how long

# %% [markdown]
# One long stop and a hundred short ones can give the same availability. To tell them apart, count the traffic. The chain is in state $i$ for a share $\pi_i$ of the time and leaves at the rate $-q_{ii}$, so its **departure frequency** is $-q_{ii}\pi_i$. Its **arrival frequency** is $\sum_{j \ne i} \pi_j q_{ji}$.

# %%
leaving = -Q.diagonal()
flow = np.array([steady[i] * Q[i] for i in range(4)])  # flow[i, j]: moves from i to j per hour
np.fill_diagonal(flow, 0)
pd.DataFrame({"departures per h": leaving * steady, "arrivals per h": flow.sum(axis=0),
              "mean stay (h)": 1 / leaving},
             pair.states).round(4)

# %% [markdown]
# They balance in every state, which is all that $\pi Q = 0$ says. They also balance across any line drawn through the diagram. The flow from up states to down states is the **failure frequency** $w$, and the flow back is the **repair frequency**. While the system is settling, they differ by $dU/dt$. In the long run they are equal, and the **mean time between failures**, MTBF, is one up spell plus one down spell:

# %% [markdown]
# $$w = \sum_{i \text{ up}}\ \sum_{j \text{ down}} \pi_i q_{ij}, \qquad \text{MUT} = \frac{A}{w}, \qquad \text{MDT} = \frac{U}{w}, \qquad \text{MTBF} = \text{MUT} + \text{MDT} = \frac1w.$$

# %%
w, back = flow[:3, 3].sum(), flow[3, :3].sum()
print(f"failures {w:.5f} and repairs {back:.5f} per hour, MTBF = {1 / w:.1f} h")
print(f"by hand: MUT = {steady[:3].sum() / w:.1f} h, MDT = {steady[3] / w:.1f} h")
print(f"package: MUT = {pair.mut():.1f} h, MDT = {pair.mdt():.1f} h")

# %% [markdown]
# The mean up time, 54 hours, is shorter than the MTTF of 63. A new system starts with both machines up, but a restored one starts with a machine still in repair.
#
# A frequency counts events per hour of the calendar. Per hour of *up* time we get the **failure intensity** $w(t)/A(t)$, the rate of failing given that the system is up. Likewise the repair frequency divided by $U(t)$ is the **repair intensity**. Some books use these two names for the frequencies themselves, so check before you compare.

# %%
t = np.linspace(0, 15, 151)
rl.plots.curves(t, {"failure intensity": pair.failure_intensity(t),
                    "failure frequency": pair.failure_frequency(t),
                    "repair frequency": pair.repair_frequency(t)}, xlabel="time (h)", ylabel="per hour")
print(f"long-run intensities: failure {pair.failure_intensity():.5f}, "
      f"repair {pair.repair_intensity():.4f} per hour")

# %% [markdown]
# All three start at zero, since a new pair is two moves from failure. Repairs lag behind failures, and the area between the two frequencies is the unavailability that has built up. The intensities settle at 1/MUT and 1/MDT.

# %% [markdown]
# ## Components that depend on each other

# %% [markdown]
# ### One crew

# %% [markdown]
# Now let the two machines share a crew, which serves them in order of arrival. "Both down" is no longer enough of a description, since the future depends on which machine is being mended. The cure is always the same: put what must be remembered into the state. We describe the system as in chapter 05, and `rl.solve` works out the chain.

# %%
one = rl.Component("M1", life=rl.Exponential(mean=10), repair=rl.Exponential(mean=2))
two = rl.Component("M2", life=rl.Exponential(mean=20), repair=rl.Exponential(mean=3))
queue = rl.solve(rl.System(rl.parallel(one, two), crews=1), "markov")
rl.plots.state_diagram(queue, labels={lam1: "λ₁", lam2: "λ₂", mu1: "μ₁", mu2: "μ₂"});

# %% [markdown]
# There are five states, and each down state has only one way out. The crew could follow other rules. Under `"priority"` it finishes the job in hand and then takes the most urgent one. Under `"preemptive"` it drops its tools for a more urgent job.

# %%
rules = {"a crew each": {}, "one crew, by arrival": {"crews": 1},
         "one crew, M1 pre-empts": {"crews": 1, "repair_order": "preemptive", "priority": [one, two]}}
for name, rule in rules.items():
    chain = rl.solve(rl.System(rl.parallel(one, two), **rule), "markov")
    print(f"{name:22} A = {chain.availability(np.inf):.6f}, "
          f"MDT = {chain.mdt():.2f} h, MTTF = {chain.mttf():.2f} h")

# %% [markdown]
# Sharing doubles the unavailability, from 0.022 to 0.044. Some of that is won back by turning to the quicker job. The MTTF does not change at all, because no queue forms until this system is already down.

# %% [markdown]
# **Predict.** Here are the plant's three pumps and its exchanger, with repairs ten times slower than usual. In the labels, "next" is a priority and "at once" is pre-emption. Which saves more down time: the best rule for one crew, or a second crew?

# %%
rl.explorers.repair_queue()

# %% [markdown]
# The second crew wins easily, and a third adds almost nothing. Most of the loss comes when two pumps are down and only one is being mended, and no ordering of the jobs can cure that. Order does count for a little: dropping work on the exchanger to mend a pump, which has a spare, makes things worse. Set the repair times back to normal, and the queue adds less than a tenth, because the crew is nearly always free.

# %% [markdown]
# ### A spare that waits

# %% [markdown]
# Standby is a dependence too, and costs only a change of rates. A cold spare has no failure clock, so the first arrow carries $\lambda$ in place of $2\lambda$. If the switch fails with probability $q_\text{sw}$, that arrow splits: $(1 - q_\text{sw})\lambda$ leads to "one down", and $q_\text{sw}\lambda$ straight to "both down". Here is the MTTF of two pumps, of which one is needed.

# %%
a, b = (rl.Component(name, rl.Exponential(mean=4000), rl.Exponential(mean=24)) for name in "ab")
layouts = {"both running": rl.parallel(a, b), "cold spare": rl.standby(a, b),
           "switch fails 2 %": rl.standby(a, b, switch_failure=0.02)}
rl.plots.bars({name: rl.solve(rl.System(layout, crews=1), "markov").mttf() / 8760
               for name, layout in layouts.items()},
              horizontal=True, xlabel="MTTF (years)");

# %% [markdown]
# The perfect spare doubles the life, but a switch that fails once in fifty calls more than undoes that. The spare loses the race against a repair only 0.6 % of the time, so a 2 % switch is the main way to fail.

# %% [markdown]
# ### A common cause

# %% [markdown]
# A **shock** fails whichever of its victims are up. We try one on a better pair of machines, with $\lambda_1 = 0.001$, $\mu_1 = 0.1$, $\lambda_2 = 0.002$ and $\mu_2 = 0.08$. A power surge strikes them both, at the rate $10^{-4}$.

# %%
def machines(extra=0.0):
    return [rl.Component("M1", rl.Exponential(rate=0.001 + extra), rl.Exponential(rate=0.1)),
            rl.Component("M2", rl.Exponential(rate=0.002 + extra), rl.Exponential(rate=0.08))]


surge = rl.Shock("surge", 1e-4, machines())
struck = rl.solve(rl.System(rl.parallel(*machines()), shocks=surge), "markov")
rl.plots.state_diagram(struck, distribution=struck.steady_state());

# %% [markdown]
# The shock adds the arrow that independent clocks could not give, from "all up" straight to both down. It also raises the two other arrows into that state by $10^{-4}$, since it finishes off whichever machine still runs. Each box shows its steady probability. It is tempting to avoid this bother by adding half of the shock's rate to each component, so let us try that too.

# %%
print("steady state:", *(f"{p:.6f}" for p in struck.steady_state()))
for name, layout in {"series": rl.series, "parallel": rl.parallel}.items():
    true = rl.solve(rl.System(layout(*machines()), shocks=surge), "markov").availability(np.inf)
    short_cut = rl.solve(layout(*machines(extra=0.5e-4)), "markov").availability(np.inf)
    print(f"{name:8} A = {true:.6f} with the shock, {short_cut:.6f} shared out")

# %% [markdown]
# The short cut is harmless for the series. For the parallel pair it gives an unavailability of 0.00026, when the truth is 0.00080.

# %% [markdown]
# **Predict.** The shock is ten times rarer than the failures of the better machine. If it were a hundred times rarer, could we ignore it?

# %%
rl.explorers.common_shock()

# %% [markdown]
# Not quite: at $10^{-5}$ per hour it still adds about a quarter to the down time of the parallel pair. The shock does not compete with single failures, but with *double* ones, which come only about once in 23,000 hours.

# %% [markdown]
# ## The plant, at last

# %% [markdown]
# We now have all that the manager's questions need. Here is the cooling-water plant with a crew for each component, and with its one real crew.

# %%
plants = {"a crew each": rl.solve(rl.cases.cooling_water(), "markov"),
          "one crew": rl.solve(rl.cases.cooling_water(crews=1), "markov")}
pd.DataFrame({name: {"R(1000)": f"{chain.reliability(1000):.4f}", "MTTF (h)": f"{chain.mttf():,.0f}",
                     "hours down a year": f"{8760 * chain.unavailability(np.inf):.1f}",
                     "stops a year": f"{8760 * chain.failure_frequency(np.inf):.3f}",
                     "MDT (h)": f"{chain.mdt():.1f}"}
              for name, chain in plants.items()})

# %% [markdown]
# The plant runs for 1,000 hours without a stop with probability 0.972. The 13.5 hours of down time with a crew each are those of chapter 05, found by an entirely different route. With one crew, the stops are hardly more frequent, but they are longer, and cost about one more hour a year. That is all that five further crews could save.

# %%
t = np.linspace(0, 20_000, 201)
unattended = rl.solve(rl.cases.cooling_water(repairable=False), "structure")
rl.plots.curves(t, {"A(t), one crew": plants["one crew"].availability(t),
                    "R(t), one crew": plants["one crew"].reliability(t),
                    "R(t), no repair": unattended.reliability(t)}, xlabel="time (h)", ylabel="probability");

# %% [markdown]
# The top and bottom curves are the two bounds of chapter 05, and after a year neither is anywhere near the truth. It is the first crew that matters: it stretches the mean life from about 3,000 hours to nearly 35,000.

# %% [markdown]
# ## Faults that wait for a test

# %% [markdown]
# The plant's trip valve seizes about once in 500,000 hours, unnoticed until its yearly test. A test comes by the calendar, so it is no exponential clock. We let the chain run between tests, and at each test apply a transition matrix like those of chapter 07, which moves "hidden" to "in repair". This is a **multi-phase** chain. Let us also try a quarterly partial test that finds 60 % of the faults, which needs two kinds of hidden state.

# %%
valve = rl.CTMC.from_transitions({("up", "easy to find"): 0.6 / 500_000,
                                  ("up", "hard to find"): 0.4 / 500_000,
                                  ("in repair", "up"): 1 / 24}, up=["up"], initial="up")
full = rl.markov.Action({"easy to find": "in repair", "hard to find": "in repair"}, every=8760)
partial = rl.markov.Action({"easy to find": "in repair"}, every=2190)
plans = {"yearly": rl.markov.MultiPhaseChain(valve, full),
         "and quarterly": rl.markov.MultiPhaseChain(valve, [full, partial])}

# %% [markdown]
# Such a chain never settles, so we report its average over a cycle of length $\tau$, which is $\frac1\tau\int_0^\tau U(t)\,dt$.

# %%
t = np.linspace(0, 3 * 8760, 1500)
rl.plots.curves(t / 8760, {name: plan.unavailability(t) for name, plan in plans.items()},
                xlabel="time (years)", ylabel="U(t) of the valve", ylim=(0, 0.024), legend="upper left")
for name, plan in plans.items():
    print(f"{name:13} mean U = {plan.mean_unavailability(np.inf):.4f}")

# %% [markdown]
# With a test every $\tau$ hours, the saw-tooth climbs to about $\lambda\tau$, and averages half of that. The partial tests cut the average by 45 %, and leave the hard faults to build up all year. Chapter 13 rates safety systems in this way.

# %% [markdown]
# ## Two limits

# %% [markdown]
# The first limit is size. With $n$ components that are each up or down there are $2^n$ states, and a queue that remembers its order has far more. This is the **state explosion**. Identical components offer a way out: we need to know only *how many* are down, which is called **lumping**.

# %%
def count_states(means, **options):
    units = [rl.Component(f"unit {i}", rl.Exponential(mean=m), rl.Exponential(mean=10))
             for i, m in enumerate(means)]
    return len(rl.solve(rl.System(rl.parallel(*units), **options), "markov").states)


pd.DataFrame({n: {"all different, a crew each": count_states(range(1000, 1000 + n)),
                  "all different, one crew": count_states(range(1000, 1000 + n), crews=1),
                  "identical, one crew": count_states([1000] * n, crews=1)} for n in range(2, 8)})

# %% [markdown]
# Seven different units in one queue already have 13,700 states. The package lumps whatever it can and copes with about a million states, but that is only twenty different components with a crew each.
#
# The second limit is **stiffness**: rates of very different sizes in one chain. A step-by-step solution needs steps shorter than the fastest repair, over a mission that may be a million times longer. And rounding becomes dangerous. Take four units of which two are needed, with $\lambda = 10^{-7}$ and $\mu = 1$.

# %%
units = [rl.Component(name, rl.Exponential(rate=1e-7), rl.Exponential(rate=1)) for name in "abcd"]
stiff = rl.solve(rl.k_out_of_n(2, *units), "markov")
print(f"1 − A is below 1e-15: {abs(1 - stiff.availability(np.inf)) < 1e-15}")
print(f"U, summed directly:   {stiff.unavailability(np.inf):.6e}")
print(f"1 − (1 − U):          {1 - (1 - stiff.unavailability(np.inf))}")

# %% [markdown]
# A computer keeps about 16 digits, so an availability that begins with twenty nines is stored as 1, and subtracting it from 1 leaves nothing but rounding. The sum over the down states is right: there are four ways to have three units down, each with a probability of about $(10^{-7})^3$. The same loss hides in the diagonal of $Q$, where a tiny rate is added to a large one, and it can spoil our by-hand MTTF. The package arranges such sums so that nothing is subtracted. Always ask it for `unavailability` and `unreliability` themselves.

# %% [markdown]
# ## Summary

# %% [markdown]
# In each state, exponential clocks race. Their rates make up the generator $Q$, and the structure function marks the up states. Crews, spares and shocks change the states and the arrows, but not the mathematics.

# %% [markdown]
# | question | calculation | method |
# |---|---|---|
# | Where is the system at $t$? | $\pi(0)e^{Qt}$, or the transform $\pi(0)(sI - Q)^{-1}$ | `distribution` |
# | And in the long run? | $\pi Q = 0$, $\sum \pi_i = 1$ | `steady_state` |
# | Is it up? | sum $\pi$ over the up states | `availability` |
# | Has it never been down? | $\pi_\text{up}(0)e^{Q_\text{up} t}\mathbf 1$ | `reliability` |
# | How long until it is? | $-Q_\text{up} m = \mathbf 1$ | `mttf` |
# | How often, and for how long? | the flow $w$ from up to down; $A/w$ and $U/w$ | `failure_frequency`, `mut`, `mdt` |

# %% [markdown]
# ## Traps

# %% [markdown]
# **A component's availability is MTTF/(MTTF + MTTR).** Do not write MTBF for MTTF: it already includes the repair. For a redundant system, use MUT/(MUT + MDT), since its MTTF is longer than its MUT.

# %% [markdown]
# **The departure frequency is $-q_{ii}\pi_i$.** Mind the sign, and do not drop the $\pi_i$: a rate applies only while the chain is in that state.

# %% [markdown]
# **A rate is not a probability.** It can exceed 1, and the rows of $Q$ sum to 0.

# %% [markdown]
# **For reliability, erase only the arrows out of down states.** Erase every repair, and you are back in chapter 05.

# %% [markdown]
# **`np.exp(Q)` is not `expm(Q)`.** The first works entry by entry, and means nothing here.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Times are in hours, and all lives and repairs are exponential. Draw the states first, and use the package to confirm.

# %%
student = None

# %% [markdown]
# ### Exercise 08.1: A race
#
# One unit is in repair, with an MTTR of 10 hours. The other is running, with an MTTF of 40 hours. How long, on average, does the system stay in this state? Answer with a letter, in quotes.
#
# (a) 10 hours, (b) 50 hours, (c) 8 hours, (d) 40 hours.

# %%
ex1 = rl.exercises.get("08.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 08.2: Write the generator
#
# One pump runs, and an identical one waits in cold standby with a perfect switch. A running pump fails at the rate `failure`, and a single crew repairs at the rate `repair`. Give the 3 × 3 generator, for the states with 0, 1 and 2 pumps down, in that order.

# %%
ex2 = rl.exercises.get("08.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 08.3: Starting from down
#
# A machine with the given `mttf` and `mttr` is *in repair* at time 0. Use the Laplace transform to find its $A(t)$. What is the probability that it is up after `time` hours?

# %%
ex3 = rl.exercises.get("08.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 08.4: A spare, with repair
#
# The pumps of exercise 08.2 now have the given `mttf` and `mttr`, and both start sound. What is the mean time until both are down?

# %%
ex4 = rl.exercises.get("08.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 08.5: How often?
#
# A workshop needs two of its three compressors, which have the given `mttf` and `mttr` and share one crew. Each runs whenever it can, even while the workshop is stopped. In the long run, how many times in a year of 8,760 hours does the workshop stop?

# %%
ex5 = rl.exercises.get("08.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 08.6: Any chain's MTTF
#
# Write a function that returns the MTTF of a chain that starts in state 0, using NumPy alone. `Q` is the generator, as an array, and `up` lists the numbers of the up states, beginning with 0. They need not be consecutive.

# %%
def mean_life(Q, up):
    return None


ex6 = rl.exercises.get("08.6", student)
ex6.check(mean_life)

# %% [markdown]
# ### Exercise 08.7: Two valves, tested together
#
# Either of two valves can shut a line. Each seizes unnoticed, with the given `mttf`. Both are tested every `interval` hours, and one found seized is replaced at once. For what fraction of the time are both seized? Give the exact value, to four significant digits.

# %%
ex7 = rl.exercises.get("08.7", student)
ex7

# %%
answer = None
ex7.check(answer)

# %% [markdown]
# ### Exercise 08.8: Pumps or people?
#
# A pumping station needs four working pumps. All its pumps run whenever they can, and have the given `mttf` and `mttr`. A pump costs 3 and a crew costs 2. Choose how many of each to have, so that the long-run unavailability is at most `limit` and the cost is within the `budget`. Which assumption of your model would you check first on site?

# %%
ex8 = rl.exercises.get("08.8", student)
ex8

# %%
answer = {"pumps": None, "crews": None}
ex8.check(answer)

# %% [markdown]
# ### Exercise 08.9: From a logbook
#
# A logbook shows that a machine breaks down once in every `mtbf` hours of the calendar, and that its repairs take `mttr` hours on average. Find its steady availability, and the departure frequency of its up state, per hour, as a list in that order.

# %%
ex9 = rl.exercises.get("08.9", student)
ex9

# %%
answer = None
ex9.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# Everything here rested on clocks without memory. Real pumps wear out, real repairs are seldom exponential, and real plants have more than twenty parts. When the chain gives out, we can still do what we did in the race that opened this chapter: draw the times at random, and watch what happens. [Chapter 09](09_random_numbers.ipynb) begins with where those random numbers come from.
