"""The other tools that .ci/bench runs, and the score that compares them. Needs python3-igraph and python3-graph-tool."""
import csv
import gzip
import math
import random
import time
from collections import Counter

METHODS = ("leiden", "infomap", "graph-tool")


def rows(path):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", newline="") as file:
        return list(csv.reader(file))[1:]


def labels(path):
    """Reads node,community rows."""
    return {row[0]: row[1] for row in rows(path)}


def load(path):
    """Reads an edge list as an undirected graph whose weights count the rows, so that layers and directions are summed."""
    import igraph

    graph = igraph.Graph.TupleList(row[:2] for row in rows(path))
    graph.es["weight"] = 1
    return graph.simplify(combine_edges="sum")


def partition(graph, method, seed):
    """Returns each node's community, at the K that the method chooses."""
    random.seed(seed)  # igraph draws from it
    if method == "leiden":
        found = graph.community_leiden("modularity", weights="weight", n_iterations=10).membership
    elif method == "infomap":
        found = graph.community_infomap(edge_weights="weight", trials=10).membership
    else:
        import graph_tool.all as gt

        gt.seed_rng(seed)
        same = gt.Graph(directed=False)
        same.add_edge_list(graph.get_edgelist())
        found = gt.minimize_blockmodel_dl(same).get_blocks().a
    return dict(zip(graph.vs["name"], found))


def seconds(call):
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


def ami(found, truth):
    """Adjusted mutual information (Vinh, Epps and Bailey 2010), over the nodes that both have."""
    cells = Counter((found[node], label) for node, label in truth.items() if node in found)
    total, ours, theirs = sum(cells.values()), Counter(), Counter()
    for (community, label), count in cells.items():
        ours[community] += count
        theirs[label] += count
    if len(ours) == len(theirs) == 1:
        return 1.0

    def information(count, a, b):
        return count / total * math.log(total * count / (a * b))

    def log_choose(n, k):
        return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)

    def by_chance(a, b):  # the overlap of two random groups is hypergeometric
        overlaps = range(max(a + b - total, 1), min(a, b) + 1)
        return sum(information(n, a, b) * math.exp(log_choose(a, n) + log_choose(total - a, b - n) - log_choose(total, b)) for n in overlaps)

    mutual = sum(information(count, ours[community], theirs[label]) for (community, label), count in cells.items())
    expected = sum(by_chance(a, b) for a in ours.values() for b in theirs.values())
    entropy = sum(information(size, size, size) for sizes in (ours, theirs) for size in sizes.values()) / 2
    return (mutual - expected) / (entropy - expected)
