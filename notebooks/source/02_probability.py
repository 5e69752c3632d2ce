# %% [markdown]
# # 02 Probability and random variables

# %% [markdown]
# It is three in the morning, and one of the plant's temperature sensors says that the cooling water is too hot. The sensor is a good one: it catches 98 % of real overheatings, and it cries wolf on only one shift in a hundred. How sure are you that the water is hot? Write a number down, and we shall see whether it survives the lecture.
#
# Chapter 01 got its probabilities by counting, and multiplied them along an event tree on trust. This chapter earns that trust. By the end you will be able to find the chance of losing the pumps, say when probabilities may be added or multiplied, weigh an alarm, stock a store with spares, and choose where a trip should be set. The plant and all its numbers are invented.

# %%
import itertools
import math

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Outcomes and events

# %% [markdown]
# The plant has three pumps, A, B and C, and needs two. Suppose we start all three, let them run for a month with no repairs, and then look. Anything of this kind, which can be repeated and whose result we cannot foretell, is an **experiment**. One result is an **outcome**, and the set of all outcomes is the **sample space** $\Omega$.
#
# We write 1 for a working pump and 0 for a failed one, so `(1, 0, 1)` says that only B has failed. There are $2^3 = 8$ outcomes.

# %%
outcomes = list(itertools.product([1, 0], repeat=3))
outcomes

# %% [markdown]
# An **event** is a statement about the outcome, and we identify it with the set of outcomes that make it true. In this chapter $A$ is not an availability but the event "pump A has failed", and likewise $B$ and $C$.

# %%
A = {x for x in outcomes if x[0] == 0}
B = {x for x in outcomes if x[1] == 0}
C = {x for x in outcomes if x[2] == 0}
lost = {x for x in outcomes if sum(x) < 2}  # fewer than two pumps work: cooling is lost
sorted(lost)

# %% [markdown]
# Because events are sets, logic becomes algebra. "A or B, or both" is the **union** $A \cup B$, in Python `A | B`. "A and B" is the **intersection** $A \cap B$, or `A & B`. "Not A" is the **complement** $\bar{A}$. Cooling is lost when some pair of pumps has failed, and Python agrees that this is the same event.

# %%
print(lost == (A & B) | (A & C) | (B & C))

# %% [markdown]
# ## Three ways to think of a probability

# %% [markdown]
# ### By counting

# %% [markdown]
# If all outcomes are equally likely, the probability of an event is the share of outcomes that it contains. This is **classical probability**, and it is tempting to use it at once: four of our eight outcomes lose the cooling, so is the answer one half? No. Nothing makes "all three fail" as likely as "all three work". Counting needs a symmetry, like that of a die.
#
# We can borrow one. A pump has about one chance in six of failing within a month (we shall see why), so let each pump roll a die, and fail on a six. The $6^3 = 216$ rolls *are* equally likely.

# %%
rolls = list(itertools.product(range(1, 7), repeat=3))
bad_rolls = [roll for roll in rolls if roll.count(6) >= 2]
print(f"P(lost) = {len(bad_rolls)}/{len(rolls)} = {len(bad_rolls) / len(rolls):.4f}")

# %% [markdown]
# ### By repeating

# %% [markdown]
# Real pumps carry no dice. What we can do is watch many months and work out the **relative frequency**: the number of months in which cooling was lost, divided by the number watched. The explorer does this for twenty imaginary plants, each with its own luck.

# %% [markdown]
# **Predict.** After 100 months, more than eight years, how close will a plant's own record be to 0.074? How much longer must it watch to be ten times closer?

# %%
rl.explorers.relative_frequency()

# %% [markdown]
# After 100 months the records still run from 0.04 to 0.12, a factor of three. Drag to 10,000 months and the spread shrinks about tenfold: ten times the accuracy costs a hundred times the data. That the records do settle is the **law of large numbers**. Now go back to 100 months and set the probability to 0.001. Most plants have seen nothing at all, and would report a probability of zero. The accidents we care about most are too rare to count, so we must *calculate* their probabilities from those of commoner events.

# %% [markdown]
# ### By rules

# %% [markdown]
# To calculate we need rules, and three are enough. Counts and frequencies both obey these **axioms**, and so must a degree of belief if it is to be consistent.
#
# 1. $P(E) \ge 0$ for every event $E$.
# 2. $P(\Omega) = 1$: something happens.
# 3. If $E_1, E_2, \ldots$ are **mutually exclusive**, so that no two can occur together, then $P(E_1 \cup E_2 \cup \cdots) = P(E_1) + P(E_2) + \cdots$.
#
# Think of one kilogram of sand, shared among the outcomes. The probability of an event is the weight of the sand inside it, and whatever is not inside is outside: $P(\bar{E}) = 1 - P(E)$. To share out our sand we count dice again. A failed pump has one face and a working pump has five, so `(1, 0, 1)` gets $5 \times 1 \times 5$ of the 216 rolls.

