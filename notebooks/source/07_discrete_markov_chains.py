# %% [markdown]
# # 07 Discrete-time Markov chains

# %% [markdown]
# The plant tops up its cooling water from a river, with one pump in a hut some miles away. A fitter drives out every Monday and notes how it is doing. The manager has two questions about the log. On what share of Mondays will the pump be running? And how likely is it to get through the next half-year without once being found stopped?
#
# The block diagrams and fault trees of the last two chapters look at one moment. These questions are about a *history*, in which the pump wears, fails, is mended and fails again. By the end of this chapter you will be able to draw such a history as a diagram, turn the diagram into a matrix, and get from that matrix the availability, the reliability and the mean time to failure. You need no experience of matrices: we shall build what we use. All the data is invented.

# %%
import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## States and steps

# %% [markdown]
# Begin with the simplest log, in which each Monday's entry is *up* or *down*. These are the pump's **states**, and the week between two visits is a **step**. In this chapter, time is a count of steps, $n = 0, 1, 2, \dots$ Suppose that a pump found up is down a week later with probability $a = 0.04$, and a pump found down is up a week later with probability $b = 0.5$. A **state diagram** says all this at a glance.

# %%
P = np.array([[0.96, 0.04],
              [0.50, 0.50]])
simple = rl.DTMC(P, states=["up", "down"], up=["up"], initial="up")
rl.plots.state_diagram(simple);

# %% [markdown]
# Picture a counter on one of the boxes. Each week it follows one of the arrows out of that box, chosen with the probability written on it; a loop means staying put. In all our diagrams, a box with square corners and a heavy outline is a down state.
#
# The array `P` holds the same four numbers. It is the **transition matrix**, and its entry $p_{ij}$, in row $i$ and column $j$, is the probability of going *from* $i$ *to* $j$ in one step. The counter must go somewhere, so every row adds up to 1. A square table of probabilities with that property is called a **stochastic matrix**. To play the game, look up the row of the present state and draw the next state from it.

# %%
rng = np.random.default_rng(4)
log = [0]  # state 0 is up, and state 1 is down
for _ in range(156):
    log.append(rng.choice(2, p=P[log[-1]]))

ax = rl.plots.panels(1, height=2)[0]
rl.plots.curves(range(157), 1 - np.array(log), steps=True, xlabel="week", ax=ax)
ax.set_yticks([0, 1], ["down", "up"]);

# %% [markdown]
# In these three years, long runs of service are broken by short stops. Two assumptions slipped in with that loop. It looks only at `log[-1]`, never further back. With $X_n$ for the state at step $n$,

# %% [markdown]
# $$P(X_{n+1} = j \mid X_n = i, X_{n-1}, \dots, X_0) = P(X_{n+1} = j \mid X_n = i) = p_{ij}.$$

# %% [markdown]
# This is the **Markov property**: once you know the present, the past adds nothing to your forecast. The loop also uses the same `P` every week, in flood and in drought, which makes the process **homogeneous**. With both assumptions we have a discrete-time Markov chain, or DTMC.
#
# Forgetfulness has a consequence that you can check against a real log. Every week in state $i$ is a fresh toss, with the chance $1 - p_{ii}$ of leaving. A stay lasts exactly $k$ steps with probability $p_{ii}^{k-1}(1 - p_{ii})$, which is the *geometric* law. Call its mean $m$. A stay takes one step, and then with probability $p_{ii}$ it starts all over again, with $m$ more steps to come. From $m = 1 + p_{ii}\,m$,

# %% [markdown]
# $$\text{mean stay in } i = \frac{1}{1 - p_{ii}}.$$

# %% [markdown]
# Our pump stays up for $1/0.04 = 25$ weeks on average, and down for 2.

# %% [markdown]
# ## Moving probability: the matrix product

