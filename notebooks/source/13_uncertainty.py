# %% [markdown]
# # 13 Uncertainty propagation and safety integrity

# %% [markdown]
# If the cooling is lost, the plant's safety trip must shut the process down: two of three sensors notice, the logic decides, and a valve closes. The regulator requires that it fail on fewer than one demand in a hundred. We can calculate that probability to ten digits. But the failure rates that go into the calculation come from a data book, which admits that each could be wrong by a factor of five. How sure can we be that the trip is good enough?
#
# By the end of this chapter you will be able to rate a safety system in the manner of the standard IEC 61508, turn a data book's figures into probability laws, carry those laws through any model, and find out which input is most worth knowing better. The plant's data is invented. The tools are for teaching and study: they are not certified, and a real assessment needs the standard itself.

# %%
import warnings

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()
pd.set_option("display.float_format", "{:.3g}".format)

# %% [markdown]
# ## Failure on demand

# %% [markdown]
# A trip spends its life waiting. If its valve seizes, nothing happens, and nobody knows until the next **proof test** or the next emergency. Such a failure is *dangerous and undetected*, and its rate is written $\lambda_{DU}$. At a time $t$ after a test, the **probability of failure on demand** is $\text{PFD}(t) = 1 - e^{-\lambda_{DU} t} \approx \lambda_{DU} t$: the saw-tooth of chapter 08. A demand is as likely at one moment as at another, so we average over the test interval $\tau$:

# %% [markdown]
# $$\text{PFD}_\text{avg} \approx \frac{1}{\tau}\int_0^\tau \lambda_{DU}\, t\,dt = \frac{\lambda_{DU}\,\tau}{2}.$$

# %% [markdown]
# The standard calls a $k$-out-of-$n$ group **$M$oo$N$**, and its units *channels*: our sensors are 2oo3. They fail when any of three pairs does, with a probability of about $3(\lambda_{DU} t)^2$, and the average of that is $(\lambda_{DU}\tau)^2$. As in chapter 06, a fraction $\beta$ of the failures has a common cause and takes all three at once. That part behaves like a single channel. With $\beta = 0.05$ and a yearly test:

# %%
rate, beta, tau = 5e-6, 0.05, 8760
independent = ((1 - beta) * rate * tau) ** 2
common = beta * rate * tau / 2
print(f"by hand: {independent:.3e} + {common:.3e} = {independent + common:.3e}")
print(f"package: {rl.sil.pfd_avg('2oo3', lambda_du=rate, beta=beta, test_interval=tau):.3e}")

# %% [markdown]
# One failure in twenty causes almost two fifths of the result. The same argument gives the **simplified formulas** for the other architectures. Here $\lambda = (1-\beta)\lambda_{DU}$ is the rate at which a channel fails alone. We come to the last column shortly.

# %% [markdown]
# | architecture | failures that defeat it | PFDavg | PFH |
# |---|---|---|---|
# | 1oo1 | 1 | $\lambda_{DU}\tau/2$ | $\lambda_{DU}$ |
# | 2oo2 | 1 | $\lambda_{DU}\tau$ | $2\lambda_{DU}$ |
# | 1oo2 | 2 | $(\lambda\tau)^2/3 + \beta\lambda_{DU}\tau/2$ | $\lambda^2\tau + \beta\lambda_{DU}$ |
# | 2oo3 | 2 | $(\lambda\tau)^2 + \beta\lambda_{DU}\tau/2$ | $3\lambda^2\tau + \beta\lambda_{DU}$ |
# | 1oo3 | 3 | $(\lambda\tau)^3/4 + \beta\lambda_{DU}\tau/2$ | $\lambda^3\tau^2 + \beta\lambda_{DU}$ |

# %% [markdown]
# Notice the 3 under 1oo2. Squaring one channel's average would have given a 4, but the channels are tested together, and so they are at their worst together.
#
# A demand that comes more than about once a year is likely to find a fault before a test does. In this **high-demand** or **continuous** mode, what matters is how often the protection fails: the average frequency of dangerous failure per hour, **PFH**. The height of a tooth is the chance of failing within one interval, so we divide it by the width $\tau$. For 1oo2 with no common cause the height is $(\lambda\tau)^2$, which gives $\lambda^2\tau$.

