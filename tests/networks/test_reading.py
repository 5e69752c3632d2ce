import datetime

import networkx as nx
import numpy as np
import openpyxl
import pytest

import relialab as rl

PATH = [("A", "B", 2.5), ("B", "C", 4.0)]
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'


@pytest.fixture
def read(tmp_path):
    def run(content, **options):
        file = tmp_path / "net"
        if isinstance(content, list):
            book = openpyxl.Workbook()
            for row in content:
                book.active.append(row)
            book.save(file)
        else:
            file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return rl.networks.read(file, **options)

    return run


def links(G):
    return sorted((*(e[:2] if G.is_directed() else sorted(e[:2])), e[2]) for e in G.edges(data="length"))


@pytest.mark.parametrize(
    "content",
    [
        "from,to,length\nA,B,2.5\nB,C,4\n",
        "A,B,2.5\nB,C,4",
        "# lines, as built\nA B 2.5\nB   C 4\n",
        "Our grid\n\nFromBus;ToBus;Length (km)\r\nA;B;2,5\r\n;;\r\nB;C;4\r\n",
        "id\tweight\tTarget\tSource\n1\t2.5\tB\tA\n2\t4\tC\tB\n".encode("utf-16"),
        "von,nach,km\nA,B,2.5\nB,C,4\n",
        ",from,to,length\n0,A,B,2.5\n1,B,C,4\n",
        [["Lines"], [], [None, "node 1", "node 2", "distance"], [None, "A", "B", 2.5], [None, "B", "C", 4]],
        ",A,B,C\nA,0,2.5,0\nB,2.5,0,4\nC,0,4,0\n",
        "Distances\nfrom/to;C;A;B\nA;inf;-;2,5\nB;4;2,5;\nC;;;4\n",
        "A,B,C\nA,0,2.5,0\nB,2.5,0,4\nC,0,4,0\n",
        [[None, "A", "B", "C"], ["A", None, 2.5], ["B", 2.5, None, 4], ["C", None, 4]],
        'graph [ node [ id 1 label "A" ] node [ id 2 label "B" ] node [ id 3 label "C" ]\n'
        "edge [ source 1 target 2 length 2.5 ] edge [ source 2 target 3 length 4 ] ]",
    ],
)
def test_the_same_network_however_it_was_saved(read, content):
    G = read(content)
    assert type(G) is nx.Graph
    assert links(G) == PATH


def test_names_stay_as_typed(read):
    assert list(read("from,to\n007,NA\nNA,1.0\n1.0,1\n7,#1\n")) == ["007", "NA", "1.0", "1", "7", "#1"]
    assert list(read([["from", "to"], [1, "007"], [1.0, 2.5]])) == ["1", "007", "2.5"]
    assert list(read("1,2\n2,3\n3,4\n")) == ["1", "2", "3", "4"]
    assert list(read("graph [ node [ id 007 ] node [ id 7 ] ]")) == ["007", "7"]
    assert list(read("from,to\nCafe\u0301,B\nCaf\u00e9,C\n")) == ["Caf\u00e9", "B", "C"]
    assert read("start,A\nA,end\nstart,end\n").number_of_edges() == 3
    assert list(read("from,to\nÅs,B\n".encode("cp1252"), encoding="cp1252")) == ["Ås", "B"]


def test_repeated_rows_are_parallel_lines_and_other_columns_are_kept(read):
    G = read("from,to,q,key\nA,B,0.1,007\nA,B,0.1,007\n")
    assert list(G.edges(data=True)) == [("A", "B", {"q": 0.1, "key": "007"})] * 2
    assert read("graph [ node [ id 1 ] node [ id 2 ]" + " edge [ source 1 target 2 ]" * 2 + "]").size() == 2
    assert read("Source,Target,Type\nA,B,Directed\n").is_directed()


