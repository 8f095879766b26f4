"""Reads the exports of the tests' networks with the tools that users have."""
import json
import sys
import warnings
from pathlib import Path

import igraph
import networkx
import numpy
import openpyxl
import pandas
from numpy.testing import assert_allclose, assert_equal

IDS = ["007", "7", "=SUM(A1)", '<a & "b">', "Zoë, 李\nline", "bell\a"]
XML_IDS = IDS[:5] + ["bell\\u0007"]
NAME = '=Café <&> "one"'
TIES = sorted([(0, 1, "kin & <co>", 1), (1, 2, "kin & <co>", 1), (3, 4, "kin & <co>", 1), (4, 5, "kin & <co>", 1),
               (0, 1, "trust", -1.25), (3, 5, "trust", 1234567.890123)])


def check(folder):
    want = json.loads((folder / "expected.json").read_text())
    k, mixed = want["k"], want["mixed"]
    out = numpy.reshape(want["out"], (6, k))
    columns = [f"{'out_' * mixed}membership_{c + 1}" for c in range(k)]

    def check_nodes(rows):
        assert_allclose([[row[c] for c in columns] for row in rows], out, rtol=1e-6)
        assert_equal([row["attribute_id"] for row in rows[:2]], [123456789012, 0.1234567890123])
        assert_equal(rows[3]["attribute_Community"], "01")
        assert_equal([row["community"] for row in rows], want["community"])
        assert_equal([str(row.get("member_of", "")).replace("nan", "") for row in rows], want["member_of"])
        assert_equal(len({(row["layout_x"], row["layout_y"]) for row in rows}), 6)
        first = [row for row in rows if row["community"] == 1]
        assert first and all(row["community_name"].lstrip("'") == NAME and row["color"] == "#0072b2" for row in first)

    for graph in networkx.read_graphml(folder / "fit.graphml"), networkx.read_gexf(folder / "fit.gexf"):
        assert_equal((list(graph), graph.is_directed()), (XML_IDS, mixed))
        check_nodes([graph.nodes[node] for node in graph])
        assert "attribute_id" not in graph.nodes[IDS[2]]
        edges = graph.edges(data=True)
        assert_equal(sorted((XML_IDS.index(a), XML_IDS.index(b), d["layer"], d["weight"]) for a, b, d in edges), TIES)
        assert all(d["undirected"] == (d["layer"] != "trust" or not mixed) for _, _, d in edges)
    assert_equal(graph.nodes["007"]["viz"]["position"], {"x": 1, "y": 50, "z": 0})
    assert_equal(graph.nodes["007"]["label"], "Bond")
    assert all("color" in graph.nodes[node]["viz"] for node in graph)

    graph = igraph.Graph.Read_GraphML(str(folder / "fit.graphml"))
    assert_equal((graph.vs["node"], graph["community_1"]), (XML_IDS, NAME))
    check_nodes([vertex.attributes() for vertex in graph.vs])
    assert_equal(sorted((e.source, e.target, e["layer"], e["weight"]) for e in graph.es), TIES)

    text = {"node": str, "member_of": str, "attribute_Community": str}
    table = pandas.read_csv(folder / "fit.csv", dtype=text, float_precision="round_trip")
    assert_equal(list(table["node"]), IDS[:2] + ["'=SUM(A1)"] + IDS[3:])
    check_nodes(table.to_dict("records"))

    book = openpyxl.load_workbook(folder / "fit.xlsx")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert_equal([cell.value for cell in book["nodes"]["A"][1:]], XML_IDS)
    sheets = pandas.read_excel(folder / "fit.xlsx", sheet_name=None, dtype=text)
    check_nodes(sheets["nodes"].to_dict("records"))
    assert_equal(sheets["communities"]["community_name"][0], NAME)
    assert_allclose(sheets["affinity"].query("layer == 'trust'")["mu"], want["trust_mu"])

    arrays = numpy.load(folder / "fit.npz")
    shapes = {"U": (6, k), "V": (6, k), "W": (2, k, k), "Hcategorical": (k, 2),
              "Hpoisson": (k, 0), "Hgaussian": (k, 1), "Hlognormal": (k, 1)}
    assert_equal({key: arrays[key].shape for key in shapes}, shapes)
    assert_equal((list(arrays["nodes"]), arrays["community_names"][0]), (IDS, NAME))
    assert_allclose(numpy.exp(arrays["U"]) / numpy.exp(arrays["U"]).sum(axis=1, keepdims=True), out)
    assert_equal(list(arrays["community"]), want["community"])
    assert_equal([set(map(str, row.nonzero()[0] + 1)) for row in arrays["member_strength"]],
                 [set(filter(None, listed.split(";"))) for listed in want["member_of"]])
    assert_allclose(arrays["W"][1].ravel(), want["trust_mu"])
    assert_equal(("Cov" in arrays, "Cov_diag" in arrays), (bool(want["trust_sd"]),) * 2)
    if want["trust_sd"]:
        sd = numpy.sqrt(arrays["Cov_diag"])
        assert_allclose(sd[:6 * k], want["out_sd"], rtol=1e-6)
        assert_allclose(sd[12 * k + k * k:][:k * k], want["trust_sd"], rtol=1e-6)
        assert_allclose(numpy.diag(arrays["Cov"]), arrays["Cov_diag"], rtol=1e-6)
        assert_allclose(arrays["Cov"], arrays["Cov"].T)


def check_two_modes(folder):
    """Both modes have the ids 1 to 8, and each of two slices of time has 32 ties."""
    ids = [f"{mode}:{node}" for mode in (1, 2) for node in range(1, 9)]
    modes = [1] * 8 + [2] * 8
    for graph in networkx.read_graphml(folder / "fit.graphml"), networkx.read_gexf(folder / "fit.gexf"):
        assert_equal((list(graph), [graph.nodes[node]["mode"] for node in graph]), (ids, modes))
        assert all(a[0] != b[0] for a, b in graph.edges())
        slices = sorted((d["slice"], d["layer"]) for _, _, d in graph.edges(data=True))
        assert_equal(slices, [(1, "attends 9")] * 32 + [(2, "attends 10")] * 32)
    node = graph.nodes["2:1"]
    assert_allclose([node["viz"]["position"][axis] for axis in "xy"], [20 * node["layout_x"], 20 * node["layout_y"]])

    table = pandas.read_csv(folder / "fit.csv")
    assert_equal((table.columns[-4], list(table["mode"]), list(table["node"])), ("mode", modes, [*range(1, 9)] * 2))
    assert_equal(list(table["community_features"][:8]), ["<chess>"] * 4 + ["rowing"] * 4)
    sheets = pandas.read_excel(folder / "fit.xlsx", sheet_name=None)
    assert_equal((set(sheets["features"]["feature"]), sheets["members"].columns[-1]), ({"<chess>", "rowing"}, "mode"))
    arrays = numpy.load(folder / "fit.npz")
    assert_equal((list(arrays["mode"]), set(arrays["community_features"])), (modes, {"<chess>", "rowing"}))


warnings.simplefilter("error")
check_two_modes(Path(sys.argv[1]))
for argument in sys.argv[2:]:
    check(Path(argument))
