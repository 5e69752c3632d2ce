# %% [markdown]
# # 03 Hazard functions and lifetimes

# %% [markdown]
# One of the plant's cooling pumps has just completed 4,000 hours without a fault. The data sheet gives its mean life as 4,000 hours. The next planned shutdown is 1,000 hours away, and three people disagree. The fitter says that the pump is overdue and should come out now. The operator says that it has proved itself. The manager says that failures are random, so its age is beside the point.
#
# Each of them is right about *some* kind of equipment, and the mean life cannot tell us which kind this is. The function that can is the **hazard**. By the end of this chapter you will be able to turn any hazard into a reliability and a mean life, choose among the four standard laws of lifetime, say what a used part is still worth, and decide when it pays to run new parts on a bench before trusting them. All the data in this chapter is invented.

# %%
import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## Ten thousand pumps

# %% [markdown]
# Imagine starting 10,000 new pumps together, and running each until it fails. Nothing is repaired in this chapter, so each pump has one time to failure, $T$. The method `rvs` draws such times at random. We count, for each stretch of 1,000 hours, how many pumps enter it working and how many fail in it.

# %%
pump = rl.cases.pump_life()
lives = pump.rvs(10_000, rng=3)

starts = np.arange(0, 8000, 1000)
table = pd.DataFrame(index=pd.Index(starts, name="from age (h)"))
table["working"] = [np.sum(lives > start) for start in starts]
table["fail"] = [np.sum((lives > start) & (lives <= start + 1000)) for start in starts]
table

# %% [markdown]
# After 3,000 hours the failures thin out: 1,797 pumps fail in their third thousand hours, and only 525 in their eighth. Are old pumps safer? That depends on what we divide by.

# %%
ages = starts // 1000
left, right = rl.plots.panels(2)
rl.plots.bars(dict(zip(ages, 100 * table["fail"] / 10_000, strict=True)), digits=2, title="Out of all 10,000",
              xlabel="from age (1000 h)", ylabel="fail in the next 1000 h (%)", ax=left)
rl.plots.bars(dict(zip(ages, 100 * table["fail"] / table["working"], strict=True)), digits=2,
              title="Out of those still working", xlabel="from age (1000 h)", ax=right);

# %% [markdown]
# The left-hand bars fall only because we are running out of pumps. The right-hand bars never stop rising: a new pump has a 7 % chance of failing in the next 1,000 hours, and one aged 7,000 hours has a 49 % chance. The left picture is the density of chapter 02, and it tells the storekeeper when spares will be wanted. The right picture is the hazard, and it is the one that matters if you are standing next to a pump that still works.

# %% [markdown]
# ## The hazard

# %% [markdown]
# Write $F(t) = P(T \le t)$ for the probability of having failed by age $t$, $f = F'$ for its density, and $R(t) = 1 - F(t)$ for the reliability. The right-hand bars are conditional probabilities: of failing soon, given survival so far. Over a short step $\Delta t$,

# %% [markdown]
# $$P(T \le t + \Delta t \mid T > t) = \frac{P(t < T \le t + \Delta t)}{P(T > t)} \approx \frac{f(t)\,\Delta t}{R(t)}.$$

# %% [markdown]
# Divide by $\Delta t$ and let it shrink. What remains is the **hazard**, also called the failure rate:

# %% [markdown]
# $$h(t) = \frac{f(t)}{R(t)}.$$

# %% [markdown]
# Let us estimate it at 4,000 hours from our pumps, with a step of 100 hours, and compare with the law that they were drawn from. The package uses SciPy's names: $f$ is `pdf`, $F$ is `cdf`, and $R$ is `sf`, for *survival function*.

# %%
survivors = lives[lives > 4000]
print(f"counted: {np.mean(survivors <= 4100) / 100:.5f} per hour")
print(f"f / R:   {pump.pdf(4000) / pump.sf(4000):.5f} per hour")
print(f"package: {pump.hazard(4000):.5f} per hour")

# %% [markdown]
# The count is a little off, because it rests on fewer than 200 failures. Notice the unit. A hazard is a **rate**, like a speed, and not a probability. This one is 0.00036 per hour, which is also 3.2 per year. That is no more absurd than driving at 100 km/h on a road 5 km long. Only $h\,\Delta t$ is a probability, and only while it is small.