# %% [markdown]
# ### Diagnostics, and a second opinion

# %% [markdown]
# Many channels check themselves. The failures that their diagnostics catch are *dangerous detected*, with the rate $\lambda_{DD}$ and their own common-cause fraction $\beta_D$. They last only for the MTTR, which the standard reads as the mean time to *restore*: to detect and then repair. A fault found by a test takes just the mean repair time, MRT, on top of its wait. So a single channel has

# %% [markdown]
# $$\text{PFD}_\text{avg} = \lambda_{DU}\left(\frac{\tau}{2} + \text{MRT}\right) + \lambda_{DD}\,\text{MTTR}.$$

# %% [markdown]
# The simplified formulas have a check that needs no approximation: the multi-phase Markov chain of chapter 08. Take 1oo2 with hidden failures only, and let the state count the failed channels. From state 0 either channel may fail alone, or both together. From state 1 the survivor fails at its whole rate, whatever the cause. Every test sends the chain back to 0.

# %%
rate, beta = 2e-6, 0.1
alone = (1 - beta) * rate
channels = rl.CTMC.from_transitions({(0, 1): 2 * alone, (0, 2): beta * rate, (1, 2): rate}, up=[0, 1])
tested = rl.markov.MultiPhaseChain(channels, rl.markov.Action({1: 0, 2: 0}, every=tau))
print(f"formula: PFDavg {(alone * tau) ** 2 / 3 + beta * rate * tau / 2:.3e}, "
      f"PFH {alone**2 * tau + beta * rate:.3e}")
print(f"chain:   PFDavg {tested.mean_unavailability(np.inf):.3e}, "
      f"PFH {channels.unreliability(tau) / tau:.3e}")

# %% [markdown]
# With `method="markov"` the package builds such a chain for any architecture, and its state also counts the channels that are detected or in repair. Both of its methods take MRT = MTTR by default, and for PFH assume that a detected loss of protection stops the plant safely. Let us try both on a transmitter whose diagnostics catch 90 % of its dangerous failures.

# %%
transmitter = {"lambda_du": 2.5e-7, "lambda_dd": 2.25e-6, "beta": 0.1,
               "beta_d": 0.05, "test_interval": 8760, "mttr": 8}
votes = ["1oo1", "2oo2", "1oo2", "2oo3", "1oo3"]
pd.DataFrame({(name, method): [measure(vote, **transmitter, method=method) for vote in votes]
              for name, measure in [("PFDavg", rl.sil.pfd_avg), ("PFH", rl.sil.pfh)]
              for method in ["simplified", "markov"]}, index=votes).map("{:.3e}".format)

# %% [markdown]
# The methods agree closely, except for 2oo2, where the formula counts a common failure once for each channel. A second channel gains a factor of ten, which is $1/\beta$, and a third gains almost nothing: common cause sets a floor that no amount of redundancy gets under. Why then build 2oo3, which is a little worse than 1oo2? Because one sensor's false alarm no longer stops the plant.
#
# The formulas rest on $1 - e^{-\lambda t} \approx \lambda t$. Here is their ratio to the chain as the tests grow further apart.

# %%
x = np.geomspace(0.003, 1, 15)
hidden = {"lambda_du": 1e-5, "test_interval": x / 1e-5}
ratios = {vote: rl.sil.pfd_avg(vote, **hidden, warn=False) / rl.sil.pfd_avg(vote, **hidden, method="markov")
          for vote in ["1oo1", "1oo2", "2oo3"]}
ax = rl.plots.curves(x, ratios, logx=True, xlabel="rate × test interval", ylabel="formula ÷ Markov chain")
rl.plots.mark(ax, x=0.1, label="warning from here");

