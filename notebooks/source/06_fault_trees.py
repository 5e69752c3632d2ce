# %% [markdown]
# # 06 Fault trees

# %% [markdown]
# Over the holiday the plant will run for a week with nobody there to repair it. The manager asks three things. How likely is it that the cooling is lost? In what ways could that happen? And if there is money to improve one item, which should it be?
#
# Chapter 05 started from the parts and asked what must work. Here we start from the accident and ask what could cause it, and go on asking until we reach things for which we have data. The result is a **fault tree**. By the end of this chapter you will be able to build one, list the combinations of failures that matter, compute its exact probability, rank its events, and do all this for a tree with billions of such combinations. All the data in this chapter is invented.

# %%
import itertools
import math

import numpy as np

import relialab as rl
from relialab import faulttrees as ft

rl.plots.use_style()

# %% [markdown]
# ## Asking why

# %% [markdown]
# Begin with something small. A sump under the plant has two drain pumps, and either can empty it. The **top event** is the thing that we fear, stated sharply enough that anyone could say whether it has happened: *the sump is not drained when the level alarm sounds*.
#
# Now ask for its *immediate* causes, and resist the urge to jump to the bottom. The sump is not drained if line A gives no flow AND line B gives no flow. Why would line A give no flow? Because its pump is broken OR it has no power. We have records for pumps and for the power supply, so there we stop. These are the **basic events**, and we take them to be independent. The parts for building trees are in `relialab.faulttrees`, which we imported as `ft`.

# %%
A, B = ft.BasicEvent("A", 0.01, label="Pump A broken"), ft.BasicEvent("B", 0.01, label="Pump B broken")
S = ft.BasicEvent("S", 0.001, label="Supply dead")

line_a = ft.any_of(A, S, name="line A", label="Line A fails")
line_b = ft.any_of(B, S, name="line B", label="Line B fails")
sump = rl.FaultTree(ft.all_of(line_a, line_b, name="top", label="Drainage fails"))
rl.plots.fault_tree(sump);

# %% [markdown]
# Read it from the top. Each box names an event, and the symbol below says how it comes about. The **gate** with a flat base is AND, the one with a curved base is OR, and a circle is a basic event. The mark ×2 warns that the supply is drawn twice. There is still only one supply.
#
# Everything here is *true when it fails*, the opposite of chapter 05. So two lines in parallel meet at an AND gate, and a pump in series with its supply meets it at an OR gate.
#
# A few more symbols complete the language. A **voting** gate $k/n$ occurs when at least $k$ of its $n$ inputs do. **NOT** occurs when its input does not, and **XOR** when exactly one of two does. A **house** is no failure at all but a switch, which the analyst sets to study, say, the plant during maintenance. In Python, `&`, `|`, `~` and `^` make gates without names; the words `and`, `or` and `not` cannot.

# %%
sensors = [ft.BasicEvent(f"sensor {n}", 0.02) for n in (1, 2, 3)]
left_open, right_open = ft.BasicEvent("left open", 0.01), ft.BasicEvent("right open", 0.01)
bypass = ft.HouseEvent("bypass fitted", False)

false_trip = ft.any_of(ft.all_of(ft.at_least(2, sensors), ~bypass, name="high reading"),
                       ft.xor(left_open, right_open, name="dampers disagree"), name="needless trip")
rl.plots.fault_tree(false_trip);

# %% [markdown]
# Take care with the vote, which counts failures. A group that needs 3 of its 4 units is lost when 2 fail: in general, chapter 05's $k$-out-of-$n$ group becomes a gate that counts to $n - k + 1$. And use NOT and XOR sparingly. Opening the second damper *cures* the disagreement, so this tree is not coherent in the sense of chapter 05. Its exact probability can still be found, as we shall see, but the cut sets and bounds below assume that a failure never helps.

# %% [markdown]
# ## The tempting mistake