# %% [markdown]
# ## From the hazard back to reliability

# %% [markdown]
# Engineers often know the hazard first, because it is where the physics enters: dirty water raises it, and a worn seal raises it more. To get from $h$ to $R$, note that a pump reaches age $t$ by surviving every short step on the way. Given that it has come so far, it survives a step with probability $1 - h\,\Delta t$, which is very nearly $e^{-h\,\Delta t}$. Multiplying these conditional probabilities adds their exponents:

# %% [markdown]
# $$R(t) = e^{-H(t)}, \qquad H(t) = \int_0^t h(u)\,du.$$

# %% [markdown]
# Calculus agrees, since $h = -R'/R$ is the derivative of $-\ln R$. The area $H$ is the **cumulative hazard**. Think of it as the dose of danger that a unit has absorbed: each further unit of dose cuts the survivors by a factor of $e$.
#
# Try it on a hazard that no textbook lists. The intake screen of the plant corrodes steadily, and between 2,000 and 3,000 hours the spring floods batter it with debris.

# %%
def screen_hazard(t):
    flood = (t > 2000) & (t < 3000)
    return 1e-4 + 4e-8 * t + 5e-4 * flood


# %% [markdown]
# The formula is now three lines of NumPy. We read the hazard in the middle of each one-hour step, and keep a running total.

# %%
dt = 1.0
t = np.arange(dt, 30_000, dt)
h = screen_hazard(t - dt / 2)
H = np.cumsum(h * dt)
R = np.exp(-H)

# %% [markdown]
# Here are the hazard that went in and the reliability that came out, with the age of 4,000 hours picked out in both.

# %%
left, right = rl.plots.panels(2)
rl.plots.curves(t, 1000 * h, xlabel="age (h)", ylabel="hazard (per 1000 h)",
                xlim=(0, 8000), ylim=(0, 0.8), ax=left)
rl.plots.area_up_to(left, t, 1000 * h, 4000, label=f"area H = {H[t == 4000][0]:.2f}")
rl.plots.curves(t, R, xlabel="age (h)", ylabel="reliability R", xlim=(0, 8000), ylim=(0, 1.03), ax=right)
rl.plots.mark(right, x=4000, y=R[t == 4000][0], label=f"exp(−H) = {R[t == 4000][0]:.3f}");

# %% [markdown]
# When the flood ends the hazard drops back, but the reliability does not recover: it only falls less steeply. A hazard may go up and down as it likes. $R$ remembers the whole area, and can never rise.
#
# `rl.FromHazard` does the same integral for any function that you give it, choosing its own steps, and returns a complete law.

# %%
screen = rl.FromHazard(screen_hazard)
print(f"by hand: R(4000) = {R[t == 4000][0]:.6f}")
print(f"package: R(4000) = {screen.sf(4000):.6f}")

# %% [markdown]
# So $f$, $F$, $R$, $h$ and $H$ are five descriptions of one thing, and any of them gives all the others. The easiest road always runs through $R$.

# %% [markdown]
# | function | in the package | from it to $R$ | from $R$ to it |
# |---|---|---|---|
# | unreliability $F$ | `cdf` | $R = 1 - F$ | $F = 1 - R$ |
# | density $f$ | `pdf` | $R = \int_t^\infty f(u)\,du$ | $f = -R'$ |
# | hazard $h$ | `hazard` | $R = \exp(-\int_0^t h(u)\,du)$ | $h = -R'/R$ |
# | cumulative hazard $H$ | `cumulative_hazard` | $R = e^{-H}$ | $H = -\ln R$ |

# %% [markdown]
# ## The mean life is an area

# %% [markdown]
# The **mean time to failure**, MTTF, is $E[T] = \int_0^\infty t f(t)\,dt$. There is a handier formula, and you can see it. Draw 40 lives as bars, each 1/40 thick, and stack them with the longest at the bottom.

# %%
ax = rl.plots.stacked_lives(screen.rvs(40, rng=2))
rl.plots.curves(t, {"R(t)": R}, xlim=(0, 12_000), ax=ax);