# %% [markdown]
# One log is one possible future. To see all of them at once, imagine 1,000 such pumps, all up today. Next Monday we expect 960 up and 40 down. The Monday after, the running pumps come from two places: $960 \times 0.96$ that kept going, and $40 \times 0.5$ that were mended, or 941.6 in all. This is the law of total probability from chapter 02. If $\pi_i(n)$ is the probability of being in state $i$ at step $n$, then

# %% [markdown]
# $$\pi_j(n+1) = \sum_i \pi_i(n)\,p_{ij}.$$

# %%
def step(pi, P):
    states = range(len(pi))
    return np.array([sum(pi[i] * P[i, j] for i in states) for j in states])


print(step([0.96, 0.04], P))

# %% [markdown]
# Look at the pattern. To get entry $j$ of the answer, lay the row of probabilities alongside column $j$ of the matrix, multiply in pairs, and add:

# %% [markdown]
# $$\begin{pmatrix} 0.96 & 0.04 \end{pmatrix} \begin{pmatrix} \mathbf{0.96} & 0.04 \\ \mathbf{0.5} & 0.5 \end{pmatrix} = \begin{pmatrix} 0.96 \times \mathbf{0.96} + 0.04 \times \mathbf{0.5} & \quad 0.96 \times 0.04 + 0.04 \times 0.5 \end{pmatrix}.$$

# %% [markdown]
# That is all that the **matrix product** is. Collect the probabilities into a row $\pi(n)$, called the **distribution**, and a week passes as $\pi(n+1) = \pi(n)P$. NumPy writes the product as `@`. The order matters, so keep the distribution on the left.

# %%
today = np.array([1, 0])
print("week 1:", today @ P)
print("week 2:", today @ P @ P)

# %% [markdown]
# To multiply two matrices, treat each row of the first as a distribution, and move it one step with the second. So $P^2 = PP$ is the table of two-week moves: its first row is the one we have just found, and its second is the same forecast for a pump that starts down.

# %%
print(P @ P)

# %% [markdown]
# In the same way, $P^n$ holds the $n$-step probabilities $p_{ij}(n)$. A journey of $m + n$ steps must be in some state $k$ after $m$ of them, which gives the **Chapman–Kolmogorov equation**, and with it the forecast for any week:

# %% [markdown]
# $$p_{ij}(m + n) = \sum_k p_{ik}(m)\,p_{kj}(n), \quad\text{that is,}\quad P^{m+n} = P^m P^n; \qquad \pi(n) = \pi(0)\,P^n.$$

# %% [markdown]
# Beware that `P**5` raises each entry to the fifth power by itself, which means nothing here. The matrix power has a longer name.

# %%
power = np.linalg.matrix_power
print("2 weeks, then 3:", (today @ power(P, 2) @ power(P, 3)).round(5))
print("5 weeks at once:", (today @ power(P, 5)).round(5))
print("package:        ", simple.distribution(5).round(5))

# %% [markdown]
# ## A pump that wears

# %% [markdown]
# After chapter 03 you should object. Pumps wear out, yet this one has the same 4 % chance of failing in its fiftieth week as in its first. The remedy is to *put whatever matters about the past into the state*. The fitter can hear a worn bearing, so we split *up* into *good* and *worn*. We split *down* as well: a *tripped* pump may be restarted on the spot, or may have to go to the *workshop*.

# %%
pump = rl.cases.inspected_pump()
rl.plots.state_diagram(pump);

# %% [markdown]
# A good pump now has a 1 % chance of being down next week, and a worn one has 10 %. Every repair returns the pump to good. Find each arrow of the diagram in the matrix, where a zero is an arrow that is missing.

# %%
P = pump.matrix
pump.table()

# %% [markdown]
# The **availability** $A(n)$ is the probability of being in any up state at step $n$, whatever happened before. We step the distribution forward and add its first two entries.

# %%
start = np.array([1, 0, 0, 0])
pi = start @ power(P, 26)
print("week 26:", pi.round(4))
print(f"by hand: A(26) = {pi[:2].sum():.4f}")
print(f"package: A(26) = {pump.availability(26):.4f}")

