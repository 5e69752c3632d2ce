# %% [markdown]
# # 08 Continuous-time Markov chains: solutions
#
# Try each exercise in [the chapter](../08_continuous_markov_chains.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 08.1: A race
#
# The rates add: $1/10 + 1/40 = 1/8$ per hour, so the mean stay is 8 hours. It is shorter than the mean of either clock, since either can end it. The repair wins four races in five.

# %%
answer = "c"
ex1 = rl.exercises.get("08.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 08.2: Write the generator
#
# Only one pump ever runs, and only one is ever being repaired. So each arrow towards more failures carries $\lambda$, and each arrow back carries $\mu$. The diagonal makes each row sum to zero.

# %%
ex2 = rl.exercises.get("08.2", student)
lam, mu = ex2.given.failure, ex2.given.repair
answer = [[-lam, lam, 0],
          [mu, -(lam + mu), lam],
          [0, mu, -mu]]
ex2.check(answer)

# %% [markdown]
# ### Exercise 08.3: Starting from down
#
# With $\pi(0) = (0, 1)$ we could read off the second row of $(sI - Q)^{-1}$, but one equation is enough. The flow in less the flow out is $A' = \mu(1 - A) - \lambda A$, with $A(0) = 0$. Its transform is $s\tilde A = \mu/s - (\lambda + \mu)\tilde A$, which we solve and split into partial fractions:
#
# $$\tilde A(s) = \frac{\mu}{s(s + \lambda + \mu)} = \frac{\mu}{\lambda + \mu}\left(\frac1s - \frac{1}{s + \lambda + \mu}\right), \qquad\text{so}\quad A(t) = \frac{\mu}{\lambda + \mu}\left(1 - e^{-(\lambda + \mu)t}\right).$$
#
# It has the same limit and the same speed as for a machine that starts up, but comes from below.

# %%
ex3 = rl.exercises.get("08.3", student)
g = ex3.given
lam, mu = 1 / g.mttf, 1 / g.mttr
answer = mu / (lam + mu) * (1 - np.exp(-(lam + mu) * g.time))
machine = rl.CTMC([[-lam, lam], [mu, -mu]], up=[0], initial=1)
print(f"formula {answer:.4f}, package {machine.availability(g.time):.4f}")
ex3.check(answer)

# %% [markdown]
# ### Exercise 08.4: A spare, with repair
#
# The two rows of $-Q_\text{up} m = \mathbf 1$ are $\lambda m_0 - \lambda m_1 = 1$ and $-\mu m_0 + (\lambda + \mu)m_1 = 1$. The first says that $m_1 = m_0 - 1/\lambda$. Putting that into the second gives $m_0 = 2/\lambda + \mu/\lambda^2$: the two lives that we would have without repair, and a much larger gift from the crew.

# %%
ex4 = rl.exercises.get("08.4", student)
lam, mu = 1 / ex4.given.mttf, 1 / ex4.given.mttr
answer = 2 / lam + mu / lam**2
print(f"MTTF = {answer:,.0f} h, against {2 / lam:,.0f} h without repair")
ex4.check(answer)

# %% [markdown]
# ### Exercise 08.5: How often?
#
# Count the compressors that are down. In the long run the flow across any line through the diagram balances, and only two arrows cross a line between neighbouring states. Three, two or one compressors can fail, but the crew mends one at a time, so $3\lambda\pi_0 = \mu\pi_1$, $2\lambda\pi_1 = \mu\pi_2$ and $\lambda\pi_2 = \mu\pi_3$. That gives each probability as a multiple of $\pi_0$, and we scale them to sum to 1. The only arrow from up to down leads from 1 to 2, so $w = 2\lambda\pi_1$. The rate $2\lambda$ alone would not do, since it applies only for the share $\pi_1$ of the time.

# %%
ex5 = rl.exercises.get("08.5", student)
lam, mu = 1 / ex5.given.mttf, 1 / ex5.given.mttr
weights = np.cumprod([1, 3 * lam / mu, 2 * lam / mu, lam / mu])
answer = 8760 * 2 * lam * weights[1] / weights.sum()
print(f"{answer:.2f} stops a year")
ex5.check(answer)

# %% [markdown]
# ### Exercise 08.6: Any chain's MTTF
#
# The mean lives from the up states solve $-Q_\text{up} m = \mathbf 1$, and we want the first. So keep the rows and columns of the up states, which `np.ix_` picks out. Leave the diagonal as it is, because it must still count the rates into the down states.

# %%
def mean_life(Q, up):
    return np.linalg.solve(-Q[np.ix_(up, up)], np.ones(len(up)))[0]


ex6 = rl.exercises.get("08.6", student)
ex6.check(mean_life)

# %% [markdown]
# ### Exercise 08.7: Two valves, tested together
#
# Each test makes both valves new, so one interval tells the whole story. Within it they are independent, and $U(t) = (1 - e^{-\lambda t})^2$. Multiply out, and average term by term:
#
# $$\frac1\tau\int_0^\tau U(t)\,dt = 1 - 2\,\frac{1 - e^{-\lambda\tau}}{\lambda\tau} + \frac{1 - e^{-2\lambda\tau}}{2\lambda\tau} \approx \frac{(\lambda\tau)^2}{3}.$$
#
# The approximation is 14 % too high here. Both are more than the square of one valve's mean, about $(\lambda\tau/2)^2$, because the valves are at their worst at the same time. A multi-phase chain confirms the formula: it counts the seized valves, and the test sends every state back to 0.

# %%
ex7 = rl.exercises.get("08.7", student)
lam, interval = 1 / ex7.given.mttf, ex7.given.interval
valves = rl.CTMC.from_transitions({(0, 1): 2 * lam, (1, 2): lam}, up=[0, 1], initial=0)
tested = rl.markov.MultiPhaseChain(valves, rl.markov.Action({1: 0, 2: 0}, every=interval))
x = lam * interval
answer = 1 - 2 * (1 - np.exp(-x)) / x + (1 - np.exp(-2 * x)) / (2 * x)
print(f"formula {answer:.6f}, chain {tested.mean_unavailability(np.inf):.6f}, approximation {x**2 / 3:.6f}")
ex7.check(answer)

# %% [markdown]
# ### Exercise 08.8: Pumps or people?
#
# The pumps are identical, so each design is a small chain. We solve all those with up to four crews that the budget allows, and list the best.

# %%
ex8 = rl.exercises.get("08.8", student)
g = ex8.given


def unavailability(pumps, crews):
    units = [rl.Component(f"pump {i}", rl.Exponential(mean=g.mttf), rl.Exponential(mean=g.mttr))
             for i in range(pumps)]
    return rl.solve(rl.System(rl.k_out_of_n(4, *units), crews=crews), "markov").unavailability(np.inf)


designs = pd.DataFrame([(p, c, 3 * p + 2 * c, unavailability(p, c)) for p in range(4, 9) for c in range(1, 5)
                        if 3 * p + 2 * c <= g.budget],
                       columns=["pumps", "crews", "cost", "U"]).sort_values("U")
designs.head().reset_index(drop=True).round(5)

# %% [markdown]
# Spending all that we can on pumps is a poor plan: eight running pumps keep a lone crew so busy that they queue. Only seven pumps with three crews meet the limit. On site, look first for a common cause, since the design relies on four pumps hardly ever being down together. Then ask whether three crews are really there at night.

# %%
answer = {"pumps": int(designs.pumps.iloc[0]), "crews": int(designs.crews.iloc[0])}
ex8.check(answer)

# %% [markdown]
# ### Exercise 08.9: From a logbook
#
# The time from one breakdown to the next holds a repair and an up spell, so the MTTF is the MTBF *less* the MTTR. The machine leaves its up state at the rate $-q_{00} = 1/\text{MTTF}$, but only for the share $\pi_0 = A$ of the time. The product is $1/\text{MTBF}$, which is just what the logbook said.

# %%
ex9 = rl.exercises.get("08.9", student)
g = ex9.given
mttf = g.mtbf - g.mttr
A = mttf / (mttf + g.mttr)
answer = [A, A / mttf]
print(f"A = {A:.4f}, and {A / mttf:.5f} departures an hour, against 1/MTBF = {1 / g.mtbf:.5f}")
ex9.check(answer)