# %% [markdown]
# Add up the stack row by row, and its area is the sum of the lives divided by 40: the mean life. Add it up column by column, and the height at age $t$ is the fraction still working, which follows $R(t)$. It is the same area, so

# %% [markdown]
# $$\text{MTTF} = \int_0^\infty R(t)\,dt.$$

# %% [markdown]
# Integration by parts says the same. For the screen, we already have $R$ on a grid, and need only add its starting point, $R(0) = 1$. `np.trapezoid(y, x)` gives the area under a curve.

# %%
print(f"by hand: {np.trapezoid(np.append(1, R), np.append(0, t)):.0f} h")
print(f"package: {screen.mean():.0f} h")

# %% [markdown]
# ## A constant hazard: the exponential law

# %% [markdown]
# The simplest hazard is a constant, $h(t) = \lambda$. It describes failures that come from outside and do not care how old their victim is: a lightning strike, a digger through a cable. Then $H = \lambda t$, and

# %% [markdown]
# $$R(t) = e^{-\lambda t}, \qquad f(t) = \lambda e^{-\lambda t}, \qquad \text{MTTF} = \frac{1}{\lambda}, \qquad \text{Var}[T] = \frac{1}{\lambda^2}.$$

# %% [markdown]
# You have met this $R$ before: it is the Poisson probability of no events in a time $t$. The plant's power feeds fail in this way, with an MTTF of 10,000 hours.

# %%
feed = rl.Exponential(mean=10_000)
print(f"rate {feed.rate} per hour, standard deviation {feed.std():.0f} h")
print(f"median {feed.ppf(0.5):.0f} h, R(MTTF) = {feed.sf(10_000):.3f}")

# %% [markdown]
# The MTTF is no promise: only 37 % of feeds reach it, and half have failed by 6,931 hours. A minority of very long lives holds the average up. For short times there is a useful shortcut, $F(t) \approx \lambda t$, which is about 5 % too high at $\lambda t = 0.1$ and better below that.

# %% [markdown]
# ## A hazard that changes: the Weibull law

# %% [markdown]
# The next simplest choice lets the dose grow as a power of age, $H = (t/\eta)^\beta$. This is the **Weibull** law:

# %% [markdown]
# $$R(t) = e^{-(t/\eta)^\beta}, \qquad h(t) = \frac{\beta}{\eta}\left(\frac{t}{\eta}\right)^{\beta - 1}, \qquad \text{MTTF} = \eta\,\Gamma(1 + 1/\beta).$$

# %% [markdown]
# The MTTF is the area under $R$. Substituting $u = (t/\eta)^\beta$ turns it into an integral that has a name, the *gamma function* $\Gamma(x) = \int_0^\infty u^{x-1}e^{-u}\,du$. The area comes to $(\eta/\beta)\,\Gamma(1/\beta)$. Integration by parts gives $\Gamma(x + 1) = x\,\Gamma(x)$, and with it the formula above. So $\Gamma$ extends the factorial, with $\Gamma(n + 1) = n!$, and in Python it is `math.gamma`.
#
# The **scale** $\eta$ only stretches the time axis. The **shape** $\beta$ sets the character of the law.

# %%
t = np.linspace(10, 10_000, 500)
laws = {f"β = {shape}": rl.Weibull(scale=4500, shape=shape) for shape in (0.5, 1, 1.8, 4)}

left, right = rl.plots.panels(2)
rl.plots.curves(t, {name: 1000 * law.hazard(t) for name, law in laws.items()}, legend=None,
                xlabel="age (h)", ylabel="hazard (per 1000 h)", ylim=(0, 1), ax=left)
rl.plots.curves(t, {name: law.sf(t) for name, law in laws.items()},
                xlabel="age (h)", ylabel="reliability", ax=right)
rl.plots.mark(right, x=4500, y=np.exp(-1), label="t = η", offset=(-8, -6));

