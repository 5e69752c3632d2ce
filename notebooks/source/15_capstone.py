# %% [markdown]
# # 15 Capstone: an offshore platform

# %% [markdown]
# We leave the cooling-water plant, for a letter has come from a new client.

# %% [markdown]
# > *Our gas platform has a five-year contract ahead of it. We run the machines until they break, with one repair team on board, and we lose too much gas. The maintenance manager wants to overhaul the turbines every 1,000 hours. The operations manager says that this will only stop them more often, and wants a second team instead. Which of them is right?*

# %% [markdown]
# The letter names no method, as real ones never do. This chapter is the study that answers it, in the order in which you would do the work: pin down the question, build a model, check it, compare the options, doubt the data, and recommend. Hardly any of the theory is new. What you will learn is how the pieces fit together, and at the end you will be set a study of your own. The client, the platform and all the data are invented.

# %%
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## The question

# %% [markdown]
# An overhaul is *preventive maintenance*: work on a machine that has not failed, in the hope that it then will not.
#
# "Too much gas" is not yet something that we can compute. So before any modelling we agree with the client on what *better* means: the lowest expected cost per year over the contract. An hour of full output is worth 20,000 euros. A repair costs 100,000 in parts and transport, an overhaul 15,000, and a second team 700,000 a year. We leave out what is the same for every option, such as the first team's pay. Safety is the subject of a separate study, and none of it is for sale in this one.

# %%
YEAR, YEARS = 8760, 5
MISSION = YEARS * YEAR
# in millions of euros (M€)
GAS, REPAIR, OVERHAUL, TEAM = 0.02, 0.1, 0.015, 0.7

# %% [markdown]
# ## The platform

# %% [markdown]
# Gas from the wells must be compressed and dried before it enters the pipeline. Two **turbo-compressors**, TC1 and TC2, each move 40 % of the design output. An **electro-compressor**, EC, moves the other 20 %. Two **turbo-generators**, TG1 and TG2, make the electricity. One of them can keep the platform alive, but it takes both to drive EC as well. And all the gas goes through one **dehydration unit**, DU.
#
# So this plant is not simply up or down. In place of the structure function of chapter 05 it has a **production function**, which turns the states of the machines into a level of output.

# %%
def output(up):
    generators = up["TG1"] + up["TG2"]
    if not (up["DU"] and generators):
        return 0
    return 40 * (up["TC1"] + up["TC2"]) + 20 * up["EC"] * (generators >= 2)

# %% [markdown]
# **Predict.** TG1 has stopped. How much more do we lose if EC stops too? And if TG2 does? The diagram shows the paths by which *any* gas gets out, and the title says how much.

# %%
rl.explorers.platform_output()

# %% [markdown]
# Losing EC costs nothing more, for it had no power anyway. Losing TG2 costs everything. What a machine is worth depends on what else is down, so we cannot just add up six separate losses.

# %% [markdown]
# ### The machines

# %% [markdown]
# The four turbines do not usually fail out of the blue. Blades foul and bearings wear, and a **good** turbine becomes **degraded**. It still does its full duty, and nobody can see the difference, but it is now much nearer to a breakdown. EC and DU have no such middle state. Here are the client's mean times, in hours.

# %%
means = rl.cases.offshore_equipment()
means

# %% [markdown]
# "Wear" leads from good to degraded, "breakdown" from degraded to failed, and "sudden" straight from good to failed. The client has nothing but means, so we take each time as exponential, and put that on our list of assumptions. A `MultiState` component holds each state's capacity and the moves between them. Repairs are listed apart, since they need a team.

# %%
def turbine(name, mean, plan=None):
    law = {move: rl.Exponential(mean=hours) for move, hours in mean.items()}
    moves = {
        ("good", "degraded"): law["wear"],
        ("degraded", "failed"): law["breakdown"],
        ("good", "failed"): law["sudden"],
    }
    states, repairs = {"good": 1, "degraded": 1, "failed": 0}, {("failed", "good"): law["repair"]}
    return rl.MultiState(name, states, moves, repairs=repairs, maintenance=plan)