# %% [markdown]
# For independent inputs, an AND gate multiplies their probabilities, and an OR gate gives $1 - (1 - q_1)(1 - q_2)$. NOT gives $1 - q$, XOR gives $q_1(1 - q_2) + q_2(1 - q_1)$, and a vote of like inputs is binomial. So we can work up the needless trip's tree, one gate at a time.

# %%
high_reading = (3 * 0.02**2 * 0.98 + 0.02**3) * (1 - 0)  # the vote, and no bypass
disagree = 0.01 * 0.99 + 0.01 * 0.99
print(f"gate by gate: {1 - (1 - high_reading) * (1 - disagree):.6f}")
print(f"exact:        {rl.FaultTree(false_trip).probability():.6f}")

# %% [markdown]
# That went well, and it is tempting to do the same for the sump.

# %%
line = 1 - (1 - 0.01) * (1 - 0.001)
print(f"gate by gate: {line * line:.6f}")
print(f"exact:        {sump.probability():.6f}")

# %% [markdown]
# Gate by gate is nine times too low, and we can see that it must be wrong: the supply alone stops both lines, with probability 0.001. The two inputs of the AND gate are not independent. By multiplying them, we asked the one supply to fail twice. (`ft.gate_by_gate` makes this mistake on purpose, should you want to see its size in another tree.)
#
# The cure is to do the logic first and the arithmetic afterwards. Write OR as a sum and AND as a product. Events multiply out like numbers, with two extra rules. **Idempotence** says $SS = S$: an event that happens and happens has just happened. **Absorption** says $S + AS = S$: if the supply is enough, then the supply with a pump adds no new case. So

# %% [markdown]
# $$(A + S)(B + S) = AB + AS + SB + SS = S + AB.$$

# %% [markdown]
# The terms that remain, $\{S\}$ and $\{A, B\}$, are the **minimal cut sets**: each is enough to cause the top event, and has no member to spare. Any coherent tree equals an OR of its minimal cut sets, with an AND for each.

# %%
left, right = rl.plots.panels(2, height=4.6)
rl.plots.fault_tree(sump, probabilities=True, ax=left)
rl.plots.fault_tree(sump.cut_set_tree(), probabilities=True, ax=right);

# %% [markdown]
# Two drawings, one event, one probability. On the right nothing repeats, so there gate by gate is correct. The right-hand tree also says aloud what the left-hand one hid: this redundant system has a single point of failure, which causes nine tenths of its risk.

# %% [markdown]
# ## Cut sets from the top down

# %% [markdown]
# The algebra can be made mechanical. Keep a list of rows, each a set of events that together cause the top event, and start with the top alone. Then replace the gates one by one. An AND gate needs all its inputs, so it makes its row *longer*. An OR gate needs any one, so it makes *more rows*. Python's sets give us idempotence for nothing.

# %%
def replace(rows, gate, kind, inputs):
    ways = [set(inputs)] if kind == "and" else [{event} for event in inputs]
    new_rows = [row for row in rows if gate not in row]
    for row in rows:
        if gate in row:
            new_rows += [(row - {gate}) | way for way in ways]  # the gate goes out, and its inputs come in
    return new_rows


# %% [markdown]
# Here are the steps for the sump, taking each gate before those below it.

# %%
gates = {"top": ("and", ["line A", "line B"]), "line A": ("or", ["A", "S"]), "line B": ("or", ["B", "S"])}

rows = [{"top"}]
for gate, (kind, inputs) in gates.items():
    rows = replace(rows, gate, kind, inputs)
    print(f"replace {gate:7}", [sorted(row) for row in rows])

# %% [markdown]
# Four cut sets are left, the four terms of our product. Absorption removes each row that contains another; for sets, `<` means "is a proper subset of".

# %%
minimal = [row for row in rows if not any(other < row for other in rows)]
print("by hand:", [sorted(row) for row in minimal])
print("package:", sump.minimal_cut_sets())