# %% [markdown]
# With $\beta < 1$ the hazard falls, which is the mark of manufacturing defects. With $\beta = 1$ it is constant, and we are back at the exponential. With $\beta > 1$ it rises: the part wears out, and the larger $\beta$ is, the more the failures crowd around one age. All four reliability curves cross at $t = \eta$, where $H = 1$ and 63 % have failed whatever the shape.
#
# Our pump is the curve with $\beta = 1.8$. Besides its mean, a maker would quote its **B10 life**, the age by which 10 % have failed.

# %%
print(pump)
print(f"MTTF {pump.mean():.0f} h, B10 life {pump.ppf(0.1):.0f} h")

# %% [markdown]
# You will meet two variants. Some damage needs time to begin, as a crack does, so a **location** $\gamma$ is added: nothing fails before it, and $t - \gamma$ replaces $t$ afterwards. And some books write the law in a rate form, $F(t) = 1 - e^{-b t^a}$. Matching exponents gives $\beta = a$ and $\eta = b^{-1/a}$, which is *not* $1/b$.

# %%
shaft = rl.Weibull(scale=4500, shape=1.8, location=2000)
print(f"R(2000) = {shaft.sf(2000):.0f}, MTTF {shaft.mean():.0f} h")
print(rl.Weibull.from_rate(b=1e-6, a=2))

# %% [markdown]
# ## Stages and factors: the gamma and lognormal laws

# %% [markdown]
# Two more laws come from asking how a life is put together. Suppose that a seal gives way at the third pressure surge, and that surges come at random, at the rate $\lambda$ of one in 1,000 hours. Its life is the *sum* of three exponential waits. With $k$ such stages, it fails near $t$ if exactly $k - 1$ surges have come by then, which is a Poisson probability, and one more comes at the rate $\lambda$. That product is the density of the **gamma** law, and the means and variances of the stages add:

# %% [markdown]
# $$f(t) = \frac{\lambda (\lambda t)^{k-1} e^{-\lambda t}}{\Gamma(k)}, \qquad E[T] = \frac{k}{\lambda}, \qquad \text{Var}[T] = \frac{k}{\lambda^2}.$$

# %% [markdown]
# The formula works for any shape $k > 0$; with a whole number it is also called the Erlang law. We can test it by adding up waits, drawn this time by NumPy's own generator of random numbers.

# %%
rng = np.random.default_rng(1)
sums = rng.exponential(1000, size=(10_000, 3)).sum(axis=1)
seal = rl.Gamma(shape=3, rate=1 / 1000)

left, right = rl.plots.panels(2)
rl.plots.histogram(sums, bins=np.arange(0, 10_001, 400), label="sums of three waits", ax=left)
rl.plots.curves(t, {"gamma density": seal.pdf(t)}, xlabel="life (h)", ylabel="density (per h)", ax=left)
rl.plots.curves(t, 1000 * seal.hazard(t), xlabel="age (h)",
                ylabel="hazard (per 1000 h)", ylim=(0, 1.1), ax=right)
rl.plots.mark(right, y=1, label="rate of surges λ");

# %% [markdown]
# The seal ages, although none of its stages does. A new seal is three surges from failure, so its hazard starts at zero. A very old one has almost certainly taken two already, so its hazard creeps up to the rate of surges, and never passes it.
#
# Now suppose that the causes *multiply*. A repair takes twice as long at night, and half as long again if a bolt has seized. The logarithm of such a time is a sum of many terms, and by chapter 02 it is roughly normal. That is the **lognormal** law. Here $m$ is the *median* of $T$, and $\sigma$ is the standard deviation of $\ln T$. The mean comes from completing the square in its integral:

# %% [markdown]
# $$F(t) = \Phi\!\left(\frac{\ln (t/m)}{\sigma}\right), \qquad E[T] = m\,e^{\sigma^2/2}.$$

# %% [markdown]
# Engineers give its spread as an **error factor** EF, meaning that 90 % of values lie between $m/\text{EF}$ and $m \times \text{EF}$. Since $\Phi(1.645) = 0.95$, that makes $\sigma = \ln(\text{EF})/1.645$. Take a pump repair that typically lasts 19 hours, give or take a factor of three.

# %%
repair = rl.Lognormal(median=19, error_factor=3)
hours = np.linspace(0, 120, 400)

