# %% [markdown]
# # 00 Start here

# %% [markdown]
# A chemical works depends on a small cooling-water plant. If the water stops, production stops, and if the safety trip then fails to shut the process down, something much worse may follow. Summer is coming: 2,000 hours in which the plant must run without a break. **Will it?**
#
# Nobody can say yes or no. But we can say *how likely* it is, how sure we are of that figure, and which change would improve it most. That is the subject of this book, and this one plant goes with us all the way through.
#
# You need calculus and a little Python; the probability is taught as we go. By the end of this short chapter you will be able to run a notebook, use an explorer and check an exercise, and you will have answered the summer question in three different ways.

# %% [markdown]
# ## Running a notebook

# %% [markdown]
# This page is a list of *cells*. Some hold text, like this one, and some hold Python. Click the cell below and press **Shift+Enter**: it runs, and the cursor moves on. It loads NumPy for arrays, and the book's own package under the short name `rl`. Every chapter starts this way.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# A cell shows the value of its last line. Here is the plant's equipment.

# %%
rl.cases.equipment()

# %% [markdown]
# Three pumps run side by side, and any two can carry the load. They draw on two power feeds, of which one is enough, and push the water through a single heat exchanger. The last three rows are the safety trip: when two of three sensors agree that the process is too hot, the logic closes a valve. The columns `mttf` and `mttr` are the *mean time to failure* and the *mean time to repair*, in hours. The plant and all its numbers are invented, though they are of a plausible size.
#
# The code runs in a Python process called the *kernel*. The kernel knows only the cells that have been run since it started, in the order you ran them; results that you can see on the page may have been saved on another day. So if you meet a `NameError`, or lose track of what you have changed, choose **Run ▸ Restart Kernel and Run All Cells**. It takes a few seconds and does no harm.

# %% [markdown]
# The notebook is yours to change. Edit any cell, add your own with the **+** button, and save with **Ctrl+S**. To learn about anything in the package, run its name with a question mark, as in `rl.Weibull?`.
#
# If even the first cell fails, or sliders never appear, the fault lies with the installation and not with you. Open **File ▸ New ▸ Terminal** and type `relialab doctor`, which says what is wrong and how to mend it.

# %% [markdown]
# ## A five-minute tour

# %% [markdown]
# We shall describe the plant once, and then put the summer question to three methods. Do not worry about the details: each step gets a chapter of its own.

# %% [markdown]
# ### One plant

# %% [markdown]
# Nobody knows when a given pump will fail, but its life follows a *law*, which gives the chance of lasting beyond any time. So does the length of a repair. We start with the simplest law, the exponential, which needs only a mean and knows nothing of wear.

# %%
def unit(name, mttf, mttr):
    return rl.Component(name, life=rl.Exponential(mean=mttf), repair=rl.Exponential(mean=mttr))

pumps = [unit(f"pump {letter}", 4000, 24) for letter in "ABC"]
feeds = [unit(f"feed {number}", 10_000, 8) for number in (1, 2)]
exchanger = unit("exchanger", 50_000, 72)

# %% [markdown]
# Next we say how they fit together. The plant needs two of the three pumps, and either feed, and the exchanger. In the picture, it works as long as you can cross from left to right through working parts, where the circle asks for two of its three lines.

# %%
plant = rl.System(rl.series(rl.k_out_of_n(2, pumps), rl.parallel(feeds), exchanger))
rl.plots.block_diagram(plant);

# %% [markdown]
# ### Three methods

# %% [markdown]
# The *structure* method combines the chances of the parts by algebra (chapter 05). The *Markov* method lists every state that the plant can be in, and follows the flow of probability between them (chapter 08). *Simulation* lives through many summers, called histories, with random lives and repairs, and counts what happens (chapter 11). The 1 in `rng=1` is the *seed*: it fixes the random numbers, so that you see the same ones as we do.

# %%
table = rl.compare(plant, mission_time=2000, histories=100_000, rng=1)
table.loc[["reliability", "mean_availability", "expected_failures"]]