# %% [markdown]
# ## The plant's tree

# %% [markdown]
# Now for the holiday. Cooling needs the heat exchanger and two of the three pumps. In chapter 05 either power feed could run everything, but asking *why would this pump stop?* sends us to the wiring diagram, which tells a less comfortable story. Pump A is wired to feed 1, and pump B to feed 2. Only pump C can draw on either. A pump with its power is called a *train*.

# %%
plant = rl.cases.cooling_tree()
rl.plots.fault_tree(plant, occurred=["feed 1", "pump C"]);

# %% [markdown]
# The shading follows one bad night. Feed 1 is lost, which stops train A; pump C breaks; two trains of three are down, and the failure climbs to the top. Try other events in `occurred`. Can you find all the minimal cut sets before the package does?
#
# `ft.top_down` shows the same expansion step by step, with one addition: a 2/3 vote is an OR of the three pairs of its inputs.

# %%
expansion = ft.top_down(plant)
for action, written in expansion.steps.to_numpy():
    print(f"{action}:\n    {written}")

# %% [markdown]
# To rank the cut sets we need numbers. A basic event may be given a life law in place of a probability, and then $q = F(t)$, the chance that it has failed by the time $t$. The plant's events have exponential laws with the usual means, and a week is 168 hours. A cut set's probability is the product of its members'.

# %%
week = 168
cuts = plant.minimal_cut_sets()
cuts.most_probable(9, week).round(5)

# %% [markdown]
# That answers the manager's second question: there are nine ways. The exchanger is the only cut set of size, or **order**, one, and it leads the list although it is the most reliable item in the plant. Four of the nine pair a pump with a feed, and the block diagram of chapter 05 had none of those.

# %% [markdown]
# ## From cut sets to a probability

# %% [markdown]
# The top event is the union of the cut sets $C_1, \dots, C_m$, and they overlap, so we need inclusion-exclusion from chapter 02 for its probability $Q$:

# %% [markdown]
# $$Q = S_1 - S_2 + S_3 - \dots, \qquad S_1 = \sum_i P(C_i), \quad S_2 = \sum_{i<j} P(C_i \cap C_j), \quad \dots$$

# %% [markdown]
# Idempotence matters again. Take the cut sets $\{1, 2\}$ and $\{2, 3, 4\}$, with every probability equal to $q$. For both to occur, *four* events must happen, so the joint term is $q^4$ and not $q^2 \cdot q^3$. In code, we take the union of the sets before we multiply.

# %%
def S_k(k, cut_sets, q):
    total = 0
    for group in itertools.combinations(cut_sets, k):
        events = set().union(*group)  # each event once, however many of the cut sets hold it
        total += math.prod(q[event] for event in events)
    return total


pair, tenth = [{1, 2}, {2, 3, 4}], dict.fromkeys([1, 2, 3, 4], 0.1)
print(f"S1 = {S_k(1, pair, tenth):.4f}, S1 − S2 = {S_k(1, pair, tenth) - S_k(2, pair, tenth):.4f}")

# %% [markdown]
# With only two cut sets there is no $S_3$, so 0.0109 is exact. The plant has nine, and therefore nine sums. Watch the running total.

# %%
q = {name: event.probability.cdf(week) for name, event in plant.basic_events.items()}
totals = np.cumsum([(-1) ** (k + 1) * S_k(k, list(cuts), q) for k in range(1, 10)])
print("running total:", totals.round(5))
print("package:      ", ft.inclusion_exclusion(plant, week)["total"].to_numpy().round(5))
print(f"exact: {plant.probability(week):.5f}")

# %% [markdown]
# So the answer to the first question is 1.1 %. The totals fall alternately above and below it, which is always so, and that is useful, because the full sum has $2^m - 1$ terms: 511 here, and $10^{30}$ for a hundred cut sets. Stopping early gives bounds. $S_1$ is the **first-order** upper bound, also called the rare-event approximation, and $S_1 - S_2$ is the **second-order** lower bound. (Here "order" counts the sums that are kept. Both use every cut set, whatever its size.)