# %%
weight = {x: 5 ** sum(x) / 216 for x in outcomes}

def P(event):
    return sum(weight[x] for x in event)

print(f"P(Ω) = {P(outcomes):.4f}   P(A) = {P(A):.4f}   P(lost) = {P(lost):.4f}")

# %% [markdown]
# That little function is the third axiom, and the package's `SampleSpace` does no more. We give it each pump's probability of failure $q$, and it lists the same eight outcomes.

# %%
q = 1 / 6
pumps = rl.probability.SampleSpace.of_components(q=[q, q, q])
print(f"P(lost) = {pumps.probability(lost):.4f}")
pumps.table({"A": A, "B": B, "C": C, "lost": lost}).round(4)

# %% [markdown]
# Each column of zeros and ones is an **indicator variable**: $X_E$ is 1 when $E$ occurs and 0 when it does not. (A pump's state indicates that it *works*, so column A is the first digit of the outcome, flipped.) We shall come back to these columns.

# %% [markdown]
# ## Or: unions

# %% [markdown]
# A fitter is called out if *any* pump fails. Is the probability of that $\frac16 + \frac16 + \frac16$? With seven pumps such a sum would pass 1, so something is wrong. The third axiom allows adding only for events that exclude each other, and these overlap. In a **Venn diagram** the frame is $\Omega$ and each circle is an event. The regions carry their probabilities, and are not drawn to scale.

# %%
left, right = rl.plots.panels(2, height=4.5)
rl.plots.venn(pumps, {"A": A, "B": B}, shade=A | B, title="A or B", ax=left)
rl.plots.venn(pumps, {"A": A, "B": B, "C": C}, shade=A | B | C, title="A or B or C", ax=right);

# %% [markdown]
# On the left, $P(A) + P(B)$ weighs the lens in the middle twice, so we take it off once:

# %% [markdown]
# $$P(A \cup B) = P(A) + P(B) - P(A \cap B).$$

# %% [markdown]
# On the right, follow the centre. Adding the three circles counts it three times. Subtracting the three lenses removes it three times, which leaves it out altogether. So it must be **added** back:

# %% [markdown]
# $$P(A \cup B \cup C) = \underbrace{P(A) + P(B) + P(C)}_{S_1} - \underbrace{\big[P(A \cap B) + P(A \cap C) + P(B \cap C)\big]}_{S_2} + \underbrace{P(A \cap B \cap C)}_{S_3}.$$

# %%
S1 = P(A) + P(B) + P(C)
S2 = P(A & B) + P(A & C) + P(B & C)
S3 = P(A & B & C)
print(f"{S1:.4f} - {S2:.4f} + {S3:.4f} = {S1 - S2 + S3:.4f}, and directly {P(A | B | C):.4f}")

# %% [markdown]
# This is **inclusion-exclusion**. For more events the signs go on alternating, $S_1 - S_2 + S_3 - S_4 + \cdots$, where $S_k$ adds up all the intersections of $k$ events. Watch the running total.

# %%
pumps.inclusion_exclusion(A, B, C).round(4)

# %% [markdown]
# It overshoots, undershoots, and lands. Stopping after an odd number of terms always gives an upper bound, and after an even number a lower bound. When the events are rare their overlaps are usually rarer still, and the plain sum $S_1$ is both close and on the safe side. Chapter 06 leans on this **rare-event approximation**.

# %% [markdown]
# ## And: conditioning and independence

# %% [markdown]
# The telephone rings: pump A has failed. What is the chance now that the month ends with cooling lost? The news rules out every outcome outside $A$. We sweep that sand away, and rescale what is left so that it weighs 1 again. The result is the **conditional probability** of $E$ given $A$:

# %% [markdown]
# $$P(E \mid A) = \frac{P(E \cap A)}{P(A)}, \qquad P(A) > 0.$$

# %%
print(f"P(lost | A) = {P(lost & A) / P(A):.4f}, and by the package {pumps.probability(lost, given=A):.4f}")
print(f"P(A | lost) = {P(lost & A) / P(lost):.4f}")

# %% [markdown]
# The news takes us from 0.074 to 0.306. Notice that $P(A \mid \text{lost})$ is quite another number. Both have the same sand on top of the fraction, but they compare it with different heaps, as the heavy outlines show.

# %%
left, right = rl.plots.panels(2, height=4.5)
rl.plots.venn(pumps, {"A": A, "B": B, "C": C}, shade=lost, given=A, title="lost, given A", ax=left)
rl.plots.venn(pumps, {"A": A, "B": B, "C": C}, shade=A, given=lost, title="A, given lost", ax=right);