# %% [markdown]
# Think of probability as a litre of water, poured into one box and pumped along the arrows once a week.

# %% [markdown]
# **Predict.** Nothing ever stops the water moving. Will the levels in the boxes settle? And will week 40 look different if the pump starts in the workshop?

# %%
rl.explorers.probability_flow()

# %% [markdown]
# The levels settle at about 62 % good, 31 % worn and 7 % down, and they do so from every start. The first few weeks depend strongly on where the pump began; by week 40 you can hardly tell. No single pump has settled, of course. Each goes on wearing and failing, but as much probability now flows into each box as flows out.

# %% [markdown]
# ## The steady state

# %% [markdown]
# A distribution that a step leaves unchanged is a **steady state**, written $\pi$ with no $n$:

# %% [markdown]
# $$\pi P = \pi, \qquad \sum_i \pi_i = 1.$$

# %% [markdown]
# For the two-state pump, the flow down must equal the flow up, $\pi_\text{up}\,a = \pi_\text{down}\,b$, and the two probabilities add to 1. So the steady availability is $A = b/(a + b) = 0.926$.
#
# For a larger chain we let NumPy solve the equations. Write them as $\pi(P - I) = 0$, where the **identity matrix** $I$, `np.eye`, has ones on its diagonal and zeros elsewhere, so that $\pi I = \pi$. Each column is the balance of one state. If all the other states balance, the last must too, so we use its column to say that the sum is 1. `np.linalg.solve(M, y)` solves linear equations, taking the coefficients of each from one *row* of `M`, and its right-hand side from `y`. So we need `.T`, the **transpose**, which turns columns into rows.

# %%
balance = P - np.eye(4)
balance[:, -1] = 1  # in every row, the last column
steady = np.linalg.solve(balance.T, [0, 0, 0, 1])
print("by hand:", steady.round(4))
print("package:", pump.steady_state().round(4))

# %% [markdown]
# The steady state has a second meaning: it is the share of its time that *one* pump spends in each state over a long life. Here is a log of 50,000 weeks, drawn by the package in the way that we drew ours.

# %%
long_log = pd.Series(pump.sample_path(50_000, rng=1).at(np.arange(50_000)))
print(long_log.value_counts(normalize=True).round(3).to_dict())

# %% [markdown]
# That answers the manager's first question: the pump runs on $0.617 + 0.309$, or 92.6 %, of Mondays. The same shares price the pump. If a week costs nothing when it is good, 100 in extra power when worn, 2,000 when tripped and 3,000 in the workshop, the mean weekly cost is `steady @ [0, 100, 2000, 3000]`, about 228.

# %% [markdown]
# ## How fast is the start forgotten?

# %% [markdown]
# Is week 10 already "the long run"? To find out, go back to two states, and follow the *error*: the difference between the distribution and its steady value.

# %%
weeks = np.arange(5)
errors = simple.distribution(weeks) - simple.steady_state()
table = pd.DataFrame(errors, columns=["up", "down"]).rename_axis("week")
table["ratio to the week before"] = table["up"] / table["up"].shift()
table.round(4)

# %% [markdown]
# The error always has the same shape, a multiple of the row $(1, -1)$, and each week it shrinks by the same factor, 0.46. Multiply out and you will see why: $(1, -1)\,P = (1 - a - b)\,(1, -1)$. This row is no distribution, but the rule for multiplying works for any row of numbers. And on this one, the whole matrix acts like one number.
#
# A row $v$, not all zeros, with $vP = z\,v$ is called an **eigenvector** of $P$, and the number $z$ is its **eigenvalue**. (Most books write $\lambda$, which we keep for failure rates.) Eigenvectors make powers easy, because $n$ steps just multiply $v$ by $z^n$. We already know another one: the steady state, with the eigenvalue 1. Our start splits into these two parts, $(1, 0) = (0.926, 0.074) + 0.074\,(1, -1)$. The first stays as it is, and the second shrinks by 0.46 a week. In letters, for any start:

# %% [markdown]
# $$A(n) = \frac{b}{a + b} + \left(A(0) - \frac{b}{a + b}\right)(1 - a - b)^n.$$

# %% [markdown]
# **Predict.** Double both $a$ and $b$, and the steady availability stays the same. What changes? And what will $A(n)$ look like if $a + b$ is more than 1?

# %%
rl.explorers.forgetting_the_start()

# %% [markdown]
# The gap between a pump that starts up and one that starts down is $|z|^n$, a straight line on the logarithmic scale. With $a = 0.04$ and $b = 0.5$ it is under 1 % by week 6; with both doubled, by week 2. A sluggish chain, with $z$ near 1, remembers for a long time. When $a + b > 1$ the eigenvalue is negative, and the availability overshoots and zigzags. At $a = b = 1$, it zigzags for ever.
#
# A chain of four states has four eigenvalues. `np.linalg.eig` finds them, with their eigenvectors; it works with columns, so we transpose on the way in and on the way out.

# %%
z, V = np.linalg.eig(P.T)
order = np.argsort(-abs(z))  # their positions, from the largest to the smallest
z, V = z[order], V.T[order]  # one eigenvector in each row
print("sizes of the eigenvalues:", abs(z).round(3))
print("first eigenvector, scaled to add up to 1:", (V[0] / V[0].sum()).round(4))

# %% [markdown]
# There is the steady state again. Now write the start as a blend of the eigenvectors, $\pi(0) = \sum_k c_k v_k$, which is one more set of equations to solve. Each part is multiplied by its own eigenvalue at every step, so

# %% [markdown]
# $$\pi(n) = \sum_k c_k\,z_k^n\,v_k.$$

# %%
c = np.linalg.solve(V.T, start)
print("eigenvectors:", ((c * z**10) @ V).round(5))
print("ten steps:   ", pump.distribution(10).round(5))

# %% [markdown]
# The package lists the four parts $c_k v_k$, each beside its eigenvalue. Add up each column, and you get the start back.

# %%
pump.eigenvectors().round(3) + 0  # adding 0 turns −0.0 into 0.0

# %% [markdown]
# No eigenvalue of a stochastic matrix is larger than 1 in size. The part with $z = 1$ stays, the others die away, and the last to go is the one with the **second largest** size, here 0.837. It needs $\ln 0.01 / \ln 0.837 \approx 26$ weeks to fall to 1 % of its first value. So week 10 is not yet the long run: this pump remembers its start for half a year, where the two-state model said six weeks.
#
# In other chains, eigenvalues may be complex numbers, which make ripples as they fade, and a few matrices have too few eigenvectors to make the blend. Stepping forward always works, so use eigenvalues to understand a chain and `distribution` to compute with it.

# %% [markdown]
# ## The first visit

# %% [markdown]
# The manager's second question is not about where the pump is in week 26, but about whether something has happened *by* then. Take the workshop first. We know $p_{ij}(n)$, the probability of being in $j$ at step $n$. The **first-passage probability** $f_{ij}(n)$ is that of getting from $i$ to $j$ at step $n$ *for the first time*.
#
# The two are linked. A pump that is in $j$ at step $n$ first got there at some step $k \le n$, and then went from $j$ to $j$ in the remaining $n - k$. So $p_{ij}(n) = \sum_{k=1}^{n} f_{ij}(k)\,p_{jj}(n - k)$. The last term is $f_{ij}(n)$ itself, and we can peel the values off one by one:

# %% [markdown]
# $$f_{ij}(n) = p_{ij}(n) - \sum_{k=1}^{n-1} f_{ij}(k)\,p_{jj}(n - k).$$

# %%
def first_passage(P, i, j, steps):
    p = [power(P, n) for n in range(steps + 1)]
    f = np.zeros(steps + 1)
    for n in range(1, steps + 1):
        f[n] = p[n][i, j] - sum(f[k] * p[n - k][j, j] for k in range(1, n))
    return f