# %% [markdown]
# A third bound treats the cut sets as if they were independent. In truth shared members make them tend to occur together, which leaves more room for none to occur, so this **min-cut upper bound** errs on the high side too:

# %% [markdown]
# $$S_1 - S_2 \;\le\; Q \;\le\; 1 - \prod_i \big(1 - P(C_i)\big) \;\le\; S_1.$$

# %%
cuts.bounds(week).round(5)

# %% [markdown]
# All three are within 5 % of the truth. In the explorer, every basic event of the plant has the same probability $q$.

# %% [markdown]
# **Predict.** As $q$ grows, will all three bounds stay between 0 and 1?

# %%
rl.explorers.parting_bounds()

# %% [markdown]
# Only one does. The first-order bound counts the overlaps again and again, and passes 1 near $q = 0.3$. The second-order bound takes away too much, and has turned negative by $q = 0.37$. The min-cut bound stays between 0 and 1 and is always the better upper bound. At $q = 0.01$ you can hardly tell them apart, which is why industry has lived happily on $S_1$ for decades. It fails when events are *not* rare: in an earthquake, or where a hurried operator errs one time in three.

# %% [markdown]
# ## Exact answers: the decision diagram

# %% [markdown]
# There is a better road to the exact value. Pick one event $e$ and split on it, as in the pivotal decomposition of chapter 05. In logic it is called **Shannon decomposition**:

# %% [markdown]
# $$Q = q_e\,P(\text{top} \mid e) + (1 - q_e)\,P(\text{top} \mid \bar{e}).$$

# %% [markdown]
# The two cases are exclusive, so nothing is counted twice. Each is a smaller problem. If $e$ has occurred, strike it out of every cut set; if it has not, throw away the cut sets that need it. Go on until a cut set is empty, when the top event is certain, or none is left, when it is impossible. Our function is *recursive*: it calls itself on the two smaller problems.

# %%
def shannon(cut_sets, q):
    if len(cut_sets) == 0:
        return 0.0
    if set() in cut_sets:
        return 1.0
    e = min(set().union(*cut_sets))  # any event will do: take the first by name
    happened = [cut - {e} for cut in cut_sets]
    did_not = [cut for cut in cut_sets if e not in cut]
    return q[e] * shannon(happened, q) + (1 - q[e]) * shannon(did_not, q)


print(f"{shannon(list(cuts), q):.5f}")

# %% [markdown]
# The same number again. As it stands, this may split $2^n$ times for $n$ events. But different routes keep arriving at the *same* smaller problem: once one train is down, it may no longer matter why. Solve each such problem once, skip any question whose answer changes nothing, and the branching collapses into a **binary decision diagram**.

# %%
order = ["exchanger", "feed 1", "feed 2", "pump A", "pump B", "pump C"]
rl.plots.decision_diagram(plant, order=order, t=week);

# %% [markdown]
# Enter at the top. At each node take the solid edge if that event has occurred and the dashed edge if not, and you end at 1 if cooling is lost. No path asks about an event twice, so repeated events have stopped being a difficulty.
#
# The numbers are filled in from the bottom, with one Shannon step each. The pump C node is just that pump's $q = 0.0411$. Above it, one pump B node says "B or C will finish us", $0.0411 \times 1 + 0.9589 \times 0.0411 = 0.0806$, and the other says "it will take both". The top node holds the answer. The work is one line for each node, however many cut sets there are, and the package builds the diagram straight from the gates without listing them.
#
# There is a catch: the size depends on the order of the questions. Here is $a_1 b_1 + a_2 b_2 + a_3 b_3$ in two orders.

# %%
a, b = ([ft.BasicEvent(f"{letter}{n}", 0.1) for n in (1, 2, 3)] for letter in "ab")
pairs = a[0] & b[0] | a[1] & b[1] | a[2] & b[2]

