# %% [markdown]
# # 14 Networks

# %% [markdown]
# Our plant has two power feeds, and so far we have taken them to fail independently, so that both are almost never down together. But follow the two cables over the fence. Each ends at a substation, and both substations hang on the same grid. How likely is it that both feeds are healthy and there is still no power? And if the grid's owner will strengthen one line, which should we ask for?
#
# A grid has too many routes to draw as blocks in series and parallel, so we shall work on its map directly. You will learn to find the shortest and the most reliable route, to say in one number how well a network is knit, to rank its lines by what their loss would cost, and to compute the chance that it comes apart. The two grids are public test systems. Our plant's place on them, and every failure probability, are invented.

# %%
import itertools

import networkx as nx
import numpy as np
import pandas as pd
from scipy import stats

import relialab as rl

rl.plots.use_style()

# %% [markdown]
# ## A network as a matrix

# %% [markdown]
# A **graph** is a set of $n$ **nodes** and $m$ **links**, each of which joins two nodes. In a power grid the nodes are the *buses*, the bars in a substation where lines meet. Here is the IEEE 14-bus test system, with its lines as listed in PYPOWER. We take bus 1 (the square) as the only power station, and our feeds come from buses 12 and 14.

# %%
net, grid = rl.networks, rl.datasets.ieee_14()
rl.plots.network(grid, terminals=[1], highlight_nodes=[12, 14]);

# %% [markdown]
# Before tackling that, we practise on something that can be checked by eye: five substations, A to E. The graphs are those of the networkx library, `nx`, which calls a link an *edge*. Looping over a graph `G` gives its nodes, `G.edges` gives its links, and `G[node]` gives a node's neighbours. This one is **weighted**, because each link carries a number, its length in kilometres.

# %%
town = nx.Graph()
town.add_nodes_from("ABCDE")
town.add_weighted_edges_from([("A", "B", 7), ("A", "C", 2), ("B", "C", 3),
                              ("B", "D", 2), ("C", "D", 8), ("D", "E", 4)], weight="km")
spots = {"A": (0, 0), "B": (1, 0.6), "C": (1, -0.6), "D": (2, 0), "E": (3, 0)}
rl.plots.network(town, pos=spots, lengths="km");

# %% [markdown]
# The **adjacency matrix** holds the same wiring: $a_{ij} = 1$ if a link runs from $i$ to $j$, and 0 if none does. The sum of a row is that node's **degree** $k$, its number of links.

# %%
table = net.adjacency(town)
table.assign(degree=table.sum(axis=1))

# %% [markdown]
# The matrix is symmetric, since a cable works both ways: the graph is **undirected**. A pipe with a non-return valve works one way only, and calls for a **directed** graph. Then a row's sum counts the links out of a node, a column's sum counts those into it, and a route there does not promise a route back.

# %%
pipes = nx.DiGraph([("river", "pump"), ("pump", "cooler"), ("cooler", "pump"), ("cooler", "drain")])
net.adjacency(pipes)

# %% [markdown]
# The river's column is empty, and so is the drain's row. For a network of your own, `net.read` takes a list of links or such a matrix from a CSV or Excel file, and also reads GML and GraphML.

# %% [markdown]
# ## Shortest routes

# %% [markdown]
# The **distance** $d_{ij}$ is the length of the shortest route from $i$ to $j$. Throughout this chapter and the package, **weights are lengths**: they add up along a route, and smaller is better. With no weights, every link has the length 1.

# %% [markdown]
# ### Dijkstra's method

# %% [markdown]
# Imagine water let in at A, and running along every link at the same speed. It reaches the nodes in order of their distance. To mimic it, keep the best distance found so far for each node. Take the nearest node that is still open, and *settle* it: no later route can beat this one, as that would have to pass through a node that is further away already. Then see whether going through it shortens the way to its neighbours.

# %%
lengths = nx.to_numpy_array(town, weight="km", nonedge=np.inf)
np.fill_diagonal(lengths, 0)

best, waiting = np.array([0, np.inf, np.inf, np.inf, np.inf]), [0, 1, 2, 3, 4]
while waiting:
    nearest = min(waiting, key=lambda node: best[node])  # key says what to compare them by
    waiting.remove(nearest)
    best = np.minimum(best, best[nearest] + lengths[nearest])
    print("settle", "ABCDE"[nearest], best)