# %% [markdown]
# Good is state 0 and the workshop is state 3. Here are both probabilities over two years.

# %%
weeks = np.arange(105)
f_workshop = first_passage(P, 0, 3, 104)
rl.plots.curves(weeks, {"in the workshop, p(n)": pump.distribution(weeks)[:, 3],
                        "for the first time, f(n)": f_workshop},
                xlabel="week n", ylabel="probability", legend="center right")
print("the package agrees:", np.allclose(f_workshop, pump.first_passage("workshop", weeks)))

# %% [markdown]
# The curves agree up to week 2, when any visit must be the first. After that, $p$ also counts pumps that are still there or are back again, and it levels off at the steady 0.049. But $f$ fades away, because a first visit happens only once. The values of $f$ are the distribution of a waiting time, and add up to 1 if the visit is certain. The values of $p$ add up to no such thing.

# %% [markdown]
# ## Reliability

# %% [markdown]
# The **reliability** $R(n)$ is the probability of having been up at *every* step so far. It is tempting to add the chance of a first trip by week $n$ to the chance of a first visit to the workshop, and to take the total from 1.

# %%
f_tripped = first_passage(P, 0, 2, 104)
tempting = 1 - np.cumsum(f_tripped + f_workshop)
print(f"after 26 weeks {tempting[26]:.3f}, after 52 weeks {tempting[52]:.3f}")

# %% [markdown]
# A negative probability! A pump that trips and then goes to the workshop has been counted twice. We need the first passage to the *set* of down states, whichever of them comes first.
#
# There is a neat way to get it: cancel the repairs. Make each down state **absorbing**, with $p_{ii} = 1$, so that a pump that fails stays where it fell. The method `with_absorbing` rewrites those rows. This changes nothing before the first failure, and a pump that is up in the new chain has never been down.

# %%
no_repair = pump.with_absorbing(["tripped", "workshop"])
rl.plots.state_diagram(no_repair);

# %% [markdown]
# No arrow leads back from the right-hand boxes. The availability of this chain is the reliability of the real one.

# %%
R = np.array([(start @ power(no_repair.matrix, n))[:2].sum() for n in weeks])
print(f"by hand: R(26) = {R[26]:.4f}")
print(f"package: R(26) = {pump.reliability(26):.4f}")

rl.plots.curves(weeks, {"availability A(n)": pump.availability(weeks),
                        "reliability R(n)": R, "counted twice": tempting},
                xlabel="week n", ylabel="probability", legend="lower left");

# %% [markdown]
# That is the second answer. The pump is very likely to be running in half a year's time, but it has only a 37 % chance of getting there without a stop. Availability forgives a failure once it is mended, and reliability never does.
#
# Did splitting *up* in two really give us wear? The weekly hazard is the share of the survivors that fail in the next step, $1 - R(n+1)/R(n)$.

# %%
rl.plots.curves(weeks[:-1], {"four states": 1 - R[1:] / R[:-1], "two states": 0.04}, ylim=(0, 0.065),
                xlabel="weeks since new", ylabel="chance of failing next week");

# %% [markdown]
# The hazard climbs from 1 % towards 6 %, although no state has any memory. As the weeks pass, more of the survivors are worn. It is the same effect as in the gamma law of chapter 03, where stages that do not age made a seal that does.

# %% [markdown]
# ## How long, and which way?

# %% [markdown]
# Let $m_i$ be the **mean first-passage time** from the up state $i$ to the down states. Think one step ahead. That step takes a week whatever happens; if it leads to an up state $j$, then by the Markov property a further $m_j$ weeks are to come:

# %% [markdown]
# $$m_i = 1 + \sum_{j \text{ up}} p_{ij}\,m_j.$$