left, right = rl.plots.panels(2, height=4.8)
rl.plots.decision_diagram(pairs, ax=left)
rl.plots.decision_diagram(pairs, order=a + b, ax=right);

# %% [markdown]
# On the left each pair is settled and forgotten: 6 nodes. On the right the diagram must remember all three $a$'s before it meets any $b$: 14 nodes. With 20 pairs it would be 40 against two million. The package chooses an order for you, keeping related events together. No rule suits every tree, and if the diagram outgrows its limit you get the error `rl.TooLarge`, never a rough answer.

# %% [markdown]
# ## The success tree, and time

# %% [markdown]
# By De Morgan's laws, "not (A or B)" is "not A and not B". So if we negate every event and swap AND with OR, we get the **dual** or success tree, whose top event is that the system works. A $k/n$ vote becomes $(n - k + 1)/n$.

# %%
success = sump.dual()
rl.plots.fault_tree(success, probabilities=True)
success.minimal_cut_sets()

# %% [markdown]
# Every name now stands for its opposite: the top is "drainage does not fail", with probability $1 - Q$. The sump drains if the supply and either pump work. The "cut sets" of the success tree are the minimal *path* sets of chapter 05, and the tree is the block diagram in other clothes. The package converts between the two. Let us turn the plant's safety trip into a fault tree, and ask for many times at once. Its failures stay hidden until the yearly test puts everything right, so the time that counts is the time since the last test.

# %%
trip = rl.FaultTree.from_system(rl.cases.safety_trip())
hours, years = np.linspace(0, week, 200), np.linspace(0, 3, 900, endpoint=False)

left, right = rl.plots.panels(2)
rl.plots.curves(hours, {event.name: rl.FaultTree(event).probability(hours)
                        for event in (plant.top, *plant.top.inputs)},
                xlabel="time unattended (h)", ylabel="probability", ax=left)
rl.plots.curves(years, trip.probability(years % 1 * 8760), xlabel="time (years)",
                ylabel="P(trip would not act)", ax=right);

# %% [markdown]
# Each $q$ starts as $\lambda t$, so a cut set of order $k$ grows at first like $t^k$. On the left the exchanger rises in a straight line and rules the first three days, and then the pairs behind "low flow" overtake it. On the right, the trip is at its worst on the eve of each test, about twice as bad as its average.
#
# With no repair, the top event's probability is the system's unreliability. If you give the events their *unavailabilities* you get the system's unavailability, provided that the repairs are independent. A fault tree cannot give the reliability of a redundant system under repair: it sees which events hold now, and not what happened earlier.

# %% [markdown]
# ## Which event matters most?

# %% [markdown]
# The third question has several answers, and chapter 05 gave two of them. Write $Q_1$ for the top event's probability if event $i$ is certain, and $Q_0$ if it is impossible. Shannon's formula, $Q = q_i Q_1 + (1 - q_i) Q_0$, shows that $Q$ is a straight line in $q_i$, and four of the five usual **importance measures** describe that line.

# %% [markdown]
# | measure | formula | the question that it answers |
# |---|---|---|
# | Birnbaum, $B_i$ | $Q_1 - Q_0$ | How likely is it that everything hangs on this event? |
# | criticality | $(Q_1 - Q_0)\,q_i / Q$ | What share of the risk would go if it never happened? |
# | Fussell-Vesely | $P(\text{a minimal cut set with } i \text{ occurs})/Q$ | In what share of accidents does it play a part? |
# | risk achievement worth, RAW | $Q_1/Q$ | By what factor does the risk rise while it is failed? |
# | risk reduction worth, RRW | $Q/Q_0$ | By what factor could perfecting it cut the risk? |

# %% [markdown]
# Our own function can compute all five. Here is pump A.