# %% [markdown]
# Here is one turbo-compressor, solved as a Markov chain, with the rate per hour on each arrow. The package calls the good state "all up".

# %%
one = rl.solve(turbine("TC1", means.loc["TC"]), "markov")
rl.plots.state_diagram(one);

# %% [markdown]
# Two clocks race in the good state, so it lasts $1/(1/2000 + 1/20{,}000) = 1{,}818$ hours on average. Wear wins ten times in eleven, and then 1,500 degraded hours follow. That makes an MTTF of $1818 + 1364 = 3{,}182$ hours.
#
# Every rate here is constant, and chapter 03 taught that it is useless to renew something with a constant hazard. Is the maintenance manager wrong already? Let us find the hazard, $h = -(\ln R)'$, with `np.gradient` to take the slope.

# %%
t = np.linspace(0, 6000, 241)
hazard = -np.gradient(np.log(one.reliability(t)), t, edge_order=2)
ax = rl.plots.curves(t, 1000 * hazard, xlabel="hours since it was last good as new",
                     ylabel="failures per 1,000 h")
rl.plots.mark(ax, y=1000 / one.mttf(), label=f"1 / MTTF, with MTTF = {one.mttf():,.0f} h");

# %% [markdown]
# It ages after all. The longer it has run, the likelier it is to have slipped into the degraded state, and the hazard climbs about tenfold. An overhaul sends it back to the left edge of this picture. So the proposal makes sense, and the question is whether it pays.

# %% [markdown]
# ### The teams and the overhauls

# %% [markdown]
# When several machines are down, the client's rule is DU first, then the turbo-compressors, the generators, and EC last. A team drops what it is doing for a more urgent job, and comes back to it later. An overhaul comes by the calendar, `every` so many hours, and not by `age` as in chapter 11. It needs a team too, stops the turbine for 8 hours, and leaves it good. The four turbines would take turns, so that no two are planned to stop together. (`yield` hands back the machines one at a time.)

# %%
PRIORITY = ["DU", "TC1", "TC2", "TG1", "TG2", "EC"]


def machines(every, means):  # every=None means no overhauls
    for turn, name in enumerate(["TG1", "TG2", "TC1", "TC2"], start=1):
        plan = rl.Maintenance(every=every, first=every * turn / 4, duration=rl.Fixed(8)) if every else None
        yield turbine(name, means.loc[name[:2]], plan)
    for name in ["EC", "DU"]:
        life, repair = means.loc[name, ["sudden", "repair"]]
        yield rl.Component(name, rl.Exponential(mean=life), rl.Exponential(mean=repair))

# %% [markdown]
# Now we put the platform together, as a function of the things that we may want to change. Every option in the study will come from this one function, so that no two can differ by accident. (For your own work, the same plant is `rl.cases.offshore_platform()`.)

# %%
def platform(every=None, teams=1, means=means):
    tg1, tg2, tc1, tc2, ec, du = machines(every, means)
    layout = rl.series(du, rl.parallel(tg1, tg2), rl.parallel(tc1, tc2, rl.series(ec, tg1, tg2)))
    return rl.System(layout, crews=teams, repair_order="preemptive", priority=PRIORITY, production=output)

# %% [markdown]
# ## Choosing a method

# %% [markdown]
# The machines queue for one team, so they are not independent, and the formulas of chapter 05 are out. Today's platform is a Markov chain of $3^4 \times 2^2 = 324$ states, which chapter 08 can solve. But an overhaul by the calendar is a clock with a memory, and no chain with constant rates holds it. We therefore simulate, and keep the chain to check the simulation.
#
# While all the rates are constant we can use the indirect method of chapter 11: one random number for *when* the platform next moves, and one for *which* move it makes. Here are its first steps, with a team for each machine.