# %% [markdown]
# Multiply the definition through by $P(A)$ and you have the **multiplication rule**, $P(A \cap E) = P(A)\,P(E \mid A)$. This is why we could multiply along the event tree of chapter 01: each branch carries a probability *given the branches before it*.

# %% [markdown]
# Sometimes news changes nothing, so that $P(B \mid A) = P(B)$. Then the events are **independent**, and the rule becomes

# %% [markdown]
# $$P(A \cap B) = P(A)\,P(B).$$

# %% [markdown]
# For several events to be independent, the probabilities must multiply for every group of them, and not just for pairs. Our pumps pass the test, because we gave each its own die.

# %%
print("A, B and C independent:", pumps.independent(A, B, C))
print("A and lost independent:", pumps.independent(A, lost))

# %% [markdown]
# Do not confuse independent with mutually exclusive. If two possible events exclude each other, hearing of one tells you everything about the other.
#
# Independence also gives a short cut for unions. At least one pump fails unless all of them survive, so $P(A \cup B \cup C) = 1 - (1 - q)^3$, with no alternating signs.

# %%
print(f"by hand {1 - (1 - q) ** 3:.4f}, and by the package {rl.probability.union([q, q, q]):.4f}")

# %% [markdown]
# ## Case by case: total probability

# %% [markdown]
# Are real pumps independent? Ours all draw from one river. Suppose that one month in twenty is silty, and that each pump then fails with probability 0.8, against 2/15 in a clear month. What is a pump's chance overall?

# %% [markdown]
# Split the sample space into cases $H_1, H_2, \ldots$ of which exactly one holds. The pieces $E \cap H_i$ exclude each other, so they add, and the multiplication rule gives each piece. That is the **law of total probability**:

# %% [markdown]
# $$P(E) = \sum_i P(E \mid H_i)\,P(H_i).$$

# %%
river = pd.Series({"silty": 0.05, "clear": 0.95})
fails = pd.Series({"silty": 0.8, "clear": 2 / 15})
print(f"by hand {(fails * river).sum():.4f}, "
      f"and by the package {rl.probability.total_probability(river, fails):.4f}")

# %% [markdown]
# One in six, just as before: the records of a single pump could not tell the two stories apart. Now ask for all three pumps to fail. Once we know the state of the river the pumps are independent, so we may cube *within* each case.

# %%
all_three = rl.probability.total_probability(river, fails**3)
print(f"independent pumps {q**3:.4f}, pumps on one river {all_three:.4f}: "
      f"{all_three / q**3:.1f} times as likely")

# %% [markdown]
# Where does the difference come from? Draw the sample space as a square, with a column for each case, and fill each column to the probability within that case. Total probability is just the hatched area.

# %%
left, right = rl.plots.panels(2)
rl.plots.area_diagram(river, fails, title="one given pump fails", ax=left)
rl.plots.area_diagram(river, fails**3, title="all three fail", ax=right);

# %% [markdown]
# Most single failures lie in the wide, clear column. But cubing flattens that column, and nine-tenths of the triple failures come from the thin, silty one. One failure is a hint of silt, and silt threatens the other pumps. Such a **common cause** eats away at redundancy. Whenever you multiply probabilities, ask what the items share.

# %% [markdown]
# ## Backwards: Bayes' theorem

# %% [markdown]
# Now we can face the alarm. We know $P(\text{alarm} \mid \text{hot}) = 0.98$, and we want $P(\text{hot} \mid \text{alarm})$. To turn one into the other we need a number that the opening left out, the **base rate**: the water overheats on one shift in a thousand. Imagine 100,000 shifts, and count the alarms.

# %%
shifts = pd.Series({"hot": 100, "cool": 99_900})
alarm = pd.Series({"hot": 0.98, "cool": 0.01})  # P(alarm | state of the water)
alarms = shifts * alarm
pd.DataFrame({"shifts": shifts, "alarm": alarms, "no alarm": shifts - alarms}).round().astype(int)

# %% [markdown]
# The 100 hot shifts give 98 alarms. The cool shifts seldom give one, but there are so many of them that they give 999. The sensor's data sheet reads this table along its rows, but you must read it down a column. Your alarm is one of these 1,097, so the chance that it is real is 98/1097, or **9 %**.

# %% [markdown]
# In symbols, we wrote $P(H_i \cap E)$ by the multiplication rule and $P(E)$ by total probability, and divided. That is **Bayes' theorem**:

# %% [markdown]
# $$P(H_i \mid E) = \frac{P(E \mid H_i)\,P(H_i)}{\sum_j P(E \mid H_j)\,P(H_j)}.$$