# %% [markdown]
# Watch the second column. B is first offered the direct line of 7 km, and then 5 km by way of C. The argument needs lengths that are never negative, or a far node might yet offer a short cut. The package lays out the same steps for any graph.

# %%
net.dijkstra_steps(town, "A", weight="km")

# %% [markdown]
# ### Floyd and Warshall's method

# %% [markdown]
# To get all the pairs at once, begin with the direct links only. Then allow A as a stop on the way, then B as well, and so on. When the stop $s$ is opened, each route either ignores it or passes through it once:

# %% [markdown]
# $$d_{ij} \leftarrow \min(d_{ij},\; d_{is} + d_{sj}).$$

# %%
d = lengths.copy()
for s, name in enumerate(town):
    for i, j in itertools.product(range(5), repeat=2):
        d[i, j] = min(d[i, j], d[i, s] + d[s, j])
    print(f"with {name} open, the distances from A are", d[0])

# %% [markdown]
# From A to D is 9 km once B is open, and 7 km once C is too. The final line agrees with Dijkstra's. `floyd_warshall_steps` keeps the whole matrix at each stage, and here is its last.

# %%
net.floyd_warshall_steps(town, weight="km")[-1]

# %% [markdown]
# The method takes $n^3$ operations however few the links, so on a large, sparse grid it is quicker to run Dijkstra from every node.

# %% [markdown]
# ### Turning reliability into length

# %% [markdown]
# Suppose that each link works with a probability $p$, independently. A route is a series system, so its reliability is a *product*, and larger is better. That is no length. But take minus the logarithm:

# %% [markdown]
# $$-\ln(p_1 p_2 \cdots p_r) = (-\ln p_1) + (-\ln p_2) + \cdots + (-\ln p_r).$$

# %% [markdown]
# With the length $-\ln p$ on each link, the shortest route is the most reliable one, and its reliability is $e^{-d}$. A perfect link has the length 0, and a dead one is infinitely long. For a good link the length is very nearly $q = 1 - p$.

# %%
for link, p in zip(town.edges, [0.90, 0.99, 0.98, 0.97, 0.85, 0.99], strict=True):
    town.edges[link].update(p=p, doubt=-np.log(p))

for weight in ("doubt", "p"):
    route = nx.shortest_path(town, "A", "D", weight=weight)
    print(f"weight={weight!r}: {' '.join(route)}, "
          f"reliability {np.exp(-nx.path_weight(town, route, 'doubt')):.4f}")

# %% [markdown]
# The best route has three good links. Passing $p$ itself as the weight raises no error, and sends us down the worst line in town. The package makes the conversion for you.

# %%
routes = net.lengths_from_reliability(town, "p")
from_a = net.dijkstra_steps(routes, "A", weight="length").iloc[-1]
pd.DataFrame({"distance from A": from_a, "reliability": np.exp(-from_a)}).round(4)

# %% [markdown]
# This is the reliability of the best *single* route. The chance that *some* route works is higher, and we come to it at the end of the chapter.

# %% [markdown]
# ## The shape of a network

# %% [markdown]
# Two numbers say much about a network's shape. The **characteristic path length** is the mean distance between two different nodes:

# %% [markdown]
# $$L = \frac{1}{n(n - 1)} \sum_{i \ne j} d_{ij}.$$

# %% [markdown]
# The **clustering coefficient** $C$ asks whether my neighbours are each other's neighbours. A node of degree $k$ has $k(k - 1)/2$ pairs of neighbours. Take the share of those pairs that are linked (zero if there is no pair), and average it over the nodes.
#
# A linked pair closes a triangle: three steps along links that lead back to the start. Chapter 07's matrix product counts such trips. The sum $\sum_s a_{is}\,a_{sj}$ has a 1 for each stop $s$ that is linked to both ends, so the square of the adjacency matrix counts the trips of two steps, and its cube those of three. The diagonal of the cube holds each triangle twice, once each way round.

# %%
a, hops = nx.to_numpy_array(grid, weight=None), nx.floyd_warshall_numpy(grid, weight=None)
k = a.sum(axis=1)
shares = np.diag(a @ a @ a) / np.maximum(k * (k - 1), 1)
print(f"by hand: L = {hops.sum() / (14 * 13):.4f}, C = {shares.mean():.4f}")
print(f"package: L = {net.path_length(grid):.4f}, C = {net.clustering(grid):.4f}")