left, right = rl.plots.panels(2)
rl.plots.curves(hours, repair.pdf(hours), xlabel="repair time (h)", ylabel="density (per h)", ax=left)
rl.plots.mark(left, x=19, y=repair.pdf(19), label="median 19 h")
rl.plots.mark(left, x=repair.mean(), y=repair.pdf(repair.mean()), label=f"mean {repair.mean():.0f} h")
rl.plots.curves(hours, repair.hazard(hours), xlabel="time spent so far (h)",
                ylabel="hazard (per h)", ax=right);

# %% [markdown]
# The long tail pulls the mean well above the median. Here the "hazard" is the **repair rate**, at which unfinished repairs finish (written $\mu$ when it is constant). This one rises and then *falls*: a job that has dragged on for three days is probably one of the nasty ones. That suits repairs. Think twice before you use it for wear, because it claims that the very old improve with age.
#
# Does the choice of family matter, if the mean and the spread are right? The explorer holds the mean at 4,000 hours. The shaded area under $f$ is $F = 1 - R$, and the shaded area under $h$ is $H$.

# %% [markdown]
# **Predict.** When you switch from Weibull to lognormal, which will change more, the reliability or the hazard? And what will the Weibull hazard look like when the deviation equals the mean?

# %%
rl.explorers.four_functions()

# %% [markdown]
# The reliability curve hardly moves, but the hazard of an old unit changes completely: the Weibull's keeps climbing, the gamma's bends towards a ceiling, and the lognormal's peaks and turns down. The families differ most where few units are left to show it, so choose one for its physics as well as for its fit. When the deviation equals the mean, the Weibull and gamma hazards go flat, for both have become the exponential. With more spread than that, they fall.

# %% [markdown]
# ## What is a used pump worth?

# %% [markdown]
# We can now settle the argument. A pump has reached the age $a$. The probability that it lasts a further time $t$ is its **conditional reliability**:

# %% [markdown]
# $$R(t \mid a) = P(T > a + t \mid T > a) = \frac{R(a + t)}{R(a)} = e^{-[H(a + t) - H(a)]}.$$

# %% [markdown]
# The dose already absorbed cancels out, and only the area under the hazard from $a$ to $a + t$ counts. Let us check that against the pumps that reached 4,000 hours in our experiment.

# %%
print(f"counted:  {np.mean(survivors > 5000):.3f}")
print(f"formula:  {pump.sf(5000) / pump.sf(4000):.3f}")
print(f"package:  {pump.conditional_reliability(1000, age=4000):.3f}")
print(f"new pump: {pump.sf(1000):.3f}")

# %% [markdown]
# The old pump has one chance in three of failing before the shutdown, five times that of a new one. For this pump, the fitter is right to worry. In the explorer, the shaded area is the dose that a new pump takes in its next 1,000 hours, and the hatched area is the dose for the used one.

# %% [markdown]
# **Predict.** For which shape $\beta$ would the manager be right, that age is beside the point? Is there one for which you would pay *more* for the used pump?

# %%
rl.explorers.used_or_new()

# %% [markdown]
# At $\beta = 1$ the two curves coincide, whatever the age, because $e^{-\lambda(a + t)}/e^{-\lambda a} = e^{-\lambda t}$. The exponential law has **no memory**, and it is the only continuous law without one. A working unit is as good as new, so replacing it buys nothing. Below $\beta = 1$ the operator is right: the used pump has left its most dangerous hours behind, and replacing it would do harm.

# %% [markdown]
# The mean of the life that remains is the **mean residual life**. Like any mean life it is the area under a reliability curve, here the conditional one:

# %% [markdown]
# $$\text{MRL}(a) = \int_0^\infty R(t \mid a)\,dt = \frac{1}{R(a)} \int_a^\infty R(u)\,du.$$

# %% [markdown]
# In the package, `pump.after(4000)` is the whole law of that remaining life, with all the usual methods.

# %%
print(f"counted: {np.mean(survivors - 4000):.0f} h")
print(f"package: {pump.after(4000).mean():.0f} h")

