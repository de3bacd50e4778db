"""How much each method may spend, and why. No budget bears on whether a bound is true.

A method's work is counted and never timed, so a run is repeatable. The times are those of one 3 GHz core.
"""

# Many blocks

# To this order a search is over in microseconds, sooner than nauty could say whether it is needed.
TINY_ORDER = 11
# More than any block of that order needs.
TINY_NODES = 1_000_000
# With more edges even a cheap step can outlast a time limit, so all steps run in a helper process.
MAX_CHEAP_SIZE = 500_000
# The forced merges and a short search settle most blocks, sooner than nauty could tell that two are one.
STEPS_BEFORE_LABELING = 2
# Telling copies apart is a saving, not a need. It gets so many seconds a block, and this share of the time.
LABELING_SECONDS = 0.5
LABELING_SHARE = 0.25
# So many blocks keep the memory of their methods between turns.
MAX_LIVE_BLOCKS = 4
# The steps of one turn: a fraction of a second.
STEADY_TURN = 8
# A helper ends its last step by itself, and is kept for the next graph, if that takes no more seconds.
LAST_STEP_SECONDS = 0.2
# A job that has found nothing asks for the others' bounds after so many seconds.
SHARING_SECONDS = 0.1
# The vertices and edges of the blocks that are kept to compare later ones with: tens of megabytes.
MAX_REMEMBERED = 1_000_000

# Shortening

# A chain shares at least its two ends' colors in the bound, and must keep two pairs of its own.
SHORTEST_CHAIN_TO_TRY = 6
# Edges walked in search of other paths between the ends of chains: 20 ms a step, and under a second in all.
ROADS_A_STEP = 50_000
MAX_ROADS = 2_000_000

# Forced merges

# Paths of length two. Each try starts afresh with more; the last takes about a second.
FORCED_WORK = (1_000_000, 10_000_000, 100_000_000, 400_000_000)
# The first steps stop after this many tries, which finish K3,2000.
FIRST_FORCED_TRIES = 3

# The branching search

# A stream gives a block so many nodes before it turns to the catalog: about what a lookup costs.
STREAM_NODES = 1_000
# Enough for most blocks of real networks, in a few milliseconds.
FIRST_NODES = 3_000
# A second try, with good bounds. What this leaves open, SAT settles sooner.
MORE_NODES = 40_000
# Most tiny blocks end within so many nodes, before an ear decomposition has repaid its cost.
NODES_BEFORE_EARS = 6
# Each restart with more ear decompositions gets this many times the nodes, so restarts waste little.
RESTART_FACTOR = 6

# The ear bound

# A growth costs about the block's size, and a step of this much takes 20 ms.
EAR_WORK = 600_000
# The bound seldom falls after so many growths, or so many steps.
MAX_EAR_TRIES = 8_000
EAR_STEPS = 8

# Splitting

# Each move verifies the whole coloring, which is too slow on a block with more edges.
MAX_SPLIT_SIZE = 100_000
# A step takes a few milliseconds, and on a large block is long enough for three verifications.
SPLIT_WORK = 1_000_000
SPLIT_WORK_AN_EDGE = 50
# Steps without gain before the search gives up: some seconds.
SPLIT_PATIENCE = 1_000
# A merge pays if two splits succeed near it, and most splits fail.
SPLITS_AFTER_MERGE = 6
# One in so many moves that lose a class is kept, to leave a local optimum.
SETBACK_ODDS = 200
# Each edge at a moved vertex brings more pairs to cut. So a vertex is chosen by a penalty for each edge, up
# to a degree beyond which all are bad, plus noise that lets a vertex with one more edge win now and then.
PICK_PENALTY = 40
PICK_MAX_DEGREE = 8
PICK_NOISE = 64

# SAT

# Beyond this order, or this many variables for the choice of slots, the formula takes seconds to write.
MAX_SAT_ORDER = 3_000
MAX_CHOICES = 40_000
# Keeps CaDiCaL within a few hundred megabytes.
MAX_LITERALS = 8_000_000
# CaDiCaL's simplifications heed no budget, and take a second or more on a larger formula.
MAX_CHOICES_SIMPLIFIED = 6_000
# A step of writing clauses, or of solving, takes about 30 ms.
LITERALS_A_STEP = 60_000
PROPAGATIONS_A_STEP = 600_000
# The conflicts of a slice: fewer do not repay the call, and more make a long step.
FEWEST_CONFLICTS = 30
MOST_CONFLICTS = 1_500
# A smaller core is worth a short try only.
SHRINK_CONFLICTS = 500
# "At most one" takes a clause for each pair up to this length, and helper variables beyond it.
MAX_PAIRWISE = 24
# A far pair costs clauses for the whole block, so a model is answered with few, the closest of a sample.
FAR_PAIRS_A_ROUND = 2
FAR_PAIRS_COMPARED = 30
# The pairs of neighbors tried at one vertex in a round, which keeps a high degree from costing its square.
NEAR_PAIRS_A_VERTEX = 6