# %% [markdown]
# A small $L$ means that few links must work to join two nodes. A large $C$ means that a broken link has a detour close by.

# %% [markdown]
# ### Small worlds

# %% [markdown]
# Can a network have both? Put 100 nodes on a ring and join each to its four nearest, so that $C$ is high and the far side is a long way off. Now pick some links to second neighbours at random, and move one end of each to anywhere on the ring.

# %% [markdown]
# **Predict.** Rewire ten of the 200 links. Which falls further, the path length or the clustering?

# %%
rl.explorers.rewired_ring()

# %% [markdown]
# The path length does, by a long way. One short cut serves hundreds of pairs of nodes, while it breaks only the one triangle that it came from. So there is a wide range in which routes are short and neighbourhoods are still tight. This is the **small world** of Watts and Strogatz. For an engineer, it says that a few long lines do a great deal, and hints that a great deal may depend on them.

# %% [markdown]
# ### Hubs

# %% [markdown]
# The **degree distribution** $P(k)$ is the share of the nodes that have $k$ links. Three shapes keep turning up, and each has a story.
#
# If every pair is linked by the toss of the same biased coin, a node's degree counts rare successes in many trials, so it is nearly **Poisson**. If the network *grows*, each newcomer linking to two nodes picked at random, the old nodes collect more, and the tail is **exponential**. And if newcomers prefer nodes in proportion to the links that they already have, the rich get richer, and the tail is a **power law**, $P(k) \propto k^{-3}$. That is the **scale-free** model of Barabási and Albert. We build one of each, with a mean degree of 4. (`net.generate` makes all three by name, and small worlds too.)

# %%
rng, grown = np.random.default_rng(1), nx.complete_graph(3)
for newcomer in range(3, 5000):
    grown.add_edges_from((newcomer, old) for old in rng.choice(newcomer, 2, replace=False))
models = {"random": nx.gnm_random_graph(5000, 10_000, seed=1), "grown": grown,
          "scale-free": nx.barabasi_albert_graph(5000, 2, seed=1)}

# %% [markdown]
# Tails are easiest to see as the share of nodes with *at least* $k$ links, much as $R(t)$ shows a lifetime's tail. We add a real network, the IEEE 118-bus system, which is part of the American Electric Power grid in the Midwest as it stood in 1962. Both our grids come from the University of Washington's archive of test cases, as listed in PYPOWER.

# %%
big = rl.datasets.ieee_118()
left, right = rl.plots.panels(2)
for name, graph in {**models, "118-bus grid": big}.items():
    share = net.degree_distribution(graph).loc[1:]
    tail = {name: share[::-1].cumsum()[::-1]}
    rl.plots.curves(share.index, tail, logy=True, xlim=(1, 30), legend=None,
                    xlabel="degree k", ylabel="share with k or more", ax=left)
    rl.plots.curves(share.index, tail, logx=True, logy=True, xlabel="degree k", ax=right)

# %% [markdown]
# An exponential tail is a straight line on the left, and a power law is a straight line on the right. The Poisson tail bends down in both. The difference lies in the **hubs**, the few nodes with very many links.

# %%
print("largest degree:", {name: max(dict(graph.degree).values()) for name, graph in models.items()})
print(f"share of degree 4 in the random graph: {net.degree_distribution(models['random'])[4]:.3f}")
print(f"Poisson with the mean 4:               {stats.poisson.pmf(4, 4):.3f}")

# %% [markdown]
# The grid has no great hubs, and its tail falls at least as fast as an exponential. A substation has room for only so many lines.

# %% [markdown]
# ## Efficiency

# %% [markdown]
# We want to measure damage, so let us do some. Bus 8 hangs on a single line. Cut it.

# %%
def without(graph, link):
    damaged = graph.copy()
    damaged.remove_edge(*link)
    return damaged


split = nx.floyd_warshall_numpy(without(grid, (7, 8)), weight=None)
print("L =", split.sum() / (14 * 13))

# %% [markdown]
# One stranded bus makes $L$ infinite, and a grid in fourteen pieces would score just the same. Leaving out the pairs that have no route is worse: the mean can then *fall*, and report the damage as an improvement.
#
# The cure is to average the reciprocals. The **efficiency** of a pair is $\varepsilon_{ij} = 1/d_{ij}$, which is 1 for neighbours and a harmless 0 when there is no route. The mean of this **efficiency matrix** is the **global efficiency** of Latora and Marchiori:

# %% [markdown]
# $$E = \frac{1}{n(n - 1)} \sum_{i \ne j} \frac{1}{d_{ij}}.$$

# %%
def efficiency(graph):
    d = nx.floyd_warshall_numpy(graph, weight=None)
    return np.mean(1 / d[d > 0]) if len(d) > 1 else 0.0  # the mask leaves out the diagonal


print(f"whole: {efficiency(grid):.4f}   package: {net.global_efficiency(grid):.4f}")
print(f"split: {efficiency(without(grid, (7, 8))):.4f}")

# %% [markdown]
# Now the damage has a size, about a tenth. Without weights, $E$ runs from 0 with no links to 1 with every pair linked. With weights it has the unit of 1/length, so compare only networks that are measured alike. Here is the town's matrix, in 1/km.

# %%
print(f"E = {net.global_efficiency(town, weight='km'):.4f} per km")
net.efficiency_matrix(town, weight="km").round(2)

# %% [markdown]
# The entry for A and B is 1/5, from the route through C. The direct line of 7 km contributes nothing, as efficiency sees only the best route.
#
# The **local efficiency** does for $C$ what $E$ does for $L$. Take a node's neighbours, *without the node itself*, and find the efficiency of the little graph that they form. It tells how well they could manage among themselves if that node failed. Then average over the nodes.

# %%
by_hand = np.mean([efficiency(grid.subgraph(grid[bus])) for bus in grid])
print(f"by hand: {by_hand:.4f}   package: {net.local_efficiency(grid):.4f}")
print(f"the town, weighted: {net.local_efficiency(town, weight='km'):.4f} per km")

# %% [markdown]
# The grid's figure is a little above its $C$ of 0.367, because neighbours that are two steps apart now earn half marks.

# %% [markdown]
# ## Where is it weakest?

# %% [markdown]
# The **vulnerability** of a link is the share of the efficiency that is lost with it:

# %% [markdown]
# $$V = \frac{E - E_{\text{without}}}{E}.$$

# %% [markdown]
# **Predict.** Line 4–5 joins two of the busiest buses, and line 7–8 serves only one. Whose loss costs more? Try 5–6 too.

# %%
rl.explorers.lost_line()

# %% [markdown]
# Line 4–5 is hardly missed, because bus 2 offers a detour just one step longer. Line 7–8 has no detour, so thirteen pairs lose everything. Line 5–6 strands nobody, but sends many pairs the long way round. What counts is the lack of an alternative. The package tries every link, and sorts them.

# %%
print(f"7–8 by hand: {1 - efficiency(without(grid, (7, 8))) / efficiency(grid):.4f}")
net.vulnerability(grid, of="links").head(3).round(4)

# %% [markdown]
# A node's vulnerability is found in the same way, by cutting all its links. It stays in the count $n$, as a customer without supply. Let us rank both on the 118-bus grid.

# %%
lines, buses = net.vulnerability(big, of="links"), net.vulnerability(big, of="nodes")
left, right = rl.plots.panels(2)
rl.plots.bars({f"{i}–{j}": 100 * v for (i, j), v in lines.head(6).items()},
              horizontal=True, digits=2, xlabel="efficiency lost (%)", title="Lines", ax=left)
rl.plots.bars({f"{bus} (degree {big.degree[bus]})": 100 * v for bus, v in buses.head(6).items()},
              horizontal=True, digits=2, xlabel="efficiency lost (%)", title="Buses", ax=right);

# %% [markdown]
# No one line costs much more than 3 %. A bus costs more, since it takes several lines with it, but the ranking does not simply follow the degree. The map shows what else matters.

# %%
rl.plots.network(big, values=100 * lines, label="efficiency lost (%)");

# %% [markdown]
# The worst line, 38–65, is one of a few that tie whole regions together, like the short cuts across the ring. The worst bus, 100, is the only way into the ten buses of the bottom right corner.

# %% [markdown]
# ### Accident and attack

# %% [markdown]
# Now remove nodes one after another. Accidents pick their victims at random, while a saboteur starts with the hubs.

# %% [markdown]
# **Predict.** The random and the scale-free network have the same numbers of nodes and nearly the same of links. Which better survives the loss of a tenth of its nodes by accident? And by attack?

# %%
rl.explorers.failure_or_attack()