# %%
walk = rl.simulation.indirect(platform(teams=None), 1200, rng=1)
walk.draws().head(8).round({"time": 1, "r": 3, "rate": 5})

# %% [markdown]
# With everything good, the rates add up to $\Lambda = 0.00228$ per hour, and the first stay is $-\ln(0.512)/\Lambda = 294$ hours. Then EC fails, its fast repair joins the race, and $\Lambda$ leaps eightfold.
#
# To bring in the queue we need just one more rule. Write the state as a tuple in order of priority. A failed machine then has a repair rate only if fewer failed machines stand before it than there are teams. This function lists the moves out of a state, and `@cache` remembers each list for the next visit.

# %%
EXITS = {"good": {"degraded": "wear", "failed": "sudden"},
         "degraded": {"failed": "breakdown"},
         "failed": {"good": "repair"}}


@cache
def moves_from(state, names, teams=1):
    targets, rates = [], []
    for i, name in enumerate(names):
        waiting = state[i] == "failed" and state[:i].count("failed") >= teams
        for new, column in EXITS[state[i]].items():
            mean = means.loc[name[:2], column]  # NaN if it has no such move
            if not waiting and pd.notna(mean):
                targets.append((*state[:i], new, *state[i + 1 :]))  # only i changes
                rates.append(1 / mean)
    return targets, np.cumsum(rates)

# %% [markdown]
# A history hops from state to state, and adds each stay to the tally of its level of production. It returns the share of the mission that it spent at each level. Its mean production is the sum of each level times its share.

# %%
def history(names, production, rng):
    state, now, shares = ("good",) * len(names), 0.0, {}
    while now < MISSION:
        targets, ends = moves_from(state, names)
        stay = min(-np.log(rng.random()) / ends[-1], MISSION - now)  # when?
        level = production({name: int(x != "failed") for name, x in zip(names, state, strict=True)})
        shares[level] = shares.get(level, 0) + stay / MISSION
        state, now = targets[ends.searchsorted(rng.random() * ends[-1])], now + stay  # which?
    return shares

# %% [markdown]
# We repeat that many times. The histories are independent, so the spread of their mean productions gives the standard error. (The package can walk any chain in the same way, with its `sample_path`.)

# %%
def by_hand(names, production, count=400):
    rng = np.random.default_rng(15)
    shares = pd.DataFrame([history(names, production, rng) for _ in range(count)]).fillna(0)
    each = sum(level * shares[level] for level in shares.columns)
    return shares.mean(), rl.Estimate(each.mean(), each.std() / np.sqrt(count))

# %% [markdown]
# ## Can the model be trusted?

# %% [markdown]
# A simulation with a bug in it prints numbers just as confidently as a sound one. So we begin with a version small enough to see whole: only the two turbo-compressors, with their one team.

# %%
def compression(up):
    return 40 * (up["TC1"] + up["TC2"])


pair = rl.parallel(*[turbine(name, means.loc["TC"]) for name in ["TC1", "TC2"]])
reduced = rl.System(pair, crews=1, repair_order="preemptive", production=compression)
small = rl.solve(reduced, "markov")
pd.DataFrame({"long-run probability": small.steady_state(), "level": small.state_production},
             small.states).round(4)

# %% [markdown]
# The nine states fall into three levels. We can check the chain itself on paper. TC1 never waits for the team, so it should be failed for MTTR/(MTTF + MTTR) $= 150/3332 = 0.045$ of the time, and the three rows in which it is failed do add up to that. TC2 sometimes waits, and is failed a little more often.
#
# Now we put the same question to three methods: the chain, our own indirect simulation, and the package's simulator, which uses the direct method.

# %%
print(f"Markov chain  {small.mean_production(MISSION):.2f}")
print("indirect     ", by_hand(("TC1", "TC2"), compression)[1])
print("rl.simulate  ", rl.simulate(reduced, MISSION, 2000, rng=1).mean_production())