# %% [markdown]
# So a pump that has used up its MTTF is not "due": it can expect about 2,070 hours more. Here is the mean residual life at every age, for three kinds of pump whose data sheets would all say 4,000 hours.

# %%
kinds = {"wears out, β = 1.8": pump, "no memory, β = 1": rl.Exponential(mean=4000),
         "improves, β = 0.7": rl.Weibull(scale=3160, shape=0.7)}
ages = np.linspace(0, 8000, 81)
rl.plots.curves(ages, {name: law.mean_residual_life(ages) for name, law in kinds.items()},
                xlabel="age so far (h)", ylabel="mean residual life (h)", ylim=(0, 9000));

# %% [markdown]
# These are the fitter, the manager and the operator. They start from the same MTTF, and by 4,000 hours their expectations differ threefold. Unlike "MTTF minus age", even the falling curve never reaches zero.

# %% [markdown]
# ## The bathtub

# %% [markdown]
# Real equipment is often all three in turn. A pump's motor may fail early from a defect in its winding, at any time from an accident, or late from wear. If these **competing modes** are independent, the motor survives only by surviving each, so the reliabilities multiply. Their exponents therefore add, and so do the hazards:

# %% [markdown]
# $$R = R_1 R_2 R_3, \qquad h = h_1 + h_2 + h_3.$$

# %% [markdown]
# The motor's life is the shortest of three, which gives us an independent check.

# %%
modes = [rl.Weibull(scale=1.68e6, shape=0.4), rl.Exponential(rate=2e-5), rl.Weibull(scale=30_000, shape=5)]
motor = rl.CompetingModes(modes)

shortest = np.min([mode.rvs(100_000, rng=rng) for mode in modes], axis=0)
print(f"mean of the shortest lives: {shortest.mean():.0f} h")
print(f"area under R:               {motor.mean():.0f} h")

# %% [markdown]
# They agree to within the luck of the draw. A falling, a constant and a rising hazard add up to the shape that gives the **bathtub curve** its name.

# %% [markdown]
# **Predict.** Accidents alone, at 20 per million hours, would give an MTTF of 50,000 hours. If you halve their rate, will the motor's MTTF double?

# %%
rl.explorers.bathtub()

# %% [markdown]
# It gains only 14 %, because a motor that escapes accidents soon meets the wall of wear. This is how a data sheet can honestly claim an "MTTF" of a million hours, over a century, for a part that is worn out in ten years. The figure is one over the hazard on the floor of the bath, and it says nothing about where the floor ends.
#
# A second way to build a bathtub is **piecewise**: cut the life into phases, and give each its own Weibull hazard. You supply the shapes, the ages at which the phases change and the hazard at the first change, and the scales are chosen so that the pieces join.

# %%
phases = rl.Piecewise.weibulls(shapes=[0.7, 1, 4], breaks=[3000, 16_000], hazard=3e-5)
t = np.linspace(20, 30_000, 1500)
ax = rl.plots.curves(t, {"competing modes": 1e6 * motor.hazard(t), "three phases": 1e6 * phases.hazard(t)},
                     xlabel="age (h)", ylabel="hazard (per million h)", xlim=(-300, 30_000), ylim=(0, 200),
                     legend="lower right")
rl.plots.mark(ax, x=3000, label="useful life")
rl.plots.mark(ax, x=16_000, label="wear-out");

# %% [markdown]
# The three phases are known as infant mortality, useful life and wear-out. The two curves are close, and the piecewise one has corners where nature has none. Its merit is that it is easy to read off a plot of field data. Competing modes have a different merit: each term is a physical cause, so you can ask what removing it would gain.

# %% [markdown]
# ## Mixed batches and burn-in

# %% [markdown]
# How can a hazard fall at all? No motor heals by running. Usually the reason is that the units are not all alike. Suppose that 5 % of the pumps' control cards have a bad solder joint, and last an exponential time with a mean of 200 hours. The rest are sound, and wear out slowly. You cannot tell them apart, so by total probability a card taken from the box has

# %% [markdown]
# $$R(t) = w\,R_\text{weak}(t) + (1 - w)\,R_\text{sound}(t), \qquad w = 0.05.$$