# %% [markdown]
# By accident, both lose nearly a quarter of their efficiency, and most of that is simply the pairs to which the lost nodes belonged. A random pick is nearly always a minor node. Under attack they part company: the scale-free network collapses, because its short routes all ran through a handful of hubs. So "robust" means nothing until you say against what. `net.robustness` gives these curves for any graph.

# %%
lost = np.linspace(0, 0.4, 21)
decline = {"accident": net.robustness(big, "random", fractions=lost, repeats=20, rng=1)["efficiency"],
           "attack": net.robustness(big, "degree", fractions=lost)["efficiency"]}
rl.plots.curves(100 * lost, decline, xlabel="buses removed (%)", ylabel="global efficiency", ylim=(0, 0.22));

# %% [markdown]
# Even without great hubs, the grid suffers far more from a chosen dozen than from a random one.

# %% [markdown]
# ### Cascades

# %% [markdown]
# So far the survivors have carried any extra traffic without complaint. Real equipment trips when it is overloaded. In a simple model, every pair of nodes sends one unit along its shortest routes, and a node's **load** is what passes through it, which networkx calls its *betweenness centrality*. Its capacity is its normal load plus a margin, the **tolerance**. Remove a node, work out the loads again, remove whatever is overloaded, and repeat.

# %%
normal = nx.betweenness_centrality(big, normalized=False)
alive, tripped = big.copy(), [65]
while tripped:
    alive.remove_nodes_from(tripped)
    load = nx.betweenness_centrality(alive, normalized=False)
    print(f"{len(tripped):2} tripped, {len(alive)} left")
    tripped = [bus for bus in alive if load[bus] > 1.3 * normal[bus] + 1e-9]

# %% [markdown]
# With 30 % to spare at every bus, one loss has become many. The package agrees, and lets us ask how much margin would stop the spread.

# %%
for tolerance in (0.3, 1, 3):
    rounds = net.cascade(big, 65, tolerance=tolerance).rounds
    print(f"tolerance {tolerance:4.0%}: buses lost in each round", [len(lost) for lost in rounds])

# %% [markdown]
# Even a capacity of twice the normal load does not hold it. A quiet bus on the detour has little capacity, and suddenly inherits the traffic of a main route.
#
# Electricity does not really keep to the shortest route, and none of these measures knows where the generators are. Use them to choose which cases deserve a proper study of the power flow.

# %% [markdown]
# ## Will the power get through?

# %% [markdown]
# Vulnerability says what a failure would cost. To say how *likely* a blackout is, let each link be down with the probability $q$, independently, and let the nodes be perfect. The **two-terminal unreliability** $U$ is the chance that no working route joins two given nodes. The **all-terminal** unreliability is the chance that any node at all is cut off, and we can also ask about any chosen group. A customer cares about the first, and the grid's owner about the second. The names are traditional: when $q$ is a line's unavailability, as it will be for our plant, $U$ is an unavailability too.

# %% [markdown]
# ### Exactly

# %% [markdown]
# This is a coherent system, as in chapter 05, and here is its structure function. It spreads out from one terminal along the working links, for many cases at once: `up` has a row for each case and a column for each link. On masks, `&` is "and", `|` is "or" and `~` is "not".

# %%
def joined(graph, up, terminals):
    reached = {node: np.full(len(up), node == terminals[0]) for node in graph}
    for _ in graph:  # no route has more steps than there are nodes
        for (i, j), works in zip(graph.edges, up.T, strict=True):
            live = works & (reached[i] | reached[j])
            reached[i], reached[j] = reached[i] | live, reached[j] | live
    return np.all([reached[node] for node in terminals], axis=0)


# %% [markdown]
# The town's six links have 64 states. We add up the probabilities of those that fail, with $q = 0.1$.

# %%
up = np.array(list(itertools.product([True, False], repeat=6)))
chance = np.where(up, 0.9, 0.1).prod(axis=1)
for terminals in (["A", "D"], list(town)):
    by_hand = chance[~joined(town, up, terminals)].sum()
    print(f"{''.join(terminals):5}  by hand {by_hand:.5f}   package "
          f"{net.unreliability(town, 0.1, terminals):.5f}")

