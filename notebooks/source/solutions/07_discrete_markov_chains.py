# %% [markdown]
# # 07 Discrete-time Markov chains: solutions
#
# Try each exercise in [the chapter](../07_discrete_markov_chains.ipynb) before you read its solution. Put your student id in place of `None` to see the working for your own numbers. Figures quoted in the text are for the book's numbers.

# %%
import numpy as np

import relialab as rl

rl.plots.use_style()

# %%
student = None

# %% [markdown]
# ### Exercise 07.1: What the Markov property says
#
# The property is (b): the past matters only through the present. It does not make the weeks independent, as (a) claims, since a pump that is down today is far more likely to be down next week. Statement (c) is homogeneity, a separate assumption. And (d) fails for a periodic chain, or for one with two recurrent classes.

# %%
answer = "b"
ex1 = rl.exercises.get("07.1", student)
ex1.check(answer)

# %% [markdown]
# ### Exercise 07.2: Three days of a filter
#
# Each row has one way out, and the rest of its probability goes on the diagonal. Three days are three products, with the distribution on the left.

# %%
ex2 = rl.exercises.get("07.2", student)
g = ex2.given
ex2

# %%
P = np.array([[1 - g.foul, g.foul, 0],
              [0, 1 - g.block, g.block],
              [g.clean, 0, 1 - g.clean]])
answer = np.array([1, 0, 0]) @ P @ P @ P
print(answer.round(4))
ex2.check(answer)

# %% [markdown]
# ### Exercise 07.3: The filter in the long run
#
# We solve $\pi(P - I) = 0$, with the last equation replaced by a sum of 1. The states form a ring, so each is visited once in every round, and its share is its mean stay divided by the mean length of the round. The second line of output is found in that way, and agrees.

# %%
ex3 = rl.exercises.get("07.3", student)
g = ex3.given
ex3

# %%
P = np.array([[1 - g.foul, g.foul, 0],
              [0, 1 - g.block, g.block],
              [g.clean, 0, 1 - g.clean]])
balance = P - np.eye(3)
balance[:, -1] = 1
answer = np.linalg.solve(balance.T, [0, 0, 1])
stays = 1 / (1 - np.diag(P))
print(answer.round(4))
print((stays / stays.sum()).round(4))
ex3.check(answer)

# %% [markdown]
# ### Exercise 07.4: How soon is the long run?
#
# The second eigenvalue is $z = 1 - a - b$. The error starts at $A(0) - A = -A$ and shrinks by $z$ each week, so $A(5) = A\,(1 - z^5)$. Repairs are slow here, and after five weeks the unit is still far from its steady value.

# %%
ex4 = rl.exercises.get("07.4", student)
g = ex4.given
ex4

# %%
z, steady = 1 - g.a - g.b, g.b / (g.a + g.b)
answer = [z, steady * (1 - z**5)]
print(f"z = {z:.2f}, A(5) = {answer[1]:.4f}, steady {steady:.4f}")
ex4.check(answer)

# %% [markdown]
# ### Exercise 07.5: Which states last?
#
# The classes are {0, 1}, {2, 3}, {4} and {5}. Arrows leave the first and the third, so those states are transient. States 2 and 3 are recurrent with period 2, and state 5 is absorbing. The sizes of the probabilities do not matter, so any will do for a drawing. Being recurrent does not promise a share in the long run: a chain that starts in 4 can never reach 2 or 3, and their shares are then zero.

# %%
moves = {0: [1, 4], 1: [0, 2], 2: [3], 3: [2], 4: [4, 5], 5: [5]}
chain = rl.DTMC.from_transitions({(i, j): 1 / len(to) for i, to in moves.items() for j in to}, initial=0)
rl.plots.state_diagram(chain)
answer = {2, 3, 5}
ex5 = rl.exercises.get("07.5", student)
ex5.check(answer)