# %% [markdown]
# At $\lambda_{DU}\tau = 0.1$ the formulas are 3 to 13 % too high, which is at least the safe side, and beyond that they drift off quickly. We passed `warn=False` to draw the picture. Without it the package objects. Here we catch its warning and print it.

# %%
with warnings.catch_warnings(record=True, action="always") as caught:
    rl.sil.pfd_avg("2oo3", lambda_du=5e-6, test_interval=10 * 8760)
print(caught[0].message)

# %% [markdown]
# ## Safety integrity levels

# %% [markdown]
# The standard sorts safety functions into four **safety integrity levels**, each ten times as demanding as the last. A value exactly on a limit misses it. Our regulator is asking for SIL 2.

# %% [markdown]
# | SIL | low demand: PFDavg below | high demand: PFH below |
# |:-:|:-:|:-:|
# | 1 | $10^{-1}$ | $10^{-5}$ per hour |
# | 2 | $10^{-2}$ | $10^{-6}$ per hour |
# | 3 | $10^{-3}$ | $10^{-7}$ per hour |
# | 4 | $10^{-4}$ | $10^{-8}$ per hour |

# %% [markdown]
# The trip is a **loop** of three subsystems in series, so their small probabilities add. We write it as a function, because we shall soon want to change its numbers. The defaults are the plant's.

# %%
def trip(sensor=5e-6, logic=2e-7, valve=2e-6, beta=0.05, repair=24, months=12, valves="1oo1"):
    tau = 730 * months
    return rl.sil.Loop({
        "sensors": rl.sil.Subsystem("2oo3", lambda_du=sensor, beta=beta, mttr=8, test_interval=tau),
        "logic": rl.sil.Subsystem("1oo1", lambda_du=logic, mttr=8, test_interval=tau),
        "valves": rl.sil.Subsystem(valves, lambda_du=valve, beta=0.1, mttr=repair, test_interval=tau),
    })


trip().shares()

# %% [markdown]
# The single valve is 70 % of the total. Now for the verdict, in both modes, and the saw-tooth of the whole loop.

# %%
loop = trip()
print(f"low demand:  PFDavg = {loop.pfd_avg():.2e}, SIL {rl.sil.level(loop.pfd_avg())}")
print(f"high demand: PFH    = {loop.pfh():.2e}, SIL {rl.sil.level(loop.pfh(), mode='high demand')}")
rl.plots.saw_tooth(loop);

# %% [markdown]
# The trip reaches only SIL 1. (The picture uses the Markov chain, so its average is 1 % lower.) On the logarithmic axis each tooth is an arch, which leaves the SIL 2 band about five months after a test. The obvious cure is to test more often.
#
# But real tests are not perfect. A valve may move during the test and still not seal. If a test finds only a fraction $c$ of the faults, its **test coverage**, the rest stay until an overhaul after $\tau_2$ hours, and one channel has $\text{PFD}_\text{avg} \approx \lambda_{DU}[c\,\tau + (1-c)\,\tau_2]/2$. The package's arguments for this are `test_coverage` and `overhaul_interval`.

# %% [markdown]
# **Predict.** What is the longest test interval that gives SIL 2? If the valve's test misses a fifth of the faults, and overhauls are five years apart, will monthly testing make up for it?

# %%
rl.explorers.proof_test_interval()

# %% [markdown]
# With perfect tests nine months will just do, and monthly tests just reach SIL 3. With a coverage of 0.8 the teeth ride up a ramp of missed faults. That ramp alone averages 0.0088, nearly the whole allowance, so even monthly tests only scrape into SIL 2. A better test can be worth more than a more frequent one.
#
# Let us suppose that our tests are thorough, and propose to make them every six months. That gives 0.0059, comfortably under 0.01. Or is it?

# %% [markdown]
# ## Two kinds of not knowing