# %% [markdown]
# This is a **mixture**. It differs from competing modes, where every unit faces every danger: here each card is of one kind only, and the hazards do not add. By Bayes' theorem, the share of weak cards among the survivors is $w\,R_\text{weak}(t)/R(t)$.

# %%
weak, sound = rl.Exponential(mean=200), rl.Weibull(scale=40_000, shape=3)
card = rl.Mixture([weak, sound], weights=[0.05, 0.95])

t = np.linspace(0, 1500, 300)
share = 0.05 * weak.sf(t) / card.sf(t)
average = share * weak.hazard(t) + (1 - share) * sound.hazard(t)
np.allclose(average, card.hazard(t))

# %% [markdown]
# So the hazard of the batch is the average of the two hazards, weighted by who is left. Watch the two fall together.

# %%
left, right = rl.plots.panels(2)
rl.plots.curves(t, 100 * share, xlabel="age (h)", ylabel="weak among survivors (%)", ax=left)
rl.plots.curves(t, 1e6 * card.hazard(t), xlabel="age (h)", ylabel="hazard (per million h)", ax=right);

# %% [markdown]
# No single card has a falling hazard, yet that of the batch drops more than a hundredfold in 1,000 hours. The cards are not improving; the batch is being sifted. That suggests **burn-in**: run every card on a bench, where a failure costs little, and fit only the survivors. Their law is `card.after(hours)`.

# %%
for hours in (0, 300, 800):
    print(f"burn-in {hours:3} h: {card.after(hours).cdf(8760):.2%} fail in the first year of service")

# %% [markdown]
# Five weeks on the bench remove three quarters of the first-year failures. In the explorer, the hatched band is the time on the bench, and the shaded band is the year that follows.

# %% [markdown]
# **Predict.** Is a longer burn-in always better? And what does burn-in do to a batch with no weak cards?

# %%
rl.explorers.burn_in()

# %% [markdown]
# The gain stops at about 800 hours. Burn-in slides the year of service along the hazard curve, dropping an hour at its start and adding one at its end. That pays only while the hazard dropped is higher than the hazard added. With no weak cards it never is, and every hour on the bench just uses up good life. Burn-in is for falling hazards, as early replacement is for rising ones.

# %% [markdown]
# ## Summary

# %% [markdown]
# The hazard $h = f/R$ is the rate of failure among the survivors. Its area gives the reliability, $R = e^{-H}$, and the area under $R$ is the MTTF. A unit of age $a$ has the reliability $R(a + t)/R(a)$, which is worse than new if the hazard rises, better if it falls, and the same if it is constant. Competing modes add their hazards, and mixtures average their reliabilities.

# %% [markdown]
# | law | hazard | mean | think of |
# |---|---|---|---|
# | `rl.Exponential` | constant | $1/\lambda$ | accidents from outside |
# | `rl.Weibull` | a power of age | $\gamma + \eta\,\Gamma(1 + 1/\beta)$ | wear ($\beta > 1$) or defects ($\beta < 1$) |
# | `rl.Gamma` | levels off at $\lambda$ | $k/\lambda$ | damage in stages |
# | `rl.Lognormal` | rises, then falls | $m\,e^{\sigma^2/2}$ | repair times |

# %% [markdown]
# Later chapters also use `rl.Uniform` and `rl.Fixed`, and wherever a law is wanted you may pass a SciPy distribution with its parameters filled in. `rl.laws.as_law` gives one the methods of this chapter.

# %% [markdown]
# ## Traps

# %% [markdown]
# **$\lambda e^{-\lambda t}$ is the density, not the reliability.** Check at $t = 0$: a reliability starts at 1 and has no unit.

# %% [markdown]
# **A hazard is a rate, and can exceed 1.** So can $H$. Neither is a probability, although $F \approx H$ while both are small.

# %% [markdown]
# **$R = e^{-h t}$ holds only for a constant hazard.** Otherwise, integrate. For the same reason the MTTF is not in general $1/h$.

# %% [markdown]
# **The MTTF is neither a guarantee nor a deadline.** More than half of our pumps fail before it, and one that reaches it can still expect half an MTTF more.