# %% [markdown]
# ### Exercise 07.6: The life of a seal
#
# Think one week ahead. From either working state, a week passes, and then the mean of the state that it leads to is still to come; a burst adds nothing. With the book's numbers,
#
# $$m_\text{dry} = 1 + 0.95\,m_\text{dry} + 0.05\,m_\text{weeping}, \qquad m_\text{weeping} = 1 + 0.3\,m_\text{dry} + 0.6\,m_\text{weeping}.$$
#
# That is $(I - P_\text{up})\,m = \mathbf 1$. The two means depend on each other, because tightening sends the seal back to the start.

# %%
ex6 = rl.exercises.get("07.6", student)
g = ex6.given
ex6

# %%
P_up = np.array([[1 - g.weep, g.weep],
                 [g.tighten, 1 - g.tighten - g.burst]])
answer, weeping = np.linalg.solve(np.eye(2) - P_up, [1, 1])
print(f"{answer:.1f} weeks from dry, {weeping:.1f} from weeping")
ex6.check(answer)

# %% [markdown]
# ### Exercise 07.7: Reliability of any chain
#
# Step the distribution forward, and after each step discard whatever has reached a down state. What is left belongs to histories that have never been down. This has the same effect as making the down states absorbing, and needs no copy of the matrix. It also treats the down states as one set. Adding their first passages one by one would count twice a history that visits two of them.

# %%
def reliability(P, up, n):
    is_up = np.isin(np.arange(len(P)), up)
    pi = np.eye(len(P))[0]
    for _ in range(n):
        pi = (pi @ P) * is_up
    return pi.sum()


ex7 = rl.exercises.get("07.7", student)
ex7.check(reliability)

# %% [markdown]
# ### Exercise 07.8: A maintenance contract
#
# A week has an overhaul with the probability $\pi_\text{worn} \times$ `overhaul`, so the steady state gives both the availability and the cost. We try a grid, and take the cheapest choice that meets the target. With no overhauls, even the fastest repair falls short of it. If stops are harmful in themselves, spend on overhauls first: they lengthen the MTTF, whereas faster repair leaves it as it was.

# %%
ex8 = rl.exercises.get("07.8", student)
g = ex8.given
ex8

# %%
def assess(overhaul, repair):
    P = [[0.99 - g.wear, g.wear, 0.01],
         [overhaul, 0.9 * (1 - overhaul), 0.1 * (1 - overhaul)],
         [repair, 0, 1 - repair]]
    good, worn, _ = rl.DTMC(P).steady_state()
    return good + worn, 3000 * overhaul * worn + 200 * repair


# %%
grid = {(o / 10, r / 10): assess(o / 10, r / 10) for o in range(11) for r in range(1, 11)}
cost, overhaul, repair = min((cost, *choice) for choice, (A, cost) in grid.items() if g.target <= A)
answer = {"overhaul": overhaul, "repair": repair}
print(f"no overhauls, fastest repair: A = {grid[0, 1][0]:.4f}")
print(answer, f"gives A = {grid[overhaul, repair][0]:.4f}, and costs {cost:.0f} a week")
ex8.check(answer)

# %% [markdown]
# ### Exercise 07.9: A share of the long run
#
# State 0 is transient. However long the chain waits there, it leaves for state 1 or state 3 in proportion to `left` and `right`. If it reaches 1, it then spends every second step there, so the share is half of that absorption probability. From state 3 it can never reach 1. State 1 is recurrent in both cases: that promises a return to a chain that is there, and not a first visit.

# %%
ex9 = rl.exercises.get("07.9", student)
g = ex9.given
answer = [g.left / (g.left + g.right) / 2, 0]

P = [[1 - g.left - g.right, g.left, 0, g.right], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]]
for start, share in zip([0, 3], answer, strict=True):
    print(f"from {start}: by hand {share:.4f}, package {rl.DTMC(P, initial=start).steady_state()[1]:.4f}")
ex9.check(answer)