# %% [markdown]
# Both intervals hold the exact value. The reduced plant has tested the degraded state and the queue, but not the generators or the full list of priorities. So we climb one rung, to the whole platform as it is run today.

# %%
chain = rl.solve(platform(), "markov")
shares, production = by_hand(tuple(PRIORITY), output)
today = rl.simulate(platform(), MISSION, 2000, rng=1)
print(f"Markov chain  {chain.mean_production(MISSION):.2f}")
print("indirect     ", production)
print("rl.simulate  ", today.mean_production())

# %% [markdown]
# Three routes lead to one answer. This is **verification**: the model is solved correctly. It is not **validation**, which asks whether the model resembles the platform. For that we must show the client things that can be compared with the logbooks, such as the repairs in a year.

# %%
(today.repairs()["value"] / YEARS).round(1).to_frame("repairs a year").T

# %% [markdown]
# If the logbook showed six compressor repairs a year on each machine, we would stop here and go back to the data.

# %% [markdown]
# ## Where the gas goes today

# %% [markdown]
# The platform delivers 94.1 % of its design output, a figure known as its **production availability**. To see what lies behind that average, we draw the first year of one history.

# %%
lanes, hours = today.history(0).components, np.arange(0, YEAR, 4)
levels = [output({name: not any(a <= h < b for a, b in lanes[name].outages) for name in lanes})
          for h in hours]
top, bottom = rl.plots.panels(2, rows=2, height=2.6)
rl.plots.lanes(lanes, ax=top).set_xlim(0, YEAR)
rl.plots.curves(hours, levels, steps=True, xlabel="time (h)", ylabel="production (%)",
                xlim=(0, YEAR), ylim=(0, 105), ax=bottom);

# %% [markdown]
# The platform never runs at 94 %. It runs at 100 %, with a notch for every stop, and the depth of the notch tells you what kind of stop it was. Over all the histories, here is the time at each level, from our own simulation and from the package's. The last column counts what is lost there, in hours of full output.

# %%
table = pd.DataFrame({"hours, indirect": YEAR * shares,
                      "hours, rl.simulate": YEAR * today.production_levels()["value"]})
table["output lost (h)"] = table["hours, rl.simulate"] * (1 - table.index / 100)
table.sort_index(ascending=False).rename(index="{:.0f} %".format).round().astype(int)

# %% [markdown]
# Total shutdowns take 64 hours a year, so by the measure of the earlier chapters this plant is over 99 % available. But it loses about 515 hours of output, eight times as much, and nearly half of that at the 60 % level, where a turbo-compressor is down. A study of up and down would have blamed DU, which causes most of the shutdowns, and missed the real leak.

# %% [markdown]
# ## Comparing the options

# %% [markdown]
# We score each history by its cost per year. The simulator hands our function a table with a row for each history, holding its mean production and its counts of repairs and overhauls.

# %%
def cost(h):
    lost = YEAR * (1 - h["production"] / 100)
    return GAS * lost + (REPAIR * h["repairs"] + OVERHAUL * h["maintenances"]) / YEARS


print("today, in M€ a year:", today.mean(cost))

# %% [markdown]
# There are four options, since the client could do both things, or neither. We run them all with one seed. Each machine then meets the same luck under every option, as far as that is possible: these are the **common random numbers** of chapter 12. The saving is estimated history by history, and we take off the second team's pay.

# %%
options = {"second team": (None, 2), "overhauls": (1000, 1), "both": (1000, 2)}
runs = {name: rl.simulate(platform(*option), MISSION, 2000, rng=1) for name, option in options.items()}
rows = {}
for name, run in runs.items():
    saving = today.difference(run, cost) - TEAM * (run.system.crews - 1)
    rows[name] = run.mean_production().value, saving.value, *saving.interval()
pd.DataFrame(rows, ["production (%)", "net saving (M€ a year)", "95 % low", "95 % high"]).T.round(2)