# %% [markdown]
# We cannot say whether the valve will seize next year. That is **randomness**, or *aleatory* uncertainty. No study would remove it, and PFDavg already describes it. We also cannot say what the valve's failure rate is. That is **lack of knowledge**, or *epistemic* uncertainty. The rate has one true value, and more data would bring us closer to it.
#
# Chapter 04 described such a state of knowledge by a probability law for the rate. If the rates have laws, then PFDavg, which is a function of them, has a law too. Finding it is called **uncertainty propagation**, and it takes five steps:
#
# 1. Write the model as a function of its uncertain inputs.
# 2. Give each input a law, and say which of them move together.
# 3. Draw many sets of inputs.
# 4. Run the model on each set.
# 5. Summarise the outputs, and find the inputs that drive them.
#
# We have done the first. The second is where the judgement lies.

# %% [markdown]
# ## Laws from a data book

# %% [markdown]
# Sources rarely hand you a law. They give two or three figures, and you choose a family that suits the quantity and match it to them.

# %% [markdown]
# For a failure rate, known only to within a factor, the usual choice is chapter 03's **lognormal**. Its **error factor** EF is the 95th percentile over the median $m$, so nine tenths of the law lies between $m/\text{EF}$ and $m \cdot \text{EF}$, and

# %% [markdown]
# $$\sigma = \frac{\ln \text{EF}}{1.645}, \qquad E[\lambda] = m\,e^{\sigma^2/2}, \qquad E[\lambda^2] = E[\lambda]^2\,e^{\sigma^2}.$$

# %% [markdown]
# Given the 5 % and 95 % bounds, $m$ is the root of their product and EF the root of their ratio. Given a mean and a deviation $s$, the last formula yields $\sigma^2 = \ln(1 + s^2/E[\lambda]^2)$. Here are four ways to describe the valve.

# %%
un = rl.uncertainty
readings = {
    "mean and EF": un.lognormal(mean=2e-6, error_factor=5),
    "median and EF": un.lognormal(median=2e-6, error_factor=5),
    "mean and deviation": un.lognormal(mean=2e-6, std=2.5e-6),
    "5 % and 95 % bounds": un.lognormal(p5=2.5e-7, p95=6.2e-6),
}
pd.DataFrame([[*law.ppf([0.05, 0.5, 0.95]), law.mean()] for law in readings.values()],
             index=list(readings), columns=["5 %", "median", "95 %", "mean"])

# %% [markdown]
# Three of the rows are nearly the same law. The second is 60 % higher throughout, only because it took the figure of $2 \times 10^{-6}$ for a median. Always check which of the two your source means.
#
# A mean and a deviation also fix a **gamma** law, of shape $(\text{mean}/s)^2$ and scale $s^2/\text{mean}$. A record of $n$ failures in an exposure of $T$ hours (chapter 04's $\tau$) gives the gamma law of shape $n$ and mean $n/T$. Data books write it as $\chi^2_{2n}/(2T)$: a chi-squared variable with $2n$ degrees of freedom, divided by $2T$. Its percentiles are the lower bounds of chapter 04. That chapter's upper bounds use the shape $n + 1$, a cautious version that exists even if nothing failed.
#
# Other inputs live between bounds. With nothing else to go on, use the **uniform** law. With a most likely value as well, use the **triangular**, whose mean is the average of its bounds and its mode, so either a mode or a mean will fix it. The **beta** law is a smooth hump on any interval, set by a mean and a deviation. If no deviation is given, we take a sixth of the range.

# %%
rates = {"lognormal, EF 5": readings["mean and EF"], "gamma, deviation 1e-6": un.gamma(mean=2e-6, std=1e-6),
         "20 failures in 1e7 h": un.rate_from_failures(20, 1e7)}
fractions = {"uniform": un.uniform(0.01, 0.1), "triangular": un.triangular(0.01, 0.1, mean=0.05),
             "beta": un.beta(mean=0.05, low=0.01, high=0.1)}
r, b = np.linspace(0, 6, 300), np.linspace(0, 0.11, 500)

left, right = rl.plots.panels(2)
rl.plots.curves(r, {name: law.pdf(r / 1e6) / 1e6 for name, law in rates.items()},
                xlabel="failures per million hours", ylabel="density", ylim=(0, 1.35), ax=left)