# %% [markdown]
# The first row answers our question: the chance of an unbroken summer is 0.94, so about one summer in 18 is interrupted. The second says that the water flows for 99.85 % of the hours, on average, and the third counts the stoppages in an average summer. (`table` has more rows, which later chapters explain.)
#
# Now read across. Where both exact methods answer, they agree in every digit shown, though they work in quite different ways. The simulation lands close to them, and another seed would land somewhere else. That is why it comes with an *interval*: a range, worked out from the same run, that contains the true value 95 times in 100. And in one cell a method declines to answer, and its note says which of its assumptions this plant breaks. Knowing which method applies is half the subject, and answering a question in two ways is a habit that this book will press on you.

# %% [markdown]
# ### Inside the box

# %% [markdown]
# No result in this book appears by magic: each chapter builds its method by hand before it leaves the work to the package. Here is a taste, on a harsher and smaller problem. Look at the pumps alone, let them wear out as real pumps do, and suppose that no repair is possible before autumn. A law's chance of lasting beyond a time is its *survival function*, which the package shortens to `sf`.

# %%
pump = rl.cases.pump_life()
t = np.linspace(0, 12_000, 200)
ax = rl.plots.curves(t, pump.sf(t), xlabel="time (h)", ylabel="chance that a pump still runs")
rl.plots.mark(ax, x=2000, y=pump.sf(2000), label=f"end of summer: {pump.sf(2000):.3f}");

# %% [markdown]
# The curve starts flat because new pumps seldom fail, steepens as they wear, and levels out when few are left. About four pumps in five outlast the summer. Call that chance $p$.
#
# The water keeps flowing if all three pumps last, which has chance $p^3$, or if exactly one fails. Any of the three might be the one, so that has chance $3p^2(1-p)$. Chapter 02 explains why we may multiply and add like this, provided that the pumps fail independently of each other.

# %%
p = pump.sf(2000)
print(f"{p**3 + 3 * p**2 * (1 - p):.4f}")

# %% [markdown]
# That was the structure method, by hand. Simulation needs no algebra at all: one summer is three random lives, so we draw a table of them with 10,000 rows and 3 columns.

# %%
lives = pump.rvs((10_000, 3), rng=1)
lives[:4].round()

# %% [markdown]
# Each row is one summer's three pumps. Comparing an array with a number gives `True` or `False` in every place, and `True` counts as 1. So we can count the pumps that outlast each summer, where `axis=1` says to add along each row, and then take the fraction of summers with two or more.

# %%
running = (lives > 2000).sum(axis=1)
rl.Estimate.of_mean(running >= 2)

# %% [markdown]
# Again the interval holds the exact answer. Without repair, the pumps alone spoil one summer in nine: twice as many as the whole plant did with it. The methods agree with each other on each model, and it is the assumptions that move the answer.

# %% [markdown]
# ## Moving a slider

# %% [markdown]
# An *explorer* is a picture with controls. This one stays with the unrepaired pumps, and compares our three with a cheaper plant that has only the two it needs. The first slider sets the length of the mission; the second buys better or worse pumps, by stretching all their lives in proportion. Drag a slider, or click it and use the arrow keys. If you see a picture but no sliders, run the cell.

# %% [markdown]
# **Predict.** Which does more for a 2,000-hour summer: adding the third pump, or keeping two and buying pumps that last a third longer (a scale of 6,000 h in place of 4,500 h)?

# %%
rl.explorers.spare_pump()

# %% [markdown]
# The spare wins. It lifts the chance from 0.628 to 0.889, while two of the better pumps reach only 0.758. Now put the scale back and drag the mission out to 8,000 hours. Both curves sink to nearly nothing: a spare buys time, but only repair can keep a plant going for years.
#
# The **code** button shows the function that draws the picture. You can make an explorer of your own in four lines. Write a function that takes the axes to draw on and some settings, then give each setting a range.