# %% [markdown]
# Each manager's idea pays, but the overhauls save about ten times as much. And the two savings do not add: doing both is *worse* than overhauls alone. A second team earns its keep only while two machines are down at once, and overhauls make that rare. Had we studied the proposals one at a time, we would have recommended both.
#
# Where does the saving come from? Splitting the bill shows that it is nearly all gas: the repairs that we avoid just about pay for the overhauls.

# %%
compared = {"today": today, "with overhauls": runs["overhauls"]}
for ax, (name, run) in zip(rl.plots.panels(2), compared.items(), strict=True):
    bill = {
        "lost gas": GAS * YEAR * (1 - run.mean_production().value / 100),
        "repairs": REPAIR * run.repairs()["value"].sum() / YEARS,
        "overhauls": OVERHAUL * run.maintenances()["value"].sum() / YEARS,
    }
    rl.plots.bars(bill, ylabel="M€ a year", title=name, ax=ax).set_ylim(0, 12)

# %% [markdown]
# What did the shared seed buy? We compare the standard error of each paired saving with the one that two separate runs would have, $\sqrt{s_1^2 + s_2^2}$.

# %%
for name in ["second team", "overhauls"]:
    paired = today.difference(runs[name], cost).std_error
    separate = np.sqrt(today.mean(cost).std_error ** 2 + runs[name].mean(cost).std_error ** 2)
    print(f"{name:12} paired {paired:.3f}, separate {separate:.3f}: "
          f"worth {(separate / paired) ** 2:.1f} times the histories")

# %% [markdown]
# To see why, plot the cost of each history under an option against the cost of its twin today. A dot below the diagonal is a saving, before the second team's pay. `scores` gives the cost of every history, and we plot the first 500.

# %%
for name, ax in zip(["second team", "overhauls"], rl.plots.panels(2), strict=True):
    ax.plot(today.scores(cost)[:500], runs[name].scores(cost)[:500], ".", markersize=3)
    ax.axline((10, 10), slope=1, color="black", linewidth=1)
    ax.set(xlabel="today (M€ a year)", ylabel=f"{name} (M€ a year)", xlim=(4, 20), ylim=(4, 20))

# %% [markdown]
# A second team changes only the waiting, so the two histories of a pair stay alike, the dots hug the diagonal, and most of the luck cancels. Overhauls throw away lives that had been drawn, the histories soon part company, the dots form a cloud, and pairing gains much less. Luckily it helps most where the difference is small and hard to see.

# %% [markdown]
# ### Is 1,000 hours the right interval?

# %% [markdown]
# **Predict.** As overhauls become more frequent, does the cost keep falling? And if gas were worth three times as much, would the best interval move far?

# %%
rl.explorers.overhaul_policy()

# %% [markdown]
# The cost is a valley. At long intervals, turbines degrade and break before their turn comes. At short ones the operations manager's fear comes true: at 250 hours the overhauls cost more than they save. The floor is broad, with little to choose between 700 and 1,400 hours, so the client can fit the work to the helicopter's timetable. Dearer gas hardly moves it, since both sides of the valley are made mostly of lost gas. In the second panel, notice that frequent overhauls trade the deep losses, where machines are down together, for shallow ones.

# %% [markdown]
# ## What if the data is wrong?

# %% [markdown]
# Our intervals so far measure only the error of sampling, and we could shrink them at will. The table of means is another matter. Nobody has seen a turbine become degraded, so those rates were inferred, and could well be out by a factor of two. As in chapter 13, we give each doubt a law: a lognormal factor on each column of mean times, with median 1. One factor serves the whole column, because its figures come from one source and would be wrong together.

# %%
error_factors = {"wear": 2, "breakdown": 2, "sudden": 3, "repair": 1.5}
doubts = {name: rl.uncertainty.lognormal(median=1, error_factor=ef) for name, ef in error_factors.items()}