# %% [markdown]
# It takes the **prior** $P(H_i)$, what we believed before, weighs it by the **likelihood** $P(E \mid H_i)$, how well that case explains the evidence, and rescales to give the **posterior** $P(H_i \mid E)$. (Chapter 01 used "likelihood" in its everyday sense. From here on it has this one.)

# %%
prior = shifts / shifts.sum()
posterior = rl.probability.bayes(prior, alarm)
print(f"by hand {alarms['hot'] / alarms.sum():.4f}, and by the package {posterior['hot']:.4f}")

# %% [markdown]
# The alarm was far from useless: it multiplied the probability by about ninety. But operators who are woken for nothing ten times out of eleven learn to stay in bed.

# %% [markdown]
# **Predict.** You can pay for one improvement: a sensor that never misses, or one with half as many false alarms. Which makes an alarm more believable?

# %%
rl.explorers.base_rate()

# %% [markdown]
# Perfect detection adds two true alarms to the 98, and moves the answer from 8.9 % to 9.1 %. Halving the false alarms removes 500 of them, and gives 16 %. When the danger is rare, it is the false alarms that decide. The curve crosses one half about where the base rate equals the false-alarm probability.
#
# Now put the sliders back, and choose the vote "2 of 3". The plant's real trip has three sensors, and acts when at least two agree. If they err independently, an alarm is then right 77 % of the time. To see where that comes from, we need to count sensors.

# %% [markdown]
# ## Random variables

# %% [markdown]
# Often we care less about the outcome than about some number that depends on it, such as $K$, the number of failed pumps. A function from outcomes to numbers is a **random variable**. Gathering the sand by the value of $K$ gives its **probability mass function** (pmf), $P(K = k)$. Adding that up from the left gives its **cumulative distribution function** (cdf), $F(k) = P(K \le k)$.

# %%
k = np.arange(4)
mass = np.array([P({x for x in outcomes if x.count(0) == count}) for count in k])
print("pmf", mass.round(4), "  cdf", mass.cumsum().round(4))

# %% [markdown]
# The package takes the random variable as what it is, a function of the outcome. Python's `lambda` writes one in a line.

# %%
K = pumps.distribution(lambda x: x.count(0))
left, right = rl.plots.panels(2)
rl.plots.pmf(K, between=(2, 3), xlabel="failed pumps k", ax=left)
rl.plots.cdf(K, xlabel="failed pumps k", ax=right);

# %% [markdown]
# The bars at 2 and 3 make up our old event "lost", and the second is barely visible. The cdf is a staircase that climbs from 0 to 1, and each step is as high as the matching bar.
#
# Two numbers summarise a distribution. The **mean**, or expected value, is the point on which the bars would balance, and the average over many repeats. The **variance** is the mean squared distance from it, and its square root, the **standard deviation**, is a typical distance in the original units.

# %% [markdown]
# $$E[K] = \sum_k k\,P(K = k), \qquad \mathrm{Var}[K] = \sum_k (k - E[K])^2\,P(K = k).$$

# %%
mean = (k * mass).sum()
variance = ((k - mean) ** 2 * mass).sum()
print(f"by hand: mean {mean:.4f}, variance {variance:.4f}")
print(f"package: mean {K.mean():.4f}, variance {K.var():.4f}")

# %% [markdown]
# We "expect" half a pump to fail, though that never happens. Now try the definition on an indicator, which has only two values. (An $E$ before square brackets is always a mean, and any other is an event.)

# %% [markdown]
# $$E[X_E] = 1 \cdot P(E) + 0 \cdot P(\bar{E}) = P(E).$$

# %% [markdown]
# **Every probability is a mean.** This is why chapter 01 could find availability by averaging ups and downs, and it is the whole basis of the Monte Carlo method. Here we average the indicator of `lost` over 100,000 simulated months.

# %%
X_lost = pumps.indicator(lost)
average = np.mean([X_lost(x) for x in pumps.sample(100_000, rng=1)])
print(f"exact mean {pumps.distribution(X_lost).mean():.4f}, simulated average {average:.4f}")

# %% [markdown]
# ### Rules for means and variances

# %% [markdown]
# Any function of a random variable has its mean by the same recipe, $E[g(K)] = \sum_k g(k)\,P(K = k)$. A mean is a weighted sum over the outcomes, so constants come out of it, and sums split. Multiply out the square in the variance and use those rules, and you get a handy short cut. A variance is in *squared* units, so a constant comes out of it squared. For any $X$ and $Y$, and any number $c$:

# %% [markdown]
# $$E[cX] = c\,E[X], \qquad E[X + Y] = E[X] + E[Y],$$
#
# $$\mathrm{Var}[X] = E[X^2] - E[X]^2, \qquad \mathrm{Var}[cX] = c^2\,\mathrm{Var}[X].$$