# %%
def survival(ax, shape):
    chance = np.exp(-(t / 4500) ** shape)
    rl.plots.curves(t, chance, xlabel="time (h)", ylabel="chance of survival", ylim=(0, 1), ax=ax)

rl.explorers.Explorer(survival, shape=(0.5, 3.1))

# %% [markdown]
# That is the formula behind `pump.sf`, with a *shape* of 1.8. Move the slider and you will find one point, at 4,500 hours, that never moves. Chapter 03 explains why.

# %% [markdown]
# ## The Python that we use

# %% [markdown]
# If you can write a loop and a function, you know enough. The book adds two libraries, and a few habits that keep its cells short. NumPy's **array** is a row of numbers on which arithmetic works entry by entry. Square brackets pick entries out: by position, counting from 0; by a *slice* of positions; or by a *mask*, which is an array of `True` and `False`. Position −1 is the last. The slice `a:b` starts at `a` and stops before `b`, either end may be left out, and `::-1` reverses the order.

# %%
hours = np.array([500, 2500, 1200, 4000])
print("in days:      ", (hours / 24).round(1))
print("first, last:  ", hours[0], hours[-1])
print("slices:       ", hours[:2], hours[2:], hours[::-1])
print("mask:         ", hours > 2000, hours[hours > 2000])
print("running total:", np.cumsum(hours))

# %% [markdown]
# An array may have rows and columns, like our `lives`. Then the brackets take the row first and the column second, and a colon means "all". A sum with `axis=0` runs down each column, and one with `axis=1` along each row. When shapes differ, NumPy repeats a single row or column to fit, which is called *broadcasting*.

# %%
block = np.array([[1, 2, 3],
                  [4, 5, 6]])
print("row 1:   ", block[1])
print("column 0:", block[:, 0])
print("sums:    ", block.sum(axis=0), block.sum(axis=1))
print("a row added to each row:", block + np.array([10, 20, 30]), sep="\n")

# %% [markdown]
# The second library is pandas, imported as `pd`. Its **DataFrame** is a table with labels, like the equipment list, and its **Series** is one labelled column. Brackets pick a column, `.loc` picks a row, and arithmetic matches entries by their labels.

# %%
equipment = rl.cases.equipment()
print("the pump's MTTF:", equipment.loc["pump", "mttf"])
print("spare units:", (equipment["installed"] - equipment["needed"]).to_dict())

# %% [markdown]
# Here are the habits, to look up when you meet them. You may skim any line that starts with `rl.plots`, since it only draws.

# %% [markdown]
# | you see | it means |
# |:--|:--|
# | `np.arange(0, 10, 2)`, `np.linspace(0, 10, 6)` | from 0 in steps of 2, stopping before 10; six evenly spaced values from 0 to 10 |
# | `np.where(mask, a, b)`, `~mask` | `a` where the mask is true and `b` elsewhere; the opposite mask |
# | `np.allclose(a, b)` | are they equal, apart from rounding? |
# | `f"{p:.3f}"` | text that holds the value of `p`, to three decimals |
# | `[f(x) for x in xs]`, `{x: f(x) for x in xs}` | a list, or a dict, made by a loop |
# | `for a, b in zip(xs, ys, strict=True)` | go through two lists of equal length side by side |
# | `lambda x: 2 * x` | a small function with no name |
# | `f(*values)`, `f(**settings)` | pass a list's entries as separate arguments, or a dict's entries by name |
# | `def f(*values)`, `def f(**settings)` | the reverse: gather the arguments into a tuple, or a dict |
# | `{**settings, "rate": 2}` | a copy of a dict, with one entry added or changed |
# | `;` at the end of a cell | show the picture, and not the value of the last line |

# %% [markdown]
# ## Presenting a chapter

# %% [markdown]
# Each later chapter fills a 90-minute lecture, and is also a slide show: the formulas, pictures and explorers are on the slides, and the longer paragraphs are the speaker's notes. Open it with the slide-show button at the right of the notebook's toolbar, or with **Alt+R**. The explorers start as still pictures, until you press **R** to run the chapter.
#
# **Space** goes forward, **Shift+Space** goes back, **F** fills the screen, and **T** opens the notes. At each **Predict** the picture waits for one more key, so take a vote first: people remember a result that they have bet against.