# %%
Q, Q1, Q0 = (shannon(list(cuts), {**q, "pump A": value}) for value in (q["pump A"], 1, 0))
involved = shannon([cut for cut in cuts if "pump A" in cut], q)
print(f"Birnbaum {Q1 - Q0:.3f}, criticality {(Q1 - Q0) * q['pump A'] / Q:.3f}, "
      f"Fussell-Vesely {involved / Q:.3f}, RAW {Q1 / Q:.3f}, RRW {Q / Q0:.3f}")

# %% [markdown]
# The package agrees, and does every event at once.

# %%
plant.importance(week).round(3)

# %% [markdown]
# Birnbaum and RAW point at the exchanger: its failure alone is fatal, and multiplies the risk by 90. They tell you what to *protect*, and what never to take out of service. Criticality, Fussell-Vesely and RRW also weigh how often the event happens, and they point at pump C, which is in four cut sets where the other pumps are in three. They tell you what to *improve*. So the manager's money goes to pump C, and can remove at most 40 % of the risk. Chapter 05 chose the exchanger, but that was for a plant under repair.

# %% [markdown]
# **Predict.** Would the money go to the same place if the plant were left alone for only one night?

# %%
rl.explorers.importance_ranking()

# %% [markdown]
# It would not. Over 12 hours two failures are very unlikely, and the exchanger carries 85 % of the risk. Pump C overtakes it only after about five days. Switch to Birnbaum and the exchanger leads wherever you put the slider. A ranking belongs to a measure and a mission, so quote both with it.

# %% [markdown]
# ## Common causes

# %% [markdown]
# We assumed that basic events are independent. Yet the three pumps came from one factory, drink the same water, and are greased by the same fitter. A shared cause that we can name, like the sump's supply or chapter 05's flood, belongs in the tree as an event. For those that we cannot name there is the **beta-factor** model: a fraction $\beta$ of each unit's failure probability comes from causes that stop the whole group. (This $\beta$ has nothing to do with Weibull's.) Each pump becomes an OR of its own failure, with probability $(1 - \beta)q$, and one shared event, with probability $\beta q$.
#
# Try it on three units, any one of which is enough, with $q = 0.01$ and $\beta = 0.1$.

# %%
units = [ft.BasicEvent(name, 0.01) for name in "XYZ"]
group = ft.CommonCause.beta_factor(units, 0.1)
print(f"independent: {rl.FaultTree(ft.all_of(units)).probability():.7f}")
print(f"by hand:     {1 - (1 - 0.1 * 0.01) * (1 - (0.9 * 0.01) ** 3):.7f}")
print(f"package:     {rl.FaultTree(ft.all_of(units), common_causes=[group]).probability():.7f}")

# %% [markdown]
# One in a million has become one in a thousand, though each unit is as reliable as before.

# %% [markdown]
# **Predict.** With $\beta = 0.1$, how much does a fourth unit help?

# %%
rl.explorers.common_cause_floor()

# %% [markdown]
# Hardly at all. The shared event is a cut set of order one, and no number of copies gets below its $\beta q$. Past two units, the way forward is to lower $\beta$: different makes, separate rooms, maintenance on different days. The model is blunt, since a cause takes one unit or all of them. `ft.CommonCause.multiple_greek_letter` and `alpha_factor` allow for the cases between.

# %% [markdown]
# ## A tree from a file

# %% [markdown]
# Real trees are too large to type into a cell. They travel between programs in an XML format called **Open-PSA**, for *probabilistic safety assessment*. The package includes one for the plant's emergency cooling: four trains, with their valves, diesels, start signals and room fans. A gate in it looks like this.

# %%
path = rl.cases.emergency_cooling_file()
print("\n".join(path.read_text().splitlines()[5:12]))

# %% [markdown]
# `read` takes one or more such files, and `tree.write` saves a tree of your own. A large tree is drawn a few levels at a time.