rl.plots.curves(b, {name: law.pdf(b) for name, law in fractions.items()},
                xlabel="common-cause fraction β", ax=right);

# %% [markdown]
# The three laws on the left all have a mean of 2, yet they tell different stories. Twenty failures pin the rate down to between about 1 and 3. The lognormal says that it is probably below 2, but might well be 6. On the right the choice matters less, since all three laws keep to the same bounds.
#
# For the trip, our data book gives the plant's rates as means, with error factors of 5, and 10 for the logic. The engineers supply the rest.

# %%
inputs = {
    "sensor": un.lognormal(mean=5e-6, error_factor=5),
    "logic": un.lognormal(mean=2e-7, error_factor=10),
    "valve": un.lognormal(mean=2e-6, error_factor=5),
    "beta": un.triangular(0.01, 0.1, mode=0.04),
    "repair": un.uniform(8, 40),
}

# %% [markdown]
# ## Propagation

# %% [markdown]
# Steps three and four are chapter 10's Monte Carlo, but a sample now means something new. It is not one history of the plant. It is one *possible world*, with its own failure rates and its own exact PFDavg. The formulas accept arrays, so 20,000 worlds take a single call.

# %%
def pfd(months=6, **numbers):
    return trip(months=months, **numbers).pfd_avg(warn=False)


rng = np.random.default_rng(1)
worlds = {name: law.rvs(20_000, rng=rng) for name, law in inputs.items()}
values = pfd(**worlds)
print(f"mean {values.mean():.4f}; 5 %, 50 % and 95 %: {np.percentile(values, [5, 50, 95]).round(4)}")

# %% [markdown]
# We silenced the range warning, and owe a reason. In 2 % of these worlds the sensors' $\lambda_{DU}\tau$ is above 0.1. There the formula errs on the high side, and the trip is at or over its limit anyway, so the error cannot flatter our verdict. It does stretch the far tail.
#
# `rl.propagate` does the same job for any function whose arguments are named in the dict. If the model fails on a sample, it stops and shows you those inputs.

# %%
result = rl.propagate(pfd, inputs, samples=20_000, rng=1)
rl.plots.output_distribution(result, logx=True, target=0.01, xlabel="PFDavg with a test every six months");

# %% [markdown]
# Our comfortable 0.0059 has become a hill whose middle 90 % runs from about 0.0012 to 0.018, a factor of fifteen. A good slice of it is on the wrong side of the limit.
#
# Every figure read off this hill is an estimate, with a sampling error of its own. For the mean it is $s/\sqrt N$, and a probability has the binomial interval. The variance $s^2$ is itself a mean, of squared deviations, so the same rule gives its error, and $s$ has half that relative error. The *number* of samples below the true 95th percentile is binomial too: $19{,}000 \pm 60$, in 95 runs out of 100. So the 18,940th and 19,060th smallest outputs bracket that percentile, whatever the hill's shape.

# %%
result.summary()

# %% [markdown]
# Keep two kinds of interval apart. Reading *across* a row gives the sampling error, which more samples would shrink. Reading *down* from 5 % to 95 % gives our uncertainty about the trip, which only more knowledge would shrink. The percentiles are good to a few per cent. The standard deviation is far shakier, because a handful of extreme worlds dominate it: for a skewed output, report percentiles.

# %% [markdown]
# ### The model at the mean is not the mean of the model

# %% [markdown]
# Could we have saved the trouble, by running the model once on typical inputs?

# %%
print(f"model at the medians: {pfd(**{name: law.ppf(0.5) for name, law in inputs.items()}):.4f}")
print(f"model at the means:   {pfd(**{name: law.mean() for name, law in inputs.items()}):.4f}")
print(f"mean of the model:    {result.mean:.4f}")

# %% [markdown]
# Both short cuts are too hopeful. The mean passes unharmed through the valve's term, which is a straight line in $\lambda$. But the sensors' term has $\lambda^2$, and $E[\lambda^2] = E[\lambda]^2 + \text{Var}[\lambda]$. A world in which the rate is high loses more than a world in which it is low gains. With an error factor of 5, that term's mean is $e^{\sigma^2} = 2.6$ times its value at the mean. The more redundancy there is, the higher the power and the worse the short cut.