# %% [markdown]
# For a worn pump, $m_\text{worn} = 1 + 0.9\,m_\text{worn}$, which gives 10 weeks. Then $m_\text{good} = 1 + 0.94\,m_\text{good} + 0.05 \times 10$ gives 25 weeks, and that is the MTTF. In matrix form, $(I - P_\text{up})\,m = \mathbf 1$, where $P_\text{up}$ keeps only the up states' rows and columns, and $\mathbf 1$ is a column of ones. A matrix times a *column* pairs each row of the matrix with that column, so each equation is a row already. `np.ix_` picks out the rows and columns that we list.

# %%
up, down = [0, 1], [2, 3]
inside = np.eye(2) - P[np.ix_(up, up)]
print("by hand:", np.linalg.solve(inside, [1, 1]).round(2))
print(f"package: {pump.mttf():.2f} weeks")
print(f"sum of R(n): {pump.reliability(np.arange(500)).sum():.2f} weeks")

# %% [markdown]
# The last line is chapter 03's area under $R$, with a sum in place of the integral.
#
# The storekeeper would also like to know *how* the run will end: in a trip, or with a worn pump that seizes and goes straight to the workshop. Let $u_{ik}$ be the **absorption probability**, the chance that from $i$ the first down state is $k$. Either the next step goes there, or it goes to an up state and the question starts afresh: $u_{ik} = p_{ik} + \sum_{j \text{ up}} p_{ij}\,u_{jk}$. Only the right-hand side of our equations changes, and `solve` takes one column of it for each $k$.

# %%
endings = np.linalg.solve(inside, P[np.ix_(up, down)])
pd.DataFrame(endings, index=["good", "worn"], columns=["tripped", "workshop"]).round(3)

# %% [markdown]
# A third of the runs that begin with a good pump end directly in the workshop. The package gets the same from the chain with no repairs.

# %%
no_repair.absorption().round(3)

# %% [markdown]
# A model earns its keep when it helps with a decision. So far the fitter hears the worn bearing, writes it down and drives home. Suppose that, with some probability, the van has the parts for an overhaul on the spot, which makes the pump good again with no stop. That is one new arrow, from worn back to good.

# %% [markdown]
# **Predict.** If half the visits that find wear end in an overhaul, does the MTTF double? Could overhauls make it as long as you like?

# %%
rl.explorers.acting_on_wear()

# %% [markdown]
# At one half, the MTTF triples, from 25 weeks to 75, and the availability rises from 0.926 to 0.974. Each further tenth buys less than the one before, and an overhaul at every such visit would still give only 105 weeks. The reason is that even a good pump trips in one week out of a hundred, with no warning: that allows 100 good weeks, and the other five are the weeks of overhaul. Inspection can prevent only the failures that announce themselves.

# %% [markdown]
# ## Kinds of state

# %% [markdown]
# Our pump forgot its start, and visited every state again and again. Not every chain does. Here is the life of a new strainer for the pump's intake. It waits to be tested, and may be scrapped at that stage. If it passes, it joins a rota: a week on duty, and a week drying on the shelf.

# %%
strainer = rl.DTMC.from_transitions({
    ("new", "new"): 0.5, ("new", "on duty"): 0.4, ("on duty", "drying"): 1, ("drying", "on duty"): 1,
    ("new", "scrapped"): 0.1, ("scrapped", "scrapped"): 1,
}, up=["new", "on duty", "drying"], initial="new")
rl.plots.state_diagram(strainer);

# %% [markdown]
# A state is **recurrent** if a chain that starts there is certain to be there again, and **transient** if it may never come back. *New* is transient. *Scrapped* is absorbing, which is the extreme case of recurrent. States that can all reach each other form a **class**, and in a finite chain you can read the rest from the diagram: a class is recurrent exactly when no arrow leaves it. A chain with a single class, like the pump's, is **irreducible**.
#
# *On duty* is recurrent, but returns to it are possible only after 2, 4, 6, … steps. The greatest common divisor of the possible return times is a state's **period**, and a state with a period above 1 is **periodic**. One loop anywhere in a class is enough to make its period 1.