# %%
emergency = rl.FaultTree.read(path)
print(f"{len(emergency.gates)} gates, {len(emergency.basic_events)} basic events")
rl.plots.fault_tree(emergency, depth=2, t=24);

# %% [markdown]
# The numbers are for a mission of 24 hours. A triangle is a **transfer**: the tree goes on elsewhere. Let us follow one branch from deep inside the trains, the *bus*, or switchboard, that powers trains A and B.

# %%
rl.plots.fault_tree(emergency, top="power-1", t=24);

# %% [markdown]
# The grid and the fuel appear again under the other bus, and each bus feeds two trains. Nobody could trace all the consequences by eye, so we ask for the cut sets.

# %%
ways = emergency.minimal_cut_sets()
print(f"{ways.count():,} minimal cut sets; by order: {ways.count_by_size().to_dict()}")
print(f"exact {emergency.probability(24):.3e}, first order {ways.first_order(24):.3e}")
leading = ways.most_probable(6, 24)
leading["share"] = leading["probability"] / emergency.probability(24)
leading[["members", "share"]].round(3)

# %% [markdown]
# Fifty events have made 1,296 cut sets, far beyond inclusion-exclusion. Names in square brackets come from the file's common-cause group: `[diesel-1, diesel-2]` is the shared failure of both diesels to start, and `[diesel-1]` is that diesel's own. None of the six leading cut sets holds a pump. With four trains installed, the likeliest way to lose the cooling is a valve left shut and an operator who is too slow.
#
# The house in the picture lets us ask a practical question. May the grid line be taken out for work while we depend on this system?

# %%
outage = emergency.with_house_events({"grid-outage": True})
print(f"{outage.probability(24):.1e}, which is "
      f"{outage.probability(24) / emergency.probability(24):.0f} times the usual risk")

# %% [markdown]
# That is the grid's RAW, and a good reason to do the work during a shutdown.
#
# Finally, a tree that no list could hold. Ten wells stand in a ring, and any one can supply the plant. Each has nine parts of its own, and needs both of the cables that it shares with its two neighbours.

# %%
cables = [ft.BasicEvent(f"cable {n}", 0.02) for n in range(10)]
wells = [ft.any_of(cables[n - 1], cables[n], *(ft.BasicEvent(f"part {n}.{i}", 0.03) for i in range(9)))
         for n in range(10)]
ring = rl.FaultTree(ft.all_of(wells))

dry = ring.minimal_cut_sets()
print(f"{dry.count():,} minimal cut sets, exact probability {ring.probability():.3e}")
print(f"the likeliest has probability {dry.most_probable(1)['probability'].iloc[0]:.1e}")

# %% [markdown]
# Our `replace` would need $11^{10}$ rows, and terabytes to keep them in. The package holds the cut sets in a decision diagram of their own, where they can be counted and ranked without being listed. Notice too that the likeliest cut set is only a two-thousandth of the total. A program that drops every cut set below $10^{-8}$, to keep its list short, would report that these wells never fail.

# %% [markdown]
# ## Summary

# %% [markdown]
# A fault tree works back from a sharply stated top event, through gates, to independent basic events. Boolean algebra reduces it to its minimal cut sets, which say *how* the system fails. Their probabilities give bounds, $S_1 - S_2 \le Q \le$ min-cut $\le S_1$, which are close when events are rare. A decision diagram gives $Q$ exactly, with one Shannon step for each node. Birnbaum and RAW say what to protect; criticality, Fussell-Vesely and RRW say what to improve. Common causes put a floor under what redundancy can achieve.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Multiplying gate by gate.** It is wrong as soon as an event repeats, and under an AND gate it errs on the hopeful side. For the same reason, the joint probability of two cut sets counts a shared event once.

# %% [markdown]
# **Two names for one thing.** Call the supply "mains" in one branch and "power" in the other, and the best solver will give you the gate-by-gate answer.