# %% [markdown]
# Each draw of the four factors is one possible world. We simulate *both* policies in that same world, for it is the saving that we are unsure of, and a world with bad turbines is bad for both. A fixed seed keeps the sampling noise from masquerading as an effect of the inputs. Our function takes one world at a time, and not arrays of them, which is what `vectorised=False` says.

# %%
def saving_in(**factors):
    world = means * pd.Series(factors)
    plain, overhauled = (rl.simulate(platform(every, 1, world), MISSION, 100, rng=1)
                         for every in (None, 1000))
    return plain.difference(overhauled, cost).value

# %% [markdown]
# We draw a hundred worlds. Beside them, a tornado swings one factor at a time.

# %%
worlds = rl.propagate(saving_in, doubts, samples=100, rng=1, vectorised=False)
left, right = rl.plots.panels(2)
rl.plots.output_distribution(worlds, xlabel="saving (M€ a year)", ax=left)
rl.plots.tornado(rl.swings(saving_in, doubts, vectorised=False), xlabel="saving (M€ a year)", ax=right);

# %% [markdown]
# The spread is many times the width of our earlier interval. More histories would not narrow it, but better data would, and the tornado says which: first the length of a repair, which the logbook can supply, and then the two stages of wear. Sudden failures matter least, though we know least about them: they are rare, and overhauls cannot prevent them. Here are the figures for the report.

# %%
print(f"90 % of the worlds save between {worlds.percentile(5).value:.1f} "
      f"and {worlds.percentile(95).value:.1f} M€ a year")
print("chance that overhauls lose money:", worlds.probability_below(0))

# %% [markdown]
# We are unsure of the size of the saving, but fairly sure of its sign, and the decision needs only the sign.
#
# There remains a doubt that no factor on a mean can express. Suppose the degraded state is a fiction, and the turbines fail at a constant rate with the same MTTF. The logbook would show just as many repairs, so our validation would not notice. We can build that world too, by making wear very slow and all failures sudden.

# %%
memoryless = means.copy()
for kind in ["TG", "TC"]:
    mttf = rl.solve(turbine(kind, means.loc[kind]), "markov").mttf()
    memoryless.loc[kind, ["wear", "sudden"]] = 1e12, mttf
plain, overhauled = (rl.simulate(platform(every, 1, memoryless), MISSION, 1000, rng=1)
                     for every in (None, 1000))
print("saving if turbines do not age:", plain.difference(overhauled, cost))

# %% [markdown]
# The sign has turned. Without ageing, every overhaul is a stop and a bill for nothing. The largest risk to our advice lies in the *form* of the model, and none of the 100 worlds contained it. Fortunately it can be tested: the times between the turbines' failures are in the logbook, and the Weibull fit of chapter 04 will show whether their hazard rises.
#
# One cheap idea is still untried. The order of repairs costs nothing to change, so would it help to mend the generators before the compressors?

# %%
reordered = replace(platform(1000), priority=["DU", "TG1", "TG2", "TC1", "TC2", "EC"])
run = rl.simulate(reordered, MISSION, 2000, rng=1)
print("saving, generators first:", runs["overhauls"].difference(run, cost))

# %% [markdown]
# The saving is slightly negative. The client's rule, which mends the larger loss first, is the better one, so we leave it alone.

# %% [markdown]
# ## The recommendation

# %% [markdown]
# The client will read one page, so it starts with the answer, and gives no more digits than we believe.

# %% [markdown]
# > **Overhaul each turbine about every 1,000 hours, and do not hire a second team.**
# >
# > We expect production to rise from 94 % to 96 % of the design output, and costs to fall by about 3 million euros a year. Allowing for doubt in the failure and repair data, the saving could be anything from a few hundred thousand to about 6 million, with a small chance of a loss. Any interval from 700 to 1,400 hours does nearly as well. Once overhauls are in place, a second team would cost about 0.3 million a year more than it saves.
# >
# > **This rests on the turbines wearing out.** If they fail purely at random, the overhauls would lose about 2 million a year. Before you begin, send us the dates of their past failures, from which we can test this. Afterwards, record the condition in which each turbine is found when it is opened, and review the interval after a year.
# >
# > We have assumed that parts are always on board, that an overhaul never does harm, that lost gas is not made up later, and that no storm or fire stops several machines at once.