# %%
strainer.classify()

# %% [markdown]
# What is "the long run" for such a chain? Watch the distribution.

# %%
weeks = np.arange(13)
shares = strainer.distribution(weeks)
rl.plots.curves(weeks, {state: shares[:, strainer.states.index(state)]
                        for state in ("new", "on duty", "scrapped")},
                xlabel="week n", ylabel="probability", legend="upper right");

# %% [markdown]
# The transient state drains away. A fifth of the probability is scrapped, and the rest sloshes between duty and shelf for ever: this chain has the eigenvalue $-1$, whose part never fades. So $\pi(n)$ has no limit. The long-run *shares of time* still exist, and they are what `steady_state` returns. With two recurrent classes, they depend on the start.

# %%
starts = {f"starts {state}": strainer.replace(initial=state).steady_state() for state in ("new", "on duty")}
pd.DataFrame(starts, index=strainer.states).round(3)

# %% [markdown]
# *Scrapped* is recurrent, yet it gets nothing from a strainer that starts on duty and so can never reach it. Here is the rule in full. A finite, irreducible chain has exactly one steady state, in which every state has a positive share. If its period is 1, then $\pi(n)$ also tends to that steady state from every start.

# %% [markdown]
# ## Summary

# %% [markdown]
# A Markov chain is a set of states and a matrix $P$ of one-step probabilities, with rows for "from". Its states must hold everything about the past that matters to the future. One step is one matrix product, and the size of the second eigenvalue tells how quickly the start is forgotten.

# %% [markdown]
# | question | equation | in the package |
# |---|---|---|
# | How long is one stay? | $1/(1 - p_{ii})$ | `mean_sojourn()` |
# | Where is it at step $n$? | $\pi(n) = \pi(0)P^n$ | `distribution(n)`, `availability(n)` |
# | How soon is the start forgotten? | $vP = z\,v$ | `eigenvalues()`, `eigenvectors()` |
# | Where is it in the long run? | $\pi P = \pi$, with a sum of 1 | `steady_state()` |
# | When does it first get there? | the recursion for $f_{ij}(n)$ | `first_passage(target, n)`; add `returning=True` if $i = j$ |
# | Has it never been down? | make the down states absorbing | `reliability(n)` |
# | How long until it fails? | $(I - P_\text{up})\,m = \mathbf 1$ | `mttf()`, or `mean_first_passage(target)` for any set |
# | Where does it end up? | the same matrix, with $p_{ik}$ on the right | `absorption()` |
# | Which states last? | look for classes that no arrow leaves | `classify()` |

# %% [markdown]
# ## Traps

# %% [markdown]
# **Adding first passages.** With several down states, one history can visit more than one. Reliability needs the first passage to the whole set.

# %% [markdown]
# **Rows and columns.** Some books put "from" in the columns, and write $P\pi$. Check which way a matrix adds up to 1 before you use it. In NumPy, `*` and `**` work entry by entry, and give a wrong answer with no error.

# %% [markdown]
# **"Recurrent, so it has a share in the long run."** That needs a start that can reach the state, and a finite chain. A counter that steps left or right at random on an endless line is sure to return to where it began, yet its long-run share of time there is zero.

# %% [markdown]
# **What happens between steps.** The chain sees only Mondays. A trip that is cleared by Thursday is not in the log, so this $R(n)$ flatters the pump.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Work with NumPy first, and use the package to confirm.

# %%
student = None

# %% [markdown]
# ### Exercise 07.1: What the Markov property says
#
# Which statement is true of every process that has the Markov property?
#
# (a) Next week's state is independent of this week's.
#
# (b) Given this week's state, earlier weeks do not change the forecast for next week.
#
# (c) The transition probabilities are the same in every week.
#
# (d) The distribution settles to a limit that does not depend on the start.