# %% [markdown]
# From A to D is the bridge of chapter 05. Joining everyone is much harder, mostly because E hangs on one link.
#
# Each further link doubles the number of states. The package sweeps across the network instead, and merges states that look alike from the part still to come, as a decision diagram does. That copes with far larger networks, and when it cannot, it raises `rl.TooLarge`.
#
# Now we can hang the plant on the grid. A feed is down for 8 hours in every 10,008, and we suppose that a grid line, out in the weather, is down for 0.2 % of the time.

# %%
supply = nx.Graph(grid.edges)
nx.set_edge_attributes(supply, 0.002, "q")
supply.add_edges_from([(12, "plant"), (14, "plant")], q=8 / 10_008)
print(f"the feeds alone: {(8 / 10_008) ** 2:.3e}")
print(f"with the grid:   {net.unreliability(supply, 'q', [1, 'plant']):.3e}")

# %% [markdown]
# The plant spends seven times as long without power as we thought. The number does not say why, but the cuts will.

# %% [markdown]
# ### By the small cuts

# %% [markdown]
# A **minimal cut** is a set of links whose loss parts the terminals, with no link to spare. As for a fault tree, the rare-event approximation adds up their probabilities:

# %% [markdown]
# $$U \approx \sum_{\text{cuts}} \; \prod_{i \in \text{cut}} q_i.$$

# %% [markdown]
# Each extra link in a cut costs another factor $q$, so the smallest cuts dominate. No single link cuts the plant off. Let us try every pair.

# %%
pairs = list(itertools.combinations(supply.edges, 2))
up = np.array([[link not in pair for link in supply.edges] for pair in pairs])
for pair in itertools.compress(pairs, ~joined(supply, up, [1, "plant"])):
    print(pair, f"{np.prod([supply.edges[link]['q'] for link in pair]):.3e}")

# %% [markdown]
# Of 231 pairs, two are cuts. One is our own feeds. The other, six times as likely, is the pair of lines that leave the power station, at the far end of the map. Together they make 4.64 × 10⁻⁶, about 1 % short of the exact answer.

# %%
places = {**nx.get_node_attributes(grid, "pos"), "plant": np.add(grid.nodes[13]["pos"], (0, 3))}
rl.plots.network(supply, pos=places, terminals=[1, "plant"], highlight=[(1, 2), (1, 5)]);

# %% [markdown]
# However well meshed the middle of the grid may be, all its power comes through those two orange lines. The missing 1 % lies in larger cuts, which the package can find.

# %%
for size in (2, 3, 4):
    print(f"cuts of up to {size} links: {net.cut_sum(supply, 'q', [1, 'plant'], max_size=size):.4e}")
print(f"exact:                 {net.unreliability(supply, 'q', [1, 'plant']):.4e}")

# %% [markdown]
# The sum over *all* the minimal cuts is an upper bound, as it counts twice the states in which two cuts are down. A sum that stops at small cuts leaves something out too, so it may land on either side. To see how far it can be trusted, give all 22 links the same $q$, and make it worse and worse.

# %%
qs, ends = np.geomspace(0.001, 0.5, 15), [1, "plant"]
exact = np.array([net.unreliability(supply, q, ends) for q in qs])
ratios = {f"cuts of up to {size} links": [net.cut_sum(supply, q, ends, max_size=size) for q in qs] / exact
          for size in (2, 3, 4)}
rl.plots.curves(qs, ratios, logx=True, xlabel="q", ylabel="sum over cuts ÷ exact U");

# %% [markdown]
# Up to $q = 0.01$, the cuts of two and three links tell the whole story. By $q = 0.1$ the pairs alone miss over a quarter of it, and beyond that the longer sums overshoot, as many cuts are down at once. Our lines are safely at the left.
#
# We can now say what to ask for: a third line out of the station. Compare that with doubling line 7–8, the most vulnerable in the grid. Two parallel lines act as one whose $q$ is the product of theirs. (In an `nx.MultiGraph` you can simply add the second line.)

# %%
for link in [(7, 8), (5, 6), (1, 2)]:
    stronger = supply.copy()
    stronger.edges[link]["q"] = 0.002**2
    print(f"double {link}: U = {net.unreliability(stronger, 'q', [1, 'plant']):.3e}")

# %% [markdown]
# The third line out of the station removes 85 % of our risk, and leaves little but our own feeds. Line 7–8 does nothing at all for us, since no route to the plant uses it. Vulnerability speaks for all pairs of nodes, and our question was about one.

# %% [markdown]
# ### By Monte Carlo