# %% [markdown]
# ### Identical components share one draw

# %% [markdown]
# We drew one rate for all three sensors. They are the same model from the same factory, so if the data book is too kind to one, it is too kind to all. They still *fail* independently; it is our ignorance that they share. See what three separate draws would do to the chance that two of them fail within six months.

# %%
def two_of_three(a, b, c):
    return a * b + a * c + b * c - 2 * a * b * c


q = -np.expm1(-4380 * inputs["sensor"].rvs((3, 200_000), rng=2))
print(f"one shared draw: {two_of_three(q[0], q[0], q[0]).mean():.4f}")
print(f"a draw for each: {two_of_three(*q).mean():.4f}")

# %% [markdown]
# Separate draws let a bad sensor be covered by two good ones, and hide more than half of the risk. When you give `rl.propagate` a `System` in place of a function, components whose names begin with the same word share their draw. Here is the whole trip of the earlier chapters, which has no common cause, six months after a test. A `FaultTree` can be passed in the same way.

# %%
rl.propagate(rl.cases.safety_trip(), {"sensor.rate": inputs["sensor"], "valve.rate": inputs["valve"]},
             measure="unreliability", t=4380, samples=1000, rng=1)

# %% [markdown]
# Between one draw and separate draws lies partial dependence. If the site is more corrosive than the data book's, both sensors and valve will suffer. We express that by a **rank correlation**: replace each value by its place in the sorted sample, and correlate the places. It is 1 when two inputs always rise together, whatever their laws.

# %%
linked = rl.propagate(pfd, inputs, correlation={("sensor", "valve"): 0.8}, samples=20_000, rng=1)
columns = ["value", "low", "high"]
pd.concat({"independent": result.summary()[columns], "correlated": linked.summary()[columns]}, axis=1)

# %% [markdown]
# The two intervals for the mean overlap. In truth it has not moved at all, since the two terms are only added, and means always add. But bad luck now comes in pairs, and so does good luck, and the 90 % interval widens at both ends.

# %% [markdown]
# ## Which input matters?

# %% [markdown]
# If we could pay for better data on one input, which should it be? The quickest answer holds everything at its median, and swings one input at a time from its 5th to its 95th percentile. Stacking the swings, widest first, gives a **tornado plot**.

# %%
rl.plots.tornado(rl.swings(pfd, inputs), xlabel="PFDavg");

# %% [markdown]
# Only the valve can carry the trip past 0.01 by itself, and the repair time is not worth a phone call. But a tornado looks along just a few lines through one point. It cannot see that $\beta$ matters more in a world of bad sensors. Our sample has already visited such worlds, so let us plot its outputs against two of its inputs.

# %%
for name, ax in zip(["valve", "sensor"], rl.plots.panels(2), strict=True):
    ax.loglog(result.inputs[name][:1500], result.values[:1500], ".", markersize=3)
    ax.set(xlabel=f"{name} failure rate (per hour)", ylabel="PFDavg")

# %% [markdown]
# Knowing the valve's rate places PFDavg fairly well, and sets a hard floor under it. The sensors' rate says little until it is high enough for its square to take over. The rank correlation of each input with the output puts a number on this, with no further runs.

# %%
result.rank_correlations()

# %% [markdown]
# Rank correlation sees only a steady rise or fall: an input with a U-shaped effect would score zero. A more general question is how much of the output's *variance* would go, on average, if we learned the input $X_i$ exactly. That share is its **first-order Sobol index**,

# %% [markdown]
# $$S_i = \frac{\text{Var}\big[E[Y \mid X_i]\big]}{\text{Var}[Y]}.$$