# %% [markdown]
# Two more rules need the variables to be **independent**, which means that every event about one is independent of every event about the other. Then the probability of each pair of values is a product, and so is the mean of $XY$. Multiplying out $\mathrm{Var}[X + Y]$ leaves a cross term, $2(E[XY] - E[X]\,E[Y])$, which now vanishes:

# %% [markdown]
# $$E[XY] = E[X]\,E[Y], \qquad \mathrm{Var}[X + Y] = \mathrm{Var}[X] + \mathrm{Var}[Y] \qquad \text{if they are independent.}$$

# %% [markdown]
# These rules save work. Our count is $K = X_A + X_B + X_C$, so $E[K] = 3q = 0.5$, with or without silt. An indicator equals its own square, so its variance is $q - q^2$, and for independent pumps $\mathrm{Var}[K] = 3q(1 - q) = 0.4167$, as we found.

# %% [markdown]
# ## How many out of n? The binomial

# %% [markdown]
# Take $n$ independent trials, each a hit with probability $p$. Any one pattern of $k$ hits and $n - k$ misses has probability $p^k(1-p)^{n-k}$, and there are $\binom{n}{k} = \frac{n!}{k!\,(n-k)!}$ ways to place the hits. So the number of hits has the **binomial distribution**:

# %% [markdown]
# $$P(K = k) = \binom{n}{k} p^k (1-p)^{n-k}, \qquad E[K] = np, \qquad \mathrm{Var}[K] = np(1-p).$$

# %% [markdown]
# Our failed pumps were binomial, with $n = 3$ and a failure counted as a hit, so that $q$ took the place of $p$. So is the number of sensors that sound, and the trip acts if that is 2 or 3.

# %%
vote = sum(math.comb(3, hits) * alarm**hits * (1 - alarm) ** (3 - hits) for hits in (2, 3))
print(f"P(trip | hot) = {vote['hot']:.4f}   P(trip | cool) = {vote['cool']:.6f}")
print(f"P(hot | trip) = {rl.probability.bayes(prior, vote)['hot']:.2f}")

# %% [markdown]
# There is the 77 %. The vote misses 0.12 % of overheatings in place of 2 %, *and* it cuts false alarms more than thirtyfold, because either mistake now needs two sensors to be wrong at once.
#
# The package's distributions are SciPy's, and they share their method names: `pmf`, `cdf`, `mean`, `var`, and `sf` for the upper tail $P(K > k)$. That inequality is strict, so "at least two" is `sf(1)`.

# %%
print(f"P(trip | cool) = {rl.probability.binomial(3, 0.01).sf(1):.6f}")

# %% [markdown]
# ## How many in a year? The Poisson

# %% [markdown]
# In normal service a failed pump is soon mended, and each repair uses one seal kit. The kits are delivered once a year. How many should the store hold? A pump fails once in 4,000 hours on average, so if we neglect the short stops for repair, the mean demand is easy.

# %%
pump = rl.cases.equipment().loc["pump"]
demand = pump.installed * 8760 / pump.mttf
print(f"{demand:.2f} failures a year")

# %% [markdown]
# But there is no obvious $n$ here, for a failure can come at any moment. So we make one. Call the mean $a$, cut the year into $n$ slices too short to hold two failures, and let each hold one with probability $a/n$, independently of the others. The count is binomial, and we can regroup its formula and let the slices shrink:

# %% [markdown]
# $$P(K = k) = \frac{a^k}{k!} \cdot \underbrace{\frac{n(n-1)\cdots(n-k+1)}{n^k}}_{\to\,1} \cdot \underbrace{\left(1 - \frac{a}{n}\right)^{n-k}}_{\to\,e^{-a}} \;\longrightarrow\; \frac{a^k e^{-a}}{k!}.$$

# %% [markdown]
# This is the **Poisson distribution**. Its mean is $a$, and so is its variance, since $np(1-p) \to a$. For events that come at a steady rate $\lambda$ over a time $t$, $a = \lambda t$. How short must the slices be?

# %%
kits = rl.probability.poisson(demand)
for ax, n in zip(rl.plots.panels(2), [12, 365], strict=True):
    sliced = rl.probability.binomial(n, demand / n)
    rl.plots.pmf(sliced, against={"Poisson": kits}, xlabel="failures in a year", ax=ax)
    ax.set(title=f"binomial, {n} slices", ylim=(0, 0.24))

# %% [markdown]
# Months are too coarse: they forbid two failures in one month, and make the count too narrow. With days, the bars meet the dots. The same formula explains our die, since one pump gets through a month of 730 hours if its count is zero.