# %% [markdown]
# **Counting the wrong way in a vote.** A block diagram counts units that work, and a gate counts failures. Two out of three hides the slip, because it is the same both ways.

# %% [markdown]
# **Taking exact for true.** The answer is exact for the tree that you drew. A cause that nobody thought of has probability zero in it.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers.

# %%
student = None

# %% [markdown]
# ### Exercise 06.1: A voting gate
#
# A cooling tower has `installed` fans, and does its job while at least `needed` of them run. Its fault tree has one voting gate over the fans' failures. What is that gate's $k$?

# %%
ex1 = rl.exercises.get("06.1", student)
ex1

# %%
answer = None
ex1.check(answer)

# %% [markdown]
# ### Exercise 06.2: Cut sets by hand
#
# A tree's top event is $(A + B)(A + C)(D + BC)$, where a sum is OR and a product is AND. Find its minimal cut sets on paper. Give them as a list of sets of letters, such as `[{"A", "B"}, {"C"}]`.

# %%
answer = None
ex2 = rl.exercises.get("06.2", student)
ex2.check(answer)

# %% [markdown]
# ### Exercise 06.3: A shared tank
#
# Two burners draw on one fuel tank, and either gives enough heat. Each burner fails with probability `burner`, and the tank is empty with probability `tank`, all independently. What is the exact probability of having no heat?

# %%
ex3 = rl.exercises.get("06.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 06.4: Three bounds
#
# A tree has the minimal cut sets $\{1, 2\}$, $\{2, 3\}$ and $\{3, 4\}$, and every event has the probability `q`. Give the second-order, min-cut and first-order bounds, as a list in that order.

# %%
ex4 = rl.exercises.get("06.4", student)
ex4

# %%
answer = None
ex4.check(answer)

# %% [markdown]
# ### Exercise 06.5: What is a pump worth?
#
# The sump's top event is $S + AB$. The supply fails with probability `supply`, and each pump with probability `pump`. Find the Birnbaum importance, the RAW and the RRW of pump A, as a list in that order.

# %%
ex5 = rl.exercises.get("06.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 06.6: Sensors with a common cause
#
# A trip fails if at least two of its three sensors do. Each sensor has the total failure probability `q`, and the three form a group with the beta factor `beta`. Find the exact probability that the trip fails.

# %%
ex6 = rl.exercises.get("06.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 06.7: Reading a decision diagram
#
# A decision diagram is stored as a dict, `nodes`. Each entry is `name: (event, solid, dashed)`, where `solid` and `dashed` are the names of other nodes, or the numbers 1 and 0 for the ends. The dict `q` holds each event's probability. Write a function that returns the probability of reaching 1 from the node `start`.

# %%
def chance(nodes, start, q):
    return None


ex7 = rl.exercises.get("06.7", student)
ex7.check(chance)

# %% [markdown]
# ### Exercise 06.8: Redesign the sump
#
# The sump is to be rebuilt with some number of `pumps` and of `supplies`. Any supply can run any pump, and one pump is enough. A pump fails with the total probability `pump`, and the pumps form a group with the beta factor `beta`. A supply fails with probability `supply`, independently of all else. A pump costs 2 units and a supply 3. For 4 more you can buy pumps of `diverse` makes, which divides the beta factor by five.
#
# Find a design, with at least two pumps, that costs at most 18 and fails with a probability of at most `target`. Set `diverse` to 1 or 0. More than one design passes. Which number in this model do you trust least, and what would you do about it?

# %%
ex8 = rl.exercises.get("06.8", student)
ex8

# %%
answer = {"pumps": None, "supplies": None, "diverse": None}
ex8.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# A fault tree is a photograph: it knows which events hold, and nothing of the order in which they came. It cannot say that a spare starts only when the first pump stops, or that a second breakdown must wait because the fitter is busy with the first. For that we need a model that moves from state to state, and [chapter 07](07_discrete_markov_chains.ipynb) builds one.