# %% [markdown]
# ## The map

# %% [markdown]
# Each chapter answers a question that the one before it could not.

# %% [markdown]
# | chapter | the question |
# |:--|:--|
# | [01 Reliability, availability and risk](01_reliability_and_risk.ipynb) | What does it mean for the plant to be good enough? |
# | [02 Probability and random variables](02_probability.ipynb) | How do chances combine, and what does an alarm tell us? |
# | [03 Hazard functions and lifetimes](03_hazard_functions.ipynb) | Is an old pump worse than a new one? |
# | [04 Life data](04_life_data.ipynb) | What do the maintenance records say? |
# | [05 System structure](05_system_structure.ipynb) | How reliable is the whole plant, given its parts? |
# | [06 Fault trees](06_fault_trees.ipynb) | In what ways can the cooling be lost, and which matter most? |
# | [07 Discrete-time Markov chains](07_discrete_markov_chains.ipynb) | How does a pump that wears, fails and is mended fare from week to week? |
# | [08 Continuous-time Markov chains](08_continuous_markov_chains.ipynb) | What do repair, a shared crew and a standby unit change? |
# | [09 Random numbers and sampling](09_random_numbers.ipynb) | How does a computer draw a random life? |
# | [10 Monte Carlo estimation](10_monte_carlo.ipynb) | How many samples are enough, and how far off might they be? |
# | [11 Simulating repairable systems](11_simulation.ipynb) | What if the plant is too tangled for any exact method? |
# | [12 Variance reduction](12_variance_reduction.ipynb) | How can we simulate a failure that comes once in a billion missions? |
# | [13 Uncertainty propagation and safety integrity](13_uncertainty.ipynb) | Is the safety trip good enough, when its failure rates are in doubt? |
# | [14 Networks](14_networks.ipynb) | Where is the power grid behind the plant weakest? |
# | [15 Capstone](15_capstone.ipynb) | With all these tools, how should an offshore installation be maintained? |

# %% [markdown]
# ## Notation

# %% [markdown]
# Times are in hours and rates are per hour; a year is 8,760 hours. Only the frequencies of accidents are quoted per year. There is no need to learn these tables now. Come back to them when a symbol has slipped your mind. A few letters, such as $L$, $Q$, $w$, $\beta$ and $\tau$, have more than one job, and a chapter says so when it borrows one.

# %% [markdown]
# ### Events and probabilities

# %% [markdown]
# | symbol | meaning | in the package | chapter |
# |:--|:--|:--|:--|
# | $T$, $t$ | the random time to failure; a given time | | 01 |
# | $R(t)$ | reliability: the chance of no failure up to $t$ | `law.sf(t)` | 01 |
# | $A(t)$, $\bar A(t)$, $A$ | availability at $t$, on average up to $t$, and in the long run | | 01 |
# | $U = 1 - A$ | unavailability | | 01 |
# | MTTF, MTTR | mean time to failure, and to repair | `law.mean()` | 01 |
# | $(s_i, p_i, x_i)$, $k$ | a scenario, its likelihood and its consequence; risk aversion | `rl.risk` | 01 |
# | $P(E)$, $P(E \mid B)$, $\bar E$ | the probability of an event; the same given $B$; "not $E$" | | 02 |
# | $E[X]$, $\mathrm{Var}[X]$ | mean and variance | `law.mean()`, `law.var()` | 02 |
# | $F(t) = 1 - R(t)$, $f(t)$ | distribution function (unreliability) and density | `law.cdf(t)`, `law.pdf(t)` | 02 |
# | $\Phi(z)$ | the standard normal distribution function | | 02 |
# | $p$, $q = 1 - p$ | the chance that a component works, and that it has failed | | 02 |

# %% [markdown]
# ### Lives and systems