# %%
a = 730 / pump.mttf
print(f"by hand {1 - math.exp(-a):.4f}, by the package {rl.probability.poisson(a).sf(0):.4f}, "
      f"and 1/6 = {1 / 6:.4f}")

# %% [markdown]
# **Predict.** The mean demand is 6.57, so the storekeeper orders seven kits. In what share of years will they not be enough? How many would be enough in 95 years out of 100?

# %%
rl.explorers.spares()

# %% [markdown]
# Seven kits fall short one year in three. It takes eleven to pass 95 %, two-thirds more than the mean. Now let one store serve 30 pumps: the mean is 65.7, and 79 kits are enough, only a fifth more. The standard deviation is $\sqrt{a}$, so it grows more slowly than the mean, and ten plants that share a store need 79 kits in place of 110.
#
# We assumed that failures come at a steady rate and one at a time. Silt would bunch them and call for more kits; pumps that wear out on schedule would call for fewer.

# %% [markdown]
# ## Continuous variables

# %% [markdown]
# How long does a repair take? A time $T$ can have any value in a range, and the chance of *exactly* 24.000… hours is zero. The sand is no longer in heaps but spread along the axis, and we describe its depth by a **probability density function** (pdf) $f$. Probabilities are now areas, and the sums become integrals:

# %% [markdown]
# $$F(t) = P(T \le t) = \int_{-\infty}^{t} f(u)\,du, \qquad P(t_1 < T \le t_2) = F(t_2) - F(t_1), \qquad E[T] = \int_{-\infty}^{\infty} t\,f(t)\,dt.$$

# %% [markdown]
# Likewise $E[g(T)] = \int g(t)\,f(t)\,dt$, which with $g(t) = (t - E[T])^2$ is the variance. In the other direction, $f = F'$. A density is a probability *per hour*, not a probability, and it may exceed 1. Suppose that pump repairs have the density $f(t) = t\,e^{-t/12}/144$ for $t \ge 0$, and zero before. We can integrate it by adding thin strips.

# %%
dt = 0.01
t = np.arange(dt / 2, 400, dt)  # the middle of each strip
f = t * np.exp(-t / 12) / 144
F = np.cumsum(f * dt)
mttr = np.sum(t * f * dt)
print(f"area {F[-1]:.4f}, mean {mttr:.1f} h, "
      f"standard deviation {np.sqrt(np.sum((t - mttr) ** 2 * f * dt)):.1f} h")

# %% [markdown]
# The area is 1, as it must be, and the mean is the 24 hours in the plant's data. The package knows this density as one of the gamma laws of chapter 03 (*law* is our short word for a distribution). What is the chance that a repair ends on its second day?

# %%
repair = rl.Gamma(shape=2, scale=12)
second_day = repair.cdf(48) - repair.cdf(24)
rl.plots.pdf(repair, between=(24, 48), xlim=(0, 120), xlabel="repair time (h)",
             title=f"F(48) − F(24) = {second_day:.3f}");

# %% [markdown]
# The curve peaks at 12 hours and then trails away to the right: most jobs are quick, and a few drag on for days. A manager will want to know by when the pump is *very likely* to be back. That reads the cdf backwards: the 95th **percentile** is the time at which $F$ reaches 0.95, and the 50th is the **median**. The package calls this inverse of the cdf `ppf`.

# %%
for level in (0.5, 0.95):
    first = t[level <= F][0]  # the first of the times at which F has reached the level
    print(f"F = {level:.2f} at {first:.1f} h, and by the package {repair.ppf(level):.1f} h")

# %% [markdown]
# **Predict.** Half of all repairs are over in 20 hours, yet the mean is 24. Which percentile is the mean? And which adds more hours: going from the 50th percentile to the 80th, or from the 95th to the 99th?

# %%
rl.explorers.percentile()

# %% [markdown]
# The shaded *area* on the left is always the *height* on the right. The mean is about the 59th percentile, because a few very long jobs drag it above the median. The thirty points from 50 to 80 add 16 hours, while the four from 95 to 99 add 23: where the density is thin, you must go a long way to gather any more area. Your storekeeper's eleven kits were a percentile too, `kits.ppf(0.95)`, which for a staircase is the first value at which $F$ reaches or passes the level.

# %% [markdown]
# ## Many small causes: the normal

# %% [markdown]
# One repair time is lopsided. What about the total time that the workshop spends on thirty of them?

# %%
for ax, n in zip(rl.plots.panels(2), [1, 30], strict=True):
    totals = repair.rvs((20_000, n), rng=1).sum(axis=1)
    bell = rl.probability.normal(n * repair.mean(), math.sqrt(n * repair.var()))
    rl.plots.histogram(totals, ax=ax)
    rl.plots.pdf(bell, xlabel="total repair time (h)",
                 title="one repair" if n == 1 else f"{n} repairs", ax=ax)