# %% [markdown]
# Here $E[Y \mid X_i]$ is the mean of the output among the worlds that share one value of $X_i$: in the pictures above, the curve through the middle of the cloud. Cut the cloud into fifty upright slices, each with the same number of points. The variance of $Y$ is that of the slices' means, plus the mean variance within a slice. Learning $X_i$ would tell us which slice we are in, and so remove the first part. We take $Y = \log_{10}\text{PFD}_\text{avg}$, because SILs are decades, and because we have seen how shaky the variance of PFDavg itself is.

# %%
y = np.log10(result.values)
slices = y[np.argsort(result.inputs["valve"])].reshape(50, -1)
print(f"first-order index of the valve: {slices.mean(axis=1).var() / y.var():.2f}")

# %% [markdown]
# The **total index** is the share that would remain if we learned everything *except* $X_i$. It adds all that $X_i$ does in concert with other inputs. The package estimates both kinds, for independent inputs, by comparing runs that differ in one input only.

# %%
indices = rl.sobol_indices(lambda **numbers: np.log10(pfd(**numbers)), inputs, samples=2**14, rng=1)
rl.plots.sobol_bars(indices);

# %% [markdown]
# The valve accounts for two thirds of the variance, as our slices said, and the sensors for about a quarter. The totals are only a little larger, so interactions are mild. An input whose total index is near zero, like $\beta$ or the repair time, can safely be fixed. That does not make common cause harmless: it says that our *doubt* about $\beta$ adds little to our doubt about the answer.

# %% [markdown]
# ## Confidence in a SIL

# %% [markdown]
# Now we can answer the opening question. The **confidence** in SIL $n$ is the share of the possible worlds in which the limit is met. Like chapter 04's posterior, and unlike its confidence intervals, this is a probability about the rates themselves. IEC 61508 offers a way to justify a design from field data, called **route 2H**, and one of its conditions is that this confidence be above 90 %. Put another way, the 90th percentile of PFDavg must be under the limit.

# %%
rl.sil.confidence(result)

# %% [markdown]
# We are practically sure of SIL 1, but only 84 % sure of SIL 2. The columns `low` and `high` show that this is no accident of sampling. The six-month plan passes on its point value, on its mean and on its median, and fails this condition.

# %% [markdown]
# **Predict.** The explorer gives all three rates the same error factor. How small must it be for 90 % confidence in SIL 2? And as it grows, does the confidence go on falling?

# %%
rl.explorers.sil_confidence()

# %% [markdown]
# An error factor of 2.5 is enough, and 3 is not. After that comes a surprise: the confidence levels off above 80 %. With the *mean* held fixed, a longer tail has to be balanced by moving most of the worlds to lower rates, so sheer ignorance even buys a one-in-seven chance of SIL 3. Switch to a fixed median, and the confidence in SIL 2 falls steadily, as you would expect.
#
# We have three ways forward: test more often, fit a second valve, or learn more about the valve. For the last, suppose that the records of similar plants showed 20 failures in ten million hours, which is the very rate that we had assumed.

# %%
options = {
    "as proposed": inputs,
    "test every 4 months": {**inputs, "months": rl.Fixed(4)},
    "field data on the valve": {**inputs, "valve": un.rate_from_failures(20, 1e7)},
}
results = {name: rl.propagate(pfd, laws, samples=20_000, rng=1) for name, laws in options.items()}
results["a second valve"] = rl.propagate(lambda **numbers: pfd(valves="1oo2", **numbers), inputs,
                                         samples=20_000, rng=1)
pd.DataFrame([[r.mean.value, r.percentile(5).value, r.percentile(95).value, r.probability_below(0.01).value]
              for r in results.values()], index=list(results),
             columns=["mean", "5 %", "95 %", "confidence in SIL 2"])

# %% [markdown]
# All three remedies clear 90 %. The field data does so without touching the plant or lowering the mean: it only rules out the worlds with a very bad valve. Of course, real records might show that we live in one of them, and that would be worth knowing too.
#
# A number is only part of a SIL claim. The standard also sets a minimum of redundancy for each level, and has rules against errors of design and software, which no failure rate describes.

# %% [markdown]
# ## Summary