@pytest.mark.parametrize(
    ("content", "argument", "value", "size"),
    [
        ("0,1,1\n1,0,1\n1,1,0\n", "form", "matrix", 3),
        ("1,2,5\n2,3,6\n3,1,7\n", "form", "list", 3),
        ("Here,There\nA,B\nB,C\n", "header", True, 2),
        ("Here,There\nA,B\nB,C\n", "header", False, 3),
        ("0,1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "header", True, 2),
        ("from,to\nA,B\nB,A\n", "directed", True, 2),
        ("from,to\nA,B\nB,A\n", "directed", False, 2),
        (",A,B,C\nA,,1,1\nB,,,1\nC\n", "directed", False, 3),
        ("line,x,y\n1,5,6\n2,6,7\n", "ends", ("x", "y"), 2),
        ("from,to,km,miles\nA,B,8,5\n", "length", "km", 1),
        ("from,to,km\nA,B,8\nTotal,,8\n", "skip_rows", [3], 1),
        ("from;to;km\nA;B;1,234\n", "decimal", ",", 1),
    ],
)
def test_a_doubt_names_the_argument_that_settles_it(read, content, argument, value, size):
    with pytest.raises(rl.InputError, match=f"{argument}="):
        read(content)
    assert read(content, **{argument: value}).number_of_edges() == size


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("from,to,length\nA,B,1\n\nB,C,-2\n", "row 4.*negative length"),
        (",A,B\nA,0,1\nB,-1,0\n", "row 3.*negative length"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 1 weight -1 ] ]", "line 2.*negative length"),
        ("from,to,length\nA,B,1\nB,C,\n", "row 3.*no finite number"),
        ("from,to,length\nA,B,2,5\n", "row 2.*more cells"),
        ("from,to\nA,B\nfrom,to\n", "row 3.*header comes again"),
        (",A,B\nA,0,1\nC,1,0\n", "row 3.*'C' has no column"),
        ([["from", "to"], [datetime.date(2020, 1, 2), "B"]], "row 2.*date"),
        ("from,to\nÅs,B\n".encode("cp1252"), "encoding="),
        ("from,to\nA,#REF!\n", "row 2.*spreadsheet's error"),
        ("", "empty"),
        ("from,to\n", "empty"),
        ("graph [ ]", "empty"),
        (GRAPHML.format("<graph/>"), "empty"),
        ("graph [ node [ id 1 ]", "cut short"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "repeated"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "no node has the id '2'"),
        (GRAPHML.format("<graph>"), "well-formed"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]>' + GRAPHML.format("&a;"), "entities"),
        ('<!DOCTYPE graphml [<!ENTITY a SYSTEM "net">]>' + GRAPHML.format("&a;"), "entities"),
    ],
)
def test_a_fault_is_named(read, content, message):
    with pytest.raises(rl.InputError, match=message):
        read(content)


@pytest.mark.parametrize("seed", range(8))
def test_what_networkx_and_pandas_write_comes_back(read, seed):
    directed = bool(seed % 2)
    G = nx.relabel_nodes(nx.gnm_random_graph(7, 12, seed=seed, directed=directed), lambda i: f"Å&{i}")
    lengths = np.random.default_rng(seed).uniform(1, 9, 12).round(2).tolist()
    nx.set_edge_attributes(G, dict(zip(G.edges, lengths, strict=True)), "length")
    matrix = nx.to_pandas_adjacency(G, weight="length")
    for table in (nx.to_pandas_edgelist(G).to_csv(), matrix.to_csv(), matrix.to_csv(index=False)):
        assert links(read(table, directed=directed)) == links(G)
    for lines in (nx.generate_gml(G), nx.generate_graphml(G)):
        assert nx.utils.graphs_equal(read("\n".join(lines)), G)
    bare = read(matrix.to_csv(index=False, header=False), directed=directed)
    assert np.array_equal(nx.to_numpy_array(bare, weight="length"), matrix)


def test_gml_keeps_places_and_falls_back_on_ids(read):
    G = read('graph [ node [ id 4 label "x" graphics [ x 1.5 y -2 ] ] node [ id 5 label "x" ] ]')
    assert dict(G.nodes(data=True)) == {"4": {"label": "x", "pos": (1.5, -2)}, "5": {"label": "x"}}


def test_graphml_in_the_wrong_encoding_is_not_told_to_become_a_table(read):
    text = '<?xml version="1.0" encoding="UTF-8"?>' + GRAPHML.format('<graph><node id="Ås"/></graph>')
    with pytest.raises(rl.InputError, match=r"not valid utf-8 text\. Save it again in UTF-8, or"):
        read(text.encode("cp1252"))
    assert list(read(text.encode("cp1252"), encoding="cp1252")) == ["Ås"]