# %% [markdown]
# Each curve is a **normal density** with the same mean $m$ and standard deviation $\sigma$ as its histogram:

# %% [markdown]
# $$f(x) = \frac{1}{\sigma\sqrt{2\pi}}\exp\left(-\frac{(x - m)^2}{2\sigma^2}\right).$$

# %% [markdown]
# For one repair it is hopeless, and even predicts negative times. For thirty it is close. This is the **central limit theorem**: a sum of many independent terms, none of which dominates, is nearly normal whatever the terms look like. The fit comes last to the far tails, so be wary of it for very rare events.
#
# The normal cdf has no elementary formula, but one function serves for every $m$ and $\sigma$. Measure $x$ in standard deviations from the mean, $z = (x - m)/\sigma$. Then $F(x) = \Phi(z)$, where $\Phi$ is the cdf of the **standard normal**, with $m = 0$ and $\sigma = 1$. Let us find $\Phi(1.96)$ by strips, and make a popular mistake on the way.

# %%
dz = 0.001
z = np.arange(-10 + dz / 2, 1.96, dz)  # -10 is as good as minus infinity
strips = np.exp(-z**2 / 2) / math.sqrt(2 * math.pi) * dz
print(f"from minus infinity: {strips.sum():.4f}   from zero: {strips[z > 0].sum():.4f}")

# %% [markdown]
# **A cdf integrates from $-\infty$.** Starting at zero is a habit picked up from times, whose density is zero before then. Here it loses half of the sand.
#
# Engineers used to look $\Phi$ up in a table, and you can print any part of it. The row gives $z$ to one decimal and the column adds the second. Find $\Phi(1.64) = 0.9495$ and $\Phi(1.96) = 0.9750$. For negative $z$, symmetry gives $\Phi(-z) = 1 - \Phi(z)$.

# %%
rl.probability.normal_table(1.6, 2.3)

# %% [markdown]
# Why single out those two entries? Each is a way of enclosing 95 % of the probability.

# %%
standard = rl.probability.normal(0, 1)
left, right = rl.plots.panels(2, height=3)
rl.plots.pdf(standard, between=(-np.inf, 1.64), xlabel="z", title="Φ(1.64) ≈ 0.95", ax=left)
rl.plots.pdf(standard, between=(-1.96, 1.96), xlabel="z", title="Φ(1.96) − Φ(−1.96) ≈ 0.95", ax=right);

# %% [markdown]
# Use 1.64 (more exactly, 1.645) when only one side can hurt you, so that the whole 5 % lies in one tail. Use 1.96 when both can, with 2.5 % in each. You will meet both again in confidence intervals.
#
# A sensor's error is also a sum of many small causes, and this is where its two probabilities came from. Say that it is read once a shift, with a normal error of $\sigma = 3$ °C. Cool water is at 33 °C, hot water is at 46 °C, and the alarm is set at 40 °C. That is $z = 2.33$ for cool water and $z = -2$ for hot. Try the table before you run the cell.

# %%
cool, hot = rl.probability.normal(33, 3), rl.probability.normal(46, 3)
print(f"P(alarm | cool) = {cool.sf(40):.4f}   P(alarm | hot) = {hot.sf(40):.4f}")

# %% [markdown]
# Rounded, these are our 0.01 and 0.98.

# %% [markdown]
# **Predict.** The night shift, tired of false alarms, raises the setting by just 3 °C. What happens to each kind of mistake?

# %%
rl.explorers.trip_setting()

# %% [markdown]
# At 43 °C false alarms are more than twenty times rarer, but the sensor sleeps through 16 % of overheatings in place of 2 %. Moving the setting only trades one mistake for the other, and the right trade depends on what each one costs, which is the risk of chapter 01. To reduce both you need better information: a vote, or a better sensor. Put the setting back to 40 °C and try $\sigma = 2$ °C.

# %% [markdown]
# ## Summary

# %% [markdown]
# An event is a set of outcomes, and its probability is the weight inside it. Everything else followed from three axioms and the definition of $P(E \mid A)$.

# %% [markdown]
# | you want | use | provided that |
# |---|---|---|
# | A or B | $P(A) + P(B) - P(A \cap B)$ | always; the last term is 0 if they exclude each other |
# | A and B | $P(A)\,P(B \mid A)$ | always; it is $P(A)\,P(B)$ if they are independent |
# | an effect, from its causes | total probability | exactly one of the cases holds |
# | a cause, from its effect | Bayes' theorem | you also know the base rate |
# | hits in $n$ trials | binomial | the trials are independent, with one $p$ |
# | events in a period | Poisson | they come singly and independently |
# | a sum of many small terms | normal | they are independent, and none dominates |

