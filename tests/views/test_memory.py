from vypiska.views.engine import memory


def test_an_answer_is_computed_once(monkeypatch):
    monkeypatch.setattr(memory, "LIMIT", float("inf"))
    asked = []
    squares = memory.Memory(lambda n: asked.append(n) or n * n)
    assert [squares[3], squares[3], squares[4]] == [9, 9, 16]
    assert asked == [3, 4]


def test_all_caches_share_one_limit(monkeypatch):
    monkeypatch.setattr(memory, "LIMIT", 10)
    doubles, squares = memory.Memory(lambda n: 2 * n), memory.Memory(lambda n: n * n)
    for n in range(50):
        assert (doubles[n], squares[n]) == (2 * n, n * n)
        assert len(doubles) + len(squares) <= 10