# %% [markdown]
# | symbol | meaning | in the package | chapter |
# |:--|:--|:--|:--|
# | $h(t)$, $H(t)$ | hazard and cumulative hazard | `law.hazard(t)`, `law.cumulative_hazard(t)` | 03 |
# | $\lambda$, $\mu$ | constant failure rate and repair rate | `rl.Exponential(rate=…)` | 03 |
# | $\beta$, $\eta$, $\gamma$ | Weibull shape, scale and location | `rl.Weibull(…)` | 03 |
# | $m$, EF | a lognormal's median; its 95th percentile over its median | `rl.Lognormal(…)` | 03 |
# | $L$, $\ell$, $\hat\beta$ | likelihood, its logarithm, and an estimate of $\beta$ | `rl.fit(…)` | 04 |
# | $\tau$ | exposure: the hours run by all units together | | 04 |
# | $x_i$, $\varphi(x)$ | 1 if component $i$ works, else 0; the same for the system | `answer.structure_function(…)` | 05 |
# | $k$ out of $n$ | a group that works while at least $k$ units *work* | `rl.k_out_of_n(k, …)` | 05 |
# | $q_\text{sw}$ | the chance that the switch to a spare fails | `rl.standby(…)` | 05 |
# | $B_i$ | Birnbaum importance: the chance that component $i$ is critical | `answer.importance()` | 05 |
# | $w$, MUT, MDT | failure frequency; mean up time and mean down time | `answer.mut()`, `answer.mdt()` | 05 |

# %% [markdown]
# ### Trees and chains

# %% [markdown]
# | symbol | meaning | in the package | chapter |
# |:--|:--|:--|:--|
# | $Q$, $C_i$ | the probability of a fault tree's top event; a minimal cut set | `tree.probability(t)`, `tree.minimal_cut_sets()` | 06 |
# | $k/n$ gate | an event that occurs when at least $k$ of $n$ *failures* do | `rl.faulttrees.at_least(k, …)` | 06 |
# | $\beta$ (beta factor) | the share of a unit's failures that stop its whole group | `rl.faulttrees.CommonCause` | 06 |
# | $P$, $\pi$ | a chain's transition matrix (rows are "from"); the row of its states' probabilities | `rl.DTMC`, `chain.distribution(t)` | 07 |
# | $Q$ (generator) | the matrix of a chain's rates $q_{ij}$; not the $Q$ of a fault tree | `rl.CTMC` | 08 |
# | $\tau$ (test interval) | the time between proof tests | `rl.markov.Action`, `rl.ProofTest` | 08 |

# %% [markdown]
# ### Sampling, safety and networks

# %% [markdown]
# | symbol | meaning | in the package | chapter |
# |:--|:--|:--|:--|
# | $U$ (random number) | a draw from the uniform law on 0 to 1; written $r$ in chapter 11 | `rng.random()` | 09 |
# | $N$, $g$, $G$, $s/\sqrt N$ | the number of samples; a sample's score; its mean; the standard error | `rl.Estimate` | 10 |
# | $\Lambda$, $\psi$ | the total rate of leaving a state; the entries into a state per hour | | 11 |
# | $\tilde f$, $w = f/\tilde f$, ESS | a proposal density; a sample's weight; the effective sample size | `rl.montecarlo.importance_sampling` | 12 |
# | $\mathrm{Cov}[X, Y]$, $\rho$ | covariance and correlation | | 12 |
# | $\lambda_{DU}$, $\lambda_{DD}$ | the rates of dangerous failures, undetected and detected | `rl.sil.Subsystem` | 13 |
# | PFDavg, PFH, SIL | mean probability of failure on demand; dangerous failures per hour; safety integrity level | `rl.sil` | 13 |
# | $S_i$ | a Sobol index: the share of the variance due to input $i$ | `rl.sobol_indices` | 13 |
# | $d_{ij}$, $L$, $C$, $E$, $V$ | a network's distances, path length, clustering, efficiency and vulnerability | `rl.networks` | 14 |