# %% [markdown]
# **Parameters differ from book to book.** A Weibull may be given by $\eta$ or by $b$, a gamma by its rate or by its scale $1/\lambda$, a lognormal by its median or its mean. Compute the mean, and see whether it makes sense.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Times are in hours and rates are per hour. Work from the formulas first, and use the package to confirm.

# %%
student = None

# %% [markdown]
# ### Exercise 03.1: What a hazard is
#
# A part's hazard at the age of five years is 2 per year. Which statement is true? Answer with its letter, in quotes.
#
# (a) There is a mistake, since a hazard cannot exceed 1.
#
# (b) The part is certain to fail within the next six months.
#
# (c) Of the parts still working at five years, about 2 in 365 will fail in the next day.
#
# (d) Of all the parts that started new, about 2 in 365 will fail on the day after their fifth birthday.

# %%
ex1 = rl.exercises.get("03.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 03.2: A mission
#
# A power feed has a constant hazard and the mean life `mttf`. What is the probability that it runs for `mission` hours without failing?

# %%
ex2 = rl.exercises.get("03.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 03.3: From a hazard to a reliability
#
# A pipe has the hazard $h(t) = a + b\,t$, where `a` stands for accidents and `b` for corrosion. Integrate by hand to find the probability that a new pipe survives `mission` hours. Then confirm it with `rl.FromHazard`.

# %%
ex3 = rl.exercises.get("03.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 03.4: Reading a data sheet
#
# A data sheet gives the life of a coupling as $F(t) = 1 - e^{-b t^a}$, with the constants `a` and `b`. Find its Weibull scale $\eta$ and its B10 life, and give them as a list in that order.

# %%
ex4 = rl.exercises.get("03.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 03.5: A long repair
#
# A repair time is lognormal, with the given `median` and `error_factor`. Production is lost if the repair takes more than `limit` hours. Find the mean repair time and the probability of losing production, as a list in that order. $\Phi$ is `rl.probability.normal(0, 1).cdf`.

# %%
ex5 = rl.exercises.get("03.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 03.6: A used bearing
#
# A bearing has a Weibull life with the given `scale` and `shape`. It has run for `age` hours and still works. What is the probability that it lasts another `mission` hours?

# %%
ex6 = rl.exercises.get("03.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 03.7: Who is left?
#
# In a batch of relays, a fraction `weak` have exponential lives of mean `weak_life`, and the rest have exponential lives of mean `sound_life`. A relay from this batch has worked for `age` hours. What is its hazard now, per hour?

# %%
ex7 = rl.exercises.get("03.7", student)
ex7

# %%
answer = None
ex7.check(answer)

# %% [markdown]
# ### Exercise 03.8: Mean residual life
#
# Write a function that returns the mean residual life at the age `t[i]`. The array `t` holds increasing ages from 0, not always evenly spaced, and `R` holds the reliability at each, so `R[i:]` is the part from that age on. The ages go on until `R` is negligible. `np.trapezoid(y, x)` gives the area under a curve.

# %%
def residual_life(t, R, i):
    return None


ex8 = rl.exercises.get("03.8", student)
ex8.check(residual_life)

# %% [markdown]
# ### Exercise 03.9: A policy for the cards
#
# A fraction `weak` of a batch of control cards have exponential lives of mean `weak_life`. The rest have Weibull lives with the given `scale` and a shape of 3. The plant demands that a card's hazard stay at or below `limit` for the whole time that it is in service. The bench is free for at most 1,000 hours, and each card must be left in service for at least two years (17,520 hours) before it is retired.
#
# Choose the hours of `burn_in`, and the hours of `service` after that. Many policies pass. Which would you defend if the supplier admitted that `weak_life` might be 50 % longer than stated?

# %%
ex9 = rl.exercises.get("03.9", student)
ex9

# %%
answer = {"burn_in": None, "service": None}
ex9.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# We were handed $\beta = 1.8$, and the whole argument about the pump turned on it. In a real plant nobody hands you the shape. You have a short list of pumps that failed, and a longer list of pumps that have not failed yet. [Chapter 04](04_life_data.ipynb) gets a law out of such records, and shows why the second list matters as much as the first.