# %% [markdown]
# When a network is too tangled to solve exactly, we can draw the links' states at random and count. A favourite test is the dodecahedron, with 20 nodes and 30 links, between opposite corners.

# %%
ball, corners = nx.dodecahedral_graph(), [0, 15]
rng = np.random.default_rng(2)
for q in (0.1, 0.001):
    up = rng.random((100_000, 30)) > q
    print(f"q = {q}: exact {net.unreliability(ball, q, corners):.3e}, sampled",
          rl.Estimate.of_mean(~joined(ball, up, corners)))

# %% [markdown]
# At $q = 0.1$ the interval holds the exact value. At $q = 0.001$ we meet the rare event of chapter 12: not one failure, and only an upper bound to show for the work.
#
# That chapter's remedy applies. Let the links fail far too often, and weight each sample by its true probability over the one that we gave it.

# %%
up = rng.random((200_000, 30)) > 0.1
weights = np.where(up, 0.999 / 0.9, 0.001 / 0.1).prod(axis=1)
rl.Estimate.of_mean(weights * ~joined(ball, up, corners))

# %% [markdown]
# That finds the right size, though roughly. There is a sharper method, made for networks, which turns the question into a race. Imagine that every link starts down, and comes up after an exponential time with the rate $\mu = -\ln q$. At time 1 it is still down with the probability $e^{-\mu} = q$, just as it should be. So $U$ is the chance that the terminals are still apart at time 1.
#
# Take a triangle, with all three nodes as terminals. Three clocks race, so the first link comes up at the rate $3\mu$, and *merges* two nodes into one group. Either of the other two links will bring in the third node, so that takes a second wait, at the rate $2\mu$. The chance that the two waits add up to more than 1 is a standby calculation from chapter 05, and comes to $3e^{-2\mu} - 2e^{-3\mu} = 3q^2 - 2q^3$. That is the chance that at least two of the three links are down, so it is exactly right.
#
# In a larger network the rates of the waits depend on the *order* in which the groups merge. So the package draws only that order, and scores the chance that its waits add up to more than 1. This is chapter 12's conditioning, and no sample has to be lucky enough to fail.

# %%
for q in (0.1, 0.01, 0.001):
    found = net.estimate_unreliability(ball, q, corners, samples=10_000, rng=1)
    print(f"q = {q:<5}  exact {net.unreliability(ball, q, corners):.3e}   sampled {found}")

# %% [markdown]
# Ten thousand samples serve for every $q$. For small $q$ the answer is close to $2q^3$, as the cuts would tell you: three links meet at each of the two corners.

# %% [markdown]
# ### How often, and for how long?

# %% [markdown]
# The plant's manager will also ask whether the lost time comes as many flickers or a few long blackouts. For that the links need lives and repairs. `to_system` turns a network into a `System`, to which the methods of the earlier chapters apply. We give every grid line an MTTF of 4,990 hours and an MTTR of 10, which is the same 0.2 %.

# %%
for *_, link in supply.edges(data=True):
    mttf, mttr = (4990, 10) if link["q"] == 0.002 else (10_000, 8)
    link.update(life=rl.Exponential(mean=mttf), repair=rl.Exponential(mean=mttr))
answer = rl.solve(net.to_system(supply, "life", "repair", [1, "plant"]), "structure")
down, blackouts = answer.unavailability(np.inf), answer.expected_failures(8760)
print(f"U = {down:.3e}: a blackout every {1 / blackouts:.0f} years, lasting {down * 8760 / blackouts:.1f} h")

# %% [markdown]
# The unavailability is the $U$ that we found before. The blackouts are rare, and last about five hours, because two lines are then under repair and the first to come back ends the wait. The same system can go to `rl.simulate`, with lines that age or a single repair crew.

# %% [markdown]
# ## Summary

# %% [markdown]
# A network is its adjacency matrix, and its weights are lengths. Dijkstra's method finds the distances from one node, and Floyd and Warshall's finds them all. With the lengths $-\ln p$, the shortest route is the most reliable.

# %% [markdown]
# | to ask | compute |
# |---|---|
# | are there hubs? | the degree distribution |
# | are routes short? | the path length $L$, or the global efficiency $E$ |
# | are there detours nearby? | the clustering $C$, or the local efficiency |
# | which loss would hurt most? | the vulnerability, $1 - E_{\text{without}}/E$ |
# | how likely is a break? | the unreliability: exactly, by small cuts, or by Monte Carlo |