# %%
answer = None
ex1 = rl.exercises.get("07.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 07.2: Three days of a filter
#
# A filter is checked daily, and is *clear*, *fouled* or *blocked*. From one day to the next, a clear filter becomes fouled with probability `foul`, a fouled one becomes blocked with probability `block`, and a blocked one is made clear with probability `clean`. Otherwise it stays as it is. It is clear today. Give its distribution three days from now, in the order clear, fouled, blocked.

# %%
ex2 = rl.exercises.get("07.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 07.3: The filter in the long run
#
# Another filter follows the same rules, with its own `foul`, `block` and `clean`. Find its steady state, in the same order. Can you see how the answer is related to the mean stays?

# %%
ex3 = rl.exercises.get("07.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 07.4: How soon is the long run?
#
# A unit that is up is down a week later with probability `a`, and one that is down is up a week later with probability `b`. It is **down** in week 0. Find the second eigenvalue of its chain and its availability in week 5, as a list in that order.

# %%
ex4 = rl.exercises.get("07.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 07.5: Which states last?
#
# A chain has the states 0 to 5, and only these moves are possible: from 0 to 1 or 4; from 1 to 0 or 2; from 2 to 3; from 3 to 2; from 4 to 4 or 5; and from 5 to 5. Give the set of its recurrent states. (Then think which of them are periodic.)

# %%
answer = None
ex5 = rl.exercises.get("07.5", student)
ex5.check(answer)

# %% [markdown]
# ### Exercise 07.6: The life of a seal
#
# Each week, a dry seal starts to weep with probability `weep`. A weeping seal is tightened, and so is dry again, with probability `tighten`; it bursts with probability `burst`; otherwise it goes on weeping. A dry seal never bursts. Find the mean number of weeks until a dry seal bursts.

# %%
ex6 = rl.exercises.get("07.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 07.7: Reliability of any chain
#
# Write a function that returns $R(n)$ for a chain that starts in state 0. `P` is its transition matrix, as an array, and `up` is the list of its up states, which includes 0. There may be several down states, anywhere in the matrix. If you want to alter `P`, work on `P.copy()`.

# %%
def reliability(P, up, n):
    return None


ex7 = rl.exercises.get("07.7", student)
ex7.check(reliability)

# %% [markdown]
# ### Exercise 07.8: A maintenance contract
#
# A second river pump has three states: good, worn and down. In a week, a good pump becomes worn with probability `wear`, and goes down with probability 0.01. A pump found worn is overhauled with probability `overhaul`, and is then good the next week; if it is not overhauled, it goes down with probability 0.1, and otherwise stays worn. A pump that is down is good the next week with probability `repair`.
#
# Each overhaul costs 3,000. The repair contract costs 200 × `repair` every week, whether it is used or not. Choose `overhaul`, from 0 to 1, and `repair`, from 0.1 to 1, so that the steady availability is at least `target` and the mean weekly cost is at most `budget`. Many choices pass. Which would you prefer if every stop, however short, also upset the plant?

# %%
ex8 = rl.exercises.get("07.8", student)
ex8

# %%
answer = {"overhaul": None, "repair": None}
ex8.check(answer)

# %% [markdown]
# ### Exercise 07.9: A share of the long run
#
# From state 0, a chain goes to state 1 with probability `left`, goes to state 3 with probability `right`, and otherwise stays. From 1 it always goes to 2, and from 2 back to 1. State 3 is absorbing. Find the long-run share of the time spent in state 1 if the chain starts in 0, and the same if it starts in 3, as a list in that order.

# %%
ex9 = rl.exercises.get("07.9", student)
ex9

# %%
answer = None
ex9.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# The pumps inside the plant do not wait for Monday. They fail at any hour and are mended within a day or so, which a weekly step would miss altogether. We could step by the hour, or by the minute. [Chapter 08](08_continuous_markov_chains.ipynb) lets the step shrink to nothing, so that probabilities become rates, and builds the chain of the whole plant, with its spares and its busy repair crew.