# %% [markdown]
# ## Summary

# %% [markdown]
# A study starts from a decision and a measure of success, and these choose the model. A plant with several levels of output needs a production function, and its time at each level says more than its availability. A simulation earns trust rung by rung, against exact answers for simpler versions. Options are compared in pairs, with common random numbers, and in combination. Then come three kinds of doubt, here in rising order of size: the sampling error, the inputs, and the form of the model. A recommendation says what to do, what it is worth, and what would change our mind.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Availability is not production.** A plant that is hardly ever down can lose most of its money at part load.

# %% [markdown]
# **Savings do not add.** Two cures for the same loss compete for it, so simulate them together.

# %% [markdown]
# **Agreement between methods does not validate the data,** nor any feature that was switched off for the check.

# %% [markdown]
# **A narrow interval is not a sure answer.** It measures how long the computer ran.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers. Times are in hours.

# %%
student = None

# %% [markdown]
# ### Exercise 15.1: What the check shows
#
# The simulation of today's platform agreed with its Markov chain. What is that evidence for? Answer with a letter, in quotes.
#
# (a) The failure rates are close to the true ones. (b) Overhauls are simulated correctly. (c) Degradation and the queue for the team are simulated correctly.

# %%
ex1 = rl.exercises.get("15.1", student)
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 15.2: One turbine
#
# A turbine like those of this chapter has the mean times `wear`, `breakdown`, `sudden` and `repair`. It has a team to itself, and no overhauls. What is its long-run unavailability? Try it on paper first.