# %% [markdown]
# A safety function is rated by PFDavg when demands are rare and by PFH when they are frequent, and each SIL is a factor of ten. The simplified formulas serve while $\lambda_{DU}\tau$ is below about 0.1, and a multi-phase Markov chain serves beyond. Common cause limits what redundancy can do, and test coverage limits what testing can do.

# %% [markdown]
# Lack of knowledge about the inputs is described by laws and carried through the model by sampling. Report the mean and percentiles of the output with their sampling errors, and the confidence that the target is met. Tornado plots, rank correlations and Sobol indices show where better data would help.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Running the model at the mean inputs.** With identical redundant channels the model's mean is higher, and one run says nothing of the spread.

# %% [markdown]
# **Taking a mean for a median.** At an error factor of 10 they differ by a factor of 2.7.

# %% [markdown]
# **Drawing identical components separately.** It averages away an error that they all share.

# %% [markdown]
# **Taking the sampling error for the uncertainty.** A million samples give a very exact picture of how little you know.

# %% [markdown]
# **Believing that the interval covers everything.** It covers the inputs that you varied. A forgotten failure mode, or a test that is less thorough than you assumed, lies outside it.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Rates are per hour and intervals are in hours, unless stated. Neglect repair times throughout.

# %%
student = None

# %% [markdown]
# ### Exercise 13.1: What would narrow it?
#
# From 20,000 samples, a loop's PFDavg has a 90 % interval from 0.001 to 0.02. Which could make that interval much narrower: (a) a hundred times as many samples, (b) more field data on the equipment, or (c) a Latin hypercube in place of plain sampling? Give the letter, in quotes.

# %%
answer = None
ex1 = rl.exercises.get("13.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 13.2: From bounds to a mean
#
# A data book gives `p5` and `p95` as the 5 % and 95 % bounds of a lognormal failure rate. Find its mean by hand, and then confirm it with `un.lognormal`.

# %%
ex2 = rl.exercises.get("13.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 13.3: Two valves
#
# Two valves form a 1oo2 group. Each has the dangerous undetected failure rate `rate`, of which the fraction `beta` is common. They are tested together every `interval` hours. What is PFDavg by the simplified formula?

# %%
ex3 = rl.exercises.get("13.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 13.4: Name the band
#
# Without using `rl.sil`, write a function that returns the low-demand SIL of one PFDavg, from 1 to 4, or 0 if it reaches none. Mind the edges.

# %%
def band(pfd_avg):
    return None


ex4 = rl.exercises.get("13.4", student)
ex4.check(band)

# %% [markdown]
# ### Exercise 13.5: The mean of a square
#
# Two identical channels form a 1oo2 group with no common cause, tested every `interval` hours. Their failure rate is lognormal, with the given `mean` and `error_factor`. What is the mean of the simplified PFDavg, to within 3 %? You can do this exactly, or with a million samples.

# %%
ex5 = rl.exercises.get("13.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 13.6: Confidence from field data
#
# A type of valve has had `failures` dangerous failures in `exposure` hours. Give its rate the law $\chi^2_{2n}/(2T)$. One such valve is tested every `interval` hours. With the simplified formula and 100,000 samples, what is the confidence, as a fraction, that the valve alone meets SIL 2?

# %%
ex6 = rl.exercises.get("13.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 13.7: SIL 3 within a budget
#
# A group of valves must reach SIL 3 with more than 90 % confidence, by the simplified formulas. You may fit 1, 2 or 3 `valves`, of which any one is enough, and test them every so many `months` of 730 hours. Their rate is lognormal with the given `median` and an error factor of 3, and $\beta = 0.1$. Each valve costs 1 unit a year to own and 1 unit each time that it is tested, and you may spend `budget` units a year. Find a design. Is a third valve ever worth its price?

# %%
ex7 = rl.exercises.get("13.7", student)
ex7

# %%
answer = {"valves": None, "months": None}
ex7.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# So far our plant has had two power feeds, and we have not asked what lies behind them. It is a grid of many lines and stations, too tangled for any block diagram. [Chapter 14](14_networks.ipynb) asks how such a network holds together, and where it is weakest.