# %% [markdown]
# ## Summary

# %% [markdown]
# Run cells from the top with Shift+Enter, and restart the kernel when in doubt. A question about failure is answered with a probability, which may come from algebra, from a Markov chain or from simulation. Describe the plant once, and `rl.compare` sets the three side by side. An answer that rests on a sample is uncertain, and its interval says by how much.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Trusting what is on the page.** An output shows what a cell gave when it was last run. Change a number further up, and everything below is out of date until you run it again.

# %% [markdown]
# **Believing all the digits.** A computer prints as many as you ask for. Two methods that agree in every digit have checked the arithmetic, not the mean lives that we fed them. "About 0.94, if repairs go as planned" is what we should tell the plant manager.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Each exercise has two cells. The first shows the numbers that the question names. In the second, replace `None` by your answer and run it. A wrong answer gets a hint, and you may try as often as you like. Throughout the book, give four significant digits or, better, let Python do the arithmetic. Some exercises end with a question to think about, which the check leaves to you. There are [worked solutions](solutions/00_start_here.ipynb) for when you have had a real try.
#
# If your lecturer has asked you to use your own numbers, put your student id in quotes below, as in `student = "s1234"`. The same id gives the same numbers on any computer.

# %%
student = None

# %% [markdown]
# ### Exercise 00.1: Hours in service
#
# The heat exchanger has run day and night for `years` years of 365 days. How many hours is that? You can write the given number as `ex1.given.years`. Try a wrong answer first, such as the number of days, to see what a hint looks like.

# %%
ex1 = rl.exercises.get("00.1", student)
ex1

# %%
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 00.2: A cell that will not run
#
# Tomorrow you start JupyterLab again, open this chapter, scroll to the explorer and run its cell. Python says `NameError: name 'rl' is not defined`. What should you do? Answer with a letter in quotes.
#
# **a.** Install the package again.
#
# **b.** Run the cells above it first.
#
# **c.** Save the notebook and reload the page.

# %%
ex2 = rl.exercises.get("00.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 00.3: The area under a curve
#
# The curve $e^{-\lambda t}$ turns up in nearly every chapter. Find $\int_0^{b} e^{-\lambda t}\,dt$, where $\lambda$ is `rate` and $b$ is `end`. In Python, $e^x$ is `np.exp(x)`.

# %%
ex3 = rl.exercises.get("00.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 00.4: Count the survivors
#
# Write a function that takes a NumPy array of lives and a time `t`, and returns the fraction of the lives that are longer than `t`. The check calls your function on a few arrays of its own.

# %%
ex4 = rl.exercises.get("00.4", student)
ex4

# %%
def fraction_surviving(lives, t):
    return None

ex4.check(fraction_surviving)

# %% [markdown]
# ### Exercise 00.5: Simulate a pump
#
# Draw 10,000 lives with `pump.rvs(10_000, rng=...)`, using a seed of your choice, and estimate the chance that one pump outlasts `mission` hours. The check allows for the luck of the draw.

# %%
ex5 = rl.exercises.get("00.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 00.6: Buy a better summer
#
# The pump house is being rebuilt, with room for up to five pumps, of which two are still needed. You can order pumps of any scale from 2,000 to 8,000 hours: their law is `rl.Weibull(scale=scale, shape=1.8)`, and each costs `scale / 100` thousand euros. Choose a number of pumps and one scale for all of them, so that the cost is at most `budget` thousand and the chance of an unbroken 2,000-hour summer is at least `target`. The simulation that we did by hand in the tour needs only a small change to try any design.
#
# Several designs pass. Add a text cell that says why you would recommend yours, and what the calculation leaves out.

# %%
ex6 = rl.exercises.get("00.6", student)
ex6

# %%
answer = {"pumps": None, "scale": None}
ex6.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# We called a summer good if the water never stopped. But a five-minute stop is not a five-day stop, and neither is a fire. What exactly should we measure, and how good is good enough? That is [chapter 01](01_reliability_and_risk.ipynb).