# %% [markdown]
# Our two feeds are not as independent as they looked. Most of the plant's time without power comes from two lines that it does not own.

# %% [markdown]
# ## Traps

# %% [markdown]
# **Path length on a split graph.** It is infinite, however small the piece that broke off, and dropping the lost pairs can make damage look like progress. Efficiency stays finite, and never rises when a link is cut.

# %% [markdown]
# **A weight that is not a length.** Reliabilities and capacities are better when larger. Convert them first, or the shortest route will seek out the worst links.

# %% [markdown]
# **Taking the best route for the network.** Distances ignore every route but one. A second line beside the first changes no distance, yet it squares the chance of losing that connection.

# %% [markdown]
# **Asking about the wrong terminals.** The line that matters most to the grid may not matter to you.

# %% [markdown]
# **Independent lines in one storm.** Two lines on the same towers fall together. Such a common cause has a probability of the order of $q$, and swamps the $q^2$ that we computed.

# %% [markdown]
# ## Exercises

# %% [markdown]
# Put your student id, in quotes, in place of `None` to get your own numbers.

# %%
student = None

# %% [markdown]
# ### Exercise 14.1: After the storm
#
# A storm splits a connected grid into two islands, each of several buses. Which statement must be true? (a) The path length and the global efficiency are both infinite. (b) The path length is infinite, and the global efficiency is zero. (c) The path length is infinite, and the global efficiency is lower but still positive. Give the letter, in quotes.

# %%
answer = None
ex1 = rl.exercises.get("14.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 14.2: The most reliable route
#
# A signal can go from S to T directly, over a link with the reliability `direct`. It can also go through a chain of `hops` links, each with the reliability `each`. Turn the reliabilities into lengths. What is the distance from S to T?

# %%
ex2 = rl.exercises.get("14.2", student)
ex2

# %%
answer = None
ex2.check(answer)

# %% [markdown]
# ### Exercise 14.3: Opening a ring
#
# A ring main joins `nodes` substations in a circle, with links of length 1. What is the vulnerability of one link, as a fraction? Count the pairs at each distance, before and after, and then confirm it on `nx.cycle_graph(nodes)`.

# %%
ex3 = rl.exercises.get("14.3", student)
ex3

# %%
answer = None
ex3.check(answer)

# %% [markdown]
# ### Exercise 14.4: Efficiency from lengths
#
# Write a function that takes a square array of link lengths, with 0 on the diagonal and `np.inf` where there is no link, and returns the global efficiency. The graph may be directed, and it may be split. Use NumPy only.

# %%
def efficiency_of(lengths):
    return None


ex4 = rl.exercises.get("14.4", student)
ex4.check(efficiency_of)

# %% [markdown]
# ### Exercise 14.5: The cuts of a ring
#
# Each link of a ring of `nodes` substations is down with the probability `q`. Two substations are `apart` links from each other, the short way round. Use the sum over minimal cuts to approximate their two-terminal unreliability, and the all-terminal unreliability of the ring. Give a list of the two, in that order.

# %%
ex5 = rl.exercises.get("14.5", student)
ex5

# %%
answer = None
ex5.check(answer)

# %% [markdown]
# ### Exercise 14.6: A stormy day
#
# In a storm each line of the 14-bus grid is down with the probability `q`, independently. Estimate the probability that bus `bus` is cut off from bus 1, from 100,000 samples. You may use `joined`.

# %%
ex6 = rl.exercises.get("14.6", student)
ex6

# %%
answer = None
ex6.check(answer)

# %% [markdown]
# ### Exercise 14.7: One new line
#
# The owner of the 14-bus grid will build one line, between two buses `start` and `end` that are not yet linked. Afterwards no single failure of a line may split the grid, and the global efficiency must be at least `target`. Choose the two buses; `add_edge(start, end)` on a copy of the grid tries a pair. Several pairs pass: what else would you want to know before choosing among them?

# %%
ex7 = rl.exercises.get("14.7", student)
ex7

# %%
answer = {"start": None, "end": None}
ex7.check(answer)

# %% [markdown]
# ## Next

# %% [markdown]
# You now have all the tools of this book, and have met each on a problem chosen to suit it. A client's problem comes with no such label. [Chapter 15](15_capstone.ipynb) takes on an offshore installation, and follows one study from the first question to a recommendation.