# %%
ex2 = rl.exercises.get("15.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 15.3: Production without a queue
#
# With a team for each machine, the machines are independent. Each generator has the availability `tg`, each turbo-compressor `tc`, and the other two machines `ec` and `du`. What is the platform's expected production, in per cent, to two decimals?

# %%
ex3 = rl.exercises.get("15.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 15.4: A contract with a floor
#
# A buyer is promised `promise` per cent of the design output at every moment, and extra gas at other times does not make up for a gap. Write a function for the expected shortfall in a year of 8,760 hours, in hours of full output. `shares` is a dict from each level, in per cent, to the fraction of the time spent there.

# %%
def shortfall(shares, promise):
    return None


ex4 = rl.exercises.get("15.4", student)
ex4.check(shortfall)

# %% [markdown]
# ### Exercise 15.5: How many histories?
#
# Under each of two policies, the cost of a history has the standard deviation `std`. With common random numbers, the two costs have the given `correlation`. How many pairs of histories make the 95 % interval of the saving reach `half_width` to either side?

# %%
ex5 = rl.exercises.get("15.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 15.6: An interval for two worlds
#
# A turbine has its own team, no sudden failures, and the mean times `breakdown` and `repair`. Its mean time to wear is either `slow` or `fast`: the experts disagree. An overhaul starts `interval` hours after the last one ended, whatever state the turbine is in, stops it for exactly `overhaul` hours, and leaves it good. Choose one interval whose long-run unavailability is at most 1.10 times the least possible, in *both* worlds. Between overhauls the turbine is a Markov chain, so you need not simulate. Build it with `rl.CTMC.from_transitions`, and its `mean_unavailability(interval)` gives the share of that stretch spent failed. The overhaul is down time too. Would you pay to settle the experts' quarrel?

# %%
ex6 = rl.exercises.get("15.6", student)
ex6

# %%
answer = {"interval": None}
ex6.check(answer)

# %% [markdown]
# ## The project

# %% [markdown]
# Now you are the consultant. The client has taken our advice, so doing nothing now means `platform(1000)`. Prices are as before, and the overhaul plan is not set in stone. The client writes again.

# %% [markdown]
# > *We can spend up to 6 million euros, once, to improve the platform for the five years of the contract. We have three offers. Vibration monitoring on all four turbines costs 2 million; it would reveal a degraded turbine after 200 hours on average, and we could then overhaul it at once. A third generator costs 4 million. A second dehydration unit costs 3 million. We should also mention that storms keep the team indoors for some days each winter. What should we buy, if anything?*

# %% [markdown]
# Answer this letter, or, with your lecturer's agreement, a question of like size about a system that you know: a hospital's power supply, a wind farm, a railway junction. The letter leaves things out, as clients do. Decide what you need, assume it, and say so.
#
# Hand in a one-page recommendation, and a notebook that runs from top to bottom and produces every number in it. Compare at least three options, of which one is to do nothing. Check a reduced model by a second method, carry the doubt in at least three inputs through to the decision, and challenge one assumption about the form of the model. Plan on about twenty hours' work.

# %% [markdown]
# ### Hints

# %% [markdown]
# **Monitoring.** Give the turbine a fourth state of capacity 0, which "degraded" leads to, and add a short job from there back to "good" to its `repairs`. The simulator counts those jobs among the turbine's repairs, in a column such as `h["repairs of TC1"]`. Work out from the racing rates what share of that column is cheap overhauls. The share is exact in the long run, and a little too high if there are overhauls by the calendar as well.
#
# **Pairing.** The monitored platform then needs a cost function of its own, but `difference` applies one function to both runs. So take each run's `scores` with the function that suits it, subtract the two arrays, and give the result to `rl.Estimate.of_mean`.
#
# **A new machine** must go into `output` and `PRIORITY` as well as the layout.
#
# **Storms.** A simple start is to let a repair be an `rl.Mixture` of an ordinary time and a delayed one. An exponential time of mean 150 that starts 72 hours late is `rl.Weibull(scale=150, shape=1, location=72)`. A Markov chain takes neither this nor a fixed time, so for your check leave out the storms, and make the short job exponential.

# %% [markdown]
# ### Marking

# %% [markdown]
# | Part | Marks | Full marks | Half marks |
# |:--|--:|:--|:--|
# | Question | 10 | The decision, the measure and the boundary of the study are stated first. | A measure is given, but not tied to the decision. |
# | Model and data | 20 | Each assumption has a reason, and each number a source or the label "invented". | The model is sound, but the reader must dig its assumptions out of the code. |
# | Verification | 20 | A second method agrees within the sampling error, and what it leaves unchecked is named. | There is a check, with no interval to judge it by. |
# | Comparison | 15 | Options are paired, have intervals, and are tried in combination. | Options are ranked by their point estimates. |
# | Uncertainty | 15 | Doubt in the inputs and in the model's form is carried through to the decision. | Inputs are varied, but no conclusion is drawn. |
# | Recommendation | 15 | A manager could act on the page, and knows what would overturn it. | It is right, but needs the notebook to be understood. |
# | Reproducibility | 5 | The notebook runs afresh, with seeds, and gives the report's numbers. | It runs after small repairs. |

# %% [markdown]
# That table is the rubric. A part that is missing earns nothing. No marks hang on *which* option you recommend: a well-supported "buy nothing" can earn all 100.

# %% [markdown]
# ## Next

# %% [markdown]
# The book ends here, and the subject does not. Our machines were mended by teams who never erred: *human reliability analysis* asks how often people do, and why. Our rates were given: *prognostics* estimates the remaining life of one particular machine from its sensors. We compared a few fixed policies, where *Markov decision processes* search for the best action in every state. *Structural reliability* derives failure from load and strength, and *Bayesian networks* let evidence flow through a whole model at once. Software, and accidents in which every part worked as designed, need other ideas again.
#
# Whichever way you go, take along the three questions of [chapter 01](01_reliability_and_risk.ipynb): what can go wrong, how likely is it, and what would follow? And add the one that this chapter kept asking. How would we know if we were wrong?