# %% [markdown]
# A random variable is described by its cdf, or by its pmf or pdf, and summarised by its mean, variance and percentiles. The mean of an indicator is a probability.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Subtracting the triple term.** In a union of three events the pairs are subtracted and the triple is *added*. Check with three copies of a certain event: $3 - 3 + 1 = 1$.

# %% [markdown]
# **Multiplying without asking.** A shared river made the loss of all three pumps six times as likely, and no single pump's record showed it.

# %% [markdown]
# **Turning a condition round.** $P(\text{alarm} \mid \text{hot})$ was 98 %, and $P(\text{hot} \mid \text{alarm})$ was 9 %.

# %% [markdown]
# **Starting a cdf at zero.** It starts at $-\infty$. Zero will do only for a variable that cannot be negative.

# %% [markdown]
# **Being out by one.** For a count, "at least $k$" is $1 - F(k - 1)$, or `sf(k - 1)`.

# %% [markdown]
# ## Exercises

# %% [markdown]
# If your lecturer has given you a student id, put it here in quotes to get your own numbers. Give probabilities as fractions of 1, to at least four significant figures.

# %%
student = None

# %% [markdown]
# ### Exercise 02.1: Two kinds of unrelated
#
# A valve can stick open or stick shut, but not both at once, and each has a probability above zero. Are the two events `"independent"`, `"exclusive"`, `"both"` or `"neither"`?

# %%
ex1 = rl.exercises.get("02.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 02.2: Three ways to fail
#
# In a year, a pump's seal, bearing and motor fail independently, with the probabilities `seal`, `bearing` and `motor`. Use inclusion-exclusion to find the probability that at least one of them fails.

# %%
ex2 = rl.exercises.get("02.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 02.3: One storm, two feeds
#
# The plant loses power if both of its feeds fail on the same day. A day is stormy with probability `storm`. Each feed fails with probability `q_storm` on a stormy day and `q_calm` on any other, and in either weather they fail independently. What is the probability of losing power on a given day?

# %%
ex3 = rl.exercises.get("02.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 02.4: A second opinion
#
# A bearing is cracked with probability `cracked`. A vibration test flags a cracked bearing with probability `detection` and a sound one with probability `false_alarm`. A bearing is tested twice and flagged both times. If the tests are independent once the state of the bearing is given, what is the probability that it is cracked?

# %%
ex4 = rl.exercises.get("02.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 02.5: Stocking the store
#
# A site runs `pumps` pumps. Each fails at a steady rate, once in `mttf` hours on average, and each failure uses one kit. The next delivery is `hours` away. What is the smallest stock that meets every demand until then with a probability of at least `service`?

# %%
ex5 = rl.exercises.get("02.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 02.6: An error of either sign
#
# A sensor's error, in °C, has the density $f(x) = e^{-|x|/b}/(2b)$ for all real $x$, where $b$ is `b`. Find three numbers, and give them as a list: the cdf at $x$ = `limit`, the 90th percentile, and the variance. You may use $\int_0^\infty u^2 e^{-u}\,du = 2$.

# %%
ex6 = rl.exercises.get("02.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 02.7: Any vote
#
# Write `at_least(k, n, p)`, the probability that at least `k` of `n` independent sensors sound, when each does so with probability `p`. Use `math.comb` rather than the package. It should work for every `k` from 0 to `n`.

# %%
ex7 = rl.exercises.get("02.7", student)

def at_least(k, n, p):
    return None

ex7.check(at_least)

# %% [markdown]
# ### Exercise 02.8: Design the trip
#
# A new unit runs at `cool` °C when all is well and at `hot` °C when it overheats. Each sensor reads the temperature with its own independent normal error, of mean zero and standard deviation `sigma`, and sounds if its reading is above the setting. The trip acts if at least `votes` of the `sensors` sound.
#
# Choose the number of sensors (at most `max_sensors`), the vote and the setting, so that the probability of a trip on a cool shift is at most `max_false`, and that of no trip on a hot shift is at most `max_miss`. Many designs pass. How few sensors can you manage with, and what would you want to know about the installation before you believed your own figures?

# %%
ex8 = rl.exercises.get("02.8", student)
ex8

# %%
design = None  # such as {"sensors": 1, "votes": 1, "setting": 40.0}
ex8.check(design)

# %% [markdown]
# ## Next

# %% [markdown]
# We gave every pump the same one chance in six, whether it was installed yesterday or has run for a year. Is an old pump really as good as a new one? The question asks for a conditional probability, that of failing soon *given* survival so far. [Chapter 03](03_hazard_functions.ipynb) turns it into the most useful curve in reliability, the hazard function.
